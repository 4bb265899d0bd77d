/* What a DEM's numbers mean. */
#ifndef MG_RASTER_UNITS_H
#define MG_RASTER_UNITS_H

#include "raster/source.h"

#define MG_FARTHEST_M 1e6 /* no ground is this high or deep */

/* A height in metres is value * scale + offset_m. */
typedef struct {
    double scale, offset_m;
    struct mg_voids *voids; /* borrowed; NULL if none are looked for */
} mg_units;

/* Takes the unit from -z_unit, else the band, else the vertical CRS, else the horizontal one, with a
 * warning if that is not the metre. */
mg_units mg_units_of(const mg_source *dem);

#endif
