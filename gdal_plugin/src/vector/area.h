/* The exact share of each cell that polygons cover. GDAL's rasteriser tells only of centres and touches. */
#ifndef MG_VECTOR_AREA_H
#define MG_VECTOR_AREA_H

#include "grid/grid.h"

#include <ogr_api.h>

/* Takes `count` cells of one row, from the cell `first`, that each have `share` of their area covered. */
typedef void (*mg_run_visitor)(size_t first, size_t count, double share, void *context);

/* Visits the covered cells in the order of their numbers. `polygons` are in the grid's CRS and do not
 * overlap. A share within rounding of 1 is exactly 1, and cells within rounding of 0 are left out. */
bool mg_area_visit(const mg_grid *grid, OGRGeometryH polygons, mg_run_visitor visit, void *context);

/* 1 if the polygon is on the right of its ring as the grid is drawn, with row 0 on top, and else -1. */
int mg_ring_side(const mg_grid *grid, OGRGeometryH polygon, int ring);

#endif
