/* One pass of simulated annealing over a patch, and the weights and prices that steer it. */
#include "cells/search/patch.h"

#include <math.h>

/* Even a robot with time to spare keeps this weight, so that its route stays tidy. */
static const float LEAST_WEIGHT = 0.12F, MOST_LEAD = 3;
static const float PRICE_RATE = 0.1F; /* for each sweep */

static void add_to_standing(mstc_standing *standing, float cost)
{
    standing->lead += standing->sharpness * cost;
    standing->weight =
        LEAST_WEIGHT + (1 - LEAST_WEIGHT) * expf(standing->lead < MOST_LEAD ? standing->lead : MOST_LEAD);
}

/* Rescales the weights so that their mean is 1. */
static void level_weights(mstc_patch *patch)
{
    float most = -INFINITY, sum = 0;
    for (size_t i = 0; i < patch->standing_count; i++)
        most = fmaxf(most, patch->standings[i].lead);
    for (size_t i = 0; i < patch->standing_count; i++)
        sum += expf(patch->standings[i].lead - most);
    float level = most + logf(sum / (float)patch->standing_count);
    for (size_t i = 0; i < patch->standing_count; i++) {
        patch->standings[i].lead -= level;
        add_to_standing(&patch->standings[i], 0);
    }
}

void mstc_account_add(mstc_account *account, float cost)
{
    account->range_left -= cost;
    add_to_standing(account->standing, cost);
}

float mstc_border_energy(const mstc_patch *patch, mstc_cell cell, const mstc_account *from,
                         const mstc_account *to)
{
    if (patch->climate.tension == 0 || from->standing == to->standing) return 0;
    int added = 0;
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading += 2) {
        if (!mstc_can_step(patch->ground, cell, heading)) continue;
        const mstc_visit *worker = mstc_worker_at(patch, mstc_beside(patch->ground, cell, heading));
        if (!worker || worker->strand == MSTC_NONE) continue;
        const mstc_standing *standing = mstc_account_of(patch, worker)->standing;
        added += (standing == from->standing) - (standing == to->standing);
    }
    return patch->climate.tension * (float)added;
}

/* The method of multipliers: an overloaded trip's price rises, and one with room sees it fall. */
static void adjust_prices(mstc_patch *patch)
{
    float stiffness = patch->climate.stiffness, least = INFINITY, most = 0;
    for (mstc_account *account = patch->accounts; account < patch->accounts + patch->account_count;
         account++) {
        float pressure = -stiffness * (float)account->room;
        account->load_price = fmaxf(0, account->load_price + PRICE_RATE * pressure);
        least = fminf(least, fmaxf(0, account->load_price + pressure));
        most = fmaxf(most, account->load_price + pressure);
    }
    patch->price_range = most - least;
}

/* Between walls, a trip that stays overloaded pays ever more to pass its excess on. */
static void press_excess(mstc_patch *patch)
{
    patch->price_range = 0;
    for (mstc_account *account = patch->accounts; account < patch->accounts + patch->account_count;
         account++) {
        if (account->room >= 0) continue;
        account->load_price += PRICE_RATE;
        patch->price_range = patch->climate.wall;
    }
}

static float allowance(const mstc_patch *patch, uint64_t bits)
{
    return patch->climate.temperature * patch->tables->luck[bits >> 54];
}

/* Of 256 tries at a kind of visit, those below `reroute` reroute, those below `carry` carry a short stretch
 * elsewhere, and the rest reconnect. */
typedef struct {
    uint8_t reroute, carry;
} mix;

static const mix AT_SOLE_VISIT = {60, 150}, AT_TWINNED_VISIT = {170, 210}, AT_IDLE_VISIT = {220, 238};

static void try_at(mstc_patch *patch, mstc_visit *visit)
{
    uint64_t bits = mstc_random_bits(&patch->random);
    bool shares_work = visit->works && mstc_has_twin(patch, visit);
    bool straight = visit->in == visit->out && visit->out == visit->next->out;
    /* Little can be gained in the middle of a straight pass, so it gets three tries in eight. */
    if (visit->works && !shares_work && straight && (bits >> 40 & 7U) >= 3) return;
    mix m = shares_work ? AT_TWINNED_VISIT : visit->works ? AT_SOLE_VISIT : AT_IDLE_VISIT;
    uint8_t choice = (uint8_t)(bits >> 32);
    if (choice < m.reroute)
        mstc_try_reroute(patch, visit, allowance(patch, bits), bits);
    else if (choice < m.carry)
        mstc_try_carry(patch, visit, allowance(patch, bits), bits);
    else
        mstc_try_reconnect(patch, visit, allowance(patch, bits), bits);
    if (!patch->has_capacity || !shares_work || visit->strand == MSTC_NONE || !visit->works) return;
    bits = mstc_random_bits(&patch->random);
    mstc_try_hand_over(patch, visit, allowance(patch, bits), bits);
}

void mstc_patch_sweep(mstc_patch *patch)
{
    level_weights(patch);
    if (patch->climate.stiffness > 0)
        adjust_prices(patch);
    else
        press_excess(patch);
    for (mstc_visit *visit = patch->visits + 1; visit < patch->visits + patch->visit_count; visit++)
        if (visit->strand != MSTC_NONE && visit->next) try_at(patch, visit);
}
