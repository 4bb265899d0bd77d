/* Reads a box of pixels that may reach past a raster's edge, or round the globe and in at its other side. */
#ifndef MG_RASTER_BOX_H
#define MG_RASTER_BOX_H

#include "raster/quad.h"
#include "raster/source.h"
#include "raster/units.h"

/* After how many columns a raster that circles the globe repeats itself; 0 for any other raster. */
int mg_box_period(const mg_source *source);

/* As mg_source_read, with NaN where the raster has no pixel. */
bool mg_box_read(const mg_source *source, mg_box box, GDALDataType type, bool masked, void *values);

/* The heights in metres; NaN where there is none. */
bool mg_box_read_heights(const mg_source *dem, mg_units units, mg_box box, float *height_m);

/* Call this after each strip: GDAL would otherwise keep blocks that no later strip needs. */
void mg_box_trim_cache(const mg_source *source);

#endif
