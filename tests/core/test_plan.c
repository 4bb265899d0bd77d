/* The check, the measures and the legs of plans written by hand. */
#include "base/memory.h"
#include "cells/plan/trips.h"
#include "suite.h"
#include "support/ground.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Each trip is its robot's digit, then a letter for each step: e, n, w or s, in capitals if it works. */
#define plan_of(ground, ...) plan_from_trips(ground, (const char *const[]){__VA_ARGS__, NULL})
#define verdict_on(ground, ...) verify_and_free(plan_of(ground, __VA_ARGS__))

static mstc_plan *plan_from_trips(const mstc_ground *ground, const char *const *trips)
{
    static const char LETTERS[] = "e.n.w.s.E.N.W.S.";
    mstc_cell_plan *plan = mstc_cell_plan_new(ground);
    if (!plan) abort();
    for (; *trips; trips++) {
        mstc_trip trip = {.robot = (uint32_t)(**trips - '0')};
        for (const char *letter = *trips + 1; *letter; letter++)
            if (!MSTC_PUSH(&trip.steps, (uint8_t)(strchr(LETTERS, *letter) - LETTERS))) abort();
        if (!MSTC_PUSH(&plan->trips, trip)) abort();
    }
    return &plan->routes;
}

static mstc_status verify_and_free(mstc_plan *plan)
{
    mstc_status status = mstc_plan_verify((mstc_cell_plan *)plan, (mstc_meter){0});
    mstc_plan_free(plan);
    return status;
}

static void refuses_each_kind_of_faulty_plan(void)
{
    test_site site = site_from_picture("d..", "#.d");
    site_set_capacity(&site, 2);
    mstc_ground *ground = ground_with_fleet(&site);
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEww", "1We"), MSTC_OK);
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEww"), MSTC_INVALID_PLAN);               /* a cell left */
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEww", "1Ns"), MSTC_INVALID_PLAN);        /* one worked twice */
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEww", "1wE"), MSTC_INVALID_PLAN);        /* a road worked */
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEw", "1We"), MSTC_INVALID_PLAN);         /* not home */
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEww", "1Wwee"), MSTC_INVALID_PLAN);      /* on blocked ground */
    CU_ASSERT_EQUAL(verdict_on(ground, "0nsEEww", "1We"), MSTC_INVALID_PLAN);      /* off the grid */
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEsWnw"), MSTC_INVALID_PLAN);             /* over capacity */
    CU_ASSERT_EQUAL(verdict_on(ground, "1We", "0EEww"), MSTC_INVALID_PLAN);        /* out of order */
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEww", "2We"), MSTC_INVALID_PLAN);        /* no such robot */
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEww", "1We", "1we"), MSTC_INVALID_PLAN); /* an idle trip */
    mstc_ground_free(ground);
}

/* Four steps and an about-turn are 5 m of driving. */
static void refuses_a_trip_over_its_range(void)
{
    test_site site = site_from_picture("d..");
    site.robots[0].speed_m_s = 2;
    site.robots[0].endurance_s = 2.51;
    mstc_ground *ground = ground_with_fleet(&site);
    CU_ASSERT_EQUAL(verdict_on(ground, "0EEww"), MSTC_OK);
    CU_ASSERT_EQUAL(verdict_on(ground, "0Ew", "0eEww"), MSTC_OK);
    CU_ASSERT_EQUAL(verdict_on(ground, "0EweEww"), MSTC_INVALID_PLAN);
    mstc_ground_free(ground);

    /* Six steps fit in 7 s, but not with their three turns. */
    site = site_from_picture("d..", "==.");
    site.robots[0].endurance_s = 7;
    ground = ground_with_fleet(&site);
    CU_ASSERT_EQUAL(mstc_ground_work_out_of_range(ground), 0);
    CU_ASSERT_EQUAL(verdict_on(ground, "0EESwwn"), MSTC_INVALID_PLAN);
    mstc_ground_free(ground);
    site.robots[0].endurance_s = 7.5;
    ground = ground_with_fleet(&site);
    CU_ASSERT_EQUAL(verdict_on(ground, "0EESwwn"), MSTC_OK);
    mstc_ground_free(ground);
}

