#include "model/settings.h"
#include "suite.h"
#include "support/bound.h"
#include "support/ground.h"
#include "support/model.h"
#include "support/random_site.h"

#include <math.h>
#include <stdlib.h>

static void assert_just_under(double bound, double exact)
{
    CU_ASSERT(bound <= exact && bound > exact - 1e-4);
}

static void is_the_way_to_the_farthest_cell_and_back(void)
{
    test_site site = site_from_picture("D.....==");
    assert_just_under(bound_of(&site), 10 + 2 * site.turn_cost);
}

static void is_the_cost_of_passing_through_every_cell(void)
{
    test_site site = site_from_picture(".....", "..D..", ".....");
    assert_just_under(bound_of(&site), 15 + 4 * site.turn_cost); /* a right angle in each corner */
}

static void is_the_cost_of_hauling_the_largest_loads(void)
{
    test_site site = site_from_picture("d.......");
    site_set_capacity(&site, 1);
    site_add_robot(&site, 0, 2);
    assert_just_under(bound_of(&site), 7 + 5 + 3 + 1 + 4 * site.turn_cost);
}

static void adds_the_road_to_a_distant_field(void)
{
    test_site site = site_from_picture("###########....", "d==========....", "###########....");
    site.turn_cost = 0;
    site.moves = 4;
    CU_ASSERT(bound_of(&site) > 2 * 10.4 + 12); /* the farthest cell alone gives 30 */
}

static void adds_the_work_to_the_hauling(void)
{
    test_site site = site_level(32, 32);
    site_add_robot(&site, 0, 32);
    site.moves = 4;
    /* 32 loads at a mean distance of 31 steps. Covering alone gives 1026, and hauling alone under 2100. */
    CU_ASSERT(bound_of(&site) > 32 * 2 * 30.5 + 1000 / 2.0);
}

/* Bellman and Ford's search. */
static void find_distances(const test_model *model, double *distance)
{
    const test_site *site = model->site;
    for (size_t cell = 0; cell < SITE_MAX_CELLS; cell++)
        distance[cell] = INFINITY;
    for (size_t robot = 0; robot < site->robot_count; robot++)
        distance[site->robots[robot].depot] = 0;
    for (size_t round = 0; round < site_cells(site); round++)
        for (size_t cell = 0; cell < site_cells(site); cell++)
            for (int heading = 0; heading < MODEL_HEADINGS; heading++) {
                if (!model->allowed[cell][heading]) continue;
                double *next = &distance[model_beside(site, cell, heading)];
                *next = fmin(*next, distance[cell] + model_step_cost(model, cell, heading));
            }
}

static double slow_passage(const test_model *model, size_t cell)
{
    double least = INFINITY;
    for (int back = 0; back < MODEL_HEADINGS; back++)
        for (int onward = 0; onward < MODEL_HEADINGS; onward++) {
            if (!model->allowed[cell][back] || !model->allowed[cell][onward]) continue;
            double steps = model_step_cost(model, cell, back) + model_step_cost(model, cell, onward);
            least = fmin(least, steps / 2 + model_turn_cost(model->site, (back + 4) % 8, onward));
        }
    return least;
}

static int farther_first(const void *a, const void *b)
{
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

static double simple_bound(const test_site *site, size_t capacity)
{
    test_model model = model_of(site);
    double distance[SITE_MAX_CELLS], far[SITE_MAX_CELLS] = {0}, covering = 0, hauling = 0;
    find_distances(&model, distance);
    size_t count = 0;
    for (size_t cell = 0; cell < site_cells(site); cell++) {
        if (model.state[cell] != MSTC_WORKED) continue;
        far[count++] = distance[cell];
        if (distance[cell] > 0) covering += slow_passage(&model, cell);
    }
    qsort(far, count, sizeof *far, farther_first);
    for (size_t i = 0; i < count; i += capacity)
        hauling += 2 * far[i];
    return fmax(fmax(covering, hauling) / (double)site->robot_count, 2 * far[0]);
}

static void is_no_less_than_the_simple_bounds(void)
{
    for (uint64_t seed = 0; seed < 150; seed++) {
        test_site site = site_random((site_kind)(seed % SITE_KINDS), seed, 12, 1 + seed % 3);
        size_t capacity = seed % 2 ? SITE_MAX_CELLS : 1 + seed % 7;
        site_set_capacity(&site, capacity);
        double expected = simple_bound(&site, capacity) / site.alpha;
        CU_ASSERT(bound_of(&site) >= expected * (1 - 1e-4));
    }
}

static double bound_of_a_large_site(int threads)
{
    enum { SIDE = 500, CELLS = SIDE * SIDE };
    static float height_m[CELLS];
    uint64_t seed = 1;
    for (size_t cell = 0; cell < CELLS; cell++)
        height_m[cell] = (float)random_below(&seed, 1000) / 1000;
    const mstc_settings settings = {
        .max_slope_deg = 25, .alpha = 1, .beta = 2, .turn_cost = 0.5, .moves = 8, .threads = threads};
    test_site yard = site_from_picture("D.");
    site_set_capacity(&yard, 400);
    mstc_ground *ground = NULL;
    CU_ASSERT_EQUAL_FATAL(mstc_ground_new(SIDE, SIDE, 5, 5, height_m, NULL, &settings, &ground), MSTC_OK);
    CU_ASSERT_EQUAL_FATAL(ground_add_fleet(ground, &yard), MSTC_OK);
    return bound_of_ground(ground);
}

static void is_the_same_on_any_number_of_threads(void)
{
    CU_ASSERT_EQUAL(bound_of_a_large_site(1), bound_of_a_large_site(3));
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(is_the_way_to_the_farthest_cell_and_back),
        SUITE_TEST(is_the_cost_of_passing_through_every_cell),
        SUITE_TEST(is_the_cost_of_hauling_the_largest_loads),
        SUITE_TEST(adds_the_road_to_a_distant_field),
        SUITE_TEST(adds_the_work_to_the_hauling),
        SUITE_TEST(is_the_same_on_any_number_of_threads),
        SUITE_TEST(is_no_less_than_the_simple_bounds),
    };
    return SUITE_RUN(tests);
}
