#include "cells/loop/split.h"
#include "cells/starts/recipe.h"
#include "cells/starts/zones.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Each cut corrects the portions by the sketch's costs, which is quick. Each calibration corrects them by
 * those of real loops, which is most of a start's time. More of either gives more even costs. */
enum { CUTS = 5, CALIBRATIONS = 2, CUTS_PER_CALIBRATION = 2 };

/* Hot enough to shift the borders, but not to lose the shapes whose costs were measured. */
static const float CALIBRATION_TEMPERATURE = 0.06F;

/* The fewest plots: in all, for the cells, and for each robot. More share the work out more finely, and take
 * longer to settle. */
enum { FEWEST_PLOTS = 2000, CELLS_PER_PLOT = 1200, PLOTS_PER_ROBOT = 100 };

/* A longer loop is opened at the best of a sample of about this many positions, which is quicker and near
 * enough. */
enum { MOST_OPENINGS = 50000 };

/* Among scattered work, plots double in size while this share of those with work stay apart. Lower is
 * quicker, and shares the work out more coarsely. */
static const double LEAST_SHARE_KEPT_APART = 0.7;
enum { WIDEST_SPARSE_PLOT = 64 };

/* Plots as large as leave a few thousand in all, and some hundreds for each robot. */
static unsigned plot_side(const mstc_problem *problem)
{
    double cells = (double)problem->cells.count;
    double plots =
        fmax(fmax(FEWEST_PLOTS, cells / CELLS_PER_PLOT), PLOTS_PER_ROBOT * (double)problem->robots.count);
    unsigned side = 2;
    while (4.0 * side * side * plots <= cells)
        side *= 2;
    return side;
}

/* `last_row` is scratch, with a number for each column of the grid. */
static size_t squares_with_work(const mstc_problem *problem, unsigned side, uint32_t *last_row)
{
    size_t count = 0;
    uint32_t columns = (uint32_t)problem->ground->columns;
    memset(last_row, 0, columns * sizeof *last_row);
    for (size_t i = 0; i < problem->cells.count; i++) {
        uint32_t column = problem->cells.items[i] % columns / side,
                 row = 1 + problem->cells.items[i] / columns / side;
        count += last_row[column] != row;
        last_row[column] = row;
    }
    return count;
}

/* Small plots would be nearly all idle, and those with work would not touch. */
static bool widen_for_scattered_work(const mstc_problem *problem, unsigned *side)
{
    if (!mstc_problem_is_sparse(problem)) return true;
    uint32_t *last_row = mstc_array(problem->ground->columns, sizeof *last_row);
    if (!last_row) return false;
    for (size_t count = squares_with_work(problem, *side, last_row); *side < WIDEST_SPARSE_PLOT; *side *= 2) {
        size_t wider = squares_with_work(problem, 2 * *side, last_row);
        if ((double)wider < LEAST_SHARE_KEPT_APART * (double)count) break;
        count = wider;
    }
    free(last_row);
    return true;
}

static bool balance(mstc_territories *territories, mstc_recipe *recipe, int cuts)
{
    for (int i = 0; i < cuts; i++) {
        if (territories->holders[0].work_cost > 0 || i > 0) mstc_territories_apportion(territories);
        if (!mstc_territories_cut(territories, recipe->shape, recipe->random)) return false;
    }
    return true;
}

bool mstc_draw_territories(const mstc_problem *problem, mstc_recipe *recipe, mstc_sketch *sketch,
                           mstc_territories *territories)
{
    *sketch = (mstc_sketch){
        .side = plot_side(problem), .column_shift = recipe->column_shift, .row_shift = recipe->row_shift};
    *territories = (mstc_territories){0};
    return widen_for_scattered_work(problem, &sketch->side) && mstc_sketch_fill(sketch, problem) &&
           mstc_territories_make(territories, problem, sketch) && balance(territories, recipe, CUTS) &&
           mstc_territories_settle(territories, recipe->temperature, &recipe->random);
}

/* Loops the territories, and notes by how much each robot's true cost differs from the sketch's. */
static mstc_status loop_territories(const mstc_problem *problem, mstc_territories *territories,
                                    unsigned styles, mstc_zones *zones, mstc_shares *shares)
{
    mstc_zones_release(zones);
    mstc_status status = mstc_zones_loop(zones, problem, territories->sketch, territories->holder_of,
                                         problem->robots.count, styles);
    for (size_t i = 0; status == MSTC_OK && i < problem->robots.count; i++) {
        mstc_holder *holder = &territories->holders[i];
        const mstc_loop *loop = &zones->loops[i];
        size_t count;
        double cost;
        shares->items[i] = mstc_open_loop(loop, problem->homes, problem->robots.items[i],
                                          1 + loop->count / MOST_OPENINGS, &cost);
        if ((loop->count > holder->home.robot->capacity || cost > holder->home.robot->range) &&
            !mstc_split_best(&shares->items[i], &holder->home, INFINITY, &count, &cost, NULL))
            status = MSTC_NO_MEMORY;
        holder->correction += cost - mstc_holder_cost(holder);
        if (status == MSTC_OK) status = mstc_problem_report(problem, 1);
    }
    return status;
}

mstc_status mstc_start_with_territories(const mstc_problem *problem, mstc_recipe recipe, mstc_trips *trips)
{
    mstc_sketch sketch;
    mstc_territories territories;
    mstc_zones zones = {0};
    mstc_shares shares = mstc_shares_blank(problem->robots.count);
    mstc_status status = mstc_draw_territories(problem, &recipe, &sketch, &territories) && shares.items
                             ? MSTC_OK
                             : MSTC_NO_MEMORY;
    int calibrations = problem->robots.count > 1 ? CALIBRATIONS : 1;
    for (int calibration = 0; status == MSTC_OK && calibration < calibrations; calibration++) {
        if (calibration > 0 &&
            !(recipe.temperature > 0
                  ? mstc_territories_settle(&territories, CALIBRATION_TEMPERATURE, &recipe.random)
                  : balance(&territories, &recipe, CUTS_PER_CALIBRATION)))
            status = MSTC_NO_MEMORY;
        mstc_problem part = mstc_problem_part(problem, 0.9 * (calibration + 0.1) / calibrations,
                                              0.9 * (calibration + 1) / calibrations);
        if (status == MSTC_OK) status = loop_territories(&part, &territories, recipe.styles, &zones, &shares);
    }
    mstc_territories_release(&territories);
    mstc_sketch_release(&sketch);
    if (status == MSTC_OK)
        status = mstc_shares_drive(&shares, problem->homes, mstc_meter_part(problem->meter, 0.9, 1), trips);
    mstc_zones_release(&zones);
    free(shares.items);
    return status;
}
