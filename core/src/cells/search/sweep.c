/* One sweep of simulated annealing over a patch, and the weights and prices that steer it. */
#include "cells/search/patch.h"

#include <math.h>

/* Even a robot with time to spare keeps this weight. Higher keeps its route tidier, and makes it less ready
 * to go out of its way for a late one. */
static const float LEAST_WEIGHT = 0.12F;

/* A weight divides the temperature that its robot feels, so without a cap a late robot's route would freeze.
 */
static const float MOST_LOG_WEIGHT = 3;

/* The multipliers' step in each sweep. Longer finds the load prices sooner, but makes the loads swing. */
static const float PRICE_RATE = 0.1F;

/* Little can be gained in the middle of a straight pass, so it gets only so many tries in eight. */
enum { STRAIGHT_TRIES = 3 };

static void reweigh(mstc_weighting *weighting, float cost)
{
    weighting->log_weight += weighting->sharpness * cost;
    weighting->weight = LEAST_WEIGHT + (1 - LEAST_WEIGHT) * expf(weighting->log_weight < MOST_LOG_WEIGHT
                                                                     ? weighting->log_weight
                                                                     : MOST_LOG_WEIGHT);
}

/* Rescales the weights so that their mean is 1. */
static void level_weights(mstc_patch *patch)
{
    float most = -INFINITY, sum = 0;
    for (size_t i = 0; i < patch->weighting_count; i++)
        most = fmaxf(most, patch->weightings[i].log_weight);
    for (size_t i = 0; i < patch->weighting_count; i++)
        sum += expf(patch->weightings[i].log_weight - most);
    float level = most + logf(sum / (float)patch->weighting_count);
    for (size_t i = 0; i < patch->weighting_count; i++) {
        patch->weightings[i].log_weight -= level;
        reweigh(&patch->weightings[i], 0);
    }
}

void mstc_account_add(mstc_account *account, float cost)
{
    account->range_left -= cost;
    reweigh(account->weighting, cost);
}

float mstc_border_energy(const mstc_patch *patch, mstc_cell cell, const mstc_account *from,
                         const mstc_account *to)
{
    if (patch->schedule.border_penalty == 0 || from->weighting == to->weighting) return 0;
    int added = 0;
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading += 2) {
        if (!mstc_can_step(patch->ground, cell, heading)) continue;
        const mstc_visit *worker = mstc_worker_at(patch, mstc_beside(patch->ground, cell, heading));
        if (!worker || worker->strand == MSTC_NONE) continue;
        const mstc_weighting *weighting = mstc_account_of(patch, worker)->weighting;
        added += (weighting == from->weighting) - (weighting == to->weighting);
    }
    return patch->schedule.border_penalty * (float)added;
}

/* The method of multipliers: an overloaded trip's price rises, and one with room sees it fall. */
static void adjust_prices(mstc_patch *patch)
{
    float soft_penalty = patch->schedule.soft_penalty, least = INFINITY, most = 0;
    for (mstc_account *account = patch->accounts; account < patch->accounts + patch->account_count;
         account++) {
        float pressure = -soft_penalty * (float)account->room;
        account->load_price = fmaxf(0, account->load_price + PRICE_RATE * pressure);
        least = fminf(least, fmaxf(0, account->load_price + pressure));
        most = fmaxf(most, account->load_price + pressure);
    }
    patch->price_range = most - least;
}

/* Where capacities are hard, a trip that stays overloaded pays ever more to pass its excess on. */
static void press_excess(mstc_patch *patch)
{
    patch->price_range = 0;
    for (mstc_account *account = patch->accounts; account < patch->accounts + patch->account_count;
         account++) {
        if (account->room >= 0) continue;
        account->load_price += PRICE_RATE;
        patch->price_range = patch->schedule.hard_penalty;
    }
}

/* The Metropolis rule as a threshold, -T ln(u), drawn before the move so that a hopeless one ends early. */
static float acceptance_threshold(const mstc_patch *patch, uint64_t bits)
{
    return patch->schedule.temperature * patch->tables->acceptance_threshold[bits >> 54];
}

/* Of 256 tries at a kind of visit, those below `reroute` reroute, those below `carry` carry a short stretch
 * elsewhere, and the rest reconnect. A reroute can drop only visits that are idle or have a twin, so it gets
 * most of the tries at those. */
typedef struct {
    uint8_t reroute, carry;
} mix;

static const mix AT_SOLE_VISIT = {60, 150}, AT_TWINNED_VISIT = {170, 210}, AT_IDLE_VISIT = {220, 238};

static void try_at(mstc_patch *patch, mstc_visit *visit)
{
    uint64_t bits = mstc_random_bits(&patch->random);
    bool shares_work = visit->works && mstc_has_twin(patch, visit);
    bool straight = visit->in == visit->out && visit->out == visit->next->out;
    if (visit->works && !shares_work && straight && (bits >> 40 & 7U) >= STRAIGHT_TRIES) return;
    mix m = shares_work ? AT_TWINNED_VISIT : visit->works ? AT_SOLE_VISIT : AT_IDLE_VISIT;
    uint8_t choice = (uint8_t)(bits >> 32);
    if (choice < m.reroute)
        mstc_try_reroute(patch, visit, acceptance_threshold(patch, bits), bits);
    else if (choice < m.carry)
        mstc_try_carry(patch, visit, acceptance_threshold(patch, bits), bits);
    else
        mstc_try_reconnect(patch, visit, acceptance_threshold(patch, bits), bits);
    if (!patch->has_capacity || !shares_work || visit->strand == MSTC_NONE || !visit->works) return;
    bits = mstc_random_bits(&patch->random);
    mstc_try_hand_over(patch, visit, acceptance_threshold(patch, bits), bits);
}

void mstc_patch_sweep(mstc_patch *patch)
{
    level_weights(patch);
    if (patch->schedule.soft_penalty > 0)
        adjust_prices(patch);
    else
        press_excess(patch);
    for (mstc_visit *visit = patch->visits + 1; visit < patch->visits + patch->visit_count; visit++)
        if (visit->strand != MSTC_NONE && visit->next) try_at(patch, visit);
}
