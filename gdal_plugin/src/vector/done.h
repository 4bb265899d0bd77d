/* -done: the ground that is already worked. */
#ifndef MG_VECTOR_DONE_H
#define MG_VECTOR_DONE_H

#include "grid/grid.h"
#include "options/options.h"

/* Makes the work that the file covers drive-only, and counts those cells. No other cell changes. */
bool mg_done_mark(const struct mg_options *options, mg_grid *grid, size_t *marked, GDALProgressFunc progress,
                  void *progress_data);

/* For a swath plan: a multipolygon of the file's polygons, and of its lines and points swept by -width. The
 * caller frees it. NULL after CPLError. */
OGRGeometryH mg_done_sweep(const struct mg_options *options, mg_grid *grid, GDALProgressFunc progress,
                           void *progress_data);

#endif
