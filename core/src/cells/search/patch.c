/* Between a round's strands of steps and a patch's lists of visits. */
#include "cells/search/patch.h"

#include "base/memory.h"

#include <math.h>

/* How far strands may stray and grow in one round: by so many rows, and by one visit in so many plus a few.
 * More refuses fewer moves, and takes more memory and longer sweeps. */
enum { BAND_MARGIN_ROWS = 8, VISITS_PER_SPARE = 4, LEAST_SPARES = 16 };

/* The moves add up in single precision, so they keep this far inside a range: a share of it, and some steps.
 */
static const double RANGE_MARGIN_SHARE = 1e-5, RANGE_MARGIN = 0.01;

mstc_visit *mstc_visit_add(mstc_patch *patch, mstc_cell cell, uint32_t strand, uint32_t rank)
{
    mstc_visit *visit = patch->spare;
    patch->spare = visit->next;
    patch->spare_count--;
    uint32_t index = (uint32_t)(visit - patch->visits), *at = &patch->visit_at[cell - patch->first_cell];
    *visit = (mstc_visit){.twin = index, .earlier_twin = index, .cell = cell, .strand = strand, .rank = rank};
    if (*at) {
        visit->twin = *at;
        visit->earlier_twin = patch->visits[*at].earlier_twin;
        patch->visits[visit->twin].earlier_twin = patch->visits[visit->earlier_twin].twin = index;
    }
    *at = index;
    return visit;
}

void mstc_visit_remove(mstc_patch *patch, mstc_visit *visit)
{
    patch->visit_at[visit->cell - patch->first_cell] = mstc_has_twin(patch, visit) ? visit->twin : 0;
    patch->visits[visit->twin].earlier_twin = visit->earlier_twin;
    patch->visits[visit->earlier_twin].twin = visit->twin;
    visit->strand = MSTC_NONE;
    visit->next = patch->spare;
    patch->spare = visit;
    patch->spare_count++;
}

/* Sets the band of the grid, and returns the number of visits. */
static size_t measure(mstc_patch *patch, const mstc_round *round, const uint32_t *strands)
{
    const mstc_ground *ground = patch->ground;
    size_t visits = 0, low = ground->cells, high = 0, margin = BAND_MARGIN_ROWS * ground->columns;
    for (size_t s = 0; s < patch->strand_count; s++) {
        const mstc_strand *strand = &round->strands.items[strands[s]];
        const uint8_t *steps = round->trips->items[strand->trip].steps.items + strand->first;
        mstc_cell cell = strand->start;
        for (size_t i = 0;; cell = mstc_beside(ground, cell, steps[i++] & MSTC_STEP_HEADING)) {
            if (cell < low) low = cell;
            if (cell > high) high = cell;
            if (i == strand->count) break;
        }
        visits += strand->count + 1;
    }
    patch->first_cell = (mstc_cell)(low > margin ? low - margin : 0);
    patch->cell_count =
        (mstc_cell)(high + margin < ground->cells ? high + margin : ground->cells) - patch->first_cell;
    return visits;
}

static bool allocate(mstc_patch *patch, size_t visits)
{
    patch->visit_count = visits + visits / VISITS_PER_SPARE + LEAST_SPARES;
    patch->visits = mstc_array(patch->visit_count, sizeof *patch->visits);
    patch->visit_at = mstc_array(patch->cell_count, sizeof *patch->visit_at);
    patch->heads = mstc_array(patch->strand_count, sizeof *patch->heads);
    patch->accounts = mstc_array(patch->strand_count, sizeof *patch->accounts);
    patch->weightings = mstc_array(patch->strand_count, sizeof *patch->weightings);
    if (!patch->visits || !patch->visit_at || !patch->heads || !patch->accounts || !patch->weightings)
        return false;
    for (size_t i = patch->visit_count - 1; i > 0; i--) {
        patch->visits[i] = (mstc_visit){.next = patch->spare, .strand = MSTC_NONE};
        patch->spare = &patch->visits[i];
        patch->spare_count++;
    }
    return true;
}

static mstc_weighting *weighting_of(mstc_patch *patch, const mstc_round *round, uint32_t robot)
{
    for (size_t i = patch->weighting_count; i-- > 0;)
        if (patch->weightings[i].robot == robot) return &patch->weightings[i];
    const mstc_robot_note *note = &round->robot_notes[robot];
    const mstc_robot_note *first =
        &round->robot_notes[patch->weighting_count ? patch->weightings[0].robot : robot];
    float sharpness = patch->schedule.sharpness;
    /* The other patches that hold this robot are expected to change its cost as much as this one does. */
    patch->weightings[patch->weighting_count] = (mstc_weighting){
        .log_weight = note->weight_bias + sharpness * (float)(note->finish - first->finish),
        .sharpness = sharpness * (float)patch->ground->fleet.items[robot].pace * (float)note->patches,
        .robot = robot};
    return &patch->weightings[patch->weighting_count++];
}

