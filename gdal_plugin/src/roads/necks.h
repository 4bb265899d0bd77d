/* Tells where a swath plan's robot cannot pass along a road. */
#ifndef MG_ROADS_NECKS_H
#define MG_ROADS_NECKS_H

#include "grid/grid.h"

/* Of the `roads`, `with_heights` is a part, and `clear` is the part of that which no obstacle blocks. It is
 * advice, and so never fails. */
void mg_roads_warn_of_necks(OGRGeometryH roads, OGRGeometryH with_heights, OGRGeometryH clear, double width_m,
                            const mg_grid *grid);

/* Warns where the cells under the roads are parted by steps steeper than the limit. A swath plan may still
 * get by aslant, so call it only once ground is known to be cut off. */
bool mg_roads_warn_of_climbs(OGRGeometryH roads, const mg_grid *grid, double max_slope_deg);

#endif
