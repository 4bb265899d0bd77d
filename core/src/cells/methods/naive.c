/* Naive-MSTC*: the loop is cut into equal numbers of cells, starting at the first depot. */
#include "cells/methods/one_loop.h"

mstc_status mstc_cut_naive(const mstc_problem *problem, mstc_shares *shares)
{
    (void)problem;
    const mstc_loop *loop = shares->items[0].loop;
    size_t first = shares->items[0].first;
    for (size_t i = 0; i < shares->count; i++) {
        shares->items[i].first = first;
        shares->items[i].count = loop->count / shares->count + (i < loop->count % shares->count);
        first = mstc_loop_wrap(loop, first + shares->items[i].count);
    }
    return MSTC_OK;
}

mstc_status mstc_plan_naive(const mstc_problem *problem, mstc_trips *trips)
{
    return mstc_plan_one_loop(problem, mstc_cut_naive, trips);
}