/* A trip's strands come together. Its spare capacity is shared among its patches. */
static mstc_account *account_of(mstc_patch *patch, const mstc_round *round, uint32_t index)
{
    if (patch->account_count == 0 || patch->accounts[patch->account_count - 1].trip != index) {
        const mstc_trip *trip = &round->trips->items[index];
        const mstc_trip_note *note = &round->trip_notes[index];
        const mstc_robot *robot = &patch->ground->fleet.items[trip->robot];
        uint32_t capacity = robot->capacity;
        double range = robot->range * (1 - RANGE_MARGIN_SHARE) - RANGE_MARGIN;
        patch->has_capacity |= capacity < patch->ground->work_cells;
        patch->accounts[patch->account_count++] =
            (mstc_account){.weighting = weighting_of(patch, round, trip->robot),
                           .room = ((int32_t)capacity - (int32_t)trip->load) / (int32_t)note->patches,
                           .load_price = note->load_price,
                           .range_left = (float)fmin((range - trip->cost) / note->patches, 1e30),
                           .trip = index};
    }
    return &patch->accounts[patch->account_count - 1];
}

static void load_strand(mstc_patch *patch, const mstc_round *round, const mstc_strand *strand,
                        uint32_t number)
{
    const mstc_steps *steps = &round->trips->items[strand->trip].steps;
    mstc_visit *visit = mstc_visit_add(patch, strand->start, number, 0);
    patch->heads[number] = (mstc_strand_head){visit, account_of(patch, round, strand->trip)};
    visit->in = strand->first ? steps->items[strand->first - 1] & MSTC_STEP_HEADING : MSTC_NO_HEADING;
    size_t end = strand->first + strand->count;
    for (size_t i = strand->first; i < end; i++) {
        unsigned heading = steps->items[i] & MSTC_STEP_HEADING;
        mstc_visit *next =
            mstc_visit_add(patch, mstc_beside(patch->ground, visit->cell, heading), number, visit->rank + 1);
        next->works = steps->items[i] & MSTC_STEP_WORKS;
        mstc_connect(visit, heading, next);
        visit = next;
    }
    visit->out = end < steps->count ? steps->items[end] & MSTC_STEP_HEADING : MSTC_NO_HEADING;
}

static bool store_strand(const mstc_visit *start, mstc_strand *strand)
{
    if (!MSTC_RESERVE(&strand->annealed, strand->count)) return false;
    for (const mstc_visit *visit = start->next; visit; visit = visit->next)
        if (!MSTC_PUSH(&strand->annealed, (uint8_t)(visit->in | (visit->works ? MSTC_STEP_WORKS : 0))))
            return false;
    return true;
}

bool mstc_patch_anneal(mstc_round *round, const uint32_t *strands, size_t count, mstc_random random)
{
    mstc_patch patch = {.ground = round->ground,
                        .tables = round->tables,
                        .schedule = round->schedule,
                        .random = random,
                        .strand_count = count};
    bool ok = allocate(&patch, measure(&patch, round, strands));
    if (ok) {
        for (size_t s = 0; s < count; s++)
            load_strand(&patch, round, &round->strands.items[strands[s]], (uint32_t)s);
        for (int sweep = 1; ok && sweep <= patch.schedule.sweeps; sweep++) {
            float fraction = (float)sweep / (float)patch.schedule.sweeps;
            patch.schedule.temperature =
                round->schedule.temperature * (1 - round->schedule.cooling * fraction);
            mstc_patch_sweep(&patch);
            ok = mstc_go_on(round->meter);
        }
        for (size_t i = 0; i < patch.account_count; i++) {
            mstc_trip_note *note = &round->trip_notes[patch.accounts[i].trip];
            if (note->patches == 1) note->load_price = patch.accounts[i].load_price;
        }
    }
    for (size_t s = 0; ok && s < count; s++)
        ok = store_strand(patch.heads[s].start, &round->strands.items[strands[s]]);
    free(patch.visits);
    free(patch.visit_at);
    free(patch.heads);
    free(patch.accounts);
    free(patch.weightings);
    return ok;
}
