/* Measuring a route, a leg at a time. */
#ifndef MSTC_MEASURE_H
#define MSTC_MEASURE_H

#include "cells/plan/plan.h"

/* A place on a robot's route, between two legs. */
typedef struct {
    const mstc_plan *plan;
    size_t first_trip, end_trip; /* the robot's, in the plan's list */
    size_t trip, step;           /* the next to drive */
    mstc_cell cell;
} mstc_cursor;

typedef struct {
    size_t trip; /* counted within the route */
    mstc_cell start;
    const uint8_t *steps;
    size_t count;
    double measures[MSTC_MEASURES]; /* in the user's units */
} mstc_leg;

mstc_cursor mstc_cursor_start(const mstc_plan *plan, size_t robot);

/* Drives and measures the next leg. False at the end of the route. */
bool mstc_cursor_next(mstc_cursor *cursor, mstc_leg *leg);

#endif
