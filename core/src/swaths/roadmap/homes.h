/* The ways from each depot to every state of a roadmap. */
#ifndef MSTC_SWATHS_HOMES_H
#define MSTC_SWATHS_HOMES_H

#include "swaths/roadmap/finder.h"

typedef struct {
    const mstc_roadmap *map;
    mstc_points depots; /* each once */
    uint32_t *depot_of_robot;
    mstc_arrival
        *arrivals; /* for each depot and state; one that arrives from itself comes straight from the depot */
} mstc_home_ways;

/* Release `homes` whatever the result. */
mstc_status mstc_home_ways_fill(mstc_home_ways *homes, const mstc_roadmap *map, const mstc_fleet *fleet,
                                int threads, mstc_meter meter);
void mstc_home_ways_release(mstc_home_ways *homes);

/* Between a robot's depot and a pass's end, either way. Infinite if there is no way. */
static inline double mstc_home_price(const mstc_home_ways *homes, size_t robot, uint32_t end)
{
    return homes->arrivals[homes->depot_of_robot[robot] * mstc_state_count(homes->map) + mstc_entering(end)]
        .price;
}

/* Adds the way from the depot into the end. False if memory is short. */
bool mstc_trace_way_out(const mstc_home_ways *homes, size_t robot, uint32_t end, mstc_path *path);

#endif
