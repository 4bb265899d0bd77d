/* The best refill points, against trying every load for every trip. */
#include "cells/loop/split.h"
#include "cells/methods/one_loop.h"
#include "cells/plan/trips.h"
#include "suite.h"
#include "support/landscape.h"

#include <math.h>
#include <stdlib.h>

enum { COLUMNS = 19, ROWS = 15, CELLS = COLUMNS * ROWS };

/* `least[i]` is the cost of the best split of the share's first i cells. */
typedef void (*share_check)(const mstc_share *share, const mstc_home *home, const double *least);

static double trip_cost(const mstc_share *share, const mstc_home *home, size_t first, size_t load)
{
    return mstc_cost_to_open(share->loop, home, share->first + first) +
           mstc_cost_to_close(share->loop, home, share->first + first + load - 1);
}

static void split_slowly(const mstc_share *share, const mstc_home *home, double *least)
{
    least[0] = 0;
    for (size_t end = 1; end <= share->count; end++) {
        least[end] = INFINITY;
        for (size_t load = 1; load <= end && load <= home->robot->capacity; load++)
            least[end] = fmin(least[end], least[end - load] + trip_cost(share, home, end - load, load));
    }
}

/* Each share is the whole loop, from one of several places, so most run on past its end. */
static void on_each_share(share_check check)
{
    const size_t capacities[] = {1, 2, 7, 40, 200, 0};
    for (size_t i = 0; i < sizeof capacities / sizeof *capacities; i++) {
        test_landscape *landscape =
            landscape_new((landscape_shape){COLUMNS, ROWS, 1, capacities[i], .spread = i % 2});
        mstc_home home = mstc_home_of(&landscape->homes, 0);
        mstc_loop loop;
        CU_ASSERT_EQUAL_FATAL(mstc_problem_loop(&landscape->problem, &loop), MSTC_OK);
        for (size_t first = 0; first < loop.count; first += 37) {
            mstc_share share = {&loop, first, loop.count, 0, MSTC_REFILL_WHERE_BEST};
            double least[CELLS + 1] = {0};
            split_slowly(&share, &home, least);
            check(&share, &home, least);
        }
        mstc_loop_release(&loop);
        landscape_free(landscape);
    }
}

static void check_whole(const mstc_share *share, const mstc_home *home, const double *least)
{
    size_t count = 0, loaded = 0;
    double cost = 0, sum = 0;
    mstc_cells loads = {0};
    CU_ASSERT(mstc_split_best(share, home, INFINITY, &count, &cost, &loads));
    for (size_t trip = 0; trip < loads.count; loaded += loads.items[trip++]) {
        CU_ASSERT(loads.items[trip] >= 1 && loads.items[trip] <= home->robot->capacity);
        sum += trip_cost(share, home, loaded, loads.items[trip]);
    }
    CU_ASSERT_EQUAL(count, share->count);
    CU_ASSERT_EQUAL(loaded, share->count);
    CU_ASSERT_DOUBLE_EQUAL(cost, least[share->count], 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(sum, cost, 1e-6);
    CU_ASSERT(cost <= mstc_share_cost(share, home->homes) + 1e-6);
    free(loads.items);
}

static void check_budgets(const mstc_share *share, const mstc_home *home, const double *least)
{
    for (int fifths = 0; fifths < 5; fifths++) {
        double budget = least[share->count] * fifths / 5 - 0.001, cost = 0;
        size_t count = 0, expected = 0;
        while (least[expected + 1] <= budget)
            expected++;
        CU_ASSERT(mstc_split_best(share, home, budget, &count, &cost, NULL));
        CU_ASSERT_EQUAL(count, expected);
        CU_ASSERT_DOUBLE_EQUAL(cost, least[expected], 1e-6);
    }
}

/* The price of a trip of one cell is only roughly right about its turn, and at the depot leaves out a step.
 */
static void check_driven(const mstc_share *share, const mstc_home *home, const double *least)
{
    if (share->count <= home->robot->capacity) return;
    const mstc_ground *ground = home->homes->ground;
    mstc_share only = *share;
    mstc_trips trips = {0};
    CU_ASSERT_EQUAL(mstc_shares_drive(&(mstc_shares){&only, 1, 1}, home->homes, (mstc_meter){0}, &trips),
                    MSTC_OK);
    double slack = 0.01;
    for (size_t i = 0; i < trips.count; i++)
        if (trips.items[i].load == 1)
            slack += ground->turn[MSTC_EAST][MSTC_WEST] +
                     (trips.items[i].steps.count == 2 ? 2 * ground->max_step_cost : 0);
    CU_ASSERT_DOUBLE_EQUAL(
        mstc_trips_score(&trips, ground, &(mstc_cells){(uint32_t[]){share->robot}, 1, 1}).makespan,
        least[share->count], slack);
    mstc_trips_release(&trips);
}

static void finds_the_cheapest_split(void)
{
    on_each_share(check_whole);
}

static void stops_at_the_budget(void)
{
    on_each_share(check_budgets);
}

static void prices_the_trips_that_are_driven(void)
{
    on_each_share(check_driven);
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(finds_the_cheapest_split), SUITE_TEST(stops_at_the_budget),
                                SUITE_TEST(prices_the_trips_that_are_driven)};
    return SUITE_RUN(tests);
}
