/* Where the depots lie, before the site is read. */
#ifndef MG_FLEET_LOCATE_H
#define MG_FLEET_LOCATE_H

#include "fleet/list.h"
#include "grid/grid.h"

/* Adds each depot that has a place in the grid's CRS to a multipoint, whether or not it is on the grid. */
bool mg_depots_locate(const struct mg_options *options, const mg_depot_list *list, const mg_grid *grid,
                      OGRGeometryH points);

#endif
