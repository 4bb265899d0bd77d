/* The moves that change which cells a strand enters or works. */
#include "cells/search/patch.h"
#include "ground/walker.h"

/* In visits. A longer run slides a longer drive sideways in one move, and takes longer to price. */
enum { LONGEST_RUN = 24 };

/* Only the first cells of a new way may relieve other trips, since each costs a look-up in a move that has
 * all but failed. */
enum { MOST_RELIEVED = 2 };

/* The visits between two anchors, none of which is the only visit to a cell that must be worked. */
typedef struct {
    mstc_visit *from, *to, *visits[LONGEST_RUN];
    unsigned count;
    int shift;
} run;

/* A new way between the anchors. */
typedef struct {
    uint8_t heading[LONGEST_RUN + 1];
    mstc_cell cell[LONGEST_RUN + 1]; /* that each step enters */
    unsigned count;
} way;

static bool can_go(const mstc_patch *patch, const mstc_visit *visit)
{
    return visit->previous && visit->next && (!visit->works || mstc_has_twin(patch, visit));
}

static void find_run(const mstc_patch *patch, mstc_visit *visit, unsigned most, run *r)
{
    r->from = most && can_go(patch, visit) ? visit->previous : visit;
    r->to = r->from->next;
    r->shift = patch->tables->shift[r->from->out];
    for (r->count = 0; r->count < most && can_go(patch, r->to); r->to = r->to->next) {
        r->visits[r->count++] = r->to;
        r->shift += patch->tables->shift[r->to->out];
    }
}

/* Any short walk between the anchors, the shortest being likeliest. */
static bool pick_walk(const mstc_patch *patch, const run *r, uint64_t bits, way *w)
{
    mstc_walk_range range = patch->tables->walks_of_shift[r->shift + MSTC_SHIFT_LIMIT];
    if (range.count == 0) return false;
    unsigned draw = bits & 255U;
    const mstc_walk *walk = &patch->tables->walks[range.first + (draw * draw * range.count >> 16)];
    w->count = walk->count;
    for (unsigned i = 0; i < MSTC_WALK_STEPS; i++)
        w->heading[i] = walk->heading[i];
    return true;
}

/* The run's own steps, begun from another of them. This slides a long straight stretch sideways. */
static bool rotate_steps(const run *r, uint64_t bits, way *w)
{
    if (r->count == 0) return false;
    w->count = r->count + 1;
    unsigned by = bits & 1U ? 1 : bits & 2U ? r->count : 1 + (unsigned)((bits >> 2 & 63U) * r->count >> 6);
    for (unsigned i = 0; i < w->count; i++, by = by == r->count ? 0 : by + 1)
        w->heading[i] = by < r->count ? r->visits[by]->in : r->to->in;
    return true;
}

static bool same_steps(const run *r, const way *w)
{
    if (w->count != r->count + 1) return false;
    for (unsigned i = 0; i < r->count; i++)
        if (w->heading[i] != r->visits[i]->in) return false;
    return true;
}

/* Fills in the way's cells, and finds how much more it costs than the run. False if it cannot be driven. */
static bool price_way(const mstc_patch *patch, const run *r, way *w, float *change)
{
    mstc_walker fresh = mstc_walker_at(patch->ground, r->from->cell, r->from->in);
    fresh.turn = patch->tables->turn;
    mstc_walker old = fresh;
    float cost = 0;
    for (unsigned i = 0; i < w->count; i++) {
        if (!mstc_can_step(patch->ground, fresh.cell, w->heading[i])) return false;
        cost += (float)mstc_walker_step(&fresh, w->heading[i]);
        w->cell[i] = fresh.cell;
        if (fresh.cell - patch->first_cell >= patch->cell_count) return false;
    }
    cost += fresh.turn[fresh.heading][r->to->out] - old.turn[r->to->in][r->to->out];
    for (const mstc_visit *visit = r->from; visit != r->to; visit = visit->next)
        cost -= (float)mstc_walker_step(&old, visit->out);
    *change = cost;
    return true;
}

static bool in_run(const run *r, const mstc_visit *visit)
{
    for (unsigned i = 0; i < r->count; i++)
        if (r->visits[i] == visit) return true;
    return false;
}

/* The twin outside the run that can best take over a visit's work. A strand's first visit cannot: the step
 * that enters it is not the patch's. */
static mstc_visit *best_receiver(const mstc_patch *patch, const run *r, const mstc_visit *visit)
{
    mstc_visit *best = NULL, *twin = &patch->visits[visit->twin];
    float least = 0;
    for (int asked = 0; twin != visit && asked < MSTC_TWINS_ASKED;
         asked++, twin = &patch->visits[twin->twin]) {
        if (!twin->previous || (twin->strand == visit->strand && in_run(r, twin))) continue;
        if (!patch->has_capacity) return twin;
        float energy = mstc_load_energy(patch, mstc_account_of(patch, twin), 1);
        if (best && energy >= least) continue;
        best = twin;
        least = energy;
    }
    return best;
}

/* The work that changes hands. Of the run's, cells that the new way enters too stay with it, and the others
 * go to other visits, the receivers. The new way may also relieve other trips of cells. */
