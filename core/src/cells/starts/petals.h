/* Trips grown as petals: from the farthest ground that is left, a narrow lane reaches toward home, so that
 * the robot works on its way out and back instead of only driving. */
#ifndef MSTC_PETALS_H
#define MSTC_PETALS_H

#include "cells/starts/sketch.h"

typedef struct {
    float lane_price;       /* for each cell of a lane: later petals would have liked that ground too */
    float boundary_weight;  /* how strongly a petal keeps to the edge of the ground that is left */
    float pocket_weight;    /* how strongly it fills the pockets in that ground first */
    float direction_weight; /* how strongly it fills in the direction that is cheapest to work */
} mstc_petal_style;

/* Gives each plot with work a petal, and lists each petal's robot. `robot_of_plot` keeps the petals inside
 * territories; if it is NULL, all head for the nearest depot and belong to the first of `problem->robots`.
 * The plots are blocks, and none may hold more than a load. False if memory is short. */
bool mstc_grow_petals(const mstc_problem *problem, const mstc_sketch *sketch, const uint32_t *robot_of_plot,
                      mstc_petal_style style, uint32_t *petal_of_plot, mstc_cells *robot_of_petal);

#endif
