/* The trips that are already scheduled, and the times at which they bar a move. */
#ifndef MSTC_TIMETABLE_TRAFFIC_H
#define MSTC_TIMETABLE_TRAFFIC_H

#include "route/timetable.h"

typedef struct {
    double from_s, to_s; /* neither end is barred */
} mstc_interval;

typedef struct {
    mstc_interval *items;
    size_t count, room;
} mstc_intervals;

/* A straight move at an even pace. With no time it is standing at its start. */
typedef struct {
    double x_m, y_m, dx_m, dy_m, time_s;
} mstc_move;

typedef struct {
    double low[2], high[2];
} mstc_extent;

typedef struct {
    const mstc_timetable *timetable;
    double apart_m, margin_s;
    double rounding_s; /* of the margin, this much may be lost to rounding, or to a wait too short to write */
    double past_s;     /* no move that is asked about starts before this */
    mstc_extent extent;
    double side_m;
    size_t columns, rows;
    uint32_t *newest; /* for each bucket: 1 + its last entry, or 0 */
    struct {
        struct mstc_traffic_entry *items;
        size_t count, room;
    } entries;
} mstc_traffic;

/* Give it its timetable, distances, extent and side first. False if memory is short; release it whatever the
 * result. */
bool mstc_traffic_fill(mstc_traffic *traffic);
void mstc_traffic_release(mstc_traffic *traffic);
void mstc_traffic_clear(mstc_traffic *traffic);

/* Of the timetable's tracks. */
bool mstc_traffic_add(mstc_traffic *traffic, const mstc_track *track);

/* Lists when the robot may not start a move, in order and apart. It is sure to be right only within the
 * window. */
bool mstc_barred_starts(mstc_traffic *traffic, size_t robot, mstc_move move, mstc_interval window,
                        mstc_intervals *barred);

#endif
