/* -preview: a picture of the ground, the depots and, if there is one, the plan. */
#ifndef MG_PREVIEW_H
#define MG_PREVIEW_H

#include "result.h"

/* An RGB dataset in memory, which the caller closes. `progress` is not NULL. NULL after CPLError. */
GDALDatasetH mg_preview_draw(const mg_result *result, GDALProgressFunc progress, void *progress_data);

#endif
