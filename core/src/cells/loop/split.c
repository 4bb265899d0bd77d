/* The best split is a shortest path over the positions. A trip's cost is one term for each of its ends, so
 * the best start within a load's reach is the minimum of a sliding window, and the whole takes linear time.
 */
#include "cells/loop/split.h"

#include "base/memory.h"

#include <math.h>

/* The starts worth keeping: their positions and their costs both rise from the front to the back. */
typedef struct {
    struct start {
        double cost;    /* of the trips before, and of opening one here */
        double opening; /* the second of those */
        size_t position;
    } * items;
    size_t front, count, room;
} window;

static bool slide(window *w, struct start start, size_t capacity)
{
    while (w->count > w->front && w->items[w->count - 1].cost > start.cost)
        w->count--;
    if (w->count > w->front && start.position - w->items[w->front].position >= capacity) w->front++;
    if (w->front > w->count / 2) {
        for (size_t i = w->front; i < w->count; i++)
            w->items[i - w->front] = w->items[i];
        w->count -= w->front;
        w->front = 0;
    }
    return MSTC_PUSH(w, start);
}

/* `last_load[i]` is the load of the last trip in the best split of the first i + 1 cells. */
static bool trace_loads(const uint32_t *last_load, size_t count, mstc_cells *loads)
{
    size_t trips = 0;
    for (size_t end = count; end > 0; end -= last_load[end - 1])
        trips++;
    if (!MSTC_RESERVE(loads, trips)) return false;
    loads->count = trips;
    for (size_t end = count; trips > 0; end -= last_load[end - 1])
        loads->items[--trips] = last_load[end - 1];
    return true;
}

bool mstc_split_best(const mstc_share *share, const mstc_home *home, double budget, size_t *count,
                     double *cost, mstc_cells *loads)
{
    uint32_t *last_load = loads ? mstc_array(share->count, sizeof *last_load) : NULL;
    bool ok = !loads || last_load;
    window w = {0};
    *count = 0;
    *cost = 0;
    for (size_t i = 0; ok && i < share->count; i++) {
        double opening = mstc_cost_to_open(share->loop, home, share->first + i);
        struct start start = {*cost + (i ? home->robot->refill : 0) + opening, opening, i};
        ok = slide(&w, start, home->robot->capacity);
        if (!ok) break;
        double closing = mstc_cost_to_close(share->loop, home, share->first + i);
        /* The last start stays even if it is out of range: that cell will go to another robot. */
        while (w.front + 1 < w.count && w.items[w.front].opening + closing > home->robot->range)
            w.front++;
        double total = w.items[w.front].cost + closing;
        if (total > budget) break;
        if (last_load) last_load[i] = (uint32_t)(i + 1 - w.items[w.front].position);
        *cost = total;
        *count = i + 1;
    }
    ok = ok && (!loads || trace_loads(last_load, *count, loads));
    free(w.items);
    free(last_load);
    return ok;
}

bool mstc_split(const mstc_share *share, const mstc_home *home, mstc_cells *loads)
{
    size_t count, capacity = home->robot->capacity;
    double cost;
    if (isfinite(home->robot->range) || (share->refill == MSTC_REFILL_WHERE_BEST && share->count > capacity))
        return mstc_split_best(share, home, INFINITY, &count, &cost, loads);
    loads->count = 0;
    for (size_t left = share->count; left > 0; left -= count) {
        count = left < capacity ? left : capacity;
        if (!MSTC_PUSH(loads, (uint32_t)count)) return false;
    }
    return true;
}
