#include "fleet/nearest.h"

#include <math.h>

static size_t clamp_index(double position, size_t count)
{
    return (size_t)fmin(fmax(position, 0), (double)count - 1);
}

/* Looks only at the columns that could beat `best`, so that a depot near good ground costs little. */
static void search_row(const mg_grid *grid, const mstc_ground *ground, double column, size_t row,
                       double across_m, mg_nearest *best)
{
    double reach = best->distance_m / grid->dx;
    size_t last = clamp_index(column + reach, grid->columns);
    for (size_t at = clamp_index(column - reach, grid->columns); at <= last; at++) {
        size_t cell = row * grid->columns + at;
        if (!mstc_ground_fits_depot(ground, cell)) continue;
        double distance_m = hypot((at + 0.5 - column) * grid->dx, across_m);
        if (distance_m < best->distance_m) *best = (mg_nearest){cell, distance_m};
    }
}

mg_nearest mg_nearest_depot_cell(const mg_grid *grid, const mstc_ground *ground, double column, double row,
                                 double within_m)
{
    mg_nearest best = {SIZE_MAX, within_m + MG_NEAREST_SLACK_M};
    size_t start = clamp_index(row, grid->rows);
    for (size_t offset = 0; offset < grid->rows; offset++) {
        double above_m = fabs((double)start - offset + 0.5 - row) * grid->dy;
        double below_m = fabs((double)start + offset + 0.5 - row) * grid->dy;
        if (offset <= start && above_m < best.distance_m)
            search_row(grid, ground, column, start - offset, above_m, &best);
        if (offset > 0 && start + offset < grid->rows && below_m < best.distance_m)
            search_row(grid, ground, column, start + offset, below_m, &best);
    }
    if (best.cell == SIZE_MAX) best.distance_m = INFINITY;
    return best;
}
