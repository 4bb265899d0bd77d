/* What a swath plan sweeps and misses, as multipolygons in the grid's columns and rows. */
#ifndef MG_LAYERS_OUTLINES_H
#define MG_LAYERS_OUTLINES_H

#include "result.h"

/* Each is for OGR_G_DestroyGeometry, and NULL after CPLError. `progress` may be NULL. */
OGRGeometryH mg_outline_swept(const mg_result *result, size_t robot, GDALProgressFunc progress,
                              void *progress_data);
OGRGeometryH mg_outline_missed(const mg_result *result, GDALProgressFunc progress, void *progress_data);

#endif
