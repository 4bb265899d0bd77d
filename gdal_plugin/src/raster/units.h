/* What a DEM's numbers mean. */
#ifndef MG_RASTER_UNITS_H
#define MG_RASTER_UNITS_H

#include "raster/source.h"

/* A height in metres is value * scale + offset_m. */
typedef struct {
    double scale, offset_m;
} mg_units;

/* Takes the unit from -z_unit, else the band, else the vertical CRS, else the horizontal one, with a
 * warning if that is not the metre. */
mg_units mg_units_of(const mg_source *dem);

#endif
