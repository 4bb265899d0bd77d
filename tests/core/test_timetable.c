/* Sites on which robots could lock each other in, and the call's arguments. */
#include "suite.h"
#include "support/check.h"
#include "support/timetable_check.h"

#include <math.h>
#include <stdio.h>

/* Three robots from the first depot. Returns how long they wait in all. */
static double waits_on(test_site site, size_t capacity, double separation_m, double slack_s)
{
    while (site.robot_count < 3)
        site_add_robot(&site, site.robots[0].depot, 0);
    site_set_capacity(&site, capacity);
    site.effort = 0.02;
    test_cells made;
    test_record record;
    CU_ASSERT_EQUAL_FATAL(cells_plan(&site, NULL, NULL, &made), MSTC_OK);
    CU_ASSERT_EQUAL_FATAL(mstc_plan_schedule(made.plan, separation_m, slack_s, made.settings), MSTC_OK);
    const char *fault = timetable_fault(made.plan, separation_m, slack_s);
    if (fault) printf("\n%s\n", fault);
    CU_ASSERT_PTR_NULL(fault);
    CU_ASSERT_EQUAL(record_copy(&site, &made, &record), MSTC_OK);
    CU_ASSERT_EQUAL(check_record(&site, &record), FAULT_NONE);
    double wait_s = 0;
    for (size_t robot = 0; robot < site.robot_count; robot++)
        wait_s += mstc_plan_measure(made.plan, robot, MSTC_WAIT_S);
    record_free(&record);
    cells_free(&made);
    return wait_s;
}

/* clang-format off */
static void shares_one_lane_to_the_yard(void)
{
    test_site site = site_from_picture("######....",
                                       "d=====....",
                                       "######....");
    CU_ASSERT(waits_on(site, 2, 1, 0) > 0);
    CU_ASSERT(waits_on(site, 2, 1, 5) > 0);
}

static void takes_turns_in_a_dead_end(void)
{
    CU_ASSERT(waits_on(site_from_picture("d........."), 2, 1, 0) > 0);
}

static void keeps_a_separation_wider_than_the_corridor(void)
{
    test_site site = site_from_picture("D........D",
                                       "..........");
    CU_ASSERT(waits_on(site, 3, 3, 0) > 0);
    CU_ASSERT(waits_on(site, 3, MSTC_MAX_SEPARATION_M, MSTC_MAX_SLACK_S) > MSTC_MAX_SLACK_S);
}

static void does_not_wait_in_lanes_just_the_separation_apart(void)
{
    test_site site = site_from_picture("D.....",
                                       "######",
                                       "D.....",
                                       "######",
                                       "D.....");
    CU_ASSERT_EQUAL(waits_on(site, 0, 2, 10), 0);
    CU_ASSERT(waits_on(site, 0, 2.01, 0) > 0);
}
/* clang-format on */

/* Each is a little faster than the one before it, so it is held up by a millisecond at every step. */
static void counts_the_shortest_waits(void)
{
    test_site site = site_from_picture("d========================...", "#########################...",
                                       "#########################...");
    for (size_t robot = 1; robot < 3; robot++) {
        site_add_robot(&site, 0, 0);
        site.robots[robot].speed_m_s = 1 + 0.001 * (double)robot;
    }
    CU_ASSERT(waits_on(site, 1, 0.5, 0) > 0);
}

static void refuses_bad_arguments(void)
{
    static const double bad[][2] = {{-1, 0}, {NAN, 0}, {MSTC_MAX_SEPARATION_M + 1, 0},
                                    {1, -1}, {1, NAN}, {1, INFINITY}};
    test_site site = site_from_picture("D..D");
    site.effort = 0;
    test_cells made;
    CU_ASSERT_EQUAL_FATAL(cells_plan(&site, NULL, NULL, &made), MSTC_OK);
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        CU_ASSERT_EQUAL(mstc_plan_schedule(made.plan, bad[i][0], bad[i][1], made.settings),
                        MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_schedule(NULL, 1, 0, made.settings), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_schedule(made.plan, 1, 0, NULL), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_trajectory_size(made.plan, 0, 0), 0);
    CU_ASSERT_EQUAL(mstc_plan_schedule(made.plan, 1, 0, made.settings), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_plan_schedule(made.plan, 1, 0, made.settings), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL(mstc_plan_trajectory_size(made.plan, 2, 0), 0);
    CU_ASSERT_EQUAL(mstc_plan_trajectory_size(made.plan, 0, 1), 0);
    CU_ASSERT(
        isnan(mstc_plan_trajectory(made.plan, 0, 0, mstc_plan_trajectory_size(made.plan, 0, 0), MSTC_X_M)));
    CU_ASSERT_FALSE(mstc_legs_next_wait(NULL, NULL, NULL));
    CU_ASSERT(isnan(mstc_legs_wait(NULL, MSTC_X_M)));
    cells_free(&made);
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(shares_one_lane_to_the_yard),
                                SUITE_TEST(takes_turns_in_a_dead_end),
                                SUITE_TEST(keeps_a_separation_wider_than_the_corridor),
                                SUITE_TEST(does_not_wait_in_lanes_just_the_separation_apart),
                                SUITE_TEST(counts_the_shortest_waits),
                                SUITE_TEST(refuses_bad_arguments)};
    return SUITE_RUN(tests);
}
