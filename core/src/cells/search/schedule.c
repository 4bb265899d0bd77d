#include "cells/search/schedule.h"

#include <math.h>

/* The first temperature: a base, and so much more for each step that a turn costs, since most moves add turns
 * before others take them away. Hotter escapes more of the start's shape, and needs longer to put in order.
 */
static const double BASE_TEMPERATURE = 0.28, TEMPERATURE_PER_TURN = 0.65;

/* Dearer turns raise the temperature no further, or needless steps would be accepted by the handful. */
static const double DEAREST_TURN = 2;

/* Petals, and tiles with their few sweeps, are slow to regain order once it is lost, so they begin cooler. */
static const double REFILLS_FACTOR = 0.75, TILES_FACTOR = 0.6;

/* The share of the temperature that is lost, linearly, by the last round, which then quenches. More spends
 * rounds on a plan that has frozen; less leaves too much to the quench. */
static const double COOLING = 0.85;

/* Higher keeps territories more compact, and forgoes more of the turns that a ragged border saves. */
static const double BORDER_PENALTY_PER_TURN = 0.15;

/* The sharpness times the makespan, at first and at last. Blunt weights lower the sum of the costs, which
 * makes room; sharp ones lower the makespan. The caps keep one step from swinging the weights in a short
 * plan. */
static const double FIRST_SHARPNESS = 3, FIRST_SHARPNESS_CAP = 0.1, LAST_SHARPNESS = 500,
                    LAST_SHARPNESS_CAP = 1;

/* The share of all cells by which trips may overfill at first. More lets full trips trade more ground, and
 * risks an excess that cannot be drained. A retry follows just that, so it allows much less. */
static const double FIRST_EXCESS_SHARE = 0.015, RETRY_EXCESS_SHARE = 0.015 / 8;

/* The fractions of the run from which no excess is aimed at, and from which none may be added. Later leaves
 * longer for trading ground, and less time to drain what is left. */
static const double NO_EXCESS_FROM = 0.9, HARD_FROM = 0.97;

/* Below the least, loads drift freely. Above the most, capacities are as good as hard. */
static const float FIRST_SOFT_PENALTY = 0.03F, LEAST_SOFT_PENALTY = 0.005F, MOST_SOFT_PENALTY = 0.3F;

/* The penalty's factor for a round with too much excess, and for one without. Farther from 1 follows the aim
 * sooner, and overshoots more. A short run grows faster, so that it can climb from the first penalty to the
 * most in a quarter of its rounds. */
static const float PENALTY_GROWTH = 1.4F, PENALTY_DECAY = 0.85F, CLIMBS_PER_RUN = 4;

/* A cell of excess is worth a detour of this many of the dearest steps and U-turns to be rid of. Once there
 * is none, nothing may buy any. */
static const float DRAINING_STEPS = 100, FORBIDDEN = 1e30F;

void mstc_schedule_soften_capacities(mstc_schedule *schedule, const mstc_annealing *run)
{
    schedule->soft_penalty = run->retry ? MOST_SOFT_PENALTY : FIRST_SOFT_PENALTY;
}

/* Full trips can trade ground only if they may overfill for a while. The penalty is steered so that the
 * excess shrinks to nothing as the search cools, and from then on the capacities are hard. */
static float next_soft_penalty(float penalty, const mstc_problem *problem, const mstc_annealing *run,
                               double fraction)
{
    if (penalty == 0 || fraction >= HARD_FROM) return 0;
    double left = fmax(0, 1 - fraction / NO_EXCESS_FROM);
    double share = run->retry ? RETRY_EXCESS_SHARE : FIRST_EXCESS_SHARE;
    double allowed = share * (double)problem->cells.count * left * left;
    float growth = fmaxf(PENALTY_GROWTH,
                         powf(MOST_SOFT_PENALTY / FIRST_SOFT_PENALTY, CLIMBS_PER_RUN / (float)run->rounds));
    penalty *= (double)run->excess > allowed ? growth : PENALTY_DECAY;
    return fmaxf(LEAST_SOFT_PENALTY, fminf(MOST_SOFT_PENALTY, penalty));
}

/* Rises geometrically, and mostly late. */
static float sharpness_at(double fraction, double makespan)
{
    double first = fmin(FIRST_SHARPNESS / makespan, FIRST_SHARPNESS_CAP);
    double last = fmin(LAST_SHARPNESS / makespan, LAST_SHARPNESS_CAP);
    return (float)(first * pow(last / first, fraction * fraction));
}

void mstc_schedule_advance(mstc_schedule *schedule, const mstc_problem *problem, const mstc_annealing *run,
                           double fraction, double makespan)
{
    const mstc_ground *ground = problem->ground;
    double turn = fmin(ground->turn[MSTC_EAST][MSTC_NORTH], DEAREST_TURN);
    double first = (BASE_TEMPERATURE + TEMPERATURE_PER_TURN * turn) * (run->refills ? REFILLS_FACTOR : 1);
    /* A tile may not be chosen again, so each round of tiles cools all the way by itself. */
    schedule->temperature = (float)(first * (run->by_tiles ? TILES_FACTOR : 1 - COOLING * fraction));
    schedule->cooling = run->by_tiles || (fraction == 1 && run->excess == 0) ? 1 : 0;
    schedule->border_penalty = run->refills ? 0 : (float)(BORDER_PENALTY_PER_TURN * turn);
    schedule->sharpness = sharpness_at(fraction, makespan);
    float dearest_step = ground->max_step_cost + ground->turn[MSTC_EAST][MSTC_WEST];
    schedule->hard_penalty = run->excess == 0 ? FORBIDDEN : DRAINING_STEPS * dearest_step;
    schedule->soft_penalty = next_soft_penalty(schedule->soft_penalty, problem, run, fraction);
}
