/* A plan as the cell planners hold it: a byte for each step. */
#ifndef MSTC_PLAN_H
#define MSTC_PLAN_H

#include "ground/steps.h"
#include "route/route.h"

typedef struct {
    mstc_steps steps; /* from the robot's depot back to it */
    uint32_t robot;
    uint32_t load;        /* cells worked */
    double cost, turning; /* `turning` is the part of the cost that is turns */
} mstc_trip;

typedef struct {
    mstc_trip *items;
    size_t count, room;
} mstc_trips;

typedef struct {
    mstc_plan routes;
    const mstc_ground *ground;
    mstc_trips trips; /* by robot, then in driving order; each works a cell or more */
} mstc_cell_plan;

/* A plan with no trips yet, for mstc_plan_free(&plan->routes). NULL if memory is short. */
mstc_cell_plan *mstc_cell_plan_new(const mstc_ground *ground);

/* MSTC_TOO_LARGE if every plan for the ground's fleet is sure to be past a limit. Allocates nothing. */
mstc_status mstc_plan_check_size(const mstc_ground *ground);

/* Fills the route's `measures` from the trips' steps. */
mstc_status mstc_plan_take_measures(mstc_cell_plan *plan, mstc_meter meter);

/* MSTC_INVALID_PLAN unless the trips are in order, closed, drivable and within their robots' capacities and
 * ranges, and together work each cell of work once and no other. Trusts nothing but `steps` and `robot`. */
mstc_status mstc_plan_verify(const mstc_cell_plan *plan, mstc_meter meter);

/* A cost that no plan's makespan is below. `distance` is the least cost from any depot to each cell,
 * without turns. */
mstc_status mstc_lower_bound(const mstc_ground *ground, const float *distance, mstc_meter meter,
                             double *bound);

#endif
