#include "fleet/nearest.h"

#include <math.h>

/* A depot that is shut in sees no cell, however many are tried. This many take about 50 ms. */
enum { MOST_WAYS_TRACED = 20000 };

typedef struct {
    const mg_grid *grid;
    const mstc_ground *ground;
    const mg_crossings *crossings; /* NULL takes a cell whatever is in the way */
    double column, row;
    size_t traced; /* ways, so far */
} search;

static size_t clamp_index(double position, size_t count)
{
    return (size_t)fmin(fmax(position, 0), (double)count - 1);
}

/* Any way to a cell that has good ground all round it passes a nearer one, so it need not be traced. */
static bool is_surrounded(const search *s, size_t column, size_t row)
{
    const size_t columns = s->grid->columns;
    if (column == 0 || row == 0 || column + 1 == columns || row + 1 == s->grid->rows) return false;
    for (size_t y = row - 1; y <= row + 1; y++)
        for (size_t x = column - 1; x <= column + 1; x++)
            if (!mstc_ground_fits_depot(s->ground, y * columns + x)) return false;
    return true;
}

static bool is_in_sight(search *s, size_t column, size_t row)
{
    if (!s->crossings) return true;
    if (is_surrounded(s, column, row)) return false;
    s->traced++;
    return !mg_crossing_to(s->crossings, mg_grid_place(s->grid, row * s->grid->columns + column));
}

/* Looks only at the columns that could beat `best`, so that a depot near good ground costs little. */
static void search_row(search *s, size_t row, double across_m, mg_nearest *best)
{
    const mg_grid *grid = s->grid;
    double reach = best->distance_m / grid->dx;
    size_t last = clamp_index(s->column + reach, grid->columns);
    for (size_t at = clamp_index(s->column - reach, grid->columns); at <= last; at++) {
        size_t cell = row * grid->columns + at;
        if (!mstc_ground_fits_depot(s->ground, cell)) continue;
        double distance_m = hypot((at + 0.5 - s->column) * grid->dx, across_m);
        if (distance_m < best->distance_m && is_in_sight(s, at, row)) *best = (mg_nearest){cell, distance_m};
    }
}

static mg_nearest search_within(search *s, double within_m)
{
    const mg_grid *grid = s->grid;
    mg_nearest best = {SIZE_MAX, within_m + MG_NEAREST_SLACK_M};
    size_t start = clamp_index(s->row, grid->rows);
    for (size_t offset = 0; offset < grid->rows; offset++) {
        double above_m = fabs((double)start - offset + 0.5 - s->row) * grid->dy;
        double below_m = fabs((double)start + offset + 0.5 - s->row) * grid->dy;
        if (offset <= start && above_m < best.distance_m) search_row(s, start - offset, above_m, &best);
        if (offset > 0 && start + offset < grid->rows && below_m < best.distance_m)
            search_row(s, start + offset, below_m, &best);
    }
    if (best.cell == SIZE_MAX) best.distance_m = INFINITY;
    return best;
}

mg_nearest mg_nearest_depot_cell(const mg_grid *grid, const mstc_ground *ground, double column, double row,
                                 double within_m)
{
    return search_within(&(search){grid, ground, NULL, column, row, 0}, within_m);
}

/* Tracing a way is dear, so the circle doubles until it holds an answer. */
mg_nearest mg_nearest_on_own_side(const mg_grid *grid, const mstc_ground *ground,
                                  const mg_crossings *crossings, double column, double row, double from_m,
                                  double within_m)
{
    search s = {grid, ground, crossings, column, row, 0};
    mg_nearest best = {SIZE_MAX, INFINITY};
    double radius_m = from_m;
    do {
        radius_m = fmin(fmax(2 * radius_m, grid->dx), within_m);
        best = search_within(&s, radius_m);
    } while (best.cell == SIZE_MAX && radius_m < within_m && s.traced < MOST_WAYS_TRACED);
    return best;
}