typedef struct {
    uint32_t kept; /* a bit for each step of the way */
    mstc_visit *receivers[LONGEST_RUN], *relieved[LONGEST_RUN];
    unsigned count, relieved_count;
} reassignment;

/* Books the receivers' loads as it goes, and adds their energy. False if a cell would be left unworked. */
static bool reassign_work(mstc_patch *patch, const run *r, const way *w, reassignment *e, float *energy)
{
    mstc_account *account = mstc_account_of(patch, r->from);
    for (unsigned i = 0; i < r->count; i++) {
        if (!r->visits[i]->works) continue;
        unsigned step = 0;
        while (step + 1 < w->count && w->cell[step] != r->visits[i]->cell)
            step++;
        if (step + 1 < w->count) {
            e->kept |= 1U << step;
            continue;
        }
        *energy += mstc_load_energy(patch, account, -1);
        account->room++;
        mstc_visit *receiver = best_receiver(patch, r, r->visits[i]);
        if (!receiver) {
            account->room--;
            return false;
        }
        *energy += mstc_load_energy(patch, mstc_account_of(patch, receiver), 1) +
                   mstc_border_energy(patch, receiver->cell, account, mstc_account_of(patch, receiver));
        mstc_account_of(patch, receiver)->room--;
        e->receivers[e->count++] = receiver;
    }
    return true;
}

/* Takes the work of cells on the new way from trips whose loads are dearer. This draws a trip with room
 * toward those without. */
static void relieve(mstc_patch *patch, mstc_account *account, const way *w, reassignment *e, float *energy)
{
    for (unsigned step = 0; step + 1 < w->count && step < MOST_RELIEVED; step++) {
        mstc_visit *worker = mstc_worker_at(patch, w->cell[step]);
        mstc_account *other = worker ? mstc_account_of(patch, worker) : account;
        if (other == account) continue;
        float gain = mstc_load_energy(patch, other, -1) + mstc_load_energy(patch, account, 1);
        if (gain >= 0) continue;
        *energy += gain;
        other->room++;
        account->room--;
        e->kept |= 1U << step;
        e->relieved[e->relieved_count++] = worker;
    }
}

static void take_way(mstc_patch *patch, const run *r, const way *w, const reassignment *e)
{
    for (unsigned i = 0; i < e->count; i++)
        e->receivers[i]->works = true;
    for (unsigned i = 0; i < e->relieved_count; i++)
        e->relieved[i]->works = false;
    for (unsigned i = r->count; i-- > 0;)
        mstc_visit_remove(patch, r->visits[i]);
    mstc_visit *last = r->from;
    for (unsigned i = 0; i + 1 < w->count; i++) {
        mstc_visit *visit = mstc_visit_add(patch, w->cell[i], last->strand, last->rank);
        visit->works = e->kept >> i & 1U;
        mstc_connect(last, w->heading[i], visit);
        last = visit;
    }
    mstc_connect(last, w->heading[w->count - 1], r->to);
}

void mstc_try_reroute(mstc_patch *patch, mstc_visit *visit, float threshold, uint64_t bits)
{
    /* Short runs are the quickest to price and the likeliest to be accepted. */
    static const uint8_t run_lengths[16] = {0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4, 8, LONGEST_RUN};
    unsigned most = run_lengths[bits & 15U];
    run r;
    way w;
    w.count = 0;
    float change;
    find_run(patch, visit, most, &r);
    if (!(most >= MSTC_WALK_STEPS ? rotate_steps(&r, bits >> 4, &w) : pick_walk(patch, &r, bits >> 4, &w)))
        return;
    if (same_steps(&r, &w) || w.count > patch->spare_count || !price_way(patch, &r, &w, &change)) return;
    mstc_account *account = mstc_account_of(patch, visit);
    float energy = mstc_cost_energy(account->weighting, change) + mstc_range_energy(account, change);
    if (energy >= threshold + patch->price_range) return;
    reassignment e;
    e.kept = e.count = e.relieved_count = 0;
    bool covered = reassign_work(patch, &r, &w, &e, &energy);
    if (covered && energy >= threshold && patch->has_capacity) relieve(patch, account, &w, &e, &energy);
    if (covered && energy < threshold) {
        take_way(patch, &r, &w, &e);
        mstc_account_add(account, change);
        return;
    }
    account->room += (int32_t)e.relieved_count - (int32_t)e.count;
    for (unsigned i = 0; i < e.relieved_count; i++)
        mstc_account_of(patch, e.relieved[i])->room--;
    for (unsigned i = 0; i < e.count; i++)
        mstc_account_of(patch, e.receivers[i])->room++;
}

void mstc_try_hand_over(mstc_patch *patch, mstc_visit *visit, float threshold, uint64_t bits)
{
    mstc_visit *twin = &patch->visits[bits & 1U ? visit->twin : visit->earlier_twin];
    if (!twin->previous) return;
    mstc_account *from = mstc_account_of(patch, visit), *to = mstc_account_of(patch, twin);
    float energy = mstc_load_energy(patch, from, -1) + mstc_load_energy(patch, to, 1) +
                   mstc_border_energy(patch, visit->cell, from, to);
    if (from != to && energy >= threshold) return;
    visit->works = false;
    twin->works = true;
    from->room++;
    to->room--;
}
