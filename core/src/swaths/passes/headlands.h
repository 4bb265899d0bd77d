/* The laps along the edge of the work, and round each obstacle. */
#ifndef MSTC_SWATHS_HEADLANDS_H
#define MSTC_SWATHS_HEADLANDS_H

#include "swaths/passes/follow.h"

/* Sets `laps[k]` to those that lie k spacings within the outermost, for each k below `count`. The caller
 * releases them, whatever the result. */
mstc_status mstc_lay_headlands(const mstc_site *site, const mstc_area *field, size_t count, int threads,
                               mstc_meter meter, mstc_laps *laps);

#endif
