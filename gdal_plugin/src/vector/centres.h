/* The cells whose centres lie inside polygons, as gdal_rasterize finds them. */
#ifndef MG_VECTOR_CENTRES_H
#define MG_VECTOR_CENTRES_H

#include "vector/area.h"

/* Visits each such cell once. `polygons` is a collection in the grid's CRS, whose members may overlap. */
bool mg_centres_visit(const mg_grid *grid, OGRGeometryH polygons, mg_run_visitor visit, void *context);

#endif
