#include "ground/ground.h"
#include "suite.h"
#include "support/ground.h"
#include "support/model.h"
#include "support/random_site.h"

#include <math.h>
#include <string.h>

static void compare_steps(const mstc_ground *ground, const test_model *model, mstc_cell cell)
{
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading++) {
        int clockwise = (int)((MSTC_HEADINGS + MSTC_NORTH - heading) % MSTC_HEADINGS);
        CU_ASSERT_EQUAL(mstc_can_step(ground, cell, heading), model->allowed[cell][clockwise]);
        if (!model->allowed[cell][clockwise]) continue;
        double cost = model_step_cost(model, cell, clockwise) / model->site->alpha;
        CU_ASSERT_DOUBLE_EQUAL(mstc_step_cost(ground, cell, heading), cost, 1e-4 * cost);
        CU_ASSERT(mstc_step_cost(ground, cell, heading) >= 1);
        CU_ASSERT(mstc_step_cost(ground, cell, heading) <= ground->max_step_cost);
    }
}

static void agrees_with_the_slow_model(void)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        test_site site = site_random((site_kind)(seed % SITE_KINDS), seed, 20, 1 + seed % 3);
        test_model model = model_of(&site);
        mstc_ground *ground = ground_with_fleet(&site);
        CU_ASSERT_EQUAL(memcmp(mstc_ground_states(ground), model.state, ground->cells), 0);
        CU_ASSERT_EQUAL(ground->work_cells, model_count(&model, MSTC_WORKED));
        for (mstc_cell cell = 0; cell < ground->cells; cell++)
            if (model.state[cell] == MSTC_WORKED || model.state[cell] == MSTC_DRIVE_ONLY)
                compare_steps(ground, &model, cell);
        mstc_ground_free(ground);
    }
}

static void allows_a_slope_exactly_at_the_limit(void)
{
    test_site site = site_from_picture("D123");
    site.max_slope_deg = 45;
    mstc_ground *ground = ground_with_fleet(&site);
    CU_ASSERT_EQUAL(ground->work_cells, 4);
    CU_ASSERT_DOUBLE_EQUAL(mstc_step_cost(ground, 1, MSTC_EAST), 1 + site.beta / site.alpha * 45 / 25, 1e-4);
    mstc_ground_free(ground);
}

static void puts_no_data_before_cover_and_cover_before_steepness(void)
{
    test_site site = site_from_picture("9X#9.#");
    site.height_m[5] = NAN;
    const uint8_t expected[] = {MSTC_TOO_STEEP, MSTC_OBSTACLE,  MSTC_BLOCKED_COVER,
                                MSTC_WORKED,    MSTC_TOO_STEEP, MSTC_NO_DATA};
    mstc_ground *ground = ground_without_fleet(&site);
    CU_ASSERT_EQUAL(memcmp(mstc_ground_states(ground), expected, sizeof expected), 0);
    CU_ASSERT_FALSE(mstc_ground_fits_depot(ground, 3)); /* the peak is level, but has no step out */
    mstc_ground_free(ground);
}

static void groups_robots_by_their_piece_of_ground(void)
{
    test_site site = site_from_picture("D.#D.#..", ".D#.D#..");
    const uint32_t expected[] = {0, 1, 0, 1};
    mstc_ground *ground = ground_with_fleet(&site);
    CU_ASSERT_EQUAL(memcmp(ground->piece_of_robot, expected, sizeof expected), 0);
    CU_ASSERT_EQUAL(mstc_ground_states(ground)[7], MSTC_UNREACHABLE);
    mstc_ground_free(ground);
}

static void takes_one_good_fleet_and_no_other(void)
{
    test_site site = site_from_picture("..#.");
    mstc_ground *ground = ground_without_fleet(&site);
    CU_ASSERT_EQUAL(ground_add_fleet(ground, &site), MSTC_BAD_ARGUMENT);
    site_add_robot(&site, 0, 0);
    for (site.robots[0].depot = 2; site.robots[0].depot <= 4; site.robots[0].depot++)
        CU_ASSERT_EQUAL(ground_add_fleet(ground, &site), MSTC_BAD_DEPOT);
    site.robots[0].depot = 0;
    CU_ASSERT_EQUAL(ground_add_fleet(ground, &site), MSTC_OK);
    CU_ASSERT_EQUAL(ground_add_fleet(ground, &site), MSTC_BAD_ARGUMENT);
    mstc_ground_free(ground);
}

