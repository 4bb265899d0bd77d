/* A plan as everything after the planner sees it: for each robot a route, which is trips of legs.
 *
 * A planner keeps its routes in whatever form is smallest, and gives a reader that makes one leg at a time.
 * Its own types begin with an mstc_plan and an mstc_legs. */
#ifndef MSTC_ROUTE_H
#define MSTC_ROUTE_H

#include "model/progress.h"
#include "route/course.h"
#include "route/timetable.h"

enum { MSTC_MEASURES = MSTC_WAIT_S + 1 };

typedef struct {
    size_t trip; /* counted within the route */
    mstc_leg_kind kind;
    const mstc_vertex *line;
    size_t vertices;
    double measures[MSTC_MEASURES]; /* in the user's units */
} mstc_leg;

typedef struct {
    /* NULL if memory is short. It takes all that the route will need, so that no later call can fail. */
    mstc_legs *(*open)(const mstc_plan *plan, size_t robot);
    bool (*next_leg)(mstc_legs *legs);      /* sets `leg` */
    bool (*next_waypoint)(mstc_legs *legs); /* sets `waypoint`; asked only in a work leg */
    void (*close)(mstc_legs *legs);
    void (*free_plan)(mstc_plan *plan);

    /* For the scheduler. A course comes empty, and false means that memory is short. */
    void (*state_terms)(const mstc_plan *plan, mstc_course_terms *terms);
    bool (*lay_course)(const mstc_plan *plan, mstc_course_request request, mstc_course *course);
    /* Makes the trips those of the timetable, and checks and measures them. On failure the plan is as it was.
     */
    mstc_status (*follow)(mstc_plan *plan, const mstc_timetable *timetable, mstc_meter meter);
} mstc_route_reader;

struct mstc_plan {
    const mstc_route_reader *reader;
    size_t robots;
    double (*measures)[MSTC_MEASURES]; /* for each robot, in the user's units */
    double lower_bound;                /* in the user's units */
    mstc_timetable *timetable; /* NULL until it is scheduled; a reader's times never count its waits */
};

struct mstc_legs {
    const mstc_route_reader *reader;
    mstc_leg leg; /* all zeros before the first and after the last */
    mstc_vertex waypoint;
    bool at_waypoint;
    mstc_waits waits;
    size_t next_wait;
    const mstc_wait *wait; /* the current one, or NULL */
};

#endif
