/* Swath plans of small synthetic fields, whose right answers are plain. */
#include "suite.h"
#include "support/swath_check.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>

typedef struct {
    double swept_m2, missed_m2, applied_m2, cut_off_m2, out_of_range_m2, bound_share;
} totals;

static test_swaths checked_plan(test_field *field)
{
    test_swaths made;
    CU_ASSERT_EQUAL_FATAL(field_plan(field, &made), MSTC_OK);
    CU_ASSERT_PTR_NULL(swath_fault(field, made.plan));
    return made;
}

static totals totals_of(test_field field)
{
    test_swaths made = checked_plan(&field);
    const mstc_plan *plan = made.plan;
    totals all = {mstc_plan_swath_total(plan, MSTC_SWEPT_M2),
                  mstc_plan_swath_total(plan, MSTC_MISSED_M2),
                  mstc_plan_swath_total(plan, MSTC_APPLIED_M2),
                  mstc_plan_swath_total(plan, MSTC_CUT_OFF_M2),
                  mstc_plan_swath_total(plan, MSTC_OUT_OF_RANGE_M2),
                  mstc_plan_lower_bound(plan) / mstc_plan_makespan(plan)};
    swaths_free(&made);
    return all;
}

static test_steps steps_for(test_field field)
{
    test_swaths made = checked_plan(&field);
    test_steps steps = steps_of(made.plan, field.robot_count);
    swaths_free(&made);
    return steps;
}

static void sweeps_a_rectangle_once(void)
{
    for (int radius_m = 0; radius_m <= 2; radius_m += 2) {
        totals all = totals_of(field_rectangle(100, 40, 2, radius_m));
        CU_ASSERT_DOUBLE_EQUAL(all.swept_m2 + all.missed_m2, 4000, 1e-6);
        CU_ASSERT(all.missed_m2 < 40 && all.applied_m2 < 4300 && all.bound_share > 0.7);
    }
}

static void works_the_middle_of_a_strip_that_is_hard_to_turn_in(void)
{
    test_field field = field_rectangle(200, 20, 3, 6);
    field.robots[0].depot = (test_point){100, 10};
    CU_ASSERT(totals_of(field).missed_m2 < 0.05 * 200 * 20);
}

static void leaves_no_teeth_on_a_lawn(void)
{
    test_field field = field_rectangle(20, 12, 0.3, 0);
    field.overlap_m = 0.05;
    field.effort = 0.1;
    CU_ASSERT(totals_of(field).missed_m2 < 0.2);
}

/* A straight cut between the swaths would give one robot the tips of both arms. */
static void gives_each_arm_of_a_bent_field_to_one_robot(void)
{
    test_field field = field_rectangle(200, 100, 3, 0);
    field.work.rings[0] = (test_ring){
        {{0, 0}, {200, 0}, {200, 30}, {30, 30}, {30, 70}, {200, 70}, {200, 100}, {0, 100}}, 8, false};
    field.bearing_deg = 0;
    field.robots[0].depot = field.robots[1].depot = (test_point){15, 50};
    field.robot_count = 2;
    test_steps steps = steps_for(field);
    bool works_arm[2][2] = {{false}};
    for (size_t i = 0; i < steps.count; i++)
        if (steps.items[i].works && steps.items[i].to.x > 100)
            works_arm[steps.items[i].robot][steps.items[i].to.y > 50] = true;
    CU_ASSERT(works_arm[0][0] != works_arm[0][1] && works_arm[1][0] != works_arm[1][1]);
    free(steps.items);
}

static void leaves_what_is_done(void)
{
    test_field field = field_rectangle(100, 40, 2, 2);
    area_add_box(&field.done, 0, 0, 100, 20, false);
    totals all = totals_of(field);
    CU_ASSERT_DOUBLE_EQUAL(all.swept_m2 + all.missed_m2, 2000, 1e-6);
    CU_ASSERT(all.missed_m2 < 40 && all.applied_m2 < 2200);
}

static void does_not_circle_a_tree_again(void)
{
    test_field field = field_rectangle(100, 40, 2, 2);
    area_add_box(&field.work, 70, 20, 70.2, 20.2, true);
    area_add_box(&field.done, 30, 0, 100, 40, false);
    test_steps steps = steps_for(field);
    double farthest_m = 0;
    for (size_t i = 0; i < steps.count; i++)
        if (steps.items[i].works) farthest_m = fmax(farthest_m, steps.items[i].to.x);
    CU_ASSERT(farthest_m > 28 && farthest_m < 40);
    free(steps.items);
}

static void reaches_a_second_field_only_by_a_road_that_is_wide_enough(void)
{
    for (int road_m = 0; road_m <= 4; road_m += road_m ? 3 : 1) {
        test_field field = field_rectangle(30, 30, 2, 2);
        area_add_box(&field.work, 60, 0, 90, 30, false);
        if (road_m) area_add_box(&field.road, 29, 10, 61, 10 + road_m, false);
        totals all = totals_of(field);
        CU_ASSERT_DOUBLE_EQUAL(all.missed_m2, road_m == 4 ? 0 : 900, 50);
        CU_ASSERT_DOUBLE_EQUAL(all.cut_off_m2, road_m == 4 ? 0 : 900, 150);
    }
}

