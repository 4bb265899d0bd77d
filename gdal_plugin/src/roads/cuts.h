/* Tells where a road is cut by what it may not override. Places are given in the DEM's CRS. */
#ifndef MG_ROADS_CUTS_H
#define MG_ROADS_CUTS_H

#include "roads/cells.h"

/* Warns where an obstacle, missing heights or steep steps part a road's cells. Call it after mg_roads_finish.
 */
bool mg_roads_warn_of_cuts(const mg_road_cells *cells, double max_slope_deg);

/* Warns if one of the stretches, which the site needs, lies off the grid. */
void mg_roads_warn_of_exits(OGRGeometryH stretches, const mg_grid *grid);

#endif
