/* A swath plan as it is handed over: the vertices of every leg. */
#ifndef MSTC_SWATHS_LINES_H
#define MSTC_SWATHS_LINES_H

#include "route/route.h"
#include "swaths/site/site.h"

typedef struct {
    size_t first, count; /* its vertices; within a trip, each leg's first is the last of the one before */
    size_t robot, trip;
    mstc_leg_kind kind;
    double measures[MSTC_MEASURES];
} mstc_swath_leg;

enum { MSTC_SWATH_TOTALS = MSTC_OUT_OF_RANGE_M2 + 1 };

typedef struct {
    mstc_plan routes;
    const mstc_site *site;
    mstc_fleet fleet;
    struct {
        mstc_vertex *items;
        size_t count, room;
    } vertices;
    struct {
        mstc_swath_leg *items; /* by robot, and then in driving order */
        size_t count, room;
    } legs;
    double totals[MSTC_SWATH_TOTALS];
} mstc_swath_plan;

/* A plan with no legs yet, for mstc_plan_free(&plan->routes). The fleet is copied. NULL if memory is short.
 */
mstc_swath_plan *mstc_swath_plan_new(const mstc_site *site, const mstc_fleet *fleet);

/* Takes out the legs and all that was measured. */
void mstc_swath_plan_clear(mstc_swath_plan *plan);

/* NULL unless it is a swath plan. */
const mstc_swath_plan *mstc_as_swath_plan(const mstc_plan *plan);

/* Sets the vertices' times, every measure, the totals that are swept and applied, and the lower bound. `work`
 * is the part of the site's that the routes can sweep. */
mstc_status mstc_measure_lines(mstc_swath_plan *plan, const mstc_area *work, mstc_meter meter);

/* The first leg of this trip, or of a later one. */
size_t mstc_first_leg_of(const mstc_swath_plan *plan, size_t robot, size_t trip);

typedef struct {
    double run_m, rise_m, heading, bend, price;
} mstc_line_step;

/* From one vertex to the next, with the turn from the heading `before`, which is NaN at a depot. */
mstc_line_step mstc_line_step_of(const mstc_site *site, const mstc_vertex *from, const mstc_vertex *to,
                                 double before);

/* Of a plan that is measured. */
double mstc_longest_trip_s(const mstc_swath_plan *plan, size_t robot);

/* MSTC_INVALID_PLAN unless the lines keep the rules. It shares no geometry with the planner. */
mstc_status mstc_verify_lines(const mstc_swath_plan *plan, mstc_meter meter);

static inline mstc_point mstc_vertex_point(const mstc_vertex *vertex)
{
    return (mstc_point){vertex->on[MSTC_X_M], vertex->on[MSTC_Y_M]};
}

#endif