static void measures_a_route_in_the_users_units(void)
{
    test_site site = site_from_picture("d11");
    site.dx_m = 4;
    site.dy_m = 2;
    site_add_robot(&site, 0, 0);
    mstc_ground *ground = ground_with_fleet(&site);
    mstc_plan *plan = plan_of(ground, "1Ew", "1eEww");
    CU_ASSERT_EQUAL_FATAL(mstc_plan_take_measures((mstc_cell_plan *)plan, (mstc_meter){0}), MSTC_OK);
    double climb_m = sqrt(17), steepness = atan(0.25) / (25 * atan(1) / 45);
    double cost = 6 * 2 * site.alpha + 4 * site.beta * steepness + 2 * 2 * site.turn_cost * site.alpha;
    const double expected[] = {[MSTC_CELLS] = 2,
                               [MSTC_TRIPS] = 2,
                               [MSTC_TURNS] = 2,
                               [MSTC_LENGTH_M] = 4 * climb_m + 8,
                               [MSTC_WORK_M] = climb_m + 4,
                               [MSTC_COST] = cost,
                               [MSTC_TIME_S] = cost / site.alpha * 2,
                               [MSTC_AREA_M2] = 16,
                               [MSTC_WAIT_S] = 0};
    for (int measure = 0; measure < MSTC_MEASURES; measure++) {
        CU_ASSERT_EQUAL(mstc_plan_measure(plan, 0, (mstc_measure)measure), 0);
        CU_ASSERT_DOUBLE_EQUAL(mstc_plan_measure(plan, 1, (mstc_measure)measure), expected[measure], 1e-4);
    }
    CU_ASSERT_DOUBLE_EQUAL(mstc_plan_makespan(plan), cost, 1e-4);
    CU_ASSERT(isnan(mstc_plan_measure(plan, 2, MSTC_COST)));
    mstc_plan_free(plan);
    mstc_ground_free(ground);
}

static void reads_legs_by_their_corners(void)
{
    const struct {
        size_t trip;
        bool works;
        double turns;
        size_t count, corners[3];
    } expected[] = {{0, true, 1, 3, {0, 2, 5}},
                    {0, false, 2, 3, {5, 3, 0}},
                    {1, false, 0, 2, {0, 3}},
                    {1, true, 1, 2, {3, 4}},
                    {1, false, 2, 3, {4, 1, 0}}};
    test_site site = site_from_picture("d..", "=..");
    mstc_ground *ground = ground_with_fleet(&site);
    mstc_plan *plan = plan_of(ground, "0EESwwn", "0sEnw");
    mstc_legs *legs;
    CU_ASSERT_EQUAL(mstc_legs_new(plan, 1, &legs), MSTC_BAD_ARGUMENT);
    CU_ASSERT_EQUAL_FATAL(mstc_legs_new(plan, 0, &legs), MSTC_OK);
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++) {
        CU_ASSERT_FATAL(mstc_legs_next(legs));
        CU_ASSERT_EQUAL(mstc_legs_trip(legs), expected[i].trip);
        CU_ASSERT_EQUAL(mstc_legs_works(legs), expected[i].works);
        CU_ASSERT_EQUAL(mstc_legs_measure(legs, MSTC_TURNS), expected[i].turns);
        size_t count;
        const size_t *corners = mstc_legs_corners(legs, &count);
        CU_ASSERT_EQUAL_FATAL(count, expected[i].count);
        CU_ASSERT_EQUAL(memcmp(corners, expected[i].corners, count * sizeof *corners), 0);
    }
    CU_ASSERT_FALSE(mstc_legs_next(legs));
    CU_ASSERT_FALSE(mstc_legs_next(legs));
    mstc_legs_free(legs);
    mstc_plan_free(plan);
    mstc_ground_free(ground);
}

