/* How the published baselines share out the work. The property tests hold them to the rules of any plan. */
#include "cells/methods/matching.h"
#include "suite.h"
#include "support/check.h"

#include <math.h>

typedef struct {
    double cells[SITE_MAX_ROBOTS], makespan;
} outcome;

static outcome outcome_of(test_site site, mstc_method method)
{
    test_record record;
    site.method = method;
    CU_ASSERT(check_plan(&site, &record));
    outcome result = {.makespan = record.makespan};
    for (size_t robot = 0; robot < site.robot_count; robot++)
        result.cells[robot] = record.measures[robot][MSTC_CELLS];
    record_free(&record);
    return result;
}

static void names_the_baselines(void)
{
    CU_ASSERT_STRING_EQUAL(mstc_method_name(MSTC_METHOD_MSTC_NB), "mstc-nb");
    CU_ASSERT_STRING_EQUAL(mstc_method_name(MSTC_METHOD_MSTC_BO), "mstc-bo");
    CU_ASSERT_STRING_EQUAL(mstc_method_name(MSTC_METHOD_MFC), "mfc");
}

static void mstc_works_counter_clockwise_to_the_next_depot(void)
{
    outcome plan = outcome_of(site_from_picture("..........", "D..D......"), MSTC_METHOD_MSTC_NB);
    CU_ASSERT_EQUAL(plan.cells[0], 3);
    CU_ASSERT_EQUAL(plan.cells[1], 17);
}

static void backtracking_shares_the_long_section(void)
{
    test_site site = site_level(12, 12);
    site_add_robot(&site, 0, 0);
    site_add_robot(&site, 1, 0);
    outcome plan = outcome_of(site, MSTC_METHOD_MSTC_BO);
    CU_ASSERT(fabs(plan.cells[0] - 72) <= 8);
    CU_ASSERT(plan.makespan < 0.65 * outcome_of(site, MSTC_METHOD_MSTC_NB).makespan);
}

static void no_robot_passes_another_at_a_shared_depot(void)
{
    test_site site = site_level(8, 8);
    for (int robot = 0; robot < 4; robot++)
        site_add_robot(&site, 0, 0);
    CU_ASSERT_EQUAL(outcome_of(site, MSTC_METHOD_MSTC_NB).cells[3], 64);
    outcome plan = outcome_of(site, MSTC_METHOD_MSTC_BO);
    CU_ASSERT(plan.cells[0] > 24 && plan.cells[1] == 0 && plan.cells[2] == 0 && plan.cells[3] > 24);
}

static void mfc_gives_each_depot_the_blocks_near_it(void)
{
    outcome plan = outcome_of(site_from_picture("D..........D", "............"), MSTC_METHOD_MFC);
    CU_ASSERT_EQUAL(plan.cells[0], 12);
    CU_ASSERT_EQUAL(plan.cells[1], 12);
}

static void mfc_deals_subtrees_to_robots_that_share_a_depot(void)
{
    test_site site = site_level(24, 24);
    for (int robot = 0; robot < 4; robot++)
        site_add_robot(&site, 12 * 24 + 12, 0);
    outcome plan = outcome_of(site, MSTC_METHOD_MFC);
    for (int robot = 0; robot < 4; robot++)
        CU_ASSERT(plan.cells[robot] > 0 && plan.cells[robot] < 24 * 12);
}

static void mfc_gives_no_weight_to_ground_that_leads_to_no_work(void)
{
    test_site site = site_from_picture("==========D..........D", "==========............");
    CU_ASSERT_EQUAL(outcome_of(site, MSTC_METHOD_MFC).cells[0], 12);
}

static void matching_displaces_earlier_subtrees(void)
{
    const float chain[] = {1, 2, INFINITY, INFINITY, 1, 2, 1, INFINITY, INFINITY};
    uint32_t subtree_of[3];
    CU_ASSERT(mstc_match(chain, 3, 3, subtree_of));
    CU_ASSERT(subtree_of[0] == 2 && subtree_of[1] == 0 && subtree_of[2] == 1);
    const float rivals[] = {1, INFINITY, 1, INFINITY};
    CU_ASSERT_FALSE(mstc_match(rivals, 2, 2, subtree_of));
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(names_the_baselines),
        SUITE_TEST(mstc_works_counter_clockwise_to_the_next_depot),
        SUITE_TEST(backtracking_shares_the_long_section),
        SUITE_TEST(no_robot_passes_another_at_a_shared_depot),
        SUITE_TEST(mfc_gives_each_depot_the_blocks_near_it),
        SUITE_TEST(mfc_deals_subtrees_to_robots_that_share_a_depot),
        SUITE_TEST(mfc_gives_no_weight_to_ground_that_leads_to_no_work),
        SUITE_TEST(matching_displaces_earlier_subtrees),
    };
    return SUITE_RUN(tests);
}