static void refuses_cover_that_is_no_state_of_new_ground(void)
{
    const mstc_settings settings = {.max_slope_deg = 25, .alpha = 1, .moves = 8, .threads = 1};
    const float height_m = 0;
    const uint8_t covers[] = {MSTC_UNREACHABLE, MSTC_OBSTACLE + 1};
    for (size_t i = 0; i < sizeof covers; i++) {
        mstc_ground *ground;
        CU_ASSERT_EQUAL(mstc_ground_new(1, 1, 1, 1, &height_m, &covers[i], &settings, &ground),
                        MSTC_BAD_ARGUMENT);
        CU_ASSERT_PTR_NULL(ground);
    }
}

static void suggests_the_middle_of_the_most_work_not_yet_served(void)
{
    test_site site = site_from_picture("D..#====#...", "...#=.==#=.=", "...#====#...");
    mstc_ground *ground = ground_without_fleet(&site);
    size_t cell, gained;
    CU_ASSERT_EQUAL(mstc_ground_suggest_depot(ground, &cell, &gained), MSTC_OK);
    CU_ASSERT(cell == 13 && gained == 9);
    CU_ASSERT_EQUAL(ground_add_fleet(ground, &site), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_ground_suggest_depot(ground, &cell, &gained), MSTC_OK);
    CU_ASSERT(cell == 22 && gained == 7);
    mstc_ground_free(ground);
}

static void suggests_nothing_for_roads_or_lone_cells(void)
{
    test_site site = site_from_picture("D.#==#.");
    mstc_ground *ground = ground_with_fleet(&site);
    size_t cell, gained;
    CU_ASSERT_EQUAL(mstc_ground_suggest_depot(ground, &cell, &gained), MSTC_NO_WORK);
    mstc_ground_free(ground);
}

/* One corridor that winds down and up a million cells, so that almost every run is one cell long. */
static void follows_a_long_winding_corridor(void)
{
    enum { SIDE = 1001, CELLS = SIDE * SIDE };
    static float height_m[CELLS];
    static uint8_t cover[CELLS];
    size_t open = 0;
    for (size_t cell = 0; cell < CELLS; cell++) {
        size_t row = cell / SIDE, column = cell % SIDE, gap = column % 4 == 1 ? SIDE - 1 : 0;
        cover[cell] = column % 2 == 0 || row == gap ? MSTC_WORKED : MSTC_BLOCKED_COVER;
        open += cover[cell] == MSTC_WORKED;
    }
    const mstc_settings settings = {.max_slope_deg = 25, .alpha = 1, .moves = 8, .threads = 3};
    mstc_ground *ground;
    CU_ASSERT_EQUAL_FATAL(mstc_ground_new(SIDE, SIDE, 1, 1, height_m, cover, &settings, &ground), MSTC_OK);
    mstc_robot robot = {.depot = 0, .capacity = 1, .speed_m_s = 1, .endurance_s = INFINITY};
    CU_ASSERT_EQUAL(mstc_ground_reach(ground, &(mstc_fleet){.items = &robot, .count = 1}), MSTC_OK);
    CU_ASSERT_EQUAL(ground->work_cells, open);
    CU_ASSERT_EQUAL(mstc_step_cost(ground, CELLS - 1, MSTC_NORTH), 1);
    mstc_ground_free(ground);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(agrees_with_the_slow_model),
        SUITE_TEST(allows_a_slope_exactly_at_the_limit),
        SUITE_TEST(puts_no_data_before_cover_and_cover_before_steepness),
        SUITE_TEST(groups_robots_by_their_piece_of_ground),
        SUITE_TEST(takes_one_good_fleet_and_no_other),
        SUITE_TEST(refuses_cover_that_is_no_state_of_new_ground),
        SUITE_TEST(suggests_the_middle_of_the_most_work_not_yet_served),
        SUITE_TEST(suggests_nothing_for_roads_or_lone_cells),
        SUITE_TEST(follows_a_long_winding_corridor),
    };
    return SUITE_RUN(tests);
}
