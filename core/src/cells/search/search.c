/* The schedule of the search: how hot each round is, how hard robots are pressed to finish together, and how
 * far trips may overfill on the way. */
#include "cells/search/search.h"

#include "base/memory.h"
#include "cells/plan/trips.h"
#include "cells/search/round.h"
#include "cells/search/tighten.h"
#include "ground/range.h"

#include <math.h>

enum {
    LONGEST_WHOLE_TRIP = 30000, /* steps; also the most in a group of trips, which then stays in the cache */
    SMALLEST_DIVIDED_PLAN = 5000,
    SWEEPS_PER_ROUND = 20,
    SWEEPS_PER_TILE = 40,
    FEWEST_WHOLE_SWEEPS = 150, /* with fewer, it is better to choose tiles than to anneal everything */
    FEWEST_ROUNDS = 4,
    MOST_ROUNDS = 200,
    MOST_TILE_ROUNDS = 12,
    MOST_DRAINING_ROUNDS = 80,
    MOST_IDLE_ROUNDS = 25,
    EMPTY_TRIPS = 3,
    ROUNDS_PER_TIGHTENING = 4
};

/* The first temperature, in steps: a base, and so much more for each step that a turn costs. */
static const double TEMPERATURE = 0.28, TEMPERATURE_PER_TURN = 0.65, REFILLS_FACTOR = 0.75,
                    TILES_FACTOR = 0.6;

static const double BORDER_PENALTY_PER_TURN = 0.15;

/* The share of all cells by which trips may overfill at first. */
static const double FIRST_EXCESS_SHARE = 0.015;
static const float FIRST_SOFT_PENALTY = 0.03F, LEAST_SOFT_PENALTY = 0.005F, MOST_SOFT_PENALTY = 0.3F;

typedef struct {
    const mstc_problem *problem;
    mstc_round round;
    mstc_trips *best;
    mstc_score start_score, best_score;
    mstc_router *router;
    size_t steps, steps_per_round;
    size_t excess; /* cells over the trips' capacities */
    double excess_share, reported;
    float penalty_growth; /* the factor for each round that has too much excess */
    bool by_tiles, refills, within_range;
} search;

static void take_stock(search *s)
{
    const mstc_fleet *fleet = &s->problem->ground->fleet;
    const mstc_trips *trips = s->round.trips;
    double cost[MSTC_MAX_ROBOTS];
    mstc_trips_sum(trips, s->problem->ground, cost);
    for (size_t robot = 0; robot < fleet->count; robot++)
        s->round.robot_notes[robot].finish = cost[robot] * fleet->items[robot].pace;
    s->excess = 0;
    s->within_range = true;
    for (const mstc_trip *trip = trips->items; trip < trips->items + trips->count; trip++) {
        const mstc_robot *robot = &fleet->items[trip->robot];
        s->excess += trip->load > robot->capacity ? trip->load - robot->capacity : 0;
        s->within_range &= trip->load == 0 || trip->cost <= robot->range;
    }
}

/* A robot that keeps finishing before the others loses weight, round by round. */
static void adjust_weight_biases(search *s)
{
    static const double RATE = 0.3, LEAST = -3;
    const mstc_cells *robots = &s->problem->robots;
    mstc_robot_note *notes = s->round.robot_notes;
    double mean = 0, most = -INFINITY;
    for (size_t i = 0; i < robots->count; i++)
        mean += notes[robots->items[i]].finish / (double)robots->count;
    for (size_t i = 0; i < robots->count; i++) {
        mstc_robot_note *note = &notes[robots->items[i]];
        note->weight_bias +=
            (float)(RATE * fmax(-1, fmin(1, s->round.schedule.sharpness * (note->finish - mean))));
        most = fmax(most, note->weight_bias);
    }
    for (size_t i = 0; i < robots->count; i++)
        notes[robots->items[i]].weight_bias = (float)fmax(LEAST, notes[robots->items[i]].weight_bias - most);
}

/* Full trips can trade ground only if they may overfill for a while. The penalty is steered so that the
 * excess shrinks to nothing as the search cools, and from then on the capacities are hard. */
static void steer_soft_penalty(search *s, double fraction)
{
    static const double NO_EXCESS_FROM = 0.9, HARD_FROM = 0.97;
    float *soft_penalty = &s->round.schedule.soft_penalty;
    if (fraction >= HARD_FROM) *soft_penalty = 0;
    if (*soft_penalty == 0) return;
    double left = fmax(0, 1 - fraction / NO_EXCESS_FROM),
           allowed = s->excess_share * (double)s->problem->cells.count * left * left;
    *soft_penalty = fmaxf(
        LEAST_SOFT_PENALTY,
        fminf(MOST_SOFT_PENALTY, *soft_penalty * ((double)s->excess > allowed ? s->penalty_growth : 0.85F)));
}

