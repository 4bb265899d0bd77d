/* The field and the router against Bellman and Ford's algorithm, on seeded random sites. */
#include "ground/field.h"
#include "ground/router.h"
#include "suite.h"
#include "support/ground.h"
#include "support/random_site.h"

#include <math.h>
#include <stdlib.h>

enum { SITES = 60, SIDE = 14 };
static const double ROUNDING = 2e-4;

/* The least cost from a source to each cell, turns being free. */
static void relax_all(const mstc_ground *ground, const mstc_cell *sources, size_t count, double *least)
{
    for (size_t cell = 0; cell < SITE_MAX_CELLS; cell++)
        least[cell] = INFINITY;
    for (size_t i = 0; i < count; i++)
        least[sources[i]] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (mstc_cell cell = 0; cell < ground->cells; cell++)
            for (unsigned heading = 0; heading < MSTC_HEADINGS; heading++) {
                if (!mstc_can_step(ground, cell, heading)) continue;
                double cost = least[cell] + mstc_step_cost(ground, cell, heading);
                double *held = &least[mstc_beside(ground, cell, heading)];
                changed |= cost < *held;
                *held = fmin(*held, cost);
            }
    }
}

/* NaN unless the steps can be driven and lead from one cell to the other. */
static double cost_of(const mstc_ground *ground, mstc_cell from, mstc_cell to, const mstc_steps *steps)
{
    double cost = 0;
    unsigned before = MSTC_NO_HEADING;
    for (size_t i = 0; i < steps->count; before = steps->items[i++]) {
        if (!mstc_can_step(ground, from, steps->items[i])) return NAN;
        cost += mstc_step_cost(ground, from, steps->items[i]) + ground->turn[before][steps->items[i]];
        from = mstc_beside(ground, from, steps->items[i]);
    }
    return from == to ? cost : NAN;
}

static bool agree(double a, double b)
{
    return a == b || fabs(a - b) <= ROUNDING * fmin(a, b);
}

/* On every third site the steps differ so much in cost that the field's buckets are wide. */
static void on_each_site(bool with_turns, void (*check)(const mstc_ground *ground, const double *least))
{
    for (uint64_t seed = 0; seed < SITES; seed++) {
        test_site site = site_random(seed % SITE_KINDS, seed, SIDE, 3);
        site.turn_cost = with_turns ? 0.5 + 3 * (double)(seed % 2) : 0;
        if (seed % 3 == 0) {
            site.alpha = 0.001;
            site.beta = 1000;
        }
        mstc_ground *ground = ground_with_fleet(&site);
        double least[SITE_MAX_CELLS];
        relax_all(ground, &ground->fleet.items[0].depot, 1, least);
        check(ground, least);
        mstc_ground_free(ground);
    }
}

static void check_nearest(const mstc_ground *ground, const double *least)
{
    const mstc_robot *robots = ground->fleet.items;
    const mstc_cell depots[] = {robots[0].depot, robots[1].depot, robots[2].depot};
    double from_others[SITE_MAX_CELLS];
    relax_all(ground, depots + 1, 2, from_others);
    mstc_field field = {0};
    mstc_field_query query = {.sources = depots, .source_count = 3};
    CU_ASSERT_EQUAL_FATAL(mstc_field_fill(&field, ground, query), MSTC_OK);
    for (size_t cell = 0; cell < ground->cells; cell++)
        CU_ASSERT(agree(field.cost[cell], fmin(least[cell], from_others[cell])));
    mstc_field_release(&field);
}

static void check_ways(const mstc_ground *ground, const double *least)
{
    mstc_cell depot = ground->fleet.items[0].depot;
    mstc_field field = {0}, partial = {0};
    mstc_field_query query = {.sources = &depot, .source_count = 1, .with_turns = true};
    CU_ASSERT_EQUAL_FATAL(mstc_field_fill(&field, ground, query), MSTC_OK);
    mstc_steps out = {0}, back = {0};
    for (mstc_cell cell = 0; cell < ground->cells; cell++) {
        CU_ASSERT(field.cost[cell] >= least[cell] * (1 - ROUNDING));
        if (isinf(least[cell])) continue;
        query.targets = &cell;
        query.target_count = 1;
        CU_ASSERT_EQUAL_FATAL(mstc_field_fill(&partial, ground, query), MSTC_OK);
        out.count = back.count = 0;
        CU_ASSERT(mstc_field_way_out(&field, ground, cell, &out));
        CU_ASSERT(mstc_field_way_back(&partial, ground, cell, &back));
        CU_ASSERT(agree(cost_of(ground, depot, cell, &out), field.cost[cell]));
        CU_ASSERT(agree(cost_of(ground, cell, depot, &back), field.cost[cell]));
    }
    free(out.items);
    free(back.items);
    mstc_field_release(&field);
    mstc_field_release(&partial);
}

static void check_routes(const mstc_ground *ground, const double *least)
{
    mstc_cell depot = ground->fleet.items[0].depot;
    mstc_router *router = mstc_router_new(ground, (mstc_meter){0});
    CU_ASSERT_PTR_NOT_NULL_FATAL(router);
    mstc_steps steps = {0};
    for (mstc_cell cell = 0; cell < ground->cells; cell++) {
        if (isinf(least[cell])) continue;
        steps.count = 0;
        CU_ASSERT(mstc_route(router, depot, MSTC_NO_HEADING, cell, &steps));
        double cost = cost_of(ground, depot, cell, &steps);
        CU_ASSERT(ground->settings.turn_cost > 0 ? cost >= least[cell] * (1 - ROUNDING)
                                                 : agree(cost, least[cell]));
        CU_ASSERT(mstc_level_cost(ground, depot, cell) <= least[cell] * (1 + ROUNDING));
    }
    free(steps.items);
    mstc_router_free(router);
}

static void a_field_without_turns_is_exact(void)
{
    on_each_site(true, check_nearest);
}

/* The way back comes from a search that stops at its cell. */
static void a_field_holds_the_cost_of_its_ways(void)
{
    on_each_site(true, check_ways);
}

static void a_route_without_turns_is_the_cheapest(void)
{
    on_each_site(false, check_routes);
}

static void a_route_with_turns_can_be_driven(void)
{
    on_each_site(true, check_routes);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(a_field_without_turns_is_exact),
        SUITE_TEST(a_field_holds_the_cost_of_its_ways),
        SUITE_TEST(a_route_without_turns_is_the_cheapest),
        SUITE_TEST(a_route_with_turns_can_be_driven),
    };
    return SUITE_RUN(tests);
}
