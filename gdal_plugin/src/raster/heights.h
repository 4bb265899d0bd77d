/* Lays the DEM onto the grid. */
#ifndef MG_RASTER_HEIGHTS_H
#define MG_RASTER_HEIGHTS_H

#include "raster/source.h"

/* Allocates `grid->height_m`, which the grid frees even after a failure, and fills it with the height at each
 * cell's centre: the DEM's own pixel where that is the cell, and else a bilinear blend of the nearest four.
 * Under a finer DEM it also blocks the cells that hold holes or slopes over `max_slope_deg`.
 * It refuses a picture, and warns of voids that the DEM does not declare, which get no height. */
bool mg_heights_read(const mg_source *dem, double max_slope_deg, mg_grid *grid, GDALProgressFunc progress,
                     void *progress_data);

#endif