/* A step takes 0.5 s, a quarter turn 0.25 s, and the refill 60 s. */
static void reads_each_cell_with_its_time(void)
{
    const size_t cells[] = {1, 2, 5, 4, 3, 0, 3, 4, 1, 0};
    const double times_s[] = {0.5, 1, 1.75, 2.5, 3, 3.75, 64.25, 65, 65.75, 66.5};
    test_site site = site_from_picture("d..", "=..");
    site.robots[0].speed_m_s = 2;
    site.robots[0].refill_s = 60;
    mstc_ground *ground = ground_with_fleet(&site);
    mstc_plan *plan = plan_of(ground, "0EESwwn", "0sEnw");
    mstc_legs *legs;
    CU_ASSERT_EQUAL_FATAL(mstc_legs_new(plan, 0, &legs), MSTC_OK);
    CU_ASSERT_FALSE(mstc_legs_next_cell(legs, NULL, NULL));
    size_t count = 0, cell;
    while (mstc_legs_next(legs))
        for (double time_s; count < 10 && mstc_legs_next_cell(legs, &cell, &time_s); count++) {
            CU_ASSERT_EQUAL(cell, cells[count]);
            CU_ASSERT_DOUBLE_EQUAL(time_s, times_s[count], 1e-6);
        }
    CU_ASSERT_EQUAL(count, 10);
    CU_ASSERT_FALSE(mstc_legs_next_cell(legs, NULL, NULL));
    CU_ASSERT_FALSE(mstc_legs_next_cell(NULL, NULL, NULL));
    mstc_legs_free(legs);
    mstc_plan_free(plan);
    mstc_ground_free(ground);
}

/* The robot drives 2 m/s, a right angle takes as long as half a step of 2 m, and a refill takes 100 s. */
static void reads_legs_as_lines_in_metres_and_seconds(void)
{
    test_site site = site_from_picture("d..", "=..");
    site.dx_m = 4;
    site.dy_m = 2;
    site.robots[0].speed_m_s = 2;
    site.robots[0].refill_s = 100;
    mstc_ground *ground = ground_with_fleet(&site);
    mstc_plan *plan = plan_of(ground, "0EESwwn", "0sEnw");
    char text[512] = "";
    FILE *out = fmemopen(text, sizeof text, "w");
    mstc_legs *legs = NULL;
    CU_ASSERT_FATAL(out && mstc_legs_new(plan, 0, &legs) == MSTC_OK);
    while (mstc_legs_next(legs)) {
        fprintf(out, "%s", mstc_leg_kind_name(mstc_legs_kind(legs)));
        for (size_t i = 0; i < mstc_legs_vertex_count(legs); i++)
            fprintf(out, " %g,%g@%g", mstc_legs_vertex(legs, i, MSTC_X_M),
                    mstc_legs_vertex(legs, i, MSTC_Y_M), mstc_legs_vertex(legs, i, MSTC_ARRIVAL_S));
        CU_ASSERT(isnan(mstc_legs_vertex(legs, mstc_legs_vertex_count(legs), MSTC_X_M)));
        CU_ASSERT(isnan(mstc_legs_waypoint(legs, MSTC_X_M)));
        while (mstc_legs_next_waypoint(legs))
            fprintf(out, " (%g,%g@%g)", mstc_legs_waypoint(legs, MSTC_X_M),
                    mstc_legs_waypoint(legs, MSTC_Y_M), mstc_legs_waypoint(legs, MSTC_ARRIVAL_S));
        fprintf(out, "\n");
    }
    fclose(out);
    CU_ASSERT_STRING_EQUAL(text, "work 2,1@0 10,1@4 10,3@5.5 (6,1@2) (10,1@4) (10,3@5.5)\n"
                                 "transit 10,3@5.5 2,3@10 2,1@11.5\n"
                                 "transit 2,1@111.5 2,3@112.5\n"
                                 "work 2,3@112.5 6,3@115 (6,3@115)\n"
                                 "transit 6,3@115 6,1@116.5 2,1@119\n");
    CU_ASSERT_EQUAL(mstc_legs_vertex_count(legs), 0);
    mstc_legs_free(legs);
    mstc_plan_free(plan);
    mstc_ground_free(ground);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(refuses_each_kind_of_faulty_plan),          SUITE_TEST(refuses_a_trip_over_its_range),
        SUITE_TEST(measures_a_route_in_the_users_units),       SUITE_TEST(reads_legs_by_their_corners),
        SUITE_TEST(reads_legs_as_lines_in_metres_and_seconds), SUITE_TEST(reads_each_cell_with_its_time),
    };
    return SUITE_RUN(tests);
}
