#include "ground/router.h"

#include "base/heap.h"
#include "base/memory.h"

#include <math.h>

enum { ARRIVAL = 15, SEEN = 16, SETTLED = 32 };

/* A search floods all the ground that it can reach for the price of a turn. So that a short way stays quick
 * to find, a right angle counts as no more than this many of the dearest steps. */
static const float MOST_STEPS_PER_TURN = 4;

/* Weighted A*. The slight overestimate settles ties toward the goal, where level ground would otherwise be
 * flooded. A way may cost up to this factor more for it. */
static const float HEURISTIC_WEIGHT = 1.0001F;

struct mstc_router {
    const mstc_ground *ground;
    float turn_weight;
    float *cost;
    uint8_t *mark; /* all 0 between searches */
    mstc_cells seen;
    mstc_heap open;
    mstc_meter meter;
    size_t taken; /* from `open`, over all searches */
};

mstc_router *mstc_router_new(const mstc_ground *ground, mstc_meter meter)
{
    mstc_router *router = mstc_array(1, sizeof *router);
    if (!router) return NULL;
    router->ground = ground;
    router->meter = meter;
    float most = MOST_STEPS_PER_TURN * ground->max_step_cost;
    router->turn_weight = most / fmaxf(most, ground->turn[MSTC_EAST][MSTC_NORTH]);
    router->cost = mstc_array(ground->cells, sizeof *router->cost);
    router->mark = mstc_array(ground->cells, 1);
    if (router->cost && router->mark) return router;
    mstc_router_free(router);
    return NULL;
}

void *mstc_router_scratch(mstc_router *router)
{
    return router->cost;
}

void mstc_router_free(mstc_router *router)
{
    if (!router) return;
    free(router->cost);
    free(router->mark);
    free(router->seen.items);
    free(router->open.items);
    free(router);
}

float mstc_level_cost(const mstc_ground *ground, mstc_cell from, mstc_cell to)
{
    uint32_t columns = (uint32_t)ground->columns;
    int across = abs((int)(from % columns) - (int)(to % columns));
    int down = abs((int)(from / columns) - (int)(to / columns));
    int diagonal = ground->settings.moves == 4 ? 0 : (across < down ? across : down);
    return (float)(across - diagonal) * ground->level_cost[MSTC_EAST] +
           (float)(down - diagonal) * ground->level_cost[MSTC_NORTH] +
           (float)diagonal * ground->level_cost[1];
}

static bool offer(mstc_router *router, mstc_cell cell, unsigned heading, float cost, mstc_cell to)
{
    uint8_t mark = router->mark[cell];
    if ((mark & SETTLED) || (mark && router->cost[cell] <= cost)) return true;
    if (!mark && !MSTC_PUSH(&router->seen, cell)) return false;
    router->mark[cell] = (uint8_t)(SEEN | heading);
    router->cost[cell] = cost;
    return mstc_heap_push(&router->open, cost + HEURISTIC_WEIGHT * mstc_level_cost(router->ground, cell, to),
                          cell);
}

static bool search(mstc_router *router, mstc_cell to)
{
    const mstc_ground *ground = router->ground;
    while (router->open.count > 0) {
        mstc_cell cell = mstc_heap_pop(&router->open).value;
        if (!mstc_go_on_at(router->meter, router->taken++, SIZE_MAX)) return false;
        if (cell == to) return true;
        if (router->mark[cell] & SETTLED) continue;
        router->mark[cell] |= SETTLED;
        const float *turn = ground->turn[router->mark[cell] & ARRIVAL];
        for (unsigned exits = ground->exits[cell]; exits; exits &= exits - 1) {
            unsigned heading = (unsigned)__builtin_ctz(exits);
            float cost = router->cost[cell] + mstc_step_cost(ground, cell, heading) +
                         router->turn_weight * turn[heading];
            if (!offer(router, mstc_beside(ground, cell, heading), heading, cost, to)) return false;
        }
    }
    return false;
}

bool mstc_route(mstc_router *router, mstc_cell from, unsigned heading, mstc_cell to, mstc_steps *steps)
{
    size_t first = steps->count;
    bool ok = offer(router, from, heading, 0, to) && search(router, to);
    for (mstc_cell cell = to; ok && cell != from;) {
        unsigned back = mstc_reverse(router->mark[cell] & ARRIVAL);
        ok = MSTC_PUSH(steps, (uint8_t)back);
        cell = mstc_beside(router->ground, cell, back);
    }
    mstc_steps_turn_round(steps, first);
    for (size_t i = 0; i < router->seen.count; i++)
        router->mark[router->seen.items[i]] = 0;
    router->seen.count = router->open.count = 0;
    return ok;
}