static void set_schedule(search *s, double fraction)
{
    mstc_schedule *schedule = &s->round.schedule;
    double turn = fmin(s->problem->ground->turn[MSTC_EAST][MSTC_NORTH], 2), makespan = s->best_score.makespan;
    double hot = (TEMPERATURE + TEMPERATURE_PER_TURN * turn) * (s->refills ? REFILLS_FACTOR : 1);
    /* A tile may not be chosen again, so each round of tiles cools all the way by itself. */
    schedule->temperature = (float)(hot * (s->by_tiles ? TILES_FACTOR : 1 - 0.85 * fraction));
    schedule->cooling = s->by_tiles || (fraction == 1 && s->excess == 0) ? 1 : 0;
    schedule->border_penalty = s->refills ? 0 : (float)(BORDER_PENALTY_PER_TURN * turn);
    double first = fmin(3 / makespan, 0.1), last = fmin(500 / makespan, 1);
    schedule->sharpness = (float)(first * pow(last / first, fraction * fraction));
    schedule->hard_penalty =
        s->excess == 0
            ? 1e30F
            : 100 * (s->problem->ground->max_step_cost + s->problem->ground->turn[MSTC_EAST][MSTC_WEST]);
    steer_soft_penalty(s, fraction);
}

static mstc_status keep_if_best(search *s)
{
    mstc_score score = mstc_trips_score(s->round.trips, s->problem->ground, &s->problem->robots);
    if (s->excess > 0 || !s->within_range || !mstc_score_beats(score, s->best_score)) return MSTC_OK;
    if (mstc_penalized_makespan(score) > mstc_penalized_makespan(s->start_score)) return MSTC_OK;
    s->best_score = score;
    return mstc_trips_copy(s->best, s->round.trips) ? MSTC_OK : MSTC_NO_MEMORY;
}

static mstc_status run_round(search *s, double fraction, bool tighten)
{
    mstc_round *round = &s->round;
    set_schedule(s, fraction);
    size_t group_steps = s->steps < SMALLEST_DIVIDED_PLAN
                             ? SIZE_MAX
                             : (size_t)fmin(0.7 * (double)s->steps, LONGEST_WHOLE_TRIP);
    bool cut = s->by_tiles ? mstc_round_by_tiles(round, s->steps_per_round)
                           : mstc_round_by_trips(round, group_steps);
    if (!cut || !mstc_round_run(round, s->problem->settings->threads)) return MSTC_NO_MEMORY;
    if (tighten && !mstc_tighten(round->trips, s->problem->homes, s->router)) return MSTC_NO_MEMORY;
    take_stock(s);
    adjust_weight_biases(s);
    mstc_status status = keep_if_best(s);
    s->reported = fmax(s->reported, fraction);
    return status == MSTC_OK ? mstc_problem_report(s->problem, s->reported) : status;
}

/* A cell on a far trip is worth more than one on a near trip, by the difference in what they cost to haul. */
static void allow_overfilling(search *s)
{
    const mstc_trips *trips = s->round.trips;
    double least = INFINITY;
    for (size_t i = 0; i < trips->count; i++)
        if (trips->items[i].load > 0) least = fmin(least, trips->items[i].cost / trips->items[i].load);
    for (size_t i = 0; i < trips->count; i++) {
        double capacity = s->problem->ground->fleet.items[trips->items[i].robot].capacity;
        s->round.trip_notes[i].load_price = (float)(1.3 * fmax(0, trips->items[i].cost / capacity - least));
    }
    s->round.schedule.soft_penalty =
        s->excess_share < FIRST_EXCESS_SHARE ? MOST_SOFT_PENALTY : FIRST_SOFT_PENALTY;
}

/* Goes on with hard capacities for as long as the excess keeps falling. */
static mstc_status drain_excess(search *s)
{
    mstc_status status = MSTC_OK;
    s->round.schedule.sweeps = SWEEPS_PER_ROUND / 2;
    for (int round = 0, idle = 0;
         status == MSTC_OK && s->excess > 0 && round < MOST_DRAINING_ROUNDS && idle < MOST_IDLE_ROUNDS;
         round++) {
        size_t before = s->excess;
        status = run_round(s, 1, false);
        idle = s->excess < before ? 0 : idle + 1;
    }
    return status == MSTC_OK && s->excess == 0 ? run_round(s, 1, true) : status;
}

