/* The search by itself, from Balanced-MSTC*'s plan. The number of tries decides how it cuts the plan up. */
#include "cells/plan/trips.h"
#include "cells/search/search.h"
#include "suite.h"
#include "support/landscape.h"

/* Tries for each step. */
enum { IN_TILES = 60, IN_WHOLE_TRIPS = 160 };

static double makespan_of(const test_landscape *landscape, const mstc_trips *trips)
{
    return mstc_trips_score(trips, landscape->ground, &landscape->problem.robots).makespan;
}

/* Asserts that the search leaves a valid plan, and a better one. */
static mstc_trips searched(test_landscape *landscape, double tries_per_step, uint64_t seed, int threads)
{
    mstc_trips trips = {0};
    landscape->settings->threads = threads;
    CU_ASSERT_EQUAL_FATAL(mstc_plan_balanced(&landscape->problem, &trips), MSTC_OK);
    double before = makespan_of(landscape, &trips), tries = 0;
    for (size_t i = 0; i < trips.count; i++)
        tries += tries_per_step * (double)trips.items[i].steps.count;
    CU_ASSERT_EQUAL(mstc_search(&landscape->problem, tries, seed, &trips), MSTC_OK);
    CU_ASSERT(makespan_of(landscape, &trips) < before);
    CU_ASSERT(landscape_accepts(landscape, &trips));
    return trips;
}

static void assert_only_the_seed_matters(landscape_shape shape, double tries_per_step)
{
    test_landscape *landscape = landscape_new(shape);
    mstc_trips alone = searched(landscape, tries_per_step, 0, 1);
    const struct {
        uint64_t seed;
        int threads;
    } runs[] = {{0, 2}, {0, 5}, {1, 1}};
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        mstc_trips other = searched(landscape, tries_per_step, runs[i].seed, runs[i].threads);
        CU_ASSERT_EQUAL(trips_equal(&alone, &other), runs[i].seed == 0);
        mstc_trips_release(&other);
    }
    mstc_trips_release(&alone);
    landscape_free(landscape);
}

static void repeats_in_groups_of_trips(void)
{
    assert_only_the_seed_matters((landscape_shape){84, 70, 8, .spread = true}, IN_WHOLE_TRIPS);
}

static void repeats_in_groups_of_full_trips(void)
{
    assert_only_the_seed_matters((landscape_shape){64, 50, 3, .capacity = 80}, IN_WHOLE_TRIPS);
}

static void repeats_in_tiles(void)
{
    assert_only_the_seed_matters((landscape_shape){110, 90, 4, .spread = true, .no_fields = true}, IN_TILES);
}

static void repeats_in_tiles_that_share_full_trips(void)
{
    assert_only_the_seed_matters((landscape_shape){80, 70, 3, .capacity = 200}, IN_TILES);
}

static void leaves_the_plan_alone_with_no_tries(void)
{
    test_landscape *landscape = landscape_new((landscape_shape){20, 16, .robots = 2});
    mstc_trips trips = {0}, before = {0};
    CU_ASSERT_EQUAL(mstc_plan_balanced(&landscape->problem, &trips), MSTC_OK);
    CU_ASSERT(mstc_trips_copy(&before, &trips));
    CU_ASSERT_EQUAL(mstc_search(&landscape->problem, 0, 0, &trips), MSTC_OK);
    CU_ASSERT(trips_equal(&trips, &before));
    mstc_trips_release(&trips);
    mstc_trips_release(&before);
    landscape_free(landscape);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(repeats_in_groups_of_trips),
        SUITE_TEST(repeats_in_groups_of_full_trips),
        SUITE_TEST(repeats_in_tiles),
        SUITE_TEST(repeats_in_tiles_that_share_full_trips),
        SUITE_TEST(leaves_the_plan_alone_with_no_tries),
    };
    return SUITE_RUN(tests);
}
