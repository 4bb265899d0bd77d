/* One round of the search. The plan is cut into strands, the strands are gathered into patches, and each
 * patch is annealed on its own. Patches share no strand, so the result does not depend on the number of
 * threads. */
#ifndef MSTC_ROUND_H
#define MSTC_ROUND_H

#include "base/random.h"
#include "cells/plan/plan.h"
#include "cells/search/schedule.h"
#include "cells/search/tables.h"

/* A stretch of a trip. Annealing keeps its two ends. */
typedef struct {
    uint32_t trip, patch;
    size_t first, count; /* steps of the trip */
    mstc_cell start;
    mstc_steps annealed;
} mstc_strand;

typedef struct {
    mstc_strand *items;
    size_t count, room;
} mstc_strands;

/* What the search remembers of a trip from round to round. */
typedef struct {
    float load_price; /* what carrying one more cell is deemed to cost */
    uint32_t patches; /* that hold a part of it in this round */
} mstc_trip_note;

typedef struct {
    double finish;
    float weight_bias; /* the logarithm of the weight that its cost has earned by staying above the others' */
    uint32_t patches;  /* that hold a part of its route in this round */
} mstc_robot_note;

typedef struct {
    const mstc_ground *ground;
    const mstc_tables *tables;
    mstc_trips *trips;
    mstc_trip_note *trip_notes;
    mstc_robot_note *robot_notes;
    mstc_schedule schedule;
    mstc_random random;
    mstc_strands strands; /* in the order of the trips and their steps */
    uint32_t patches;
    mstc_meter meter; /* for this round */
} mstc_round;

/* Makes each trip a strand, and gathers trips that lie close together. False if memory is short. */
bool mstc_round_by_trips(mstc_round *round, size_t most_steps);

/* Makes a patch of each square tile, on a grid laid at random. If the tiles hold more than `most_steps`,
 * keeps those where the latest robots waste most. False if memory is short. */
bool mstc_round_by_tiles(mstc_round *round, size_t most_steps);

/* Anneals the patches and puts the strands back into the trips. False if memory is short. */
bool mstc_round_run(mstc_round *round, int threads);

#endif
