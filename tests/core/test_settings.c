/* Settings, fleets and names: the small objects that a caller makes first. */
#include "model/fleet.h"
#include "model/settings.h"
#include "suite.h"

#include <math.h>

static void keeps_a_setting_when_its_new_value_is_refused(void)
{
    mstc_settings *settings;
    CU_ASSERT_EQUAL_FATAL(mstc_settings_new(&settings), MSTC_OK);
    const mstc_status refused[] = {
        mstc_settings_set_max_slope(settings, 0),
        mstc_settings_set_max_slope(settings, 90.01),
        mstc_settings_set_max_slope(settings, NAN),
        mstc_settings_set_alpha(settings, 0.0009),
        mstc_settings_set_beta(settings, -1),
        mstc_settings_set_turn_cost(settings, INFINITY),
        mstc_settings_set_moves(settings, 6),
        mstc_settings_set_method(settings, (mstc_method)99),
        mstc_settings_set_tree(settings, (mstc_tree)-1),
        mstc_settings_set_alpha(NULL, 1),
    };
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        CU_ASSERT_EQUAL(refused[i], MSTC_BAD_ARGUMENT);
    CU_ASSERT(settings->max_slope_deg == 25 && settings->alpha == 1.0 / 3 && settings->beta == 2.0 / 3);
    CU_ASSERT(settings->turn_cost == 0.5 && settings->moves == 8);
    CU_ASSERT(settings->method == MSTC_METHOD_AUTO && settings->tree == MSTC_TREE_MST);
    mstc_settings_free(settings);
}

static void accepts_the_ends_of_each_range(void)
{
    mstc_settings *settings;
    CU_ASSERT_EQUAL_FATAL(mstc_settings_new(&settings), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_settings_set_max_slope(settings, 90), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_settings_set_alpha(settings, 0.001), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_settings_set_beta(settings, 1000), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_settings_set_turn_cost(settings, 0), MSTC_OK);
    CU_ASSERT(settings->max_slope_deg == 90 && settings->alpha == 0.001 && settings->beta == 1000);
    CU_ASSERT_EQUAL(settings->turn_cost, 0);
    mstc_settings_free(settings);
}

static void holds_robots_up_to_the_limit(void)
{
    mstc_fleet *fleet;
    CU_ASSERT_EQUAL_FATAL(mstc_fleet_new(&fleet), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_fleet_add(fleet, MSTC_MAX_CELLS, 0), MSTC_BAD_ARGUMENT);
    for (size_t robot = 0; robot < MSTC_MAX_ROBOTS; robot++)
        CU_ASSERT_EQUAL_FATAL(mstc_fleet_add(fleet, 2 * robot, robot == 1 ? SIZE_MAX : robot), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_fleet_add(fleet, 0, 0), MSTC_TOO_LARGE);
    CU_ASSERT_EQUAL(mstc_fleet_size(fleet), MSTC_MAX_ROBOTS);
    CU_ASSERT_EQUAL(mstc_fleet_depot(fleet, 7), 14);
    CU_ASSERT_EQUAL(fleet->items[0].capacity, MSTC_MAX_CELLS);
    CU_ASSERT_EQUAL(fleet->items[1].capacity, MSTC_MAX_CELLS);
    CU_ASSERT_EQUAL(fleet->items[2].capacity, 2);
    mstc_fleet_free(fleet);
}

static void names_every_value_and_no_other(void)
{
    const char *states[] = {"no_data",   "worked",        "drive_only", "unreachable",
                            "too_steep", "blocked_cover", "obstacle"};
    for (int state = 0; state <= MSTC_OBSTACLE; state++)
        CU_ASSERT_STRING_EQUAL(mstc_state_name((mstc_state)state), states[state]);
    CU_ASSERT_PTR_NULL(mstc_state_name((mstc_state)(MSTC_OBSTACLE + 1)));
    CU_ASSERT_STRING_EQUAL(mstc_method_name(MSTC_METHOD_BALANCED), "balanced");
    CU_ASSERT_STRING_EQUAL(mstc_tree_name(MSTC_TREE_SPIRAL), "spiral");
    for (int status = 0; status <= MSTC_INVALID_PLAN; status++)
        CU_ASSERT_STRING_NOT_EQUAL(mstc_status_describe((mstc_status)status), "unknown status");
    CU_ASSERT_STRING_EQUAL(mstc_status_describe((mstc_status)99), "unknown status");
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(keeps_a_setting_when_its_new_value_is_refused),
        SUITE_TEST(accepts_the_ends_of_each_range),
        SUITE_TEST(holds_robots_up_to_the_limit),
        SUITE_TEST(names_every_value_and_no_other),
    };
    return SUITE_RUN(tests);
}
