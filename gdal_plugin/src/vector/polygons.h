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

#endif
