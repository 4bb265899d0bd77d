#include "cells/methods/one_loop.h"

#include "ground/router.h"

#include <math.h>
#include <stdlib.h>

/* Fields count turns only nearly, so a plan is dropped undriven only if it is this far over. Wider drives
 * more plans that lose; narrower might drop one that wins. */
static const double TURNS_MARGIN = 1.01;

/* The position nearest to a depot. A long loop with many robots is sampled. */
static size_t position_near(const mstc_problem *problem, const mstc_loop *loop, mstc_cell depot)
{
    enum { MOST_SAMPLES = 20000000 };
    size_t nearest = 0, stride = 1 + loop->count / (MOST_SAMPLES / problem->robots.count);
    float least = INFINITY;
    for (size_t position = 0; position < loop->count && least > 0; position += stride) {
        float cost = mstc_level_cost(problem->ground, depot, loop->cell[position]);
        if (cost >= least) continue;
        least = cost;
        nearest = position;
    }
    return nearest;
}

static int by_position(const void *left, const void *right)
{
    const mstc_share *a = left, *b = right;
    if (a->first != b->first) return a->first < b->first ? -1 : 1;
    return (a->robot > b->robot) - (a->robot < b->robot);
}

mstc_status mstc_problem_loop(const mstc_problem *problem, mstc_loop *loop)
{
    *loop = (mstc_loop){0};
    mstc_looper *looper = mstc_looper_new(problem->ground, mstc_meter_part(problem->meter, 0, 0.7));
    if (!looper) return MSTC_NO_MEMORY;
    mstc_loop_style style = {.tree = problem->settings->tree};
    mstc_status status = mstc_loop_through(looper, problem->cells.items, problem->cells.count, style, loop);
    mstc_looper_free(looper);
    return status;
}

/* No way is cheaper than the same on level ground or than that from the nearest depot. */
static bool surely_over(const mstc_problem *problem, const mstc_shares *shares, double makespan)
{
    if (isinf(makespan)) return false;
    mstc_homes hopeful = *problem->homes;
    hopeful.stretch = 1;
    for (const mstc_share *share = shares->items; share < shares->items + shares->count; share++)
        if (share->refill == MSTC_REFILL_WHEN_EMPTY &&
            mstc_share_cost(share, &hopeful) > TURNS_MARGIN * makespan)
            return true;
    return false;
}

mstc_status mstc_cut_and_drive(const mstc_problem *problem, const mstc_loop *loop, mstc_cutter cut,
                               double to_beat, mstc_trips *trips)
{
    mstc_shares shares = mstc_shares_blank(problem->robots.count);
    if (!shares.items) return MSTC_NO_MEMORY;
    for (size_t i = 0; i < shares.count && mstc_go_on(problem->meter); i++) {
        uint32_t robot = problem->robots.items[i];
        size_t first = position_near(problem, loop, problem->ground->fleet.items[robot].depot);
        shares.items[i] = (mstc_share){.loop = loop, .first = first, .robot = robot};
    }
    qsort(shares.items, shares.count, sizeof(mstc_share), by_position);
    mstc_status status = mstc_go_on(problem->meter) ? cut(problem, &shares) : MSTC_CANCELLED;
    if (status == MSTC_OK && !surely_over(problem, &shares, to_beat))
        status = mstc_shares_drive(&shares, problem->homes, problem->meter, trips);
    free(shares.items);
    return status;
}

mstc_status mstc_plan_one_loop(const mstc_problem *problem, mstc_cutter cut, mstc_trips *trips)
{
    mstc_loop loop;
    mstc_status status = mstc_problem_loop(problem, &loop);
    mstc_problem rest = mstc_problem_part(problem, 0.7, 1);
    if (status == MSTC_OK) status = mstc_cut_and_drive(&rest, &loop, cut, INFINITY, trips);
    mstc_loop_release(&loop);
    return status;
}
