#include "cells/starts/zones.h"

#include "base/memory.h"

#include <math.h>

/* Each looper may come to hold 6 bytes for each cell of the grid, so a large grid gets only a few. */
enum { LOOPER_BUDGET_CELLS = 80000000 };

/* Lists each zone's cells, ascending. */
static bool list_cells(const mstc_problem *problem, const mstc_sketch *sketch, const uint32_t *zone_of_plot,
                       size_t zones, mstc_cells *cells)
{
    for (size_t plot = 0; plot < sketch->plots.count; plot++)
        if (sketch->plots.items[plot].work) cells[zone_of_plot[plot]].room += sketch->plots.items[plot].work;
    for (size_t zone = 0; zone < zones; zone++) {
        cells[zone].items = mstc_array(cells[zone].room, sizeof(mstc_cell));
        if (!cells[zone].items) return false;
    }
    for (size_t i = 0; i < problem->cells.count; i++) {
        mstc_cells *list = &cells[zone_of_plot[mstc_plot_of(sketch, problem->cells.items[i])]];
        list->items[list->count++] = problem->cells.items[i];
    }
    return true;
}

static mstc_status cheapest_loop(mstc_looper *looper, const mstc_problem *problem, const mstc_sketch *sketch,
                                 const mstc_cell *cells, size_t count, unsigned styles, mstc_loop *best)
{
    /* Left alone, the tree follows the slope of each block; a bias keeps its rows going one way. */
    static const float bias_in_turns[] = {0, 2, 2};
    float turn = problem->ground->turn[MSTC_EAST][MSTC_NORTH];
    mstc_status status = MSTC_OK;
    for (unsigned i = 0; status == MSTC_OK && i < styles && i < sizeof bias_in_turns / sizeof(float); i++) {
        if (i > 0 && turn == 0) break;
        mstc_loop_style style = {MSTC_TREE_MST, sketch->column_shift & 1U, sketch->row_shift & 1U,
                                 i > 0 && i % 2 == 0, turn * bias_in_turns[i]};
        mstc_loop loop;
        status = mstc_loop_through(looper, cells, count, style, &loop);
        if (status == MSTC_OK && (i == 0 || mstc_loop_cost(&loop) < mstc_loop_cost(best))) {
            mstc_loop_release(best);
            *best = loop;
        } else {
            mstc_loop_release(&loop);
        }
    }
    return status;
}

static int loopers_for(const mstc_problem *problem)
{
    return (int)fmax(1,
                     fmin(LOOPER_BUDGET_CELLS / (double)problem->ground->cells, problem->settings->threads));
}

typedef struct {
    mstc_zones *zones;
    const mstc_problem *problem;
    const mstc_sketch *sketch;
    mstc_cells *cells;
    unsigned styles;
    mstc_looper *loopers[MSTC_MAX_THREADS]; /* each is made by the worker that first needs it */
} looping;

/* Frees the zone's list of cells as its loop takes its place. */
static mstc_status loop_zone(void *context, size_t zone, int worker, mstc_meter meter)
{
    looping *l = context;
    mstc_cells *cells = &l->cells[zone];
    if (cells->count == 0) return MSTC_OK;
    if (!l->loopers[worker]) l->loopers[worker] = mstc_looper_new(l->problem->ground, meter);
    if (!l->loopers[worker]) return MSTC_NO_MEMORY;
    mstc_looper_watch(l->loopers[worker], meter);
    mstc_status status = cheapest_loop(l->loopers[worker], l->problem, l->sketch, cells->items, cells->count,
                                       l->styles, &l->zones->loops[zone]);
    free(cells->items);
    *cells = (mstc_cells){0};
    return status;
}

static mstc_status loop_all(mstc_zones *zones, const mstc_problem *problem, const mstc_sketch *sketch,
                            mstc_cells *cells, unsigned styles)
{
    looping l = {.zones = zones, .problem = problem, .sketch = sketch, .cells = cells, .styles = styles};
    mstc_status status = mstc_run_tasks(zones->count, loopers_for(problem), loop_zone, &l, problem->meter);
    for (size_t worker = 0; worker < MSTC_MAX_THREADS; worker++)
        mstc_looper_free(l.loopers[worker]);
    return status;
}

mstc_status mstc_zones_loop(mstc_zones *zones, const mstc_problem *problem, const mstc_sketch *sketch,
                            const uint32_t *zone_of_plot, size_t count, unsigned styles)
{
    zones->loops = mstc_array(count, sizeof *zones->loops);
    zones->count = zones->loops ? count : 0;
    mstc_cells *cells = mstc_array(count, sizeof *cells);
    mstc_status status = MSTC_NO_MEMORY;
    if (zones->loops && cells && list_cells(problem, sketch, zone_of_plot, count, cells))
        status = loop_all(zones, problem, sketch, cells, styles);
    for (size_t zone = 0; cells && zone < count; zone++)
        free(cells[zone].items);
    free(cells);
    return status;
}

void mstc_zones_release(mstc_zones *zones)
{
    for (size_t zone = 0; zone < zones->count; zone++)
        mstc_loop_release(&zones->loops[zone]);
    free(zones->loops);
    *zones = (mstc_zones){0};
}

mstc_share mstc_open_loop(const mstc_loop *loop, const mstc_homes *homes, uint32_t robot, size_t stride,
                          double *cost)
{
    mstc_home home = mstc_home_of(homes, robot);
    mstc_share share = {loop, 0, loop->count, robot, MSTC_REFILL_WHERE_BEST};
    *cost = loop->count ? INFINITY : 0;
    for (size_t first = 0; first < loop->count; first += stride) {
        double trip =
            mstc_cost_to_open(loop, &home, first) + mstc_cost_to_close(loop, &home, first + loop->count - 1);
        if (trip >= *cost) continue;
        *cost = trip;
        share.first = first;
    }
    return share;
}
