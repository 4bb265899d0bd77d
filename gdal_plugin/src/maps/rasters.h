/* -ground and -slope: rasters on the planning grid, in the format of their file's extension.
 * The picture of -preview is checked and staged as they are. */
#ifndef MG_MAPS_RASTERS_H
#define MG_MAPS_RASTERS_H

#include "files/staging.h"
#include "result.h"

typedef enum { MG_RASTER_GROUND, MG_RASTER_SLOPE, MG_RASTER_PREVIEW, MG_RASTERS } mg_raster;

const char *mg_raster_option(mg_raster raster);
const char *mg_raster_path(mg_raster raster, const struct mg_options *options); /* NULL if not asked for */

/* Whether the raster's format is known and its file may be written. */
bool mg_raster_check(mg_raster raster, const struct mg_options *options);

bool mg_raster_stage(mg_raster raster, const mg_result *result, mg_staging *staging,
                     GDALProgressFunc progress, void *progress_data);

#endif
