/* Tells where a road is cut by what it may not override. Places are given in the DEM's CRS. */
#ifndef MG_ROADS_CUTS_H
#define MG_ROADS_CUTS_H

#include "roads/cells.h"

#define MG_CUT_BY_OBSTACLE "an obstacle: leave a gap in -obstacles there, or lower -clearance"
#define MG_CUT_BY_NO_HEIGHTS                                                                                 \
    "missing heights: fill them with gdal_fillnodata.py, or give a DEM that covers it"

/* The place is in the grid's CRS. */
void mg_roads_warn_of_cut(const mg_grid *grid, double x, double y, const char *cause);

/* Warns where an obstacle, missing heights or steep steps part a road's cells. Call it after mg_roads_finish.
 */
bool mg_roads_warn_of_cuts(const mg_road_cells *cells, double max_slope_deg);

/* Warns if one of the stretches, which the site needs, lies off the grid. */
void mg_roads_warn_of_exits(OGRGeometryH stretches, const mg_grid *grid);

#endif
