/* Where a VRT has tiles. With no nodata value, GDAL reads the gaps between them as zeros. */
#ifndef MG_RASTER_MOSAIC_H
#define MG_RASTER_MOSAIC_H

#include "raster/quad.h"
#include "raster/source.h"

typedef struct {
    mg_box *tiles; /* for VSIFree */
    int count;     /* 0 if the band is no mosaic, or its tiles' places are not known */
} mg_mosaic;

bool mg_mosaic_read(const mg_source *source, mg_mosaic *mosaic);

/* Makes NaN of the zeros in the box that lie in no tile, and returns how many. */
size_t mg_mosaic_blank_gaps(const mg_mosaic *mosaic, mg_box box, float *values);

#endif
