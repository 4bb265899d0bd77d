/* A roadmap: a graph of poses, joined where a robot can drive from one to the other.
 *
 * Each station is a place with a line through it, and has two states: 2s faces along the line, and 2s + 1 the
 * other way. The first stations are the passes' ends, so a robot leaves end e in state 2e and enters it in
 * state 2e + 1. A way can always be driven backwards, from its last state flipped to its first state flipped.
 */
#ifndef MSTC_SWATHS_ROADMAP_H
#define MSTC_SWATHS_ROADMAP_H

#include "swaths/passes/passes.h"
#include "swaths/roadmap/guides.h"

#define MSTC_NO_STATE UINT32_MAX

typedef struct {
    uint32_t to : 31, along_pass : 1; /* else it is the curve of mstc_join */
    float price;
} mstc_road;

typedef struct {
    const mstc_site *site;
    const mstc_passes *passes;
    mstc_poses stations;
    mstc_grid_index index; /* of the stations */
    uint32_t *first_road;  /* for each state, and one more */
    mstc_road *roads;
} mstc_roadmap;

/* Borrows `site` and `passes`. Release `map` whatever the result. */
mstc_status mstc_roadmap_fill(mstc_roadmap *map, const mstc_site *site, const mstc_passes *passes,
                              const mstc_poses *guides, int threads, mstc_meter meter);
void mstc_roadmap_release(mstc_roadmap *map);

static inline size_t mstc_state_count(const mstc_roadmap *map)
{
    return 2 * map->stations.count;
}

static inline mstc_pose mstc_state_pose(const mstc_roadmap *map, uint32_t state)
{
    return state & 1U ? mstc_flipped(map->stations.items[state / 2]) : map->stations.items[state / 2];
}

static inline uint32_t mstc_leaving(uint32_t end)
{
    return 2 * end;
}

static inline uint32_t mstc_entering(uint32_t end)
{
    return 2 * end + 1;
}

/* Whether the state enters a pass that has work to do. */
static inline bool mstc_enters_work(const mstc_roadmap *map, uint32_t state)
{
    return state & 1U && state / 4 < map->passes->count && map->passes->items[state / 4].kind != MSTC_TRACK;
}

/* mstc_join between two states. It is the same curve whichever way it is driven. `path` may be NULL; else the
 * curve is added to it, and the price is NaN if memory is short. */
double mstc_join_states(const mstc_roadmap *map, uint32_t from, uint32_t to, double longest_m,
                        mstc_path *path);

#endif
