/* One pass over a plan, which schedules each trip whole, round those before it. */
#ifndef MSTC_TIMETABLE_DISPATCH_H
#define MSTC_TIMETABLE_DISPATCH_H

#include "base/random.h"
#include "route/route.h"
#include "timetable/sipp.h"

/* Who goes first, and how hard each trip is tried. */
typedef struct {
    /* A robot is taken this many seconds sooner for each second by which it is set to finish late. */
    double urgency;
    double lateness_s[MSTC_MAX_ROBOTS]; /* added to that finish */
    double allowance;   /* a trip that loses no more than this share of its time is taken at once */
    mstc_random random; /* picks among the trips, unless the urgency is 0 */
} mstc_policy;

typedef struct {
    const mstc_plan *plan;
    mstc_course_terms terms;
    double detour_m;
    size_t first_trip[MSTC_MAX_ROBOTS + 1]; /* for each robot, and one more */
    struct {
        double *items; /* each trip's time, as it was planned */
        size_t count, room;
    } trip_s;
    double finish_s[MSTC_MAX_ROBOTS]; /* in the last pass */
    mstc_traffic traffic;
    mstc_sipp sipp;
    mstc_course course;
    mstc_halts halts;
} mstc_dispatcher;

/* It comes zeroed. Release it whatever the result. */
mstc_status mstc_dispatcher_fill(mstc_dispatcher *dispatcher, const mstc_plan *plan, double separation_m,
                                 double slack_s, mstc_meter meter);
void mstc_dispatcher_release(mstc_dispatcher *dispatcher);

/* Replaces the timetable's tracks, vertices and steps. */
mstc_status mstc_dispatch(mstc_dispatcher *dispatcher, mstc_policy *policy, mstc_meter meter,
                          mstc_timetable *timetable);

#endif
