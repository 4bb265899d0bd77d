/* Patches of whole trips. The trips are halved again and again along random lines through their work. */
#include "base/heap.h"
#include "base/memory.h"
#include "cells/search/round.h"

typedef struct {
    float x, y;
} point;

/* The middle of the trip's work plus a random cell of it, so that long trips meet all their neighbours in
 * time. */
static point place_of(mstc_round *round, const mstc_trip *trip)
{
    const mstc_ground *ground = round->ground;
    uint32_t columns = (uint32_t)ground->columns, chosen = mstc_random_below(&round->random, trip->load),
             seen = 0;
    mstc_cell cell = ground->fleet.items[trip->robot].depot;
    uint32_t depot_row = cell / columns;
    if (trip->load == 0) return (point){2 * (float)(cell % columns), 2 * (float)depot_row};
    point sum = {0, 0};
    for (size_t i = 0; i < trip->steps.count; i++) {
        cell = mstc_beside(ground, cell, trip->steps.items[i] & MSTC_STEP_HEADING);
        if (!(trip->steps.items[i] & MSTC_STEP_WORKS)) continue;
        float weight = 1 / (float)trip->load + (seen++ == chosen ? 1.0F : 0.0F);
        uint32_t row = cell / columns;
        sum.x += weight * (float)(cell % columns);
        sum.y += weight * (float)row;
    }
    return sum;
}

static size_t steps_of(const mstc_round *round, mstc_keyed trip)
{
    return round->trips->items[trip.value].steps.count;
}

/* Sorts the trips along a random direction and returns how many make the first half of their steps. */
static size_t halve(mstc_round *round, const point *places, mstc_keyed *trips, size_t count)
{
    if (count < 4) return count;
    float x = (float)mstc_random_share(&round->random) - 0.5F,
          y = (float)mstc_random_share(&round->random) - 0.5F;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        trips[i].key = x * places[trips[i].value].x + y * places[trips[i].value].y;
        total += steps_of(round, trips[i]);
    }
    mstc_sort_keyed(trips, count);
    size_t half = 0;
    for (size_t steps = 0; half < count && 2 * steps + steps_of(round, trips[half]) < total; half++)
        steps += steps_of(round, trips[half]);
    return half;
}

/* Recurs only as deep as `patches`, a power of two, has bits. */
static void divide(mstc_round *round, const point *places, mstc_keyed *trips, size_t count,
                   uint32_t first_patch, uint32_t patches)
{
    if (patches == 1) {
        for (size_t i = 0; i < count; i++)
            round->strands.items[trips[i].value].patch = first_patch;
        return;
    }
    size_t half = halve(round, places, trips, count);
    divide(round, places, trips, half, first_patch, patches / 2);
    divide(round, places, trips + half, count - half, first_patch + patches / 2, patches / 2);
}

bool mstc_round_by_trips(mstc_round *round, size_t most_steps)
{
    size_t count = round->trips->count, steps = 0;
    point *places = mstc_array(count, sizeof *places);
    mstc_keyed *trips = mstc_array(count, sizeof *trips);
    bool ok = places && trips && MSTC_RESERVE(&round->strands, count);
    for (uint32_t i = 0; ok && i < count; i++) {
        const mstc_trip *trip = &round->trips->items[i];
        round->strands.items[round->strands.count++] = (mstc_strand){
            .trip = i, .count = trip->steps.count, .start = round->ground->fleet.items[trip->robot].depot};
        places[i] = place_of(round, trip);
        trips[i].value = i;
        steps += trip->steps.count;
    }
    for (round->patches = 1; steps / round->patches > most_steps;)
        round->patches *= 2;
    if (ok) divide(round, places, trips, count, 0, round->patches);
    free(places);
    free(trips);
    return ok;
}
