/* The annealing schedule: how hot each round is, how hard robots are pressed to finish together, and how far
 * trips may overfill on the way. Energies and temperatures are in the cost of a level step. */
#ifndef MSTC_SCHEDULE_H
#define MSTC_SCHEDULE_H

#include "cells/problem.h"

/* The schedule's values for one round. */
typedef struct {
    float temperature;
    float cooling;        /* the share of the temperature that is lost in the course of the round */
    float sharpness;      /* a robot's weight grows as exp(sharpness * its lead over the others) */
    float soft_penalty;   /* the rise in a load price for each cell over capacity; 0 makes capacities hard */
    float hard_penalty;   /* where capacities are hard: the energy of each cell over */
    float border_penalty; /* the energy of each side of a cell that lies between two robots' ground */
    int sweeps;           /* over every visit */
} mstc_schedule;

/* One run from hot to cold, and how far it has come. */
typedef struct {
    bool by_tiles, refills;
    bool retry; /* the run before it ended with trips overfull */
    int rounds;
    size_t excess; /* cells over the trips' capacities */
} mstc_annealing;

/* Lets trips overfill until the run is nearly over. */
void mstc_schedule_soften_capacities(mstc_schedule *schedule, const mstc_annealing *run);

/* Sets all but `sweeps`, for the round that ends this fraction of the run. `makespan` is the best so far. */
void mstc_schedule_advance(mstc_schedule *schedule, const mstc_problem *problem, const mstc_annealing *run,
                           double fraction, double makespan);

#endif
