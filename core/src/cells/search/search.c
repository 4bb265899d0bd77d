/* Simulated annealing in rounds. Between rounds the plan is priced exactly, and kept if it is the best. */
#include "cells/search/search.h"

#include "base/memory.h"
#include "cells/plan/trips.h"
#include "cells/search/round.h"
#include "cells/search/tighten.h"
#include "ground/range.h"

#include <math.h>

/* In steps. A longer trip is annealed in tiles, and a group of trips holds no more, so that it stays in the
 * cache. A plan is divided so that threads can share it, unless it is too small to repay that: trips in
 * different groups cannot trade in that round. A share of under 1 makes two groups at least. */
enum { LONGEST_WHOLE_TRIP = 30000, SMALLEST_DIVIDED_PLAN = 5000 };
static const double LARGEST_GROUP_SHARE = 0.7;

/* More and shorter rounds regroup the trips and steer the schedule more often, but each must copy the plan in
 * and out. A tile cools all the way in one round, so it needs more sweeps. */
enum {
    SWEEPS_PER_ROUND = 20,
    SWEEPS_PER_TILE = 40,
    FEWEST_ROUNDS = 4,
    MOST_ROUNDS = 200,
    MOST_TILE_ROUNDS = 12
};

/* With fewer sweeps, it is better to choose tiles than to anneal everything. */
enum { FEWEST_WHOLE_SWEEPS = 150 };

/* Draining runs over the budget. Giving up sooner saves that time, but more often loses the whole run. */
enum { MOST_DRAINING_ROUNDS = 80, MOST_IDLE_ROUNDS = 25 };

/* For each of unlike robots. More lets one take on more trips, and spends tries on those that stay empty. */
enum { EMPTY_TRIPS = 3 };

/* Tightening costs a search for each drive, and undoes detours that annealing may be about to use. */
enum { ROUNDS_PER_TIGHTENING = 4 };

/* Where the work is sparse, those searches flood far more ground than annealing visits. */
enum { ROUNDS_PER_SPARSE_TIGHTENING = 32 };

/* A robot's weight bias moves by at most the rate in a round: faster evens the robots out sooner, but swings.
 * The floor lets a robot that was early for long regain its weight in a few rounds. */
static const double BIAS_RATE = 0.3, LEAST_BIAS = -3;

/* A capacity binds if a trip would pass it with this many times its load. Starts seldom fill one exactly. */
static const double NEARLY_FULL = 1.1;

typedef struct {
    const mstc_problem *problem;
    mstc_round round;
    mstc_trips *best;
    mstc_score start_score, best_score;
    mstc_router *router;
    size_t steps, steps_per_round;
    mstc_annealing run;
    double reported;
    bool within_range;
} search;

static void take_stock(search *s)
{
    const mstc_fleet *fleet = &s->problem->ground->fleet;
    const mstc_trips *trips = s->round.trips;
    double cost[MSTC_MAX_ROBOTS];
    mstc_trips_sum(trips, s->problem->ground, cost);
    for (size_t robot = 0; robot < fleet->count; robot++)
        s->round.robot_notes[robot].finish = cost[robot] * fleet->items[robot].pace;
    s->run.excess = 0;
    s->within_range = true;
    for (const mstc_trip *trip = trips->items; trip < trips->items + trips->count; trip++) {
        const mstc_robot *robot = &fleet->items[trip->robot];
        s->run.excess += trip->load > robot->capacity ? trip->load - robot->capacity : 0;
        s->within_range &= trip->load == 0 || trip->cost <= robot->range;
    }
}

/* A robot that keeps finishing before the others loses weight, round by round. */
static void adjust_weight_biases(search *s)
{
    const mstc_cells *robots = &s->problem->robots;
    mstc_robot_note *notes = s->round.robot_notes;
    double mean = 0, most = -INFINITY;
    for (size_t i = 0; i < robots->count; i++)
        mean += notes[robots->items[i]].finish / (double)robots->count;
    for (size_t i = 0; i < robots->count; i++) {
        mstc_robot_note *note = &notes[robots->items[i]];
        note->weight_bias +=
            (float)(BIAS_RATE * fmax(-1, fmin(1, s->round.schedule.sharpness * (note->finish - mean))));
        most = fmax(most, note->weight_bias);
    }
    for (size_t i = 0; i < robots->count; i++)
        notes[robots->items[i]].weight_bias =
            (float)fmax(LEAST_BIAS, notes[robots->items[i]].weight_bias - most);
}

static mstc_status keep_if_best(search *s)
{
    mstc_score score = mstc_trips_score(s->round.trips, s->problem->ground, &s->problem->robots);
    if (s->run.excess > 0 || !s->within_range || !mstc_score_beats(score, s->best_score)) return MSTC_OK;
    if (mstc_penalized_makespan(score) > mstc_penalized_makespan(s->start_score)) return MSTC_OK;
    s->best_score = score;
    return mstc_trips_copy(s->best, s->round.trips) ? MSTC_OK : MSTC_NO_MEMORY;
}

