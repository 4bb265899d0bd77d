/* Finds a truncated file in the formats whose drivers read the missing part as zeros, with no error. */
#ifndef MG_RASTER_SOURCE_LENGTH_H
#define MG_RASTER_SOURCE_LENGTH_H

#include <gdal.h>
#include <stdbool.h>

/* Refuses an ENVI, PCRaster or classic netCDF file that is shorter than its header says, also where it is a
 * local file behind a VRT. */
bool mg_source_check_length(GDALDatasetH dataset);

#endif
