/* Follows a ring as closely as a robot with a turning radius can. */
#ifndef MSTC_SWATHS_FOLLOW_H
#define MSTC_SWATHS_FOLLOW_H

#include "swaths/site/site.h"

/* A stretch of a lap that can be driven without a break. */
typedef struct {
    mstc_path path;
    bool is_closed;
} mstc_lap;

typedef struct {
    mstc_lap *items;
    size_t count, room;
} mstc_laps;

/* Adds one closed lap, or the stretches between the places where the ring cannot be followed. False if memory
 * is short, or it is cancelled. */
bool mstc_follow_ring(const mstc_site *site, const mstc_point *ring, size_t count, mstc_meter meter,
                      mstc_laps *laps);
void mstc_laps_release(mstc_laps *laps);

#endif
