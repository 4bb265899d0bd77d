/* Drawn sites, whose right answers can be counted from the picture. */
#include "suite.h"
#include "support/check.h"

#include <math.h>

/* Checks the plan of every method and tree, and that each works so many cells. */
static bool every_method_works(test_site site, size_t cells)
{
    bool good = true;
    for (site.method = 0; good && mstc_method_name(site.method); site.method++) {
        for (site.tree = 0; good && mstc_tree_name(site.tree); site.tree++) {
            test_record record;
            good = check_plan(&site, &record) && record_total(&record, MSTC_CELLS) == cells;
            record_free(&record);
        }
    }
    return good;
}

/* The figures of a checked plan, without its legs. */
static test_record figures_of(test_site site, mstc_method method)
{
    site.method = method;
    test_record record;
    CU_ASSERT(check_plan(&site, &record));
    test_record figures = record;
    figures.legs = NULL;
    figures.leg_count = 0;
    record_free(&record);
    return figures;
}

static double makespan_of(test_site site)
{
    return figures_of(site, MSTC_METHOD_AUTO).makespan;
}

static mstc_status status_of(test_site site)
{
    test_record record;
    mstc_status status = record_plan(&site, NULL, NULL, &record);
    record_free(&record);
    return status;
}

/* The formatter would run each picture's rows together. */
/* clang-format off */

static void works_a_corridor_one_cell_wide(void)
{
    test_site site = site_from_picture("D...##..",
                                       "........",
                                       "....##..");
    CU_ASSERT(every_method_works(site, 20));
}

static void works_ragged_edges(void)
{
    test_site site = site_from_picture("#..#.",
                                       "..D..",
                                       "#...#",
                                       "..#..",
                                       "#.#.#");
    CU_ASSERT(every_method_works(site, 17));
}

static void works_a_block_whose_cells_touch_only_at_a_corner(void)
{
    test_site site = site_from_picture("D.....",
                                       "......",
                                       "...#..",
                                       "..#...");
    CU_ASSERT(every_method_works(site, 22));
}

static void works_single_rows_and_columns(void)
{
    CU_ASSERT(every_method_works(site_from_picture("D."), 2));
    CU_ASSERT(every_method_works(site_from_picture("..D...."), 7));
    CU_ASSERT(every_method_works(site_from_picture(".", ".", ".", "D", "."), 5));
}

static void works_the_depot_when_it_is_the_only_work(void)
{
    CU_ASSERT(every_method_works(site_from_picture("=D="), 1));
}

static void goes_around_a_steep_step_inside_a_block(void)
{
    test_site site = site_from_picture("D1",
                                       ".1",
                                       "..",
                                       "..");
    site.dx_m = 2;
    site.dy_m = 5;
    CU_ASSERT(every_method_works(site, 8));
}

static void stops_at_a_cliff(void)
{
    test_site site = site_from_picture("D...999",
                                       "....999",
                                       "....999");
    CU_ASSERT(every_method_works(site, 9));
    test_record plan = figures_of(site, MSTC_METHOD_AUTO);
    CU_ASSERT_EQUAL(plan.states[3], MSTC_TOO_STEEP);
    CU_ASSERT_EQUAL(plan.states[4], MSTC_TOO_STEEP);
    CU_ASSERT_EQUAL(plan.states[5], MSTC_UNREACHABLE);
}

static void does_not_squeeze_between_corners(void)
{
    test_site site = site_from_picture("D.#?",
                                       "..X#",
                                       "?#..",
                                       "##..");
    CU_ASSERT(every_method_works(site, 4));
}

static void works_separate_pieces_from_their_own_depots(void)
{
    test_site site = site_from_picture("D..#....#..",
                                       "...#...D#..");
    CU_ASSERT(every_method_works(site, 14));
    test_record plan = figures_of(site, MSTC_METHOD_AUTO);
    CU_ASSERT_EQUAL(plan.measures[0][MSTC_CELLS], 6);
    CU_ASSERT_EQUAL(plan.measures[1][MSTC_CELLS], 8);
}

static void leaves_a_robot_at_home_when_its_piece_has_no_work(void)
{
    test_site site = site_from_picture("d=#D.",
                                       "==#..");
    CU_ASSERT(every_method_works(site, 4));
    CU_ASSERT_EQUAL(figures_of(site, MSTC_METHOD_AUTO).measures[0][MSTC_TRIPS], 0);
}

static void crosses_drive_only_ground_without_sweeping_it(void)
{
    test_site site = site_from_picture("D.======..",
                                       "..======..",
                                       "==========",
                                       "==========",
                                       "==========",
                                       "==========");
    CU_ASSERT(every_method_works(site, 8));
    /* The shortest trip is 20 m, and a sweep 60 m. */
    CU_ASSERT(figures_of(site, MSTC_METHOD_BALANCED).measures[0][MSTC_LENGTH_M] < 26);
}

static void drives_a_level_rectangle_without_a_wasted_step(void)
{
    test_site site = site_from_picture("D.....",
                                       "......",
                                       "......",
                                       "......");
    site.turn_cost = 0;
    CU_ASSERT_DOUBLE_EQUAL(makespan_of(site), 24 * site.alpha, 1e-5);
}

