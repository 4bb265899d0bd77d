/* The moves that keep every visit and change how they are linked: reversing a stretch of a strand, and
 * cutting a stretch loose to splice it in elsewhere, in any strand. */
#include "cells/search/patch.h"

/* In visits. A stretch takes time in proportion to its length, so one that is longer than ALWAYS_GATHERED is
 * tried only now and then. A carried stretch must be closed by one step, which long ones seldom can be. */
enum { LONGEST_STRETCH = 2048, ALWAYS_GATHERED = 16, LONGEST_CARRIED = 4 };

/* Ranks go stale as visits move, so a stretch is followed for twice its expected length and this many more.
 */
enum { RANK_SLACK = 16 };

/* Splicing a ring in seldom wins back more than a turn and this much of a step. More would gather many rings
 * in vain; less would miss good moves. */
static const float SPLICE_GAIN = 0.5F;

/* Two new steps in place of two old ones that run side by side. z is the visit after y, or the one before it:
 *
 *     u --- v          u     v
 *                =>    |     |
 *     y --- z          y     z
 */
typedef struct {
    mstc_visit *u, *v, *y, *z;
    unsigned u_to_y, v_to_z;
} exchange;

/* Consecutive visits. While it is loose, the stretch is a ring if its ends are neighbours. */
typedef struct {
    mstc_visit *visits[LONGEST_STRETCH];
    unsigned count;
    int32_t load;
    float cost;
    int gap; /* the shift from its last visit to its first */
    bool ring;
} stretch;

/* A step and the turns at both its ends. */
static float step_price(const mstc_patch *patch, unsigned before, mstc_cell cell, unsigned heading,
                        unsigned after)
{
    return patch->tables->turn[before][heading] + mstc_step_cost(patch->ground, cell, heading) +
           patch->tables->turn[heading][after];
}

static float onward_price(const mstc_patch *patch, const mstc_visit *from)
{
    return step_price(patch, from->in, from->cell, from->out, from->next->out);
}

/* A visit to the cell one step away. Those to one cell take turns. */
static mstc_visit *visit_beside(mstc_patch *patch, const mstc_visit *visit, unsigned heading)
{
    mstc_cell place = mstc_beside(patch->ground, visit->cell, heading) - patch->first_cell;
    if (!mstc_can_step(patch->ground, visit->cell, heading) || place >= patch->cell_count) return NULL;
    uint32_t index = patch->visit_at[place];
    if (!index) return NULL;
    patch->visit_at[place] = patch->visits[index].twin;
    return &patch->visits[index];
}

/* Completes an exchange whose u, v, y and first step are set, taking z after y or before it. `gap` is the
 * shift from u to v. */
static bool complete(const mstc_patch *patch, exchange *x, int gap, bool z_after)
{
    const int *shift = patch->tables->shift;
    x->z = z_after ? x->y->next : x->y->previous;
    if (!x->z) return false;
    x->v_to_z = mstc_heading_of(patch->tables,
                                shift[x->u_to_y] + (z_after ? shift[x->y->out] : -shift[x->y->in]) - gap);
    return mstc_can_step(patch->ground, x->v->cell, x->v_to_z);
}

/* The two new steps, less the step between y and z. */
static float exchange_price(const mstc_patch *patch, const exchange *x)
{
    bool z_after = x->z == x->y->next;
    unsigned beyond_y = z_after ? mstc_reverse(x->y->in) : x->y->out;
    unsigned beyond_z = z_after ? x->z->out : mstc_reverse(x->z->in);
    unsigned before_u = x->u == x->v ? mstc_reverse(x->v_to_z) : x->u->in;
    return step_price(patch, before_u, x->u->cell, x->u_to_y, beyond_y) +
           step_price(patch, mstc_reverse(x->v->out), x->v->cell, x->v_to_z, beyond_z) -
           onward_price(patch, z_after ? x->y : x->z);
}

static void turn_round(mstc_visit *visit)
{
    mstc_visit *next = visit->next;
    unsigned out = visit->out;
    visit->next = visit->previous;
    visit->out = (uint8_t)mstc_reverse(visit->in);
    visit->previous = next;
    visit->in = (uint8_t)mstc_reverse(out);
}

