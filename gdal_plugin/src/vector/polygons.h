/* Small operations on shapes in the grid's CRS. Each returns a shape for the caller to free, or NULL after a
 * CPLError that names `subject`. */
#ifndef MG_VECTOR_POLYGONS_H
#define MG_VECTOR_POLYGONS_H

#include "grid/grid.h"

/* The polygons of `shape` that lie within `window`. */
OGRGeometryH mg_polygons_clip(OGRGeometryH shape, OGRGeometryH window, const char *subject);

/* Adds the polygons of `shape`, grown by `distance_m`, to a collection. A negative distance shrinks them. */
bool mg_polygons_add(OGRGeometryH collection, OGRGeometryH shape, double distance_m);

/* The convex hull of a shape and the grid, which carries the grid's CRS. */
OGRGeometryH mg_hull_around(OGRGeometryH shape, const mg_grid *grid);

/* The rest return multipolygons. The first two pass on a `shape` of NULL in silence. */

/* The polygons of `shape`, grown by `distance_m` or shrunk by a negative one, with arcs that stray at most
 * `sagitta_m`. */
OGRGeometryH mg_polygons_grown(OGRGeometryH shape, double distance_m, double sagitta_m, const char *subject);

/* Takes over `shape`. `operation` is OGR_G_Intersection, OGR_G_Difference or OGR_G_Union. If `other` is NULL,
 * `shape` is returned as it is. */
OGRGeometryH mg_polygons_overlay(OGRGeometryH shape, OGRGeometryH (*operation)(OGRGeometryH, OGRGeometryH),
                                 OGRGeometryH other, const char *subject);

/* The outlines of the cells where `mask` is not 0. */
OGRGeometryH mg_polygons_of_cells(const mg_grid *grid, const uint8_t *mask, GDALProgressFunc progress,
                                  void *progress_data);

#endif
