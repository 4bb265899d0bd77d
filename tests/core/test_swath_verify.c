/* The library's last check must refuse a plan that breaks any rule. Each test bends one sound plan. */
#include "suite.h"
#include "support/field.h"
#include "swaths/lines/lines.h"

enum { CORNERS = 5 };

/* A tool 2 m wide works a square of 20 m sides, in a field of 40 m with a tree in it. That takes 83 s. */
typedef struct {
    mstc_vertex line[CORNERS];
    size_t second_leg; /* its first vertex */
    mstc_robot robot;
    double radius_m;
} sketch;

static sketch sound_plan(void)
{
    return (sketch){.line = {{{10, 10}}, {{30, 10}}, {{30, 30}}, {{10, 30}}, {{10, 10}}},
                    .second_leg = 2,
                    .robot = {.x_m = 10, .y_m = 10, .load_m2 = 160.01, .speed_m_s = 1, .endurance_s = 83.01}};
}

static sketch unlimited_plan(void)
{
    sketch s = sound_plan();
    s.robot.load_m2 = s.robot.endurance_s = INFINITY;
    return s;
}

static mstc_status verdict(sketch s)
{
    test_field field = field_rectangle(40, 40, 2, s.radius_m);
    area_add_box(&field.work, 19, 19, 21, 21, true);
    test_swaths made;
    CU_ASSERT_EQUAL_FATAL(field_plan(&field, &made), MSTC_OK);
    mstc_swath_leg legs[] = {{.count = 3, .kind = MSTC_LEG_WORK},
                             {.first = s.second_leg, .count = CORNERS - s.second_leg, .kind = MSTC_LEG_WORK}};
    mstc_swath_plan plan = {.site = made.site,
                            .fleet = {&s.robot, 1, 1, true},
                            .vertices = {s.line, CORNERS, CORNERS},
                            .legs = {legs, 2, 2}};
    mstc_status status = mstc_verify_lines(&plan, (mstc_meter){0});
    swaths_free(&made);
    return status;
}

static mstc_status with_corner(size_t index, mstc_axis axis, double value)
{
    sketch s = unlimited_plan();
    s.line[index].on[axis] = value;
    return verdict(s);
}

static void passes_a_sound_plan(void)
{
    CU_ASSERT_EQUAL(verdict(sound_plan()), MSTC_OK);
}

static void refuses_a_broken_trip(void)
{
    CU_ASSERT_EQUAL(with_corner(0, MSTC_X_M, 10.001), MSTC_INVALID_PLAN);
    CU_ASSERT_EQUAL(with_corner(CORNERS - 1, MSTC_X_M, 10.001), MSTC_INVALID_PLAN);
    CU_ASSERT_EQUAL(with_corner(1, MSTC_Z_M, NAN), MSTC_INVALID_PLAN);
    sketch s = unlimited_plan();
    s.second_leg = 3;
    CU_ASSERT_EQUAL(verdict(s), MSTC_INVALID_PLAN);
}

static void refuses_to_leave_the_ground(void)
{
    CU_ASSERT_EQUAL(with_corner(1, MSTC_X_M, 39.04), MSTC_OK);
    CU_ASSERT_EQUAL(with_corner(1, MSTC_X_M, 39.06), MSTC_INVALID_PLAN);
    CU_ASSERT_EQUAL(with_corner(1, MSTC_Y_M, 29), MSTC_INVALID_PLAN); /* through the tree */
    sketch s = unlimited_plan();
    s.robot.x_m += 100;
    for (size_t i = 0; i < CORNERS; i++)
        s.line[i].on[MSTC_X_M] += 100;
    CU_ASSERT_EQUAL(verdict(s), MSTC_INVALID_PLAN);
}

static void refuses_a_corner_with_a_radius(void)
{
    sketch s = sound_plan();
    s.radius_m = 0.5;
    CU_ASSERT_EQUAL(verdict(s), MSTC_INVALID_PLAN);
}

/* A circle in steps of 9 degrees, for a robot whose radius is 5 m. */
static mstc_status verdict_on_circle(double radius_m)
{
    enum { STEPS = 40 };
    mstc_vertex line[STEPS + 1];
    for (int i = 0; i <= STEPS; i++) {
        double angle = 2 * MSTC_PI * (i % STEPS) / STEPS;
        line[i] = (mstc_vertex){{20 + radius_m * cos(angle), 20 + radius_m * sin(angle)}};
    }
    test_field field = field_rectangle(40, 40, 2, 5);
    field.robots[0].depot = (test_point){20 + radius_m, 20};
    test_swaths made;
    CU_ASSERT_EQUAL_FATAL(field_plan(&field, &made), MSTC_OK);
    mstc_swath_plan plan = {.site = made.site,
                            .fleet = *made.fleet,
                            .vertices = {line, STEPS + 1, STEPS + 1},
                            .legs = {&(mstc_swath_leg){.count = STEPS + 1}, 1, 1}};
    mstc_status status = mstc_verify_lines(&plan, (mstc_meter){0});
    swaths_free(&made);
    return status;
}

static void refuses_too_tight_an_arc(void)
{
    CU_ASSERT_EQUAL(verdict_on_circle(5), MSTC_OK);
    CU_ASSERT_EQUAL(verdict_on_circle(4.8), MSTC_INVALID_PLAN);
}

static void refuses_to_pass_the_load_or_the_endurance(void)
{
    sketch heavy = sound_plan(), slow = sound_plan(), hilly = sound_plan();
    heavy.robot.load_m2 = 159.99;
    slow.robot.endurance_s = 82.99;
    hilly.line[2].on[MSTC_Z_M] = 0.1;
    CU_ASSERT_EQUAL(verdict(heavy), MSTC_INVALID_PLAN);
    CU_ASSERT_EQUAL(verdict(slow), MSTC_INVALID_PLAN);
    CU_ASSERT_EQUAL(verdict(hilly), MSTC_INVALID_PLAN);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(passes_a_sound_plan),         SUITE_TEST(refuses_a_broken_trip),
        SUITE_TEST(refuses_to_leave_the_ground), SUITE_TEST(refuses_a_corner_with_a_radius),
        SUITE_TEST(refuses_too_tight_an_arc),    SUITE_TEST(refuses_to_pass_the_load_or_the_endurance)};
    return SUITE_RUN(tests);
}
