/* Making and keeping lists of trips. */
#ifndef MSTC_TRIPS_H
#define MSTC_TRIPS_H

#include "cells/plan/plan.h"

/* Sets the trip's load and cost from its steps. */
void mstc_trip_tally(mstc_trip *trip, const mstc_ground *ground);

/* Adds a trip with a copy of `steps`. */
bool mstc_trips_add(mstc_trips *trips, const mstc_ground *ground, uint32_t robot, const mstc_steps *steps);

/* Moves every trip of `more` to the end of `trips`. */
bool mstc_trips_take(mstc_trips *trips, mstc_trips *more);

/* Orders the trips by robot. Each robot's keep their order. */
bool mstc_trips_sort(mstc_trips *trips, size_t robots);

/* Replaces `copy` with the trips that work a cell or more, unless memory is short. */
bool mstc_trips_copy(mstc_trips *copy, const mstc_trips *trips);

/* Sums each robot's trips and refills, leaving out trips that work nothing. */
void mstc_trips_sum(const mstc_trips *trips, const mstc_ground *ground, double *cost);

/* When the last robot finishes, and when all would if the same costs were shared evenly. */
typedef struct {
    double makespan, mean;
    /* What a plan is charged for its turns beyond their cost, when plans are compared. Zigzags along an odd
     * row can save a sliver of time for ten times the turns, and nobody wants them. */
    double turn_penalty;
} mstc_score;

mstc_score mstc_trips_score(const mstc_trips *trips, const mstc_ground *ground, const mstc_cells *robots);

static inline double mstc_penalized_makespan(mstc_score score)
{
    return score.makespan + score.turn_penalty;
}

static inline bool mstc_score_beats(mstc_score a, mstc_score b)
{
    return a.makespan < b.makespan || (a.makespan == b.makespan && a.mean < b.mean);
}

void mstc_trips_release(mstc_trips *trips);

#endif
