/* A patch while it is annealed: each strand is a linked list of visits to cells. Every cell that the patch
 * works has exactly one working visit at all times. */
#ifndef MSTC_PATCH_H
#define MSTC_PATCH_H

#include "cells/search/round.h"

typedef struct mstc_visit {
    struct mstc_visit *next, *previous; /* NULL at the ends of a strand */
    uint32_t twin, earlier_twin;        /* the ring of visits to this cell, as indices */
    mstc_cell cell;
    uint32_t strand; /* MSTC_NONE if the visit is spare or has been cut loose */
    uint32_t rank;   /* roughly its place in the strand */
    uint8_t in, out; /* headings */
    bool works;
} mstc_visit;

/* A robot's term in the objective. The search lowers the sum of the robots' costs, each times its weight. */
typedef struct {
    float weight, log_weight; /* the logarithm is of the part above the floor */
    float sharpness;          /* the growth of `log_weight` with cost */
    uint32_t robot;
} mstc_weighting;

/* A trip's account. */
typedef struct {
    mstc_weighting *weighting;
    int32_t room; /* cells that it may still take; below 0 it is overloaded */
    float load_price;
    float range_left; /* the cost that it may still add */
    uint32_t trip;
} mstc_account;

/* Where a strand's list begins, and whose it is. */
typedef struct {
    mstc_visit *start;
    mstc_account *account;
} mstc_strand_head;

typedef struct {
    const mstc_ground *ground;
    const mstc_tables *tables;
    mstc_schedule schedule;
    mstc_random random;
    mstc_visit *visits, *spare; /* visits[0] is not used; the spare ones are linked by `next` */
    size_t visit_count, spare_count;
    mstc_cell first_cell, cell_count; /* the band of the grid that the strands may enter */
    uint32_t *visit_at;               /* for each cell of the band; 0 for none */
    mstc_strand_head *heads;          /* for each strand */
    mstc_account *accounts;
    mstc_weighting *weightings;
    size_t strand_count, account_count, weighting_count;
    bool has_capacity;
    float price_range; /* between the dearest load and the cheapest */
} mstc_patch;

/* Anneals the strands with these indices, and fills their `annealed`. False if memory is short. */
bool mstc_patch_anneal(mstc_round *round, const uint32_t *strands, size_t count, mstc_random random);

void mstc_patch_sweep(mstc_patch *patch);

/* Books a change in a trip's cost, for it and for its robot. */
void mstc_account_add(mstc_account *account, float cost);

/* Takes a spare visit and enters it among those to `cell`, or takes one out again. */
mstc_visit *mstc_visit_add(mstc_patch *patch, mstc_cell cell, uint32_t strand, uint32_t rank);
void mstc_visit_remove(mstc_patch *patch, mstc_visit *visit);

/* The moves. Each is tried at one visit that has a next, and made if it raises the energy by less than
 * `threshold`, the acceptance threshold. `bits` are random. */
void mstc_try_reroute(mstc_patch *patch, mstc_visit *visit, float threshold, uint64_t bits);
void mstc_try_hand_over(mstc_patch *patch, mstc_visit *visit, float threshold, uint64_t bits);
void mstc_try_reconnect(mstc_patch *patch, mstc_visit *visit, float threshold, uint64_t bits);
void mstc_try_carry(mstc_patch *patch, mstc_visit *visit, float threshold, uint64_t bits);

static inline mstc_account *mstc_account_of(const mstc_patch *patch, const mstc_visit *visit)
{
    return patch->heads[visit->strand].account;
}

static inline bool mstc_has_twin(const mstc_patch *patch, const mstc_visit *visit)
{
    return &patch->visits[visit->twin] != visit;
}

/* Near a depot a cell has hundreds of visits, so only the first few are asked. More would miss fewer
 * chances to pass work on, and slow every try there. */
enum { MSTC_TWINS_ASKED = 6 };

/* The visit that works a cell, or NULL if none is found. */
static inline mstc_visit *mstc_worker_at(const mstc_patch *patch, mstc_cell cell)
{
    if (cell - patch->first_cell >= patch->cell_count) return NULL;
    uint32_t first = patch->visit_at[cell - patch->first_cell], index = first;
    for (int asked = 0; index && asked < MSTC_TWINS_ASKED; asked++) {
        if (patch->visits[index].works) return &patch->visits[index];
        index = patch->visits[index].twin;
        if (index == first) break;
    }
    return NULL;
}

/* The energy of the borders between robots that passing one cell from one to another would add. Without it,
 * territories would grow fingers into each other for the sake of a turn or two. */
float mstc_border_energy(const mstc_patch *patch, mstc_cell cell, const mstc_account *from,
                         const mstc_account *to);

static inline void mstc_connect(mstc_visit *from, unsigned heading, mstc_visit *to)
{
    from->next = to;
    to->previous = from;
    from->out = to->in = (uint8_t)heading;
}

/* The energy of a change in a robot's cost: its exponential term, to second order. */
static inline float mstc_cost_energy(const mstc_weighting *weighting, float change)
{
    return weighting->weight * change * (1 + 0.5F * weighting->sharpness * change);
}

/* The energy of each step beyond a range. It is far above any temperature, since such a plan is never kept,
 * yet finite, so that a trip that is over is drawn back. */
enum { MSTC_RANGE_PENALTY = 1000 };

/* The energy of a change in a trip's cost for passing its robot's range, or for coming back within it. */
static inline float mstc_range_energy(const mstc_account *account, float change)
{
    float left = account->range_left;
    return MSTC_RANGE_PENALTY * ((change > left ? change - left : 0) + (left < 0 ? left : 0));
}

/* The energy of a change in a trip's load: an augmented Lagrangian. Where capacities are hard, only excess
 * counts. It is too dear to add, and what there is passes on toward cheaper trips until it finds room. */
static inline float mstc_load_energy(const mstc_patch *patch, const mstc_account *account, int32_t change)
{
    float soft_penalty = patch->schedule.soft_penalty;
    if (soft_penalty == 0) {
        int32_t excess =
            (change > account->room ? change - account->room : 0) + (account->room < 0 ? account->room : 0);
        return (float)excess * (patch->schedule.hard_penalty + account->load_price);
    }
    float before = account->load_price - soft_penalty * (float)account->room,
          after = before + soft_penalty * (float)change;
    before = before > 0 ? before : 0;
    after = after > 0 ? after : 0;
    return (after - before) * (after + before) / (2 * soft_penalty);
}

#endif
