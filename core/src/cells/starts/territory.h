/* A territory for each robot, drawn on a sketch. */
#ifndef MSTC_TERRITORY_H
#define MSTC_TERRITORY_H

#include "base/random.h"
#include "cells/starts/sketch.h"

typedef enum {
    MSTC_CUT_STRAIGHT, /* along rows and columns, which suits open ground */
    MSTC_CUT_GEODESIC, /* midway between far ends, which follows winding ground */
    MSTC_CUT_FAN,      /* into wedges around the depots */
    MSTC_CUT_RINGS     /* the near ground to the robots of short range; like robots share theirs as wedges */
} mstc_cut_shape;

typedef struct {
    mstc_home home;
    double work_cost;  /* of its plots, with the hauling of loads to them */
    float approach;    /* the cost of the way to its nearest plot */
    double correction; /* what its route was found to cost beyond these */
    double portion;    /* of the work that a cut gives it */
} mstc_holder;

/* Holders are in the order of `problem->robots`. */
typedef struct {
    const mstc_problem *problem;
    const mstc_sketch *sketch;
    mstc_holder *holders;
    uint32_t *holder_of; /* for each plot; MSTC_NONE for one with no work */
    bool hauls;          /* robots need more than one trip each */
} mstc_territories;

/* Release `territories` whatever the result. */
bool mstc_territories_make(mstc_territories *territories, const mstc_problem *problem,
                           const mstc_sketch *sketch);
void mstc_territories_release(mstc_territories *territories);

/* Halves the ground and the robots again and again, by the holders' portions. The same `random` gives much
 * the same shapes. False if memory is short. */
bool mstc_territories_cut(mstc_territories *territories, mstc_cut_shape shape, mstc_random random);

/* Sets the holders' costs from their plots. */
void mstc_territories_price(mstc_territories *territories);

/* Changes the portions so that the next cut brings the robots' costs closer together. */
void mstc_territories_apportion(mstc_territories *territories);

/* Anneals the borders, to level the costs and make the territories compact. `temperature` is the first, as a
 * share of the usual. */
bool mstc_territories_settle(mstc_territories *territories, float temperature, mstc_random *random);

/* The cost of working a plot, with its share of the trips to it and the refills. */
float mstc_plot_cost(const mstc_territories *territories, const mstc_holder *holder, const mstc_plot *plot);

/* When all would finish if the holders' costs were shared evenly. */
double mstc_territories_level(const mstc_territories *territories);

static inline double mstc_holder_cost(const mstc_holder *holder)
{
    return holder->work_cost + 2 * holder->approach + holder->correction;
}

#endif
