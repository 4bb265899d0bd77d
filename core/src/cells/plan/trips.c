#include "cells/plan/trips.h"

#include "base/memory.h"
#include "ground/walker.h"

#include <string.h>

/* Of the turns' cost. Higher gives up more makespan for a plan with fewer turns. */
static const double TURN_PENALTY_SHARE = 0.15;

void mstc_trip_tally(mstc_trip *trip, const mstc_ground *ground)
{
    mstc_walker walker = mstc_walker_at(ground, ground->fleet.items[trip->robot].depot, MSTC_NO_HEADING);
    uint32_t load = 0;
    for (size_t i = 0; i < trip->steps.count; i++) {
        mstc_walker_step(&walker, trip->steps.items[i]);
        load += (trip->steps.items[i] & MSTC_STEP_WORKS) != 0;
    }
    trip->cost = walker.cost;
    trip->turning = walker.turning;
    trip->load = load;
}

bool mstc_trips_add(mstc_trips *trips, const mstc_ground *ground, uint32_t robot, const mstc_steps *steps)
{
    mstc_trip trip = {.robot = robot};
    if (!MSTC_RESERVE(trips, trips->count + 1)) return false;
    if (!mstc_steps_append(&trip.steps, steps->items, steps->count)) return false;
    mstc_trip_tally(&trip, ground);
    trips->items[trips->count++] = trip;
    return true;
}

bool mstc_trips_take(mstc_trips *trips, mstc_trips *more)
{
    if (!MSTC_RESERVE(trips, trips->count + more->count)) return false;
    for (size_t i = 0; i < more->count; i++)
        trips->items[trips->count++] = more->items[i];
    more->count = 0;
    return true;
}

bool mstc_trips_sort(mstc_trips *trips, size_t robots)
{
    size_t *next = mstc_array(robots + 1, sizeof *next);
    mstc_trip *sorted = mstc_array(trips->count, sizeof *sorted);
    if (!next || !sorted) {
        free(next);
        free(sorted);
        return false;
    }
    for (size_t i = 0; i < trips->count; i++)
        next[trips->items[i].robot + 1]++;
    for (size_t robot = 0; robot < robots; robot++)
        next[robot + 1] += next[robot];
    for (size_t i = 0; i < trips->count; i++)
        sorted[next[trips->items[i].robot]++] = trips->items[i];
    free(next);
    free(trips->items);
    *trips = (mstc_trips){sorted, trips->count, trips->count};
    return true;
}

bool mstc_trips_copy(mstc_trips *copy, const mstc_trips *trips)
{
    mstc_trips made = {0};
    bool ok = MSTC_RESERVE(&made, trips->count);
    for (size_t i = 0; ok && i < trips->count; i++) {
        if (trips->items[i].load == 0) continue;
        mstc_trip *trip = &made.items[made.count++];
        *trip = trips->items[i];
        trip->steps = (mstc_steps){0};
        ok = mstc_steps_append(&trip->steps, trips->items[i].steps.items, trips->items[i].steps.count);
    }
    mstc_trips_release(ok ? copy : &made);
    if (ok) *copy = made;
    return ok;
}

void mstc_trips_sum(const mstc_trips *trips, const mstc_ground *ground, double *cost)
{
    memset(cost, 0, ground->fleet.count * sizeof *cost);
    for (size_t i = 0; i < trips->count; i++) {
        const mstc_trip *trip = &trips->items[i];
        if (trip->load > 0)
            cost[trip->robot] +=
                trip->cost + (cost[trip->robot] > 0 ? ground->fleet.items[trip->robot].refill : 0);
    }
}

mstc_score mstc_trips_score(const mstc_trips *trips, const mstc_ground *ground, const mstc_cells *robots)
{
    double cost[MSTC_MAX_ROBOTS], sum = 0, rate = 0, latest = 0;
    mstc_trips_sum(trips, ground, cost);
    for (size_t i = 0; i < robots->count; i++) {
        double own = cost[robots->items[i]], pace = ground->fleet.items[robots->items[i]].pace;
        if (own * pace > latest) latest = own * pace;
        sum += own;
        rate += 1 / pace;
    }
    double turning = 0;
    for (size_t i = 0; i < trips->count; i++)
        if (trips->items[i].load > 0) turning += trips->items[i].turning;
    return (mstc_score){latest, sum / rate, TURN_PENALTY_SHARE * turning / rate};
}

void mstc_trips_release(mstc_trips *trips)
{
    for (size_t i = 0; i < trips->count; i++)
        free(trips->items[i].steps.items);
    free(trips->items);
    *trips = (mstc_trips){0};
}
