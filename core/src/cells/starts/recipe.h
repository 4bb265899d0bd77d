/* The choices that make one start differ from another, and the two kinds of start. */
#ifndef MSTC_RECIPE_H
#define MSTC_RECIPE_H

#include "cells/starts/petals.h"
#include "cells/starts/territory.h"

typedef struct {
    mstc_cut_shape shape;
    float temperature; /* of settling the borders; 0 leaves them as cut */
    bool territories;  /* for petals: keep each robot's inside its territory */
    mstc_petal_style petals;
    unsigned column_shift, row_shift, styles;
    mstc_random random;
} mstc_recipe;

/* Fills the sketch and draws balanced territories on it. Release both whatever the result. */
bool mstc_draw_territories(const mstc_problem *problem, mstc_recipe *recipe, mstc_sketch *sketch,
                           mstc_territories *territories);

/* One loop for each robot's territory. */
mstc_status mstc_start_with_territories(const mstc_problem *problem, mstc_recipe recipe, mstc_trips *trips);

/* One loop for each trip. Adds nothing if the loads are too small or too many. */
mstc_status mstc_start_with_petals(const mstc_problem *problem, mstc_recipe recipe, mstc_trips *trips);

#endif
