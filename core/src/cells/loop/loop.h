/* A closed walk through a set of cells to work. */
#ifndef MSTC_LOOP_H
#define MSTC_LOOP_H

#include "cells/plan/plan.h"

enum { MSTC_LOOP_STRETCH = 64 };

/* Positions count the cells to work. They may run on past the end, once around. */
typedef struct {
    size_t count;
    mstc_cell *cell;
    uint32_t *link; /* steps link[i] to link[i + 1] lead from cell i to the next, and the last one works it */
    mstc_steps steps;      /* none if there is one cell */
    double *along_stretch; /* see mstc_loop_along: at the start of each stretch of positions, */
    float *along_within;   /* and from there on, which takes half the memory of doubles */
} mstc_loop;

typedef struct {
    mstc_tree tree;
    unsigned column_shift, row_shift; /* 0 or 1: where the blocks begin */
    bool crosswise;                   /* favour rows that run the short way */
    float bias;                       /* added to a tree edge that does not run the favoured way */
} mstc_loop_style;

/* The memory for making loops, for one thread. A loop touches only the part near its own cells. */
typedef struct mstc_looper mstc_looper;

mstc_looper *mstc_looper_new(const mstc_ground *ground, mstc_meter meter); /* NULL if memory is short */
void mstc_looper_free(mstc_looper *looper);

/* Has the loops from now on report to another stretch of the same bar. */
void mstc_looper_watch(mstc_looper *looper, mstc_meter meter);

/* Walks around a spanning tree of `cells`, keeping it on the left. There must be a cell or more, in ascending
 * order, all in one connected piece of ground. Release `loop` whatever the result. */
mstc_status mstc_loop_through(mstc_looper *looper, const mstc_cell *cells, size_t count,
                              mstc_loop_style style, mstc_loop *loop);
void mstc_loop_release(mstc_loop *loop);

static inline size_t mstc_loop_wrap(const mstc_loop *loop, size_t position)
{
    return position < loop->count ? position : position - loop->count;
}

/* The cost from entering cell 0 to entering the cell at a position, or to coming round again at `count`. */
static inline double mstc_loop_along(const mstc_loop *loop, size_t position)
{
    return loop->along_stretch[position / MSTC_LOOP_STRETCH] + loop->along_within[position];
}

static inline double mstc_loop_cost(const mstc_loop *loop)
{
    return mstc_loop_along(loop, loop->count);
}

#endif
