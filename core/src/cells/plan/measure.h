/* Measuring a route, a leg at a time. */
#ifndef MSTC_MEASURE_H
#define MSTC_MEASURE_H

#include "cells/plan/plan.h"
#include "ground/walker.h"

/* A place on a robot's route, between two legs. */
typedef struct {
    const mstc_cell_plan *plan;
    size_t first_trip, end_trip; /* the robot's, in the plan's list */
    size_t trip, step;           /* the next to drive */
    mstc_cell cell;
} mstc_cursor;

/* The steps of one leg. */
typedef struct {
    mstc_walker start;
    const uint8_t *steps;
    size_t count;
} mstc_leg_steps;

mstc_cursor mstc_cursor_start(const mstc_cell_plan *plan, size_t robot);

/* Drives the next leg, and sets all of it but its line. False at the end of the route. */
bool mstc_cursor_next(mstc_cursor *cursor, mstc_leg_steps *steps, mstc_leg *leg);

#endif
