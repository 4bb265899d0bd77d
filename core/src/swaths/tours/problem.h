/* The routing problem: passes to share among robots and put in order, with the prices of the ways between
 * them. */
#ifndef MSTC_SWATHS_PROBLEM_H
#define MSTC_SWATHS_PROBLEM_H

#include "swaths/roadmap/homes.h"
#include "swaths/roadmap/links.h"

typedef struct {
    const mstc_site *site;
    const mstc_fleet *fleet; /* whose ranges and refills are prices, and have a margin */
    const mstc_passes *passes;
    const mstc_home_ways *homes;
    mstc_near_links *near;
} mstc_routing;

/* A pass in a robot's route. */
typedef struct {
    uint32_t entry;   /* the end by which it is entered */
    float link_price; /* from the pass before it, if there is one */
    bool starts_trip;
} mstc_call;

typedef struct {
    mstc_call *items;
    size_t count, room;
} mstc_calls;

static inline double mstc_load_m(const mstc_routing *routing, size_t robot)
{
    return routing->fleet->items[robot].load_m2 / routing->site->width_m;
}

/* Of a trip for this pass alone. Infinite if the robot has no way there and back. */
static inline double mstc_lone_trip_price(const mstc_routing *routing, size_t robot, uint32_t pass)
{
    return mstc_home_price(routing->homes, robot, 2 * pass) + routing->passes->items[pass].price +
           mstc_home_price(routing->homes, robot, 2 * pass + 1);
}

static inline bool mstc_can_work(const mstc_routing *routing, size_t robot, uint32_t pass)
{
    double price = mstc_lone_trip_price(routing, robot, pass);
    return isfinite(price) && price <= routing->fleet->items[robot].range &&
           routing->passes->items[pass].load_m <= mstc_load_m(routing, robot);
}

/* Where a pass must come in a robot's route: those of rank 0 before those of rank 1. */
static inline int mstc_pass_rank(const mstc_routing *routing, uint32_t pass)
{
    mstc_headland_order order = routing->site->settings.headland_order;
    return order != MSTC_HEADLANDS_ANY &&
           (routing->passes->items[pass].kind == MSTC_LAP) == (order == MSTC_HEADLANDS_LAST);
}

/* What ordering takes for one thread. */
typedef struct {
    mstc_linker linker;
    uint32_t *node_of; /* for each pass: 1 + its place among those being ordered, or 0 */
} mstc_workspace;

#endif
