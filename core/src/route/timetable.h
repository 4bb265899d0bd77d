/* When each trip is driven: its track, and the waits that put the route behind its own times. */
#ifndef MSTC_ROUTE_TIMETABLE_H
#define MSTC_ROUTE_TIMETABLE_H

#include "route/vertex.h"

typedef struct {
    uint32_t robot;
    uint32_t source; /* the trip's number before the robot's trips were reordered */
    bool is_reversed;
    size_t first, count;           /* its vertices, between which the robot moves evenly */
    size_t first_step, step_count; /* the labels of the edges that it takes */
} mstc_track;

typedef struct {
    mstc_vertex at; /* with the time at which it would begin if no robot waited */
    size_t trip;
    bool is_parked;         /* before the trip */
    double wait_s, total_s; /* the total is the robot's, up to and including this wait */
} mstc_wait;

typedef struct {
    const mstc_wait *items;
    size_t count;
} mstc_waits;

typedef struct {
    struct {
        mstc_track *items; /* once it is finished: by robot, and then in driving order */
        size_t count, room;
    } tracks;
    struct {
        mstc_vertex *items;
        size_t count, room;
    } vertices;
    struct {
        uint8_t *items;
        size_t count, room;
    } steps;
    struct {
        mstc_wait *items;
        size_t count, room;
    } waits;
    size_t first_track[MSTC_MAX_ROBOTS + 1],
        first_wait[MSTC_MAX_ROBOTS + 1]; /* for each robot, and one more */
} mstc_timetable;

void mstc_timetable_free(mstc_timetable *timetable);

/* Orders the tracks, lists their waits, and drops each vertex that says nothing new. False if memory is
 * short. */
bool mstc_timetable_finish(mstc_timetable *timetable, size_t robots, const double *refill_s);

/* None if `timetable` is NULL. */
mstc_waits mstc_waits_of(const mstc_timetable *timetable, size_t robot);

/* How many of the waits are over by a time of a trip, which is given as if no robot waited. */
size_t mstc_waits_before(mstc_waits waits, size_t trip, double time_s);

/* That time, with the waits counted. */
double mstc_after_waits_s(mstc_waits waits, size_t trip, double time_s);

#endif
