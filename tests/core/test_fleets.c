/* Fleets with speeds, endurances and refill times, on synthetic sites. */
#include "cells/plan/trips.h"
#include "suite.h"
#include "support/check.h"
#include "support/ground.h"
#include "support/landscape.h"

#include <math.h>
#include <stdio.h>

static const double SPEEDS_M_S[] = {1, 3, 2, 0.5};

typedef struct {
    double lateness;    /* the last finish over the first */
    double cells_ratio; /* the second robot's cells over the first's */
} outcome;

/* On a field of 10,000 cells. */
static outcome outcome_of(landscape_shape shape)
{
    shape.columns = shape.rows = 100;
    shape.speeds_m_s = SPEEDS_M_S;
    test_landscape *landscape = landscape_new(shape);
    landscape->settings->effort = 0.02;
    mstc_plan *plan = landscape_plan(landscape);
    double first_s = INFINITY, last_s = 0;
    for (size_t robot = 0; robot < shape.robots; robot++) {
        first_s = fmin(first_s, mstc_plan_measure(plan, robot, MSTC_TIME_S));
        last_s = fmax(last_s, mstc_plan_measure(plan, robot, MSTC_TIME_S));
    }
    outcome result = {last_s / first_s,
                      mstc_plan_measure(plan, 1, MSTC_CELLS) / mstc_plan_measure(plan, 0, MSTC_CELLS)};
    printf("%zu robots finish within %.2f%%, and the second works %.2f times the first's cells\n",
           shape.robots, 100 * (result.lateness - 1), result.cells_ratio);
    mstc_plan_free(plan);
    landscape_free(landscape);
    return result;
}

static void three_times_as_fast_takes_three_times_the_ground(void)
{
    for (int spread = 0; spread <= 1; spread++) {
        outcome result = outcome_of((landscape_shape){.robots = 2, .spread = spread, .plain = true});
        CU_ASSERT_DOUBLE_EQUAL(result.cells_ratio, 3, 0.2);
        CU_ASSERT(result.lateness <= 1.03);
    }
}

static void a_mixed_fleet_finishes_together(void)
{
    for (int spread = 0; spread <= 1; spread++) {
        landscape_shape shape = {.robots = 4, .spread = spread, .plain = !spread};
        CU_ASSERT(outcome_of(shape).lateness <= 1.03);
        shape.capacity = 200;
        CU_ASSERT(outcome_of(shape).lateness <= 1.03);
        shape.refill_s = 300;
        CU_ASSERT(outcome_of(shape).lateness <= 1.03);
        shape.capacity = 0;
        shape.endurance_s = 3000;
        CU_ASSERT(outcome_of(shape).lateness <= 1.03);
    }
}

static void gives_one_plan_on_any_number_of_threads(void)
{
    test_landscape *landscape = landscape_new(
        (landscape_shape){30, 24, 4, .speeds_m_s = SPEEDS_M_S, .endurance_s = 150, .refill_s = 20});
    landscape->settings->effort = 0.01;
    mstc_plan *first = landscape_plan(landscape);
    landscape->settings->threads = 3;
    mstc_plan *second = landscape_plan(landscape);
    CU_ASSERT(trips_equal(&((const mstc_cell_plan *)first)->trips, &((const mstc_cell_plan *)second)->trips));
    mstc_plan_free(first);
    mstc_plan_free(second);
    landscape_free(landscape);
}

static mstc_status status_of(const test_site *site)
{
    test_record record;
    mstc_status status = record_plan(site, NULL, NULL, &record);
    record_free(&record);
    return status;
}

static void the_papers_methods_need_like_speeds_and_no_endurance(void)
{
    for (mstc_method method = 0; mstc_method_name(method); method++) {
        mstc_status expected = method == MSTC_METHOD_AUTO ? MSTC_OK : MSTC_NEEDS_AUTO;
        test_site site = site_from_picture("D...", "...D");
        site.method = method;
        site.robots[0].speed_m_s = 2;
        CU_ASSERT_EQUAL(status_of(&site), expected);
        site.robots[1].speed_m_s = 2;
        site.robots[1].refill_s = 60;
        CU_ASSERT_EQUAL(status_of(&site), MSTC_OK);
        site.robots[1].endurance_s = 1000;
        CU_ASSERT_EQUAL(status_of(&site), expected);
    }
}

/* The third cell takes 7 s: six steps and an about-turn. What is behind the wall is not out of range. */
static void leaves_what_is_out_of_range(void)
{
    test_site site = site_from_picture("d....=.#..");
    site.robots[0].endurance_s = 7.01;
    test_record record;
    CU_ASSERT(check_plan(&site, &record));
    CU_ASSERT_EQUAL(record_total(&record, MSTC_CELLS), 3);
    record_free(&record);
    mstc_ground *ground = ground_with_fleet(&site);
    CU_ASSERT_EQUAL(mstc_ground_work_out_of_range(ground), 2);
    mstc_ground_free(ground);
    site.robots[0].endurance_s = 2.99;
    CU_ASSERT_EQUAL(status_of(&site), MSTC_NO_WORK);
}

/* Each step up 12.5 degrees takes 2 s. So the third cell takes 13 s with the about-turn, and the fourth 17.
 */
static void the_slope_limit_does_not_stretch_a_battery(void)
{
    const double limits_deg[] = {13, 25, 90};
    for (size_t i = 0; i < sizeof limits_deg / sizeof *limits_deg; i++) {
        test_site site = site_from_picture("d.......");
        for (size_t cell = 0; cell < site_cells(&site); cell++)
            site.height_m[cell] = (float)((double)cell * tan(12.5 * M_PI / 180));
        site.max_slope_deg = limits_deg[i];
        site.robots[0].endurance_s = 13.01;
        test_record record;
        CU_ASSERT(check_plan(&site, &record));
        CU_ASSERT_EQUAL(record_total(&record, MSTC_CELLS), 3);
        CU_ASSERT_DOUBLE_EQUAL(record_total(&record, MSTC_TIME_S), 13, 1e-3);
        record_free(&record);
    }
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(three_times_as_fast_takes_three_times_the_ground),
        SUITE_TEST(a_mixed_fleet_finishes_together),
        SUITE_TEST(gives_one_plan_on_any_number_of_threads),
        SUITE_TEST(the_papers_methods_need_like_speeds_and_no_endurance),
        SUITE_TEST(leaves_what_is_out_of_range),
        SUITE_TEST(the_slope_limit_does_not_stretch_a_battery),
    };
    return SUITE_RUN(tests);
}
