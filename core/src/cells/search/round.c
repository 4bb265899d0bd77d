#include "cells/search/round.h"

#include "base/memory.h"
#include "cells/plan/trips.h"
#include "cells/search/patch.h"

/* The strands of patch p are order[first[p]] to order[first[p + 1]], still in the order of the trips. */
static void sort_by_patch(const mstc_round *round, uint32_t *order, size_t *first)
{
    const mstc_strands *strands = &round->strands;
    for (size_t s = 0; s < strands->count; s++)
        first[strands->items[s].patch]++;
    for (size_t patch = 1; patch <= round->patches; patch++)
        first[patch] += first[patch - 1];
    for (size_t s = strands->count; s-- > 0;)
        order[--first[strands->items[s].patch]] = (uint32_t)s;
}

static void count_patches(mstc_round *round, const uint32_t *order)
{
    uint32_t last_patch[MSTC_MAX_ROBOTS];
    for (size_t robot = 0; robot < round->ground->fleet.count; robot++) {
        round->robot_notes[robot].patches = 0;
        last_patch[robot] = MSTC_NONE;
    }
    for (size_t trip = 0; trip < round->trips->count; trip++)
        round->trip_notes[trip].patches = 0;
    const mstc_strand *before = NULL;
    for (size_t s = 0; s < round->strands.count; s++) {
        const mstc_strand *strand = &round->strands.items[order[s]];
        uint32_t robot = round->trips->items[strand->trip].robot;
        round->trip_notes[strand->trip].patches +=
            !before || before->trip != strand->trip || before->patch != strand->patch;
        round->robot_notes[robot].patches += last_patch[robot] != strand->patch;
        last_patch[robot] = strand->patch;
        before = strand;
    }
}

static bool rebuild_trip(mstc_trip *trip, const mstc_strand *strands, size_t count)
{
    mstc_steps steps = {0};
    size_t total = trip->steps.count, kept_from = 0;
    for (size_t s = 0; s < count; s++)
        total = total + strands[s].annealed.count - strands[s].count;
    if (!MSTC_RESERVE(&steps, total)) return false;
    for (size_t s = 0; s < count; s++) {
        mstc_steps_append(&steps, trip->steps.items + kept_from, strands[s].first - kept_from);
        mstc_steps_append(&steps, strands[s].annealed.items, strands[s].annealed.count);
        kept_from = strands[s].first + strands[s].count;
    }
    mstc_steps_append(&steps, trip->steps.items + kept_from, trip->steps.count - kept_from);
    free(trip->steps.items);
    trip->steps = steps;
    return true;
}

static bool rebuild_trips(mstc_round *round, int threads)
{
    const mstc_strands *strands = &round->strands;
    int failures = 0;
#pragma omp parallel for num_threads(threads) schedule(dynamic, 16) reduction(+ : failures)
    for (size_t first = 0; first < strands->count; first++) {
        uint32_t trip = strands->items[first].trip;
        if (first > 0 && strands->items[first - 1].trip == trip) continue;
        size_t end = first;
        while (end < strands->count && strands->items[end].trip == trip)
            end++;
        failures += !rebuild_trip(&round->trips->items[trip], strands->items + first, end - first);
        mstc_trip_tally(&round->trips->items[trip], round->ground);
    }
    return failures == 0;
}

typedef struct {
    mstc_round *round;
    const uint32_t *order;
    const size_t *first;
    uint64_t seed;
} patch_list;

static mstc_status anneal_patch(void *context, size_t patch, int worker, mstc_meter meter)
{
    (void)worker;
    (void)meter;
    const patch_list *list = context;
    size_t first = list->first[patch], count = list->first[patch + 1] - first;
    bool ok = count == 0 || mstc_patch_anneal(list->round, list->order + first, count,
                                              mstc_random_branch(list->seed, patch));
    return ok ? MSTC_OK : MSTC_NO_MEMORY;
}

static bool anneal_patches(mstc_round *round, const uint32_t *order, const size_t *first, int threads)
{
    patch_list list = {round, order, first, mstc_random_bits(&round->random)};
    return mstc_run_tasks(round->patches, threads, anneal_patch, &list, round->meter) == MSTC_OK;
}

bool mstc_round_run(mstc_round *round, int threads)
{
    uint32_t *order = mstc_array(round->strands.count, sizeof *order);
    size_t *first = mstc_array(round->patches + (size_t)1, sizeof *first);
    bool ok = order && first;
    if (ok) {
        sort_by_patch(round, order, first);
        count_patches(round, order);
        ok = anneal_patches(round, order, first, threads) && rebuild_trips(round, threads);
    }
    for (size_t s = 0; s < round->strands.count; s++)
        free(round->strands.items[s].annealed.items);
    round->strands.count = 0;
    free(order);
    free(first);
    return ok;
}
