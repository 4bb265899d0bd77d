/* A coarse picture of the ground, on which it is quick to share out the work. The grid is cut into squares,
 * and each connected part of a square is a plot. */
#ifndef MSTC_SKETCH_H
#define MSTC_SKETCH_H

#include "cells/problem.h"

typedef struct {
    mstc_cell cell; /* one of its own, near its middle */
    float x, y;     /* its middle, as the cost of level steps from the grid's corner */
    uint32_t work;  /* cells to work */
    float cost;     /* of working them, roughly */
    uint32_t first_edge;
} mstc_plot;

typedef struct {
    uint32_t to;
    float cost;
    uint16_t width;  /* the side steps that cross the border */
    uint8_t heading; /* of those steps */
} mstc_plot_edge;

typedef struct {
    unsigned side, column_shift, row_shift; /* `side` is a power of two, 2 or more */
    struct {
        mstc_plot *items; /* with one more at the end, whose `first_edge` closes the last plot's edges */
        size_t count, room;
    } plots;
    mstc_plot_edge *edges;
    uint32_t *plot_after; /* for each cell, 1 + its plot */
} mstc_sketch;

/* Fills a sketch whose side and shifts are set. Release it whatever the result. */
bool mstc_sketch_fill(mstc_sketch *sketch, const mstc_problem *problem);
void mstc_sketch_release(mstc_sketch *sketch);

static inline uint32_t mstc_plot_of(const mstc_sketch *sketch, mstc_cell cell)
{
    return sketch->plot_after[cell] - 1;
}

static inline const mstc_plot_edge *mstc_edges_of(const mstc_sketch *sketch, uint32_t plot)
{
    return sketch->edges + sketch->plots.items[plot].first_edge;
}

#endif
