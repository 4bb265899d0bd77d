/* How the stages that read a site block its cells. They may do so in any order once the labels are read:
 * of a cell's reasons, the first of no data, obstacle, blocked cover and too steep is the one it keeps. */
#ifndef MG_GRID_BLOCKED_H
#define MG_GRID_BLOCKED_H

#include "grid/grid.h"

#include <mstc.h>

/* Call this before blocking any cell. Where the grid has no cover yet, it gets one that is all work. */
bool mg_blocked_prepare(mg_grid *grid);

/* Blocks the cell, whatever -max_blocked is. */
void mg_blocked_set(mg_grid *grid, size_t cell, mstc_state reason);

/* Adds a share, from 0 to 1, of the cell's area to what is blocked in it. Once the sum is over -max_blocked,
 * or is the whole cell, the cell is blocked. Any share over 0 counts, so drop what is only rounding. */
void mg_blocked_add(mg_grid *grid, size_t cell, double share, mstc_state reason);

#endif