static void naive_deals_equal_numbers_of_cells(void)
{
    test_site site = site_from_picture("DDD...",
                                       "......",
                                       "......",
                                       "......");
    test_record plan = figures_of(site, MSTC_METHOD_NAIVE);
    for (size_t robot = 0; robot < site.robot_count; robot++)
        CU_ASSERT_EQUAL(plan.measures[robot][MSTC_CELLS], 8);
}

static void balanced_beats_naive_when_some_work_is_far_away(void)
{
    test_site site = site_from_picture("DD..............",
                                       "DD..............",
                                       "................",
                                       "................");
    CU_ASSERT(figures_of(site, MSTC_METHOD_BALANCED).makespan < figures_of(site, MSTC_METHOD_NAIVE).makespan);
}

static void refills_after_every_cell_with_a_capacity_of_one(void)
{
    test_site site = site_from_picture("D..",
                                       "...");
    site_set_capacity(&site, 1);
    CU_ASSERT(every_method_works(site, 6));
    CU_ASSERT_EQUAL(figures_of(site, MSTC_METHOD_AUTO).measures[0][MSTC_TRIPS], 6);
}

/* clang-format on */

static void plans_for_more_robots_than_cells(void)
{
    test_site site = site_from_picture("D..");
    while (site.robot_count < 7)
        site_add_robot(&site, site.robot_count % 2, 0);
    CU_ASSERT(every_method_works(site, 3));
}

static void takes_the_greatest_capacity_as_no_limit(void)
{
    test_site site = site_from_picture("D...D...");
    double unlimited = makespan_of(site);
    site_set_capacity(&site, SIZE_MAX);
    CU_ASSERT(every_method_works(site, 8));
    CU_ASSERT_DOUBLE_EQUAL(makespan_of(site), unlimited, 1e-5);
}

static void prices_length_and_turns(void)
{
    /* Six steps of 5 m, counted in steps of 3 m, and one turn of 180 degrees. */
    test_site site = site_from_picture("d==.");
    site.dx_m = 5;
    site.dy_m = 3;
    test_record plan = figures_of(site, MSTC_METHOD_AUTO);
    CU_ASSERT_DOUBLE_EQUAL(plan.makespan, (10 + 1) / 3.0, 1e-5);
    CU_ASSERT_DOUBLE_EQUAL(plan.measures[0][MSTC_TIME_S], 33, 1e-4);
}

static void prices_slope_from_level_ground(void)
{
    /* The step of 1 in 10 pays for its slope, though no gentler one is in reach. */
    test_site site = site_from_picture("d13?..");
    site.dx_m = site.dy_m = 10;
    site.turn_cost = 0;
    double steepness = (atan(0.2) + atan(0.1)) / (atan(1) * 25 / 45);
    CU_ASSERT_DOUBLE_EQUAL(makespan_of(site), 4 * site.alpha + 2 * site.beta * steepness, 1e-4);
}

static void refuses_a_depot_with_no_step_out(void)
{
    CU_ASSERT_EQUAL(status_of(site_from_picture("D")), MSTC_BAD_DEPOT);
    CU_ASSERT_EQUAL(status_of(site_from_picture("D.#D#..")), MSTC_BAD_DEPOT);
}

static void refuses_a_site_with_no_work_in_reach(void)
{
    CU_ASSERT_EQUAL(status_of(site_from_picture("d=#..")), MSTC_NO_WORK);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(works_a_corridor_one_cell_wide),
        SUITE_TEST(works_ragged_edges),
        SUITE_TEST(works_a_block_whose_cells_touch_only_at_a_corner),
        SUITE_TEST(works_single_rows_and_columns),
        SUITE_TEST(works_the_depot_when_it_is_the_only_work),
        SUITE_TEST(goes_around_a_steep_step_inside_a_block),
        SUITE_TEST(stops_at_a_cliff),
        SUITE_TEST(does_not_squeeze_between_corners),
        SUITE_TEST(works_separate_pieces_from_their_own_depots),
        SUITE_TEST(leaves_a_robot_at_home_when_its_piece_has_no_work),
        SUITE_TEST(crosses_drive_only_ground_without_sweeping_it),
        SUITE_TEST(drives_a_level_rectangle_without_a_wasted_step),
        SUITE_TEST(naive_deals_equal_numbers_of_cells),
        SUITE_TEST(balanced_beats_naive_when_some_work_is_far_away),
        SUITE_TEST(refills_after_every_cell_with_a_capacity_of_one),
        SUITE_TEST(plans_for_more_robots_than_cells),
        SUITE_TEST(takes_the_greatest_capacity_as_no_limit),
        SUITE_TEST(prices_length_and_turns),
        SUITE_TEST(prices_slope_from_level_ground),
        SUITE_TEST(refuses_a_depot_with_no_step_out),
        SUITE_TEST(refuses_a_site_with_no_work_in_reach),
    };
    return SUITE_RUN(tests);
}
