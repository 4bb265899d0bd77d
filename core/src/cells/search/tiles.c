/* Patches of ground, for trips too long to anneal whole and for sites too large to anneal everywhere. */
#include "base/heap.h"
#include "base/memory.h"
#include "cells/search/round.h"

#include <math.h>

/* A larger tile has fewer fixed ends of strands, but takes in more ground that needs no mending. */
enum { TILE_BITS = 5, TILE_CELLS = 1 << TILE_BITS, SHORTEST_STRAND = 2 };

/* The waste in a diagonal step, which works no more than a side step. Higher draws the search to them from
 * turns. */
static const float DIAGONAL_WASTE = 0.2F;

/* A robot's waste weighs EARLY_WEIGHT + exp(-LATENESS_SHARPNESS * the share by which it is early), so one
 * that is 1% early counts for a fifth as much as the latest. Sharper serves the makespan now, and neglects
 * the robots that will be latest next. */
static const float EARLY_WEIGHT = 0.1F, LATENESS_SHARPNESS = 200;

typedef struct {
    float waste;
    uint32_t steps;
    bool chosen;
} tile;

typedef struct {
    mstc_round *round;
    uint32_t column_shift, row_shift, across;
    tile *tiles;
} tiling;

/* A trip's place as it is followed from tile to tile. */
typedef struct {
    size_t step;
    mstc_cell cell;
    uint32_t column, row; /* shifted */
} follower;

/* Follows the trip to the next tile or to its end. Returns the stretch inside the tile that it was in, and
 * what that wastes: its turns, and its steps that work nothing, unless they are on the way out or home. */
static mstc_strand cross_tile(const tiling *t, const mstc_trip *trip, follower *at, float *waste)
{
    const mstc_ground *ground = t->round->ground;
    uint32_t column = at->column >> TILE_BITS, row = at->row >> TILE_BITS, idle = 0;
    mstc_strand strand = {.patch = row * t->across + column, .first = at->step, .start = at->cell};
    unsigned before = MSTC_NO_HEADING;
    float turns = 0;
    while (at->step < trip->steps.count) {
        unsigned step = trip->steps.items[at->step++], heading = step & MSTC_STEP_HEADING;
        at->cell = mstc_beside(ground, at->cell, heading);
        at->column += (uint32_t)MSTC_COLUMN_STEP[heading];
        at->row += (uint32_t)MSTC_ROW_STEP[heading];
        if (at->column >> TILE_BITS != column || at->row >> TILE_BITS != row) break;
        strand.count++;
        idle += !(step & MSTC_STEP_WORKS);
        turns += ground->turn[before][heading] + DIAGONAL_WASTE * (float)(heading & 1U);
        before = heading;
    }
    *waste = idle < strand.count ? turns + (float)idle : 0;
    return strand;
}

static follower depot_of(const tiling *t, const mstc_trip *trip)
{
    uint32_t columns = (uint32_t)t->round->ground->columns,
             depot = t->round->ground->fleet.items[trip->robot].depot;
    return (follower){0, depot, depot % columns + t->column_shift, depot / columns + t->row_shift};
}

static void weigh_tiles(const tiling *t)
{
    const mstc_round *round = t->round;
    double latest = 0;
    for (size_t robot = 0; robot < round->ground->fleet.count; robot++)
        latest = fmax(latest, round->robot_notes[robot].finish);
    for (const mstc_trip *trip = round->trips->items; trip < round->trips->items + round->trips->count;
         trip++) {
        const mstc_robot_note *note = &round->robot_notes[trip->robot];
        float weight = EARLY_WEIGHT + expf(LATENESS_SHARPNESS * (float)(note->finish / latest - 1));
        for (follower at = depot_of(t, trip); at.step < trip->steps.count;) {
            float waste;
            mstc_strand strand = cross_tile(t, trip, &at, &waste);
            t->tiles[strand.patch].waste += weight * waste;
            t->tiles[strand.patch].steps += (uint32_t)strand.count;
        }
    }
}

static bool choose_tiles(const tiling *t, size_t most_steps)
{
    mstc_heap best = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < t->round->patches; i++) {
        if (t->tiles[i].steps == 0) continue;
        /* Chance keeps the search from returning for ever to waste that cannot be mended. */
        float chance = 0.5F + (float)mstc_random_share(&t->round->random);
        ok = mstc_heap_push(&best, -chance * t->tiles[i].waste / (float)t->tiles[i].steps, i);
    }
    for (size_t steps = 0; best.count > 0 && steps < most_steps;) {
        tile *next = &t->tiles[mstc_heap_pop(&best).value];
        next->chosen = true;
        steps += next->steps;
    }
    free(best.items);
    return ok;
}

static bool list_strands(const tiling *t)
{
    mstc_round *round = t->round;
    for (uint32_t index = 0; index < round->trips->count; index++) {
        const mstc_trip *trip = &round->trips->items[index];
        for (follower at = depot_of(t, trip); at.step < trip->steps.count;) {
            float waste;
            mstc_strand strand = cross_tile(t, trip, &at, &waste);
            strand.trip = index;
            if (!t->tiles[strand.patch].chosen || strand.count < SHORTEST_STRAND) continue;
            if (!MSTC_PUSH(&round->strands, strand)) return false;
        }
    }
    return true;
}

bool mstc_round_by_tiles(mstc_round *round, size_t most_steps)
{
    tiling t = {.round = round, .across = (uint32_t)(round->ground->columns / TILE_CELLS + 2)};
    t.column_shift = mstc_random_below(&round->random, TILE_CELLS);
    t.row_shift = mstc_random_below(&round->random, TILE_CELLS);
    round->patches = t.across * (uint32_t)(round->ground->rows / TILE_CELLS + 2);
    t.tiles = mstc_array(round->patches, sizeof *t.tiles);
    if (!t.tiles) return false;
    weigh_tiles(&t);
    bool ok = choose_tiles(&t, most_steps) && list_strands(&t);
    free(t.tiles);
    return ok;
}
