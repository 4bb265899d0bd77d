/* Leaves out the vertices of a line that a rover does not need as waypoints. */
#ifndef MG_MISSIONS_THIN_H
#define MG_MISSIONS_THIN_H

#include "grid/grid.h"

/* Keeps the ends, and a line within `stray_m` of the rest. Heights do not count. Returns how many places are
 * left. */
size_t mg_thin(mg_place *places, size_t count, double stray_m, double turn_radius_m);

#endif
