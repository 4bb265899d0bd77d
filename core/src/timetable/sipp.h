/* The quickest way along a course, round the traffic. */
#ifndef MSTC_TIMETABLE_SIPP_H
#define MSTC_TIMETABLE_SIPP_H

#include "base/heap.h"
#include "model/progress.h"
#include "route/course.h"
#include "timetable/traffic.h"

/* A node on the way, and the move from it. */
typedef struct {
    mstc_vertex arrival;
    double leaves_s, takes_s;
    uint8_t label;
} mstc_halt;

typedef struct {
    mstc_halt *items; /* the last is the goal */
    size_t count, room;
} mstc_halts;

/* Memory for the search. Give it its traffic, and zero the rest. */
typedef struct {
    mstc_traffic *traffic;
    mstc_numbers first_state; /* for each node, or 0 until its safe intervals are known */
    struct {
        struct mstc_sipp_state *items;
        size_t count, room;
    } states;
    mstc_heap open;
    mstc_intervals barred;
    size_t work; /* the moves that were tried, in all searches */
} mstc_sipp;

void mstc_sipp_release(mstc_sipp *sipp);

/* The robot is parked until `window.from_s`. `halts` is replaced only if it can be home before `window.to_s`.
 */
mstc_status mstc_find_halts(mstc_sipp *sipp, const mstc_course *course, size_t robot, mstc_interval window,
                            mstc_meter meter, mstc_halts *halts, bool *found);

/* Moves as many of the first waits as it can to the depot, where the robot is in nobody's way. False if
 * memory is short. */
bool mstc_wait_parked(mstc_sipp *sipp, size_t robot, mstc_halts *halts);

#endif