static mstc_status run_round(search *s, double fraction, bool tighten)
{
    mstc_round *round = &s->round;
    mstc_schedule_advance(&round->schedule, s->problem, &s->run, fraction, s->best_score.makespan);
    size_t group_steps = s->steps < SMALLEST_DIVIDED_PLAN
                             ? SIZE_MAX
                             : (size_t)fmin(LARGEST_GROUP_SHARE * (double)s->steps, LONGEST_WHOLE_TRIP);
    round->meter = mstc_meter_part(s->problem->meter, s->reported, fmax(s->reported, fraction));
    bool cut = s->run.by_tiles ? mstc_round_by_tiles(round, s->steps_per_round)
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
        s->round.trip_notes[i].load_price = (float)fmax(0, trips->items[i].cost / capacity - least);
    }
    mstc_schedule_soften_capacities(&s->round.schedule, &s->run);
}

/* Goes on with hard capacities for as long as the excess keeps falling. */
static mstc_status drain_excess(search *s)
{
    mstc_status status = MSTC_OK;
    s->round.schedule.sweeps = SWEEPS_PER_ROUND / 2;
    for (int round = 0, idle = 0;
         status == MSTC_OK && s->run.excess > 0 && round < MOST_DRAINING_ROUNDS && idle < MOST_IDLE_ROUNDS;
         round++) {
        size_t before = s->run.excess;
        status = run_round(s, 1, false);
        idle = s->run.excess < before ? 0 : idle + 1;
    }
    return status == MSTC_OK && s->run.excess == 0 ? run_round(s, 1, true) : status;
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
                           fmin(sweeps / SWEEPS_PER_ROUND, s->run.by_tiles ? MOST_TILE_ROUNDS : MOST_ROUNDS));
    s->round.schedule.sweeps = (int)fmax(sweeps / rounds, s->run.by_tiles ? SWEEPS_PER_TILE : 1);
    s->steps_per_round = (size_t)(tries / rounds / s->round.schedule.sweeps);
    s->run.rounds = rounds;
    if (!mstc_trips_copy(s->round.trips, s->best)) return MSTC_NO_MEMORY;
    if (s->run.refills && !s->run.by_tiles) {
        if (!trips_are_alike(s->problem) && !add_empty_trips(s->problem, s->round.trips))
            return MSTC_NO_MEMORY;
        allow_overfilling(s);
    }
    take_stock(s);
    mstc_status status = MSTC_OK;
    int interval = mstc_problem_is_sparse(s->problem) ? ROUNDS_PER_SPARSE_TIGHTENING : ROUNDS_PER_TIGHTENING;
    for (int i = 1; status == MSTC_OK && i <= rounds; i++)
        status = run_round(s, (double)i / rounds, !s->run.by_tiles && (rounds - i) % interval == 0);
    return status == MSTC_OK && s->run.excess > 0 ? drain_excess(s) : status;
}

mstc_status mstc_search(const mstc_problem *problem, double tries, uint64_t seed, mstc_trips *trips)
{
    const mstc_ground *ground = problem->ground;
    mstc_trips current = {0};
    mstc_tables *tables = mstc_array(1, sizeof *tables);
    search s = {.problem = problem,
                .best = trips,
                .best_score = mstc_trips_score(trips, ground, &problem->robots),
                .router = mstc_router_new(ground, problem->meter)};
    size_t most_trips = trips->count + 2 * EMPTY_TRIPS * problem->robots.count; /* over both attempts */
    s.round = (mstc_round){.ground = ground,
                           .tables = tables,
                           .trips = &current,
                           .random = {seed},
                           .trip_notes = mstc_array(most_trips, sizeof(mstc_trip_note)),
                           .robot_notes = mstc_array(ground->fleet.count, sizeof(mstc_robot_note))};
    for (const mstc_trip *trip = trips->items; trip < trips->items + trips->count; trip++) {
        s.steps += trip->steps.count;
        s.run.by_tiles |= trip->steps.count > LONGEST_WHOLE_TRIP;
        s.run.refills |= NEARLY_FULL * trip->load > ground->fleet.items[trip->robot].capacity;
    }
    s.run.by_tiles |= tries < FEWEST_WHOLE_SWEEPS * (double)s.steps;
    mstc_status status = MSTC_NO_MEMORY;
    if (tables && s.router && s.round.trip_notes && s.round.robot_notes) {
        mstc_tables_fill(tables, ground);
        s.start_score = s.best_score;
        status = anneal(&s, tries);
        /* A trip that left a dead end may have stranded an excess there. Allowing less keeps it in place. */
        s.run.retry = true;
        if (status == MSTC_OK && s.run.excess > 0) status = anneal(&s, tries / 2);
    }
    mstc_trips_release(&current);
    mstc_router_free(s.router);
    free(s.round.strands.items);
    free(s.round.trip_notes);
    free(s.round.robot_notes);
    free(tables);
    return status;
}