/* Lists the visits from `first` to `last`, if that is their order and they are not too far apart. Long
 * stretches are passed over more often, so that each length takes a like share of the time. */
static bool gather(stretch *s, mstc_visit *first, const mstc_visit *last, uint64_t bits)
{
    uint32_t expected = last->rank > first->rank ? last->rank - first->rank : 0;
    if (expected * (bits & 1023U) > ALWAYS_GATHERED * 1024) return false;
    uint32_t limit =
        expected < (LONGEST_STRETCH - RANK_SLACK) / 2 ? 2 * expected + RANK_SLACK : LONGEST_STRETCH;
    s->count = 0;
    for (mstc_visit *visit = first; visit && s->count < limit; visit = visit->next) {
        s->visits[s->count++] = visit;
        if (visit == last) return true;
    }
    return false;
}

/* The same exchange, seen from y. */
static exchange mirrored(exchange x)
{
    return (exchange){x.y, x.z, x.u, x.v, mstc_reverse(x.u_to_y), mstc_reverse(x.v_to_z)};
}

/* 2-opt: the passes through u and y run the same way, so the stretch from v to y can be driven backwards.
 *
 *     --> u --> v -->--.           --> u     v --<--.
 *                      |               |     |      |
 *     .-> y --> z -->  |    =>     .-- y     z -->  |
 *     |                |           |                |
 *     '-------<--------'           '------->--------'
 */
static void try_reverse(mstc_patch *patch, exchange x, float threshold, uint64_t bits)
{
    mstc_account *account = mstc_account_of(patch, x.u);
    float change = exchange_price(patch, &x) - onward_price(patch, x.u);
    if (mstc_cost_energy(account->weighting, change) + mstc_range_energy(account, change) >= threshold)
        return;
    if (x.y->rank < x.u->rank) x = mirrored(x);
    stretch s;
    if (!gather(&s, x.v, x.y, bits)) return;
    uint32_t rank_sum = x.v->rank + x.y->rank;
    for (unsigned i = 0; i < s.count; i++) {
        turn_round(s.visits[i]);
        s.visits[i]->rank = rank_sum > s.visits[i]->rank ? rank_sum - s.visits[i]->rank : 0;
    }
    mstc_connect(x.u, x.u_to_y, x.y);
    mstc_connect(x.v, x.v_to_z, x.z);
    mstc_account_add(account, change);
}

/* Takes the stretch out of its strand, closing the strand with a step. Returns the change in the strand's
 * cost.
 *
 *        first --> last            first <-> last    (a ring, if these two are neighbours)
 *          ^        |        =>
 *          |        v
 *     --> before  after -->        --> before --> after -->
 */
static float cut_loose(mstc_patch *patch, stretch *s, unsigned closing)
{
    const float(*turn)[16] = patch->tables->turn;
    mstc_visit *first = s->visits[0], *last = s->visits[s->count - 1], *before = first->previous,
               *after = last->next;
    float inner = 0;
    s->load = 0;
    for (unsigned i = 0; i < s->count; i++) {
        mstc_visit *visit = s->visits[i];
        inner += turn[visit->in][visit->out] + mstc_step_cost(patch->ground, visit->cell, visit->out);
        s->load += visit->works;
        visit->strand = MSTC_NONE;
    }
    float change = step_price(patch, before->in, before->cell, closing, after->out) - inner -
                   step_price(patch, before->in, before->cell, before->out, MSTC_NO_HEADING) -
                   turn[after->in][after->out];
    s->cost = inner - step_price(patch, last->in, last->cell, last->out, MSTC_NO_HEADING) -
              (first == last ? 0 : turn[first->in][first->out]);
    s->gap =
        patch->tables->shift[before->out] + patch->tables->shift[after->in] - patch->tables->shift[closing];
    unsigned round = mstc_heading_of(patch->tables, s->gap);
    s->ring = mstc_can_step(patch->ground, last->cell, round);
    mstc_connect(before, closing, after);
    mstc_connect(last, s->ring ? round : MSTC_NO_HEADING, first);
    if (s->ring) s->cost += onward_price(patch, last);
    return change;
}

