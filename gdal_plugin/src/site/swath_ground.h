/* The ground of a swath plan: cutlines, obstacles and roads by their exact shapes, and the rasters by the
 * outlines of their cells. */
#ifndef MG_SITE_SWATH_GROUND_H
#define MG_SITE_SWATH_GROUND_H

#include "site/site.h"

/* Call it between reading the land cover and the heights. A road overrides a gap in the first but not in the
 * second, so the cover keeps them apart until mg_swath_ground_read. */
void mg_swath_ground_note_labels(mg_grid *grid);

/* Call it when the grid's cover is the rasters' alone. Reads the obstacles and -done, and fills
 * `site->swaths` and `site->raster_cover`. Each cell is then given the cover at its centre, which only maps
 * show. */
bool mg_swath_ground_read(const mg_rasters *rasters, mg_site *site, GDALProgressFunc progress,
                          void *progress_data);

#endif
