/* Annealing over moves and swaps of trips. The energy is the sum of the squares of the robots' costs about a
 * level a little under their mean: it falls as the costs grow even, and as their sum shrinks. A trip
 * that leaves its first robot adds a little, so that each robot's ground stays together. */
#include "cells/starts/deal.h"

#include "base/memory.h"
#include "cells/plan/trips.h"

#include <math.h>

/* More tries give a more even deal, and every start pays for them. */
enum { STAGES = 50, TRIES_PER_TRIP = 60, MOST_TRIES_PER_STAGE = 200000 };

/* Swaps keep the costs nearly even, so they are tried this many times as often as moves of one trip. */
enum { SWAPS_PER_MOVE = 4 };

/* The spread is the unevenness that a stage tolerates, and the root of its temperature. It begins as a share
 * of a mean trip, and cools geometrically by the factor. Wider explores more deals, and settles later. */
static const double FIRST_SPREAD = 0.2, SPREAD_COOLING = 0.01;

/* The level lies under the mean by so many spreads and this share of a mean trip. Deeper cares more for the
 * sum of the costs, and less for evening them out. */
static const double LEVEL_SPREADS = 8, LEVEL_TRIPS = 0.02;

/* A trip that leaves its first robot costs this many temperatures for each trip that a robot has, up to a
 * limit: with many trips, a few exchanges are enough. Higher keeps the ground together, and the deal less
 * even. */
static const double STRAY_PENALTY = 0.3, MOST_STRAY_PENALTY = 12;

typedef struct {
    const mstc_problem *problem;
    const float *cost;
    size_t trips, robots;
    uint32_t *robot_of_trip, *first_deal;
    double *total, level, stray_energy;
    mstc_random random;
} dealer;

static double price(const dealer *d, size_t trip, size_t robot)
{
    return d->cost[trip * d->robots + robot] + mstc_problem_robot(d->problem, robot)->refill;
}

static double energy(const dealer *d, size_t robot, double change)
{
    double pace = mstc_problem_robot(d->problem, robot)->pace, lead = d->total[robot] * pace - d->level;
    double before = fmax(0, lead), after = fmax(0, lead + change * pace);
    return (after * after - before * before) / pace;
}

static void try_exchange(dealer *d, double temperature)
{
    size_t a = mstc_random_below(&d->random, (uint32_t)d->trips), from = d->robot_of_trip[a];
    size_t b = mstc_random_below(&d->random, (uint32_t)(d->trips + d->trips / SWAPS_PER_MOVE + d->robots));
    size_t to = b < d->trips ? d->robot_of_trip[b] : b % d->robots;
    if (to == from) return;
    double from_change = -price(d, a, from), to_change = price(d, a, to);
    if (b < d->trips) {
        from_change += price(d, b, from);
        to_change -= price(d, b, to);
    }
    int strays = (to != d->first_deal[a]) - (from != d->first_deal[a]);
    if (b < d->trips) strays += (from != d->first_deal[b]) - (to != d->first_deal[b]);
    double change = energy(d, from, from_change) + energy(d, to, to_change) + strays * d->stray_energy;
    if (change > -temperature * log(mstc_random_share(&d->random))) return;
    d->total[from] += from_change;
    d->total[to] += to_change;
    d->robot_of_trip[a] = (uint32_t)to;
    if (b < d->trips) d->robot_of_trip[b] = (uint32_t)from;
}

bool mstc_deal(const mstc_problem *problem, const float *cost, size_t trips, uint32_t *robot_of_trip,
               mstc_random random)
{
    size_t robots = problem->robots.count;
    dealer d = {.problem = problem, .cost = cost, .trips = trips, .robots = robots, .random = random};
    d.robot_of_trip = robot_of_trip;
    d.total = mstc_array(robots, sizeof *d.total);
    d.first_deal = mstc_array(trips, sizeof *d.first_deal);
    bool ok = d.total && d.first_deal;
    double spared = 0; /* no refill comes before a robot's first trip */
    for (size_t robot = 0; ok && robot < robots; robot++) {
        d.total[robot] = -mstc_problem_robot(problem, robot)->refill;
        spared += mstc_problem_robot(problem, robot)->refill;
    }
    for (size_t trip = 0; ok && trip < trips; trip++) {
        d.first_deal[trip] = robot_of_trip[trip];
        d.total[robot_of_trip[trip]] += price(&d, trip, robot_of_trip[trip]);
    }
    size_t tries =
        trips < MOST_TRIES_PER_STAGE / TRIES_PER_TRIP ? trips * TRIES_PER_TRIP : MOST_TRIES_PER_STAGE;
    for (int stage = 1; ok && stage <= STAGES; stage++) {
        double sum = spared, rate = 0;
        for (size_t robot = 0; robot < robots; robot++) {
            sum += d.total[robot];
            rate += 1 / mstc_problem_robot(problem, robot)->pace;
        }
        double spread = FIRST_SPREAD * pow(SPREAD_COOLING, (double)stage / STAGES) * sum / (double)trips;
        d.level = (sum - spared) / rate - LEVEL_SPREADS * spread - LEVEL_TRIPS * sum / (double)trips;
        d.stray_energy =
            spread * spread * fmin(MOST_STRAY_PENALTY, STRAY_PENALTY * (double)trips / (double)robots);
        for (size_t i = 0; i < tries; i++)
            try_exchange(&d, spread * spread);
        ok = mstc_go_on(problem->meter);
    }
    free(d.total);
    free(d.first_deal);
    return ok;
}

static void price_trips(const mstc_problem *problem, const mstc_trips *trips, float *cost, uint32_t *dealt)
{
    for (size_t i = 0; i < trips->count; i++) {
        const mstc_trip *trip = &trips->items[i];
        for (uint32_t place = 0; place < problem->robots.count; place++) {
            const mstc_robot *robot = mstc_problem_robot(problem, place);
            bool able = robot->depot == problem->ground->fleet.items[trip->robot].depot &&
                        trip->load <= robot->capacity && trip->cost <= robot->range;
            cost[i * problem->robots.count + place] = able ? (float)trip->cost : INFINITY;
            if (problem->robots.items[place] == trip->robot) dealt[i] = place;
        }
    }
}

static void swap_robots(mstc_trips *trips, uint32_t *robots)
{
    for (size_t i = 0; i < trips->count; i++) {
        uint32_t own = trips->items[i].robot;
        trips->items[i].robot = robots[i];
        robots[i] = own;
    }
}

bool mstc_deal_again(const mstc_problem *problem, mstc_trips *trips, mstc_random random)
{
    if (trips->count == 0 || trips->count > MSTC_MOST_PRICES / problem->robots.count) return true;
    float *cost = mstc_array(trips->count * problem->robots.count, sizeof *cost);
    uint32_t *dealt = mstc_array(trips->count, sizeof *dealt);
    if (cost && dealt) price_trips(problem, trips, cost, dealt);
    bool ok = cost && dealt && mstc_deal(problem, cost, trips->count, dealt, random);
    if (ok) {
        mstc_score before = mstc_trips_score(trips, problem->ground, &problem->robots);
        for (size_t i = 0; i < trips->count; i++)
            dealt[i] = problem->robots.items[dealt[i]];
        swap_robots(trips, dealt);
        if (!mstc_score_beats(mstc_trips_score(trips, problem->ground, &problem->robots), before))
            swap_robots(trips, dealt);
    }
    free(cost);
    free(dealt);
    return ok;
}
