/* Given a makespan, each robot in turn takes as much of the loop as it can. Bisection finds the least
 * makespan at which they cover it, for each of several places to begin. */
#include "cells/loop/split.h"
#include "cells/starts/starts.h"

#include <math.h>

/* Each beginning may find a better cut, and each bisection halves the doubt about it. Both cost a walk along
 * the whole loop, so a long loop gets fewer beginnings. */
enum { MOST_BEGINNINGS = 24, POSITION_BUDGET = 400000, BISECTIONS = 12 };

/* The bracket begins at this share of an even split, since cuts may drop the loop's idle steps. Until a
 * makespan covers the loop it grows by the factor: faster needs fewer walks, but leaves a wider bracket. */
static const double LOW_SHARE = 0.9, BRACKET_GROWTH = 1.3;

/* A later beginning is dropped after one walk unless it can reach this share of the best makespan. */
static const double WORTHWHILE_SHARE = 0.999;

/* Sets `covers`, and if `keep`, the shares. */
static bool take_turns(const mstc_problem *problem, mstc_shares *shares, size_t first, double makespan,
                       bool keep, bool *covers)
{
    const mstc_loop *loop = shares->items[0].loop;
    size_t left = loop->count;
    for (size_t i = 0; i < shares->count; i++) {
        mstc_share share = {loop, first, left, shares->items[i].robot, MSTC_REFILL_WHERE_BEST};
        mstc_home home = mstc_home_of(problem->homes, share.robot);
        size_t count;
        double cost;
        if (!mstc_go_on(problem->meter) ||
            !mstc_split_best(&share, &home, makespan / home.robot->pace, &count, &cost, NULL))
            return false;
        share.count = count;
        if (keep) shares->items[i] = share;
        first = mstc_loop_wrap(loop, first + count);
        left -= count;
    }
    *covers = left == 0;
    return true;
}

/* Lowers `best` if a better cut begins at `first`. */
static bool bisect(const mstc_problem *problem, mstc_shares *shares, size_t first, double *best,
                   size_t *best_first)
{
    const mstc_loop *loop = shares->items[0].loop;
    double low =
        LOW_SHARE * mstc_loop_cost(loop) / (double)shares->count; /* were all as fast as the fastest */
    for (int i = 0; i < BISECTIONS || isinf(*best); i++) {
        double makespan = isinf(*best) ? BRACKET_GROWTH * low + 1
                          : i == 0     ? *best * WORTHWHILE_SHARE
                                       : (low + *best) / 2;
        bool covers;
        if (!take_turns(problem, shares, first, makespan, false, &covers)) return false;
        if (covers) {
            *best = makespan;
            *best_first = first;
        } else {
            if (i == 0 && !isinf(*best)) break;
            low = makespan;
        }
    }
    return true;
}

mstc_status mstc_cut_best(const mstc_problem *problem, mstc_shares *shares)
{
    const mstc_loop *loop = shares->items[0].loop;
    size_t beginnings = 1 + POSITION_BUDGET / loop->count, best_first = 0;
    if (beginnings > MOST_BEGINNINGS) beginnings = MOST_BEGINNINGS;
    double best = INFINITY;
    for (size_t i = 0; i < beginnings; i++) {
        size_t first = mstc_loop_wrap(loop, shares->items[0].first + i * loop->count / beginnings);
        if (!bisect(problem, shares, first, &best, &best_first)) return MSTC_NO_MEMORY;
    }
    bool covers;
    return take_turns(problem, shares, best_first, best, true, &covers) ? MSTC_OK : MSTC_NO_MEMORY;
}
