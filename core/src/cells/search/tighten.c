#include "cells/search/tighten.h"

#include "cells/plan/trips.h"
#include "ground/walker.h"

#include <stdlib.h>

/* In steps. Rerouting mends shorter ones, for less than a search costs. */
enum { SHORTEST_DRIVE = 5 };

/* The steps from one worked cell to the next, or between one and the depot. */
typedef struct {
    const uint8_t *steps;
    size_t count;
    mstc_cell from, to;
    unsigned before, after; /* headings */
} drive;

static double cost_of(const mstc_ground *ground, drive d)
{
    mstc_walker walker = mstc_walker_at(ground, d.from, d.before);
    for (size_t i = 0; i < d.count; i++)
        mstc_walker_step(&walker, d.steps[i]);
    return walker.cost + ground->turn[walker.heading][d.after];
}

static bool cheapest_way(const mstc_home *home, mstc_router *router, drive d, mstc_steps *steps)
{
    const mstc_ground *ground = home->homes->ground;
    if (home->field && d.from == home->robot->depot)
        return mstc_field_way_out(home->field, ground, d.to, steps);
    if (home->field && d.to == home->robot->depot)
        return mstc_field_way_back(home->field, ground, d.from, steps);
    return mstc_route(router, d.from, d.before, d.to, steps);
}

static bool append_cheaper(const mstc_home *home, mstc_router *router, drive old, mstc_steps *steps)
{
    size_t first = steps->count;
    if (old.count >= SHORTEST_DRIVE && old.from != old.to) {
        if (!cheapest_way(home, router, old, steps)) return false;
        drive found = old;
        found.steps = steps->items + first;
        found.count = steps->count - first;
        steps->items[steps->count - 1] |= old.steps[old.count - 1] & MSTC_STEP_WORKS;
        if (cost_of(home->homes->ground, found) < cost_of(home->homes->ground, old)) return true;
        steps->count = first;
    }
    return mstc_steps_append(steps, old.steps, old.count);
}

/* Swaps the trip's steps with `spare`. */
static bool tighten_trip(mstc_trip *trip, const mstc_homes *homes, mstc_router *router, mstc_steps *spare)
{
    mstc_home home = mstc_home_of(homes, trip->robot);
    const uint8_t *end = trip->steps.items + trip->steps.count;
    drive d = {.steps = trip->steps.items,
               .from = home.robot->depot,
               .to = home.robot->depot,
               .before = MSTC_NO_HEADING};
    spare->count = 0;
    for (const uint8_t *step = d.steps; step < end; step++) {
        d.to = mstc_beside(homes->ground, d.to, *step & MSTC_STEP_HEADING);
        d.count++;
        if (!(*step & MSTC_STEP_WORKS) && step + 1 < end) continue;
        d.after = step + 1 < end ? step[1] & MSTC_STEP_HEADING : MSTC_NO_HEADING;
        if (!append_cheaper(&home, router, d, spare)) return false;
        d = (drive){.steps = step + 1,
                    .from = d.to,
                    .to = d.to,
                    .before = spare->items[spare->count - 1] & MSTC_STEP_HEADING};
    }
    mstc_steps old = trip->steps;
    trip->steps = *spare;
    *spare = old;
    mstc_trip_tally(trip, homes->ground);
    return true;
}

bool mstc_tighten(mstc_trips *trips, const mstc_homes *homes, mstc_router *router)
{
    mstc_steps spare = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < trips->count; i++)
        ok = tighten_trip(&trips->items[i], homes, router, &spare);
    free(spare.items);
    return ok;
}
