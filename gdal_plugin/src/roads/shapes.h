/* -roads: the shapes of the ground that may be driven whatever the cutline and the land cover say. */
#ifndef MG_ROADS_SHAPES_H
#define MG_ROADS_SHAPES_H

#include "grid/grid.h"
#include "options/options.h"

/* Of a road that is a line: -road_width, or what the robot needs. */
double mg_road_width_m(const struct mg_options *options, const mg_grid *grid);

/* Each returns shapes in the grid's CRS, for the caller to free, or NULL after CPLError. */

/* A collection of the lines and polygons within `margin_m` of the grid, and perhaps more. */
OGRGeometryH mg_roads_read_near(const struct mg_options *options, const mg_grid *grid, double margin_m,
                                GDALProgressFunc progress, void *progress_data);

/* The roads on the grid, widened and merged. */
OGRGeometryH mg_roads_read(const struct mg_options *options, const mg_grid *grid, GDALProgressFunc progress,
                           void *progress_data);

#endif