static void tells_what_is_out_of_range(void)
{
    test_field field = field_rectangle(200, 10, 2, 0);
    field.robots[0].endurance_s = 200;
    totals all = totals_of(field);
    CU_ASSERT_DOUBLE_EQUAL(all.missed_m2, 1100, 200);
    CU_ASSERT(all.out_of_range_m2 > 0.85 * all.missed_m2);
}

static void keeps_off_a_cliff(void)
{
    test_field field = field_rectangle(48, 20, 2, 1);
    field.cell_m = 1;
    for (int cell = 0; cell < FIELD_GRID * FIELD_GRID; cell++)
        field.height_m[cell] = cell % FIELD_GRID < 24 ? 0 : 10;
    totals all = totals_of(field);
    CU_ASSERT_DOUBLE_EQUAL(all.swept_m2, 460, 40);
    CU_ASSERT(all.cut_off_m2 > 350);
}

static void makes_no_ground_of_a_hole_outside_its_shell(void)
{
    test_field field = field_rectangle(20, 20, 2, 0);
    area_add_box(&field.work, 30, 0, 40, 10, true);
    totals all = totals_of(field);
    CU_ASSERT_DOUBLE_EQUAL(all.swept_m2 + all.missed_m2, 400, 1e-6);
}

static bool works_across(const test_step *step, double x_m)
{
    return step->works && (step->from.x < x_m) != (step->to.x < x_m);
}

static void follows_the_bearing(void)
{
    test_field field = field_rectangle(60, 60, 2, 0);
    field.bearing_deg = 60;
    test_steps steps = steps_for(field);
    size_t swaths = 0;
    for (const test_step *step = steps.items; step < steps.items + steps.count; step++) {
        if (!works_across(step, 30) || fabs(step->from.y + step->to.y - 60) > 40) continue;
        CU_ASSERT_DOUBLE_EQUAL((step->to.x - step->from.x) / (step->from.y - step->to.y), tan(M_PI / 3),
                               1e-6);
        swaths++;
    }
    CU_ASSERT(swaths >= 15);
    free(steps.items);
}

/* Across the middle of the field, the lap is the first pass and the last. */
static void works_the_laps_first_or_last(void)
{
    for (mstc_headland_order order = MSTC_HEADLANDS_FIRST; order <= MSTC_HEADLANDS_LAST; order++) {
        test_field field = field_rectangle(80, 20, 2, 1);
        field.headlands = 1;
        field.order = order;
        field.robots[0].load_m2 = 700;
        test_steps steps = steps_for(field);
        size_t passes = 0;
        for (const test_step *step = steps.items; step < steps.items + steps.count; step++) {
            if (!works_across(step, 37.3)) continue;
            CU_ASSERT_EQUAL(fabs(step->to.y - 10) > 8,
                            order == MSTC_HEADLANDS_FIRST ? passes < 2 : passes >= 8);
            passes++;
        }
        CU_ASSERT_EQUAL(passes, 10);
        free(steps.items);
    }
}

typedef struct {
    int calls, most_calls;
    double fraction;
} listener;

static bool listen_for_a_while(double fraction, void *context)
{
    listener *heard = context;
    CU_ASSERT(omp_get_thread_num() == 0 && fraction >= heard->fraction && fraction <= 1);
    heard->fraction = fraction;
    return ++heard->calls < heard->most_calls;
}

static void stops_whenever_it_is_cancelled(void)
{
    mstc_status status = MSTC_CANCELLED;
    for (int most_calls = 1; status == MSTC_CANCELLED; most_calls += 1 + most_calls / 8) {
        listener heard = {.most_calls = most_calls};
        test_field field = field_rectangle(20, 16, 2, 1);
        field.robots[field.robot_count++] = field.robots[0];
        field.effort = 0.002;
        field.threads = 1 + most_calls % 2;
        field.progress = listen_for_a_while;
        field.context = &heard;
        test_swaths made;
        status = field_plan(&field, &made);
        if (status == MSTC_OK) {
            CU_ASSERT(heard.fraction == 1 && heard.calls > 10 && heard.calls < most_calls);
            mstc_area *missed;
            heard = (listener){0};
            CU_ASSERT_EQUAL(mstc_plan_missed(made.plan, made.settings, &missed), MSTC_CANCELLED);
            CU_ASSERT_PTR_NULL(missed);
        } else {
            CU_ASSERT(heard.calls == most_calls && !made.plan);
        }
        swaths_free(&made);
    }
    CU_ASSERT_EQUAL(status, MSTC_OK);
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(sweeps_a_rectangle_once),
                                SUITE_TEST(works_the_middle_of_a_strip_that_is_hard_to_turn_in),
                                SUITE_TEST(leaves_no_teeth_on_a_lawn),
                                SUITE_TEST(gives_each_arm_of_a_bent_field_to_one_robot),
                                SUITE_TEST(leaves_what_is_done),
                                SUITE_TEST(does_not_circle_a_tree_again),
                                SUITE_TEST(reaches_a_second_field_only_by_a_road_that_is_wide_enough),
                                SUITE_TEST(tells_what_is_out_of_range),
                                SUITE_TEST(keeps_off_a_cliff),
                                SUITE_TEST(makes_no_ground_of_a_hole_outside_its_shell),
                                SUITE_TEST(follows_the_bearing),
                                SUITE_TEST(works_the_laps_first_or_last),
                                SUITE_TEST(stops_whenever_it_is_cancelled)};
    return SUITE_RUN(tests);
}
