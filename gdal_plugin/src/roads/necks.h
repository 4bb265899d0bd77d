/* Tells where a swath plan's robot cannot pass along a road. */
#ifndef MG_ROADS_NECKS_H
#define MG_ROADS_NECKS_H

#include "grid/grid.h"

/* Of the `roads`, `with_heights` is a part, and `clear` is the part of that which no obstacle blocks. It is
 * advice, and so never fails. */
void mg_roads_warn_of_necks(OGRGeometryH roads, OGRGeometryH with_heights, OGRGeometryH clear, double width_m,
                            const mg_grid *grid);

#endif
