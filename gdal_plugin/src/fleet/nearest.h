/* Finds the nearest ground that can hold a depot. */
#ifndef MG_FLEET_NEAREST_H
#define MG_FLEET_NEAREST_H

#include "fleet/crossing.h"
#include "grid/grid.h"

#include <mstc.h>

/* Rounding in a distance up to this size does not put a cell out of range. */
#define MG_NEAREST_SLACK_M 1e-6

typedef struct {
    size_t cell;
    double distance_m; /* to the cell's centre; infinite if none is near enough */
} mg_nearest;

/* `column` and `row` count cells from the grid's top-left corner. They may be off the grid, or NaN. */
mg_nearest mg_nearest_depot_cell(const mg_grid *grid, const mstc_ground *ground, double column, double row,
                                 double within_m);

/* The same, of the cells that the depot comes to without crossing anything. None is nearer than `from_m`.
 * It gives up short of `within_m` when many thousands of cells have been tried. */
mg_nearest mg_nearest_on_own_side(const mg_grid *grid, const mstc_ground *ground,
                                  const mg_crossings *crossings, double column, double row, double from_m,
                                  double within_m);

#endif
