/* Shortest ways over a roadmap, by Dijkstra's algorithm and A*, in memory for one thread. */
#ifndef MSTC_SWATHS_FINDER_H
#define MSTC_SWATHS_FINDER_H

#include "base/heap.h"
#include "swaths/roadmap/roadmap.h"

/* How a state was reached. */
typedef struct {
    uint32_t from : 31, along_pass : 1;
    float price;
} mstc_arrival;

typedef struct {
    const mstc_roadmap *map;
    mstc_arrival *arrivals;
    uint32_t *marks, search; /* a state's mark is `search` once it is reached, and one more once settled */
    mstc_heap open;
    uint32_t goal;
    bool failed; /* memory has run short */
} mstc_finder;

/* False if memory is short. Release `finder` whatever the result. */
bool mstc_finder_fill(mstc_finder *finder, const mstc_roadmap *map);
void mstc_finder_release(mstc_finder *finder);

/* Begins a search, toward a state or toward MSTC_NO_STATE. */
void mstc_finder_start(mstc_finder *finder, uint32_t from, uint32_t goal);

/* Settles the next state, or returns MSTC_NO_STATE if no more is within `dearest`, with the way on to any
 * goal. */
uint32_t mstc_finder_next(mstc_finder *finder, double dearest);

/* Adds the way by which `arrivals` lead to a state, from the one that arrives from itself. Where a curve can
 * stand for several roads and is cheaper, it does. False if memory is short. */
bool mstc_trace_way(const mstc_roadmap *map, const mstc_arrival *arrivals, uint32_t state, mstc_path *path);

#endif
