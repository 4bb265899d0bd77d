/* The minimum spanning forest of a problem's blocks, with a tree for each block that holds a depot. */
#ifndef MSTC_FOREST_H
#define MSTC_FOREST_H

#include "cells/problem.h"

/* A connected piece of a 2x2 block: all work, or all drive-only. */
typedef struct {
    mstc_cell cell;  /* one of its cells */
    uint32_t parent; /* MSTC_NONE at a root */
    float weight;    /* of the edge to the parent; 0 if that leads to no work */
    bool works;
} mstc_forest_node;

typedef struct {
    mstc_forest_node *items; /* the roots, then the others, each after its parent */
    size_t count, room;
    uint32_t *number; /* for each cell of the ground: 1 + the index of its node, or 0 */
} mstc_forest;

/* False if memory is short. Release `forest` whatever the result. */
bool mstc_forest_grow(mstc_forest *forest, const mstc_problem *problem);
void mstc_forest_release(mstc_forest *forest);

/* The cell must be one of the depots or cells to work from which the forest was made. */
static inline uint32_t mstc_forest_node_at(const mstc_forest *forest, mstc_cell cell)
{
    return forest->number[cell] - 1;
}

#endif
