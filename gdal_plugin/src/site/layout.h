/* Lays out the site's cells. */
#ifndef MG_SITE_LAYOUT_H
#define MG_SITE_LAYOUT_H

#include "options/options.h"
#include "raster/source.h"

/* Fills all of `site` but its heights and cover. `labels` may be NULL. */
bool mg_layout_choose(const struct mg_options *options, const mg_source *dem, const mg_source *labels,
                      mg_grid *grid, GDALProgressFunc progress, void *progress_data);

#endif
