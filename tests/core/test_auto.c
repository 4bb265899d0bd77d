/* What the default method promises, on synthetic sites of some thousands of cells. */
#include "cells/plan/trips.h"
#include "cells/starts/starts.h"
#include "suite.h"
#include "support/check.h"
#include "support/landscape.h"

static const landscape_shape YARD = {.columns = 48, .rows = 40, .robots = 4};
static const landscape_shape SPREAD = {.columns = 48, .rows = 40, .robots = 5, .spread = true};
static const landscape_shape REFILLS = {.columns = 48, .rows = 40, .robots = 3, .capacity = 60};

static mstc_plan *plan_with(test_landscape *landscape, mstc_method method, double effort)
{
    landscape->settings->method = method;
    landscape->settings->effort = effort;
    return landscape_plan(landscape);
}

static double makespan_of(landscape_shape shape, mstc_method method, double effort)
{
    test_landscape *landscape = landscape_new(shape);
    mstc_plan *plan = plan_with(landscape, method, effort);
    double makespan = mstc_plan_makespan(plan);
    CU_ASSERT(mstc_plan_lower_bound(plan) <= makespan);
    mstc_plan_free(plan);
    landscape_free(landscape);
    return makespan;
}

static bool plans_alike(landscape_shape shape, double effort, int threads, uint64_t seed)
{
    test_landscape *landscape = landscape_new(shape);
    mstc_plan *first = plan_with(landscape, MSTC_METHOD_AUTO, effort);
    landscape->settings->threads = threads;
    landscape->settings->seed = seed;
    mstc_plan *second = landscape_plan(landscape);
    bool alike =
        trips_equal(&((const mstc_cell_plan *)first)->trips, &((const mstc_cell_plan *)second)->trips);
    mstc_plan_free(first);
    mstc_plan_free(second);
    landscape_free(landscape);
    return alike;
}

static void gives_one_plan_on_any_number_of_threads(void)
{
    const landscape_shape estimated = {40, 30, 4, 50, .spread = true, .no_fields = true};
    for (int threads = 2; threads <= 5; threads += 3) {
        CU_ASSERT(plans_alike(SPREAD, 0.002, threads, 0));
        CU_ASSERT(plans_alike(REFILLS, 0.002, threads, 0));
        CU_ASSERT(plans_alike(estimated, 0.002, threads, 0));
        /* With this effort, several starts are searched side by side. */
        CU_ASSERT(plans_alike((landscape_shape){16, 12, 2, .capacity = 30}, 0.3, threads, 0));
    }
}

static void gives_another_plan_for_another_seed(void)
{
    CU_ASSERT_FALSE(plans_alike(YARD, 0.002, 1, 1));
    CU_ASSERT_FALSE(plans_alike(REFILLS, 0.002, 1, 1));
}

static void gains_with_effort(void)
{
    const landscape_shape shapes[] = {YARD, SPREAD, REFILLS};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        double unsearched = makespan_of(shapes[i], MSTC_METHOD_AUTO, 0);
        double brief = makespan_of(shapes[i], MSTC_METHOD_AUTO, 0.003);
        CU_ASSERT(unsearched <= makespan_of(shapes[i], MSTC_METHOD_BALANCED, 0));
        CU_ASSERT(brief < unsearched);
        CU_ASSERT(makespan_of(shapes[i], MSTC_METHOD_AUTO, 0.08) < brief);
    }
}

/* The cells are wide, so the cheap passes run down the columns. */
static void works_a_flat_rectangle_in_long_passes(void)
{
    enum { PASSES = 20, TURNS_PER_ROBOT = 6 };
    for (size_t robots = 1; robots <= 2; robots++) {
        test_landscape *landscape = landscape_new((landscape_shape){PASSES, 40, robots, .plain = true});
        mstc_plan *plan = plan_with(landscape, MSTC_METHOD_AUTO, 0.1);
        double turns = 0;
        for (size_t robot = 0; robot < robots; robot++)
            turns += mstc_plan_measure(plan, robot, MSTC_TURNS);
        CU_ASSERT(turns <= (double)(2 * (size_t)PASSES + TURNS_PER_ROBOT * robots));
        mstc_plan_free(plan);
        landscape_free(landscape);
    }
}

/* With a capacity, the first start is one of petals. */
static void petals_beat_the_balanced_loop(void)
{
    test_landscape *landscape = landscape_new(REFILLS);
    mstc_trips petals = {0}, balanced = {0};
    CU_ASSERT_EQUAL(mstc_make_start(&landscape->problem, 0, 3, &petals), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_plan_balanced(&landscape->problem, &balanced), MSTC_OK);
    CU_ASSERT(landscape_accepts(landscape, &petals));
    CU_ASSERT(mstc_trips_score(&petals, landscape->ground, &landscape->problem.robots).makespan <
              0.95 * mstc_trips_score(&balanced, landscape->ground, &landscape->problem.robots).makespan);
    mstc_trips_release(&petals);
    mstc_trips_release(&balanced);
    landscape_free(landscape);
}

/* A start that loses is never checked by the library. */
static void every_start_is_a_whole_plan(void)
{
    for (unsigned kind = 0; kind < 4; kind++) {
        test_landscape *landscape = landscape_new((landscape_shape){
            27, 21, 5, .capacity = kind % 2 ? 18 : 0, .spread = kind >= 2, .no_fields = kind == 3});
        for (unsigned number = 0; number < 12; number++) {
            mstc_trips trips = {0};
            CU_ASSERT_EQUAL(mstc_make_start(&landscape->problem, number, 3, &trips), MSTC_OK);
            CU_ASSERT(landscape_accepts(landscape, &trips));
            mstc_trips_release(&trips);
        }
        landscape_free(landscape);
    }
}

static void plans_for_the_largest_fleet(void)
{
    const landscape_shape crowd = {40, 30, MSTC_MAX_ROBOTS, .spread = true};
    CU_ASSERT(makespan_of(crowd, MSTC_METHOD_AUTO, 0.001) <= makespan_of(crowd, MSTC_METHOD_BALANCED, 0));
}

/* Zigzags would be a little quicker here than a straight drive back. */
static void drives_an_odd_strip_in_long_rows(void)
{
    test_site site = site_level(7, 119);
    site_add_robot(&site, 59 * 7 + 3, 0);
    site.effort = 0.2;
    test_record record;
    CU_ASSERT(check_plan(&site, &record));
    CU_ASSERT(record_total(&record, MSTC_TURNS) <= 4 * 7);
    record_free(&record);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(drives_an_odd_strip_in_long_rows),
        SUITE_TEST(gives_one_plan_on_any_number_of_threads),
        SUITE_TEST(gives_another_plan_for_another_seed),
        SUITE_TEST(gains_with_effort),
        SUITE_TEST(works_a_flat_rectangle_in_long_passes),
        SUITE_TEST(petals_beat_the_balanced_loop),
        SUITE_TEST(every_start_is_a_whole_plan),
        SUITE_TEST(plans_for_the_largest_fleet),
    };
    return SUITE_RUN(tests);
}
