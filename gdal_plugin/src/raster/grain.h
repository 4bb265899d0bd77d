/* The grain of a DEM: how its heights vary from pixel to pixel, and the DEM with that averaged away. */
#ifndef MG_RASTER_GRAIN_H
#define MG_RASTER_GRAIN_H

#include "raster/source.h"

typedef struct {
    double pixel_m;
    double quantum_m; /* the step to which the heights are rounded; 0 if they show none */
    double bend_m;    /* the median second difference, over the short distance at which it is sharpest */
    double roughness; /* that bend over that distance. A bank or a ditch is too rare to move a median. */
} mg_grain;

/* Of the pixels under a small grid. */
bool mg_grain_measure(const mg_source *dem, const mg_grid *grid, mg_grain *grain);

/* The pixels under a small grid as gdalwarp -r average would give them, `factor` times as wide. Close
 * `coarse` even after a failure. */
bool mg_grain_average(const mg_source *dem, const mg_grid *grid, int factor, mg_source *coarse);

#endif