static bool trips_are_alike(const mstc_problem *problem)
{
    const mstc_robot *first = mstc_problem_robot(problem, 0);
    for (size_t i = 1; i < problem->robots.count; i++) {
        const mstc_robot *other = mstc_problem_robot(problem, i);
        if (other->capacity != first->capacity || other->range != first->range) return false;
    }
    return true;
}

/* The moves cannot begin a trip, and a start can only guess how many each of unlike robots will need. So each
 * is given a few empty ones, which are dropped unless they gain work. */
static bool add_empty_trips(const mstc_problem *problem, mstc_trips *trips)
{
    mstc_steps steps = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < problem->robots.count; i++) {
        steps.count = 0;
        ok = mstc_step_out_and_back(problem->ground, mstc_problem_robot(problem, i)->depot, &steps);
        for (int added = 0; ok && added < EMPTY_TRIPS; added++)
            ok = mstc_trips_add(trips, problem->ground, problem->robots.items[i], &steps);
    }
    free(steps.items);
    return ok;
}

static mstc_status anneal(search *s, double tries)
{
    double sweeps = tries / (double)s->steps;
    int rounds = (int)fmax(FEWEST_ROUNDS,
                           fmin(sweeps / SWEEPS_PER_ROUND, s->by_tiles ? MOST_TILE_ROUNDS : MOST_ROUNDS));
    s->round.schedule.sweeps = (int)fmax(sweeps / rounds, s->by_tiles ? SWEEPS_PER_TILE : 1);
    s->steps_per_round = (size_t)(tries / rounds / s->round.schedule.sweeps);
    s->penalty_growth = fmaxf(1.4F, powf(MOST_SOFT_PENALTY / FIRST_SOFT_PENALTY, 4 / (float)rounds));
    if (!mstc_trips_copy(s->round.trips, s->best)) return MSTC_NO_MEMORY;
    if (s->refills && !s->by_tiles) {
        if (!trips_are_alike(s->problem) && !add_empty_trips(s->problem, s->round.trips))
            return MSTC_NO_MEMORY;
        allow_overfilling(s);
    }
    take_stock(s);
    mstc_status status = MSTC_OK;
    for (int i = 1; status == MSTC_OK && i <= rounds; i++)
        status = run_round(s, (double)i / rounds, !s->by_tiles && (rounds - i) % ROUNDS_PER_TIGHTENING == 0);
    return status == MSTC_OK && s->excess > 0 ? drain_excess(s) : status;
}

mstc_status mstc_search(const mstc_problem *problem, double tries, uint64_t seed, mstc_trips *trips)
{
    const mstc_ground *ground = problem->ground;
    mstc_trips current = {0};
    mstc_tables *tables = mstc_array(1, sizeof *tables);
    search s = {.problem = problem,
                .best = trips,
                .best_score = mstc_trips_score(trips, ground, &problem->robots),
                .router = mstc_router_new(ground),
                .excess_share = FIRST_EXCESS_SHARE};
    size_t most_trips = trips->count + 2 * EMPTY_TRIPS * problem->robots.count; /* over both attempts */
    s.round = (mstc_round){.ground = ground,
                           .tables = tables,
                           .trips = &current,
                           .random = {seed},
                           .trip_notes = mstc_array(most_trips, sizeof(mstc_trip_note)),
                           .robot_notes = mstc_array(ground->fleet.count, sizeof(mstc_robot_note))};
    for (const mstc_trip *trip = trips->items; trip < trips->items + trips->count; trip++) {
        s.steps += trip->steps.count;
        s.by_tiles |= trip->steps.count > LONGEST_WHOLE_TRIP;
        s.refills |= 1.1 * trip->load > ground->fleet.items[trip->robot].capacity;
    }
    s.by_tiles |= tries < FEWEST_WHOLE_SWEEPS * (double)s.steps;
    mstc_status status = MSTC_NO_MEMORY;
    if (tables && s.router && s.round.trip_notes && s.round.robot_notes) {
        mstc_tables_fill(tables, ground);
        s.start_score = s.best_score;
        status = anneal(&s, tries);
        /* A trip that left a dead end may have stranded an excess there. Allowing less keeps it in place. */
        s.excess_share /= 8;
        if (status == MSTC_OK && s.excess > 0) status = anneal(&s, tries / 2);
    }
    mstc_trips_release(&current);
    mstc_router_free(s.router);
    free(s.round.strands.items);
    free(s.round.trip_notes);
    free(s.round.robot_notes);
    free(tables);
    return status;
}
