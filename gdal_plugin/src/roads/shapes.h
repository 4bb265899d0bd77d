/* -roads: the shapes of the ground that may be driven whatever the cutline and the land cover say. */
#ifndef MG_ROADS_SHAPES_H
#define MG_ROADS_SHAPES_H

#include "grid/grid.h"
#include "options/options.h"

/* Of a road that is a line: -road_width, or what the robot needs. */
double mg_road_width_m(const struct mg_options *options, const mg_grid *grid);

/* For swaths: warns if a line among `roads` that reaches the grid is given a width that nobody stated. */
void mg_roads_warn_of_assumed_width(const struct mg_options *options, const mg_grid *grid,
                                    OGRGeometryH roads);

/* A collection of the lines and polygons within `margin_m` of the grid, and perhaps more. It is in the grid's
 * CRS, for the caller to free; NULL after CPLError. */
OGRGeometryH mg_roads_read_near(const struct mg_options *options, const mg_grid *grid, double margin_m,
                                GDALProgressFunc progress, void *progress_data);

/* The polygons of such a collection, merged with its lines at a width; at 0 the lines are left out. For the
 * caller to free; NULL after CPLError. */
OGRGeometryH mg_roads_merge(OGRGeometryH roads, double width_m, GDALProgressFunc progress,
                            void *progress_data);

#endif