typedef struct {
    mstc_account *from;
    float from_change;
    exchange best;
    float best_change, best_energy;
} best_insertion;

static void consider(mstc_patch *patch, const stretch *s, const exchange *x, best_insertion *a)
{
    float change = s->cost + exchange_price(patch, x) - (s->ring ? onward_price(patch, x->u) : 0);
    const mstc_account *to = mstc_account_of(patch, x->y);
    float energy =
        to->weighting == a->from->weighting
            ? mstc_cost_energy(to->weighting, change + a->from_change)
            : mstc_cost_energy(to->weighting, change) + mstc_cost_energy(a->from->weighting, a->from_change);
    energy += to == a->from ? mstc_range_energy(to, change + a->from_change)
                            : mstc_range_energy(to, change) + mstc_range_energy(a->from, a->from_change);
    if (patch->has_capacity && to != a->from)
        energy += mstc_load_energy(patch, to, s->load) + mstc_load_energy(patch, a->from, -s->load);
    if (energy >= a->best_energy) return;
    a->best = *x;
    a->best_change = change;
    a->best_energy = energy;
}

/* Considers opening the stretch after `u`, toward one heading. `home` is the visit that it was cut from. */
static void consider_opening(mstc_patch *patch, const stretch *s, mstc_visit *u, unsigned heading,
                             const mstc_visit *home, best_insertion *a)
{
    exchange x = {.u = u, .v = u->next, .y = visit_beside(patch, u, heading), .u_to_y = heading};
    if (!x.y || x.y->strand == MSTC_NONE) return;
    int gap = s->ring ? patch->tables->shift[u->out] : s->gap;
    bool as_it_was = u == s->visits[s->count - 1];
    if (complete(patch, &x, gap, false) && !(as_it_was && x.z == home)) consider(patch, s, &x, a);
    if (u != x.v && complete(patch, &x, gap, true)) consider(patch, s, &x, a);
}

static void find_best_insertion(mstc_patch *patch, const stretch *s, const mstc_visit *home,
                                best_insertion *a)
{
    uint64_t bits = mstc_random_bits(&patch->random);
    unsigned mask = patch->tables->heading_mask;
    if (!s->ring) {
        for (unsigned heading = 0; heading < MSTC_HEADINGS; heading += 8 - mask)
            consider_opening(patch, s, s->visits[s->count - 1], heading, home, a);
        return;
    }
    for (unsigned i = 0; i < s->count; i++, bits = bits >> 3 | bits << 61) {
        mstc_visit *u = s->visits[i];
        consider_opening(patch, s, u, (u->out + 2) & 7U, home, a);
        consider_opening(patch, s, u, (u->out + 6) & 7U, home, a);
        if (mask == 7) consider_opening(patch, s, u, (u->out + (bits & 6U) + 1) & 7U, home, a);
    }
}

static float border_energy(const mstc_patch *patch, const stretch *s, const best_insertion *a)
{
    float energy = 0;
    for (unsigned i = 0; i < s->count; i++)
        if (s->visits[i]->works)
            energy +=
                mstc_border_energy(patch, s->visits[i]->cell, a->from, mstc_account_of(patch, a->best.y));
    return energy;
}

/* Opens the loose stretch between u and v, and enters it into the step between y and z. It is driven from v
 * to u if z comes before y, as here, and backwards if z comes after:
 *
 *         .-->--.                  .-->--.
 *         v <-- u          =>      v     u
 *                                  |     |
 *     --> z --> y -->          --> z     y -->
 */
static void splice(mstc_patch *patch, const stretch *s, const best_insertion *a)
{
    const exchange *x = &a->best;
    mstc_account *to = mstc_account_of(patch, x->y);
    bool backwards = x->z == x->y->next;
    for (unsigned i = 0; i < s->count; i++) {
        s->visits[i]->strand = x->y->strand;
        s->visits[i]->rank = x->y->rank;
        if (backwards) turn_round(s->visits[i]);
    }
    if (backwards) {
        mstc_connect(x->y, mstc_reverse(x->u_to_y), x->u);
        mstc_connect(x->v, x->v_to_z, x->z);
    } else {
        mstc_connect(x->u, x->u_to_y, x->y);
        mstc_connect(x->z, mstc_reverse(x->v_to_z), x->v);
    }
    a->from->room += s->load;
    to->room -= s->load;
    mstc_account_add(a->from, a->from_change);
    mstc_account_add(to, a->best_change);
}

