#include "landscape.h"

#include "base/memory.h"
#include "base/random.h"
#include "cells/plan/trips.h"
#include "suite.h"

#include <math.h>
#include <string.h>

/* Ponds do not touch, so they cut no ground off. */
static bool in_pond(size_t column, size_t row)
{
    size_t size = 1 + (column / 13 + 2 * (row / 11)) % 5;
    return column % 13 >= 4 && column % 13 < 4 + size && row % 11 >= 3 && row % 11 < 3 + size;
}

static void make_ground(test_landscape *landscape, landscape_shape shape)
{
    size_t cells = shape.columns * shape.rows;
    landscape->height_m = mstc_array(cells, sizeof(float));
    uint8_t *cover = mstc_array(cells, 1);
    for (size_t cell = 0; landscape->height_m && cover && cell < cells; cell++) {
        size_t column = cell % shape.columns, row = cell / shape.columns;
        if (!shape.plain) landscape->height_m[cell] = (float)(6 * sin(column / 7.0) * cos(row / 9.0));
        cover[cell] = !shape.plain && in_pond(column, row) ? MSTC_BLOCKED_COVER : MSTC_WORKED;
    }
    mstc_status status = cover ? mstc_ground_new(shape.columns, shape.rows, 5, 3, landscape->height_m, cover,
                                                 landscape->settings, &landscape->ground)
                               : MSTC_NO_MEMORY;
    free(cover);
    CU_ASSERT_EQUAL_FATAL(status, MSTC_OK);
}

static void place_fleet(test_landscape *landscape, landscape_shape shape)
{
    mstc_random random = {1};
    mstc_fleet *fleet = NULL;
    CU_ASSERT_EQUAL_FATAL(mstc_fleet_new(&fleet), MSTC_OK);
    while (mstc_fleet_size(fleet) < shape.robots) {
        size_t depot = shape.spread ? mstc_random_below(&random, (uint32_t)landscape->ground->cells) : 0;
        if (mstc_ground_fits_depot(landscape->ground, depot))
            CU_ASSERT_EQUAL_FATAL(mstc_fleet_add(fleet, depot, shape.capacity), MSTC_OK);
    }
    for (size_t robot = 0; robot < shape.robots; robot++) {
        if (shape.speeds_m_s)
            CU_ASSERT_EQUAL(mstc_fleet_set_speed(fleet, robot, shape.speeds_m_s[robot]), MSTC_OK);
        CU_ASSERT_EQUAL(mstc_fleet_set_endurance(fleet, robot, shape.endurance_s), MSTC_OK);
        CU_ASSERT_EQUAL(mstc_fleet_set_refill_time(fleet, robot, shape.refill_s), MSTC_OK);
    }
    CU_ASSERT_EQUAL_FATAL(mstc_ground_reach(landscape->ground, fleet), MSTC_OK);
    mstc_fleet_free(fleet);
}

static void make_problem(test_landscape *landscape)
{
    const mstc_ground *ground = landscape->ground;
    CU_ASSERT_EQUAL_FATAL(mstc_homes_make(&landscape->homes, ground, (mstc_meter){0}), MSTC_OK);
    CU_ASSERT_EQUAL_FATAL(mstc_homes_fill_own(&landscape->homes, landscape->settings, (mstc_meter){0}),
                          MSTC_OK);
    mstc_problem *problem = &landscape->problem;
    *problem = (mstc_problem){.ground = ground, .settings = landscape->settings, .homes = &landscape->homes};
    bool listed = true;
    for (mstc_cell cell = 0; listed && cell < ground->cells; cell++)
        listed = !mstc_is_work(ground, cell) || MSTC_PUSH(&problem->cells, cell);
    for (uint32_t robot = 0; listed && robot < ground->fleet.count; robot++)
        listed = MSTC_PUSH(&problem->robots, robot);
    CU_ASSERT_FATAL(listed);
}

test_landscape *landscape_new(landscape_shape shape)
{
    test_landscape *landscape = mstc_array(1, sizeof *landscape);
    if (!landscape) abort();
    CU_ASSERT_EQUAL_FATAL(mstc_settings_new(&landscape->settings), MSTC_OK);
    landscape->settings->threads = 1;
    if (shape.no_fields) landscape->settings->field_budget_cells = 0;
    make_ground(landscape, shape);
    place_fleet(landscape, shape);
    make_problem(landscape);
    return landscape;
}

mstc_plan *landscape_plan(const test_landscape *landscape)
{
    mstc_plan *plan = NULL;
    CU_ASSERT_EQUAL_FATAL(mstc_plan_new(landscape->ground, landscape->settings, &plan), MSTC_OK);
    return plan;
}

void landscape_free(test_landscape *landscape)
{
    free(landscape->problem.cells.items);
    free(landscape->problem.robots.items);
    mstc_homes_release(&landscape->homes);
    mstc_ground_free(landscape->ground);
    mstc_settings_free(landscape->settings);
    free(landscape->height_m);
    free(landscape);
}

bool landscape_accepts(const test_landscape *landscape, mstc_trips *trips)
{
    return mstc_trips_sort(trips, landscape->ground->fleet.count) &&
           mstc_plan_verify(&(mstc_cell_plan){.ground = landscape->ground, .trips = *trips},
                            (mstc_meter){0}) == MSTC_OK;
}

bool trips_equal(const mstc_trips *a, const mstc_trips *b)
{
    bool equal = a->count == b->count;
    for (size_t i = 0; equal && i < a->count; i++) {
        const mstc_trip *left = &a->items[i], *right = &b->items[i];
        equal = left->robot == right->robot && left->steps.count == right->steps.count &&
                memcmp(left->steps.items, right->steps.items, left->steps.count) == 0;
    }
    return equal;
}
