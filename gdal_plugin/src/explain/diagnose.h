/* Finds ground that is lost to the way a raster was made, not to the terrain. A cure is tried on a sample of
 * the site before it is named. Call these before mstc_ground_reach. They are advice, and so never fail. */
#ifndef MG_EXPLAIN_DIAGNOSE_H
#define MG_EXPLAIN_DIAGNOSE_H

#include "result.h"

/* Where noise or rounding in the DEM makes gentle ground steep, warns and fills `result->steep_ground`. */
void mg_diagnose_heights(mg_result *result);

/* Where cells that straddle the land cover's pixels lose much work, warns and fills `result->blocked_cover`.
 */
void mg_diagnose_cover(mg_result *result);

#endif
