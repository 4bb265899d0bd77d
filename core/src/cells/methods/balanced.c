/* Balanced-MSTC*: the paper's Algorithms 1 and 2. As in its section V-C, a robot's share is a run of adjacent
 * loads, and the share's weight includes the ways to and from the depot between them. */
#include "base/heap.h"
#include "base/memory.h"
#include "cells/methods/one_loop.h"

#include <math.h>

/* Algorithm 2 as printed ends only when all weights are equal. Here it ends when no cut lightens the heaviest
 * share, or once this many trips have been priced. */
enum { MOST_PRICINGS = 20000000 };

typedef struct {
    const mstc_homes *homes;
    mstc_share *shares;
    size_t count;
    double *weight;
    mstc_keyed *lightest_first;
    size_t pricings;
    mstc_meter meter;
} partition;

/* Cells pass from the heavy share to the light one through the shares between, which keep their sizes. */
typedef struct {
    size_t heavy, light;
    bool forward; /* the light share lies ahead of the heavy one */
} cut;

static size_t toward_light(const partition *p, cut c, size_t share)
{
    return (share + (c.forward ? 1 : p->count - 1)) % p->count;
}

static mstc_share shifted(const partition *p, cut c, size_t index, size_t cells)
{
    mstc_share share = p->shares[index];
    if (index == c.heavy) share.count -= cells;
    if (index == c.light) share.count += cells;
    if (c.forward && index != c.heavy) share.first += share.loop->count - cells;
    if (!c.forward && index != c.light) share.first += cells;
    share.first = mstc_loop_wrap(share.loop, share.first);
    return share;
}

static double weigh(partition *p, mstc_share share)
{
    p->pricings += 1 + share.count / p->homes->ground->fleet.items[share.robot].capacity;
    return mstc_share_cost(&share, p->homes);
}

static double heaviest_after(partition *p, cut c, size_t cells)
{
    double most = weigh(p, shifted(p, c, c.light, cells));
    for (size_t i = c.heavy; i != c.light; i = toward_light(p, c, i))
        most = fmax(most, weigh(p, shifted(p, c, i, cells)));
    return most;
}

static void shift(partition *p, cut c, size_t cells)
{
    for (size_t i = c.heavy;; i = toward_light(p, c, i)) {
        p->shares[i] = shifted(p, c, i, cells);
        p->weight[i] = weigh(p, p->shares[i]);
        if (i == c.light) return;
    }
}

/* Algorithm 1: a binary search for the shift that levels the two shares. Keeps the best shift that it meets,
 * and returns whether one lightened the heaviest share. */
static bool balanced_cut(partition *p, cut c)
{
    double best = p->weight[c.heavy] * (1 - 1e-9);
    size_t best_cells = 0;
    for (size_t left = 1, right = p->shares[c.heavy].count; left <= right;) {
        size_t cells = left + (right - left) / 2;
        double most = heaviest_after(p, c, cells);
        if (most < best) {
            best = most;
            best_cells = cells;
        }
        /* Also back off where a share in between has become the heaviest. */
        if (weigh(p, shifted(p, c, c.heavy, cells)) >= most)
            left = cells + 1;
        else
            right = cells - 1;
    }
    if (best_cells > 0) shift(p, c, best_cells);
    return best_cells > 0;
}

/* One round of Algorithm 2. If the lightest share cannot relieve the heaviest, the next lightest is tried. */
static bool relieve_heaviest(partition *p)
{
    size_t heavy = 0;
    for (size_t i = 0; i < p->count; i++) {
        p->lightest_first[i] = (mstc_keyed){(float)p->weight[i], (uint32_t)i};
        if (p->weight[i] > p->weight[heavy]) heavy = i;
    }
    mstc_sort_keyed(p->lightest_first, p->count);
    for (size_t i = 0; i < p->count && p->pricings < MOST_PRICINGS; i++) {
        size_t light = p->lightest_first[i].value;
        if (light == heavy) continue;
        if (!mstc_go_on(p->meter)) return false;
        bool nearer_ahead = (light + p->count - heavy) % p->count <= p->count / 2;
        if (balanced_cut(p, (cut){heavy, light, nearer_ahead}) ||
            balanced_cut(p, (cut){heavy, light, !nearer_ahead}))
            return true;
    }
    return false;
}

mstc_status mstc_cut_balanced(const mstc_problem *problem, mstc_shares *shares)
{
    partition p = {
        .homes = problem->homes, .shares = shares->items, .count = shares->count, .meter = problem->meter};
    p.weight = mstc_array(p.count, sizeof *p.weight);
    p.lightest_first = mstc_array(p.count, sizeof *p.lightest_first);
    mstc_status status = p.weight && p.lightest_first ? mstc_cut_naive(problem, shares) : MSTC_NO_MEMORY;
    if (status == MSTC_OK) {
        for (size_t i = 0; i < p.count; i++)
            p.weight[i] = weigh(&p, p.shares[i]);
        while (relieve_heaviest(&p))
            continue;
        status = mstc_problem_report(problem, 0);
    }
    free(p.weight);
    free(p.lightest_first);
    return status;
}

mstc_status mstc_plan_balanced(const mstc_problem *problem, mstc_trips *trips)
{
    return mstc_plan_one_loop(problem, mstc_cut_balanced, trips);
}
