/* How often the caller is asked whether to go on, measured in work and not in time. */
#include "suite.h"
#include "support/landscape.h"

#include <string.h>

typedef struct {
    size_t calls, refuse_at;
    double fraction, longest_move;
} listener;

static bool hear(double fraction, void *context)
{
    listener *heard = context;
    CU_ASSERT(fraction >= heard->fraction && fraction <= 1);
    if (fraction - heard->fraction > heard->longest_move) heard->longest_move = fraction - heard->fraction;
    heard->fraction = fraction;
    return ++heard->calls != heard->refuse_at;
}

enum { SIDE = 500, CELLS = SIDE * SIDE, DEPOTS = 6 };
static const float LEVEL_M[CELLS];

static mstc_status level_ground(listener *heard, mstc_ground **ground)
{
    mstc_settings *settings;
    CU_ASSERT_EQUAL_FATAL(mstc_settings_new(&settings), MSTC_OK);
    mstc_settings_set_threads(settings, 1);
    mstc_settings_set_ground_progress(settings, hear, heard);
    mstc_status status = mstc_ground_new(SIDE, SIDE, 1, 1, LEVEL_M, NULL, settings, ground);
    mstc_settings_free(settings);
    return status;
}

static void making_the_ground_can_be_cancelled(void)
{
    listener heard = {.refuse_at = 3};
    mstc_ground *ground;
    CU_ASSERT_EQUAL(level_ground(&heard, &ground), MSTC_CANCELLED);
    CU_ASSERT(!ground && heard.calls == 3 && heard.fraction < 0.1);
}

static void a_cancelled_reach_can_be_tried_again(void)
{
    listener heard = {0};
    mstc_ground *ground;
    mstc_fleet *fleet;
    CU_ASSERT_EQUAL_FATAL(level_ground(&heard, &ground), MSTC_OK);
    CU_ASSERT_EQUAL(heard.fraction, 1);
    CU_ASSERT_EQUAL_FATAL(mstc_fleet_new(&fleet), MSTC_OK);
    for (size_t robot = 0; robot < DEPOTS; robot++) {
        CU_ASSERT_EQUAL(mstc_fleet_add(fleet, robot, 0), MSTC_OK);
        CU_ASSERT_EQUAL(mstc_fleet_set_endurance(fleet, robot, 2 * SIDE), MSTC_OK);
    }
    heard = (listener){.refuse_at = 60};
    CU_ASSERT_EQUAL(mstc_ground_reach(ground, fleet), MSTC_CANCELLED);
    CU_ASSERT_EQUAL(heard.calls, heard.refuse_at);
    CU_ASSERT_PTR_NULL(memchr(mstc_ground_states(ground), MSTC_UNREACHABLE, CELLS));
    heard = (listener){0};
    CU_ASSERT_EQUAL(mstc_ground_reach(ground, fleet), MSTC_OK);
    CU_ASSERT(mstc_ground_work_out_of_range(ground) > 0);
    CU_ASSERT(heard.calls > DEPOTS * CELLS / MSTC_ITEMS_PER_REPORT && heard.fraction == 1);
    mstc_fleet_free(fleet);
    mstc_ground_free(ground);
}

/* A program may set the plan's callback first, and make its context ready only later. */
static void the_ground_leaves_the_plans_callback_alone(void)
{
    listener heard = {0};
    mstc_settings *settings;
    mstc_ground *ground;
    CU_ASSERT_EQUAL_FATAL(mstc_settings_new(&settings), MSTC_OK);
    mstc_settings_set_progress(settings, hear, &heard);
    CU_ASSERT_EQUAL(mstc_ground_new(SIDE, SIDE, 1, 1, LEVEL_M, NULL, settings, &ground), MSTC_OK);
    CU_ASSERT_EQUAL(heard.calls, 0);
    mstc_ground_free(ground);
    mstc_settings_free(settings);
}

static listener plan_and_listen(test_landscape *landscape, size_t refuse_at)
{
    listener heard = {.refuse_at = refuse_at};
    mstc_plan *plan;
    mstc_settings_set_progress(landscape->settings, hear, &heard);
    CU_ASSERT_EQUAL(mstc_plan_new(landscape->ground, landscape->settings, &plan),
                    refuse_at ? MSTC_CANCELLED : MSTC_OK);
    mstc_settings_set_progress(landscape->settings, NULL, NULL);
    mstc_plan_free(plan);
    return heard;
}

/* Each passes over all the cells ten times at least. */
static void every_method_asks_throughout(void)
{
    test_landscape *landscape = landscape_new((landscape_shape){SIDE, SIDE, 3, .spread = true});
    landscape->settings->effort = 0;
    for (mstc_method method = 0; mstc_method_name(method); method++) {
        landscape->settings->method = method;
        listener heard = plan_and_listen(landscape, 0);
        CU_ASSERT(heard.calls > 10 * landscape->ground->work_cells / MSTC_ITEMS_PER_REPORT);
        CU_ASSERT(heard.fraction == 1 && heard.longest_move < 0.25);
        CU_ASSERT_EQUAL(plan_and_listen(landscape, heard.calls / 2).calls, heard.calls / 2);
    }
    landscape_free(landscape);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(making_the_ground_can_be_cancelled),
        SUITE_TEST(a_cancelled_reach_can_be_tried_again),
        SUITE_TEST(the_ground_leaves_the_plans_callback_alone),
        SUITE_TEST(every_method_asks_throughout),
    };
    return SUITE_RUN(tests);
}
