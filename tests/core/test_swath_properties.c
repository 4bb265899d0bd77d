/* Plans seeded random fields. To try other seeds: core_swath_properties FIRST COUNT */
#include "suite.h"
#include "support/swath_check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t first_seed = 0, seed_count = 30;

/* The polygons come from GEOS, and the totals from a count of points. */
static bool outline_agrees(const mstc_plan *plan)
{
    mstc_area *missed = NULL;
    double missed_m2 = mstc_plan_swath_total(plan, MSTC_MISSED_M2),
           all_m2 = missed_m2 + mstc_plan_swath_total(plan, MSTC_SWEPT_M2);
    bool agrees = mstc_plan_missed(plan, NULL, &missed) == MSTC_OK &&
                  fabs(mstc_area_m2(missed) - missed_m2) < 0.015 * all_m2;
    mstc_area_free(missed);
    return agrees;
}

/* False if the field has no work that a robot can reach. */
static bool check_seed(uint64_t seed)
{
    test_field field = field_random(seed);
    test_swaths made;
    mstc_status status = field_plan(&field, &made);
    const char *fault = status == MSTC_OK        ? swath_fault(&field, made.plan)
                        : status == MSTC_NO_WORK ? NULL
                                                 : mstc_status_describe(status);
    if (status == MSTC_OK && !fault && !outline_agrees(made.plan))
        fault = "the missed polygons differ from the total";
    if (fault) printf("\nSeed %llu: %s\n", (unsigned long long)seed, fault);
    CU_ASSERT_PTR_NULL(fault);
    swaths_free(&made);
    return status == MSTC_OK;
}

static void keeps_the_rules(void)
{
    uint64_t planned = 0;
    for (uint64_t seed = first_seed; seed < first_seed + seed_count; seed++)
        planned += check_seed(seed);
    CU_ASSERT(planned >= seed_count * 9 / 10);
}

/* On level ground that is drivable all round, a robot misses only slivers. */
static void loses_no_ground(void)
{
    for (uint64_t seed = first_seed; seed <= first_seed + seed_count / 3; seed++) {
        test_field field = field_random(seed);
        field.cell_m = field.effort = 0;
        field.done.count = field.road.count = 0;
        double far_m = 100 * fmax(field.width_m, field.radius_m / 2);
        area_add_box(&field.road, -far_m / 10, -far_m / 10, far_m, far_m / 2, false);
        for (size_t robot = 0; robot < field.robot_count; robot++)
            field.robots[robot].endurance_s = field.robots[robot].load_m2 = 0;
        test_swaths made;
        CU_ASSERT_EQUAL_FATAL(field_plan(&field, &made), MSTC_OK);
        double share = mstc_plan_swath_total(made.plan, MSTC_MISSED_M2) /
                       mstc_plan_swath_total(made.plan, MSTC_SWEPT_M2);
        if (share >= 0.15) printf("\nSeed %llu loses %.0f%%\n", (unsigned long long)seed, 100 * share);
        CU_ASSERT(share < 0.15);
        swaths_free(&made);
    }
}

static test_steps steps_on(uint64_t seed, int threads)
{
    test_field field = field_random(seed);
    field.threads = threads;
    test_swaths made;
    test_steps steps =
        field_plan(&field, &made) == MSTC_OK ? steps_of(made.plan, field.robot_count) : (test_steps){0};
    swaths_free(&made);
    return steps;
}

static bool are_alike(const test_step *a, const test_step *b)
{
    return a->to.x == b->to.x && a->to.y == b->to.y && a->arrival_s == b->arrival_s && a->robot == b->robot &&
           a->works == b->works;
}

static void plans_alike_on_any_number_of_threads(void)
{
    for (uint64_t seed = first_seed; seed <= first_seed + seed_count / 6; seed++) {
        test_steps one = steps_on(seed, 1), several = steps_on(seed, 2 + (int)(seed % 3));
        bool alike = one.count == several.count;
        for (size_t i = 0; alike && i < one.count; i++)
            alike = are_alike(&one.items[i], &several.items[i]);
        if (!alike) printf("\nSeed %llu differs\n", (unsigned long long)seed);
        CU_ASSERT(alike);
        free(one.items);
        free(several.items);
    }
}

int main(int argc, char **argv)
{
    if (argc == 3) {
        first_seed = strtoull(argv[1], NULL, 10);
        seed_count = strtoull(argv[2], NULL, 10);
    }
    const suite_test tests[] = {SUITE_TEST(keeps_the_rules), SUITE_TEST(loses_no_ground),
                                SUITE_TEST(plans_alike_on_any_number_of_threads)};
    return SUITE_RUN(tests);
}