/* Moves the stretch to the best place beside it, or puts it back. */
static void try_move(mstc_patch *patch, stretch *s, unsigned closing, float threshold)
{
    mstc_visit *first = s->visits[0], *last = s->visits[s->count - 1], *before = first->previous,
               *after = last->next;
    unsigned in = first->in, out = last->out;
    best_insertion a = {.from = mstc_account_of(patch, before),
                        .best_energy = threshold + patch->schedule.border_penalty * 2 * (float)s->count};
    a.from_change = cut_loose(patch, s, closing);
    find_best_insertion(patch, s, before, &a);
    if (a.best.u && a.best_energy + border_energy(patch, s, &a) < threshold) {
        splice(patch, s, &a);
        return;
    }
    for (unsigned i = 0; i < s->count; i++)
        s->visits[i]->strand = before->strand;
    mstc_connect(before, in, first);
    mstc_connect(last, out, after);
}

/* The passes through u and y run opposite ways, so the stretch from v to z closes into a ring, which is then
 * spliced into any pass beside it.
 *
 *     --> u --> v -->--.          --> u     v -->--.
 *                      |    =>        |     |      |
 *     <-- y <-- z --<--'          <-- y     z --<--'
 */
static void try_move_ring(mstc_patch *patch, exchange x, float threshold, uint64_t bits)
{
    float change = exchange_price(patch, &x) - onward_price(patch, x.u);
    if (change >= threshold + patch->tables->turn[MSTC_EAST][MSTC_NORTH] + SPLICE_GAIN) return;
    if (x.z->rank < x.u->rank)
        x = (exchange){x.z, x.y, x.v, x.u, mstc_reverse(x.v_to_z), mstc_reverse(x.u_to_y)};
    stretch s;
    if (gather(&s, x.v, x.z, bits)) try_move(patch, &s, x.u_to_y, threshold);
}

void mstc_try_reconnect(mstc_patch *patch, mstc_visit *visit, float threshold, uint64_t bits)
{
    unsigned aside =
        (bits & 4U) + (patch->tables->heading_mask == 7 ? (const uint8_t[]){1, 2, 2, 3}[bits & 3U] : 2);
    unsigned heading = (visit->out + aside) & 7U;
    exchange x = {.u = visit, .v = visit->next, .y = visit_beside(patch, visit, heading), .u_to_y = heading};
    if (!x.y || x.y->strand != visit->strand || x.y == visit->previous) return;
    int gap = patch->tables->shift[visit->out];
    if ((bits & 8U) && complete(patch, &x, gap, true))
        try_reverse(patch, x, threshold, bits >> 4);
    else if (complete(patch, &x, gap, false))
        try_move_ring(patch, x, threshold, bits >> 4);
}

/* Or-opt: a few visits, here b and c, move to the best insertion beside them, in any strand.
 *
 *     --> p --> q -->          --> p     q -->
 *                                  |     |
 *         b --> c        =>        b --> c
 *         |     |
 *     --> a     d -->          --> a --> d -->
 */
void mstc_try_carry(mstc_patch *patch, mstc_visit *visit, float threshold, uint64_t bits)
{
    if (!visit->previous) return;
    stretch s;
    s.count = 0;
    int shift = patch->tables->shift[visit->in];
    unsigned least = 1 + (bits & 1U) + ((bits & 14U) == 0);
    for (mstc_visit *last = visit; last->next && s.count < LONGEST_CARRIED; last = last->next) {
        s.visits[s.count++] = last;
        shift += patch->tables->shift[last->out];
        unsigned closing = mstc_heading_of(patch->tables, shift);
        if (s.count < least || !mstc_can_step(patch->ground, visit->previous->cell, closing)) continue;
        try_move(patch, &s, closing, threshold);
        return;
    }
}
