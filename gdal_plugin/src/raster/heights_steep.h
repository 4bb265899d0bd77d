/* Judges a DEM that is finer than the grid at its own resolution, where banks and ditches still show. */
#ifndef MG_RASTER_HEIGHTS_STEEP_H
#define MG_RASTER_HEIGHTS_STEEP_H

#include "raster/units.h"

/* Whether the pixels are shorter than the cells in any direction. */
bool mg_steep_is_finer(const mg_window *window);

/* Adds to each cell's blocked share its area of pixels that are too steep, and makes it no data if any of it
 * has no height. */
bool mg_steep_block(const mg_source *dem, mg_units units, double max_slope_deg, mg_grid *grid,
                    GDALProgressFunc progress, void *progress_data);

#endif
