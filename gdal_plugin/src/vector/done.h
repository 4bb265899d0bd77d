/* -done: the ground that is already worked. */
#ifndef MG_VECTOR_DONE_H
#define MG_VECTOR_DONE_H

#include "grid/grid.h"
#include "options/options.h"

/* Makes the work that the file covers drive-only, and counts those cells. No other cell changes. */
bool mg_done_mark(const struct mg_options *options, mg_grid *grid, size_t *marked, GDALProgressFunc progress,
                  void *progress_data);

#endif
