/* Bad arguments to the swath planner, and its limits. */
#include "suite.h"
#include "support/field.h"

#include <float.h>
#include <math.h>

static mstc_status status_of(test_field field)
{
    test_swaths made;
    mstc_status status = field_plan(&field, &made);
    CU_ASSERT_EQUAL(made.plan != NULL, status == MSTC_OK);
    swaths_free(&made);
    return status;
}

static void refuses_bad_rings(void)
{
    const double square[] = {0, 0, 4, 0, 4, 4, 0, 4, 0, 0};
    mstc_area *area;
    CU_ASSERT_EQUAL(mstc_area_new(NULL), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL_FATAL(mstc_area_new(&area), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_area_add_ring(NULL, square, 4, false), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_area_add_ring(area, NULL, 4, false), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_area_add_ring(area, square, 2, false), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_area_add_ring(area, square, 4, true), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_area_add_ring(area, (double[]){0, 0, 1, 1, 0, 0}, 3, false), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_area_add_ring(area, (double[]){0, 0, 1, NAN, 0, 1}, 3, false), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_area_add_ring(area, (double[]){0, 0, 1, 2e8, 0, 1}, 3, false), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_area_add_ring(area, square, SIZE_MAX, false), MSTC_TOO_LARGE);
    CU_ASSERT_PTR_NULL(mstc_area_ring(area, 0, NULL, NULL));
    size_t count = 0;
    CU_ASSERT_EQUAL(mstc_area_add_ring(area, square, 5, false), MSTC_OK);
    CU_ASSERT(mstc_area_ring(area, 0, &count, NULL) && count == 4 && mstc_area_m2(area) == 16);
    mstc_area_free(area);
}

static void refuses_bad_machines(void)
{
    static const double WIDTHS[][2] = {{0, 0},    {0.009, 0}, {1001, 0}, {NAN, 0},
                                       {2, -0.1}, {2, 1.9},   {2, NAN}};
    mstc_settings *settings;
    CU_ASSERT_EQUAL_FATAL(mstc_settings_new(&settings), MSTC_OK);
    for (size_t i = 0; i < sizeof WIDTHS / sizeof *WIDTHS; i++)
        CU_ASSERT_EQUAL(mstc_settings_set_width(settings, WIDTHS[i][0], WIDTHS[i][1]), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_settings_set_turn_radius(settings, -1), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_settings_set_turn_radius(settings, NAN), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_settings_set_headlands(settings, -2), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_settings_set_headlands(settings, MSTC_MAX_HEADLANDS + 1), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_settings_set_headland_order(settings, MSTC_HEADLANDS_LAST + 1), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_settings_set_bearing(settings, INFINITY), MSTC_BAD_ARGUMENT);
    mstc_area *area;
    mstc_site *site;
    CU_ASSERT_EQUAL_FATAL(mstc_area_new(&area), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_site_new(area, NULL, NULL, settings, &site), MSTC_BAD_ARGUMENT); /* with no width */
    mstc_area_free(area);
    mstc_settings_free(settings);
}

static void refuses_bad_fleets(void)
{
    test_field field = field_rectangle(10, 10, 2, 0);
    test_swaths made;
    mstc_fleet *fleet;
    mstc_plan *plan;
    CU_ASSERT_EQUAL_FATAL(field_plan(&field, &made), MSTC_OK);
    CU_ASSERT_EQUAL_FATAL(mstc_fleet_new(&fleet), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_fleet_add_at(fleet, NAN, 1, 0), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_fleet_add_at(fleet, 1, 1, -1), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_swaths(made.site, fleet, made.settings, &plan), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_fleet_add(fleet, 0, 0), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_fleet_add_at(fleet, 1, 1, 0), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_swaths(made.site, fleet, made.settings, &plan), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_fleet_add(made.fleet, 0, 0), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_fleet_add_at(made.fleet, 0.5, 5, 0), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_plan_swaths(made.site, made.fleet, made.settings, &plan), MSTC_BAD_DEPOT);
    CU_ASSERT_PTR_NULL(plan);
    mstc_fleet_free(fleet);
    swaths_free(&made);
}

static void refuses_what_is_missing(void)
{
    test_field field = field_rectangle(10, 10, 2, 0);
    test_swaths made;
    mstc_plan *plan;
    mstc_site *site;
    mstc_area *area;
    CU_ASSERT_EQUAL_FATAL(field_plan(&field, &made), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_site_new(NULL, NULL, NULL, made.settings, &site), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_site_set_heights(made.site, 2, 2, 1, 1, NULL), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_swaths(NULL, made.fleet, made.settings, &plan), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_swaths(made.site, NULL, made.settings, &plan), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_swaths(made.site, made.fleet, NULL, &plan), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_swaths(made.site, made.fleet, made.settings, NULL), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_swept(made.plan, 1, NULL, &area), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_missed(NULL, NULL, &area), MSTC_BAD_ARGUMENT);
    CU_ASSERT(isnan(mstc_plan_swath_total(made.plan, MSTC_OUT_OF_RANGE_M2 + 1)));
    swaths_free(&made);
}

static void places_depots(void)
{
    test_field field = field_rectangle(10, 10, 2, 0);
    area_add_box(&field.work, 20, 0, 26, 10, false);
    test_swaths made;
    double x = -5, y = 5, work_m2;
    CU_ASSERT_EQUAL_FATAL(field_plan(&field, &made), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_site_fit_depot(made.site, -1, &x, &y), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_site_fit_depot(made.site, 5, &x, &y), MSTC_BAD_DEPOT);
    CU_ASSERT_EQUAL(mstc_site_fit_depot(made.site, DBL_MAX, &x, &y), MSTC_OK);
    CU_ASSERT(fabs(x - 1) < 0.05 && y == 5);
    CU_ASSERT_EQUAL(mstc_site_suggest_depot(made.site, made.fleet, &x, &y, &work_m2), MSTC_OK);
    CU_ASSERT(x > 21 && x < 25 && fabs(work_m2 - 60) < 2);
    CU_ASSERT_EQUAL(mstc_fleet_add_at(made.fleet, x, y, 0), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_site_suggest_depot(made.site, made.fleet, &x, &y, NULL), MSTC_NO_WORK);
    swaths_free(&made);
}

static void finds_no_work_where_there_is_none(void)
{
    test_field empty = field_rectangle(10, 10, 2, 0), done = empty, weak = empty;
    empty.work.count = 0;
    area_add_box(&done.done, -1, -1, 11, 11, false);
    weak.robots[0].endurance_s = 0.01;
    CU_ASSERT_EQUAL(status_of(empty), MSTC_BAD_DEPOT);
    CU_ASSERT_EQUAL(status_of(field_rectangle(100, 1.5, 2, 0)), MSTC_BAD_DEPOT);
    CU_ASSERT_EQUAL(status_of(done), MSTC_NO_WORK);
    CU_ASSERT_EQUAL(status_of(weak), MSTC_NO_WORK);
    CU_ASSERT_EQUAL(status_of(field_rectangle(10, 10, 2, 20)), MSTC_NO_WORK);
}

static void refuses_a_site_past_the_limits(void)
{
    test_field light = field_rectangle(100, 100, 1, 0), remote = light;
    light.robots[0].load_m2 = 0.001;
    area_add_box(&remote.road, 0, 0, MSTC_MAX_SWATH_EDGE, 4, false);
    CU_ASSERT_EQUAL(status_of(field_rectangle(5000, MSTC_MAX_SWATH_SQUARES / 4900.0, 1, 0)), MSTC_TOO_LARGE);
    CU_ASSERT_EQUAL(status_of(field_rectangle(MSTC_MAX_SWATH_EXTENT + 1, 4, 1, 0)), MSTC_TOO_LARGE);
    CU_ASSERT_EQUAL(status_of(light), MSTC_TOO_LARGE);
    CU_ASSERT_EQUAL(status_of(remote), MSTC_TOO_LARGE);
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(refuses_bad_rings),
                                SUITE_TEST(refuses_bad_machines),
                                SUITE_TEST(refuses_bad_fleets),
                                SUITE_TEST(refuses_what_is_missing),
                                SUITE_TEST(places_depots),
                                SUITE_TEST(finds_no_work_where_there_is_none),
                                SUITE_TEST(refuses_a_site_past_the_limits)};
    return SUITE_RUN(tests);
}
