#include "cells/plan/measure.h"

#include "base/memory.h"
#include "ground/slope.h"

/* The first trip of this robot or of a later one. */
static size_t first_trip_of(const mstc_trips *trips, size_t robot)
{
    size_t low = 0, high = trips->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (trips->items[middle].robot < robot)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

mstc_cursor mstc_cursor_start(const mstc_cell_plan *plan, size_t robot)
{
    size_t first = first_trip_of(&plan->trips, robot);
    return (mstc_cursor){.plan = plan,
                         .first_trip = first,
                         .end_trip = first_trip_of(&plan->trips, robot + 1),
                         .trip = first,
                         .cell = plan->ground->fleet.items[robot].depot};
}

static double area_m2(const mstc_ground *ground, double cells)
{
    return cells * ground->dx_m * ground->dy_m;
}

/* Sets the leg's kind and measures, and returns the cell where it ends. */
static mstc_cell measure_leg(const mstc_robot *robot, const mstc_leg_steps *steps, mstc_leg *leg)
{
    mstc_walker walker = steps->start;
    const mstc_ground *ground = walker.ground;
    bool starts_trip = walker.heading == MSTC_NO_HEADING, works = steps->steps[0] & MSTC_STEP_WORKS;
    size_t changes = 0;
    double length_m = 0;
    for (size_t i = 0; i < steps->count; i++) {
        mstc_walker before = walker;
        mstc_walker_step(&walker, steps->steps[i]);
        double run_m = ground->length_m[walker.heading];
        double rise_m = (double)ground->height_m[walker.cell] - ground->height_m[before.cell];
        length_m += sqrt(run_m * run_m + rise_m * rise_m);
        changes += walker.heading != before.heading;
    }
    leg->kind = works ? MSTC_LEG_WORK : MSTC_LEG_TRANSIT;
    leg->measures[MSTC_CELLS] = works ? (double)steps->count : 0;
    leg->measures[MSTC_TRIPS] = starts_trip;
    leg->measures[MSTC_TURNS] = (double)(changes - starts_trip);
    leg->measures[MSTC_LENGTH_M] = length_m;
    leg->measures[MSTC_WORK_M] = works ? length_m : 0;
    leg->measures[MSTC_COST] = mstc_user_cost(&ground->settings, walker.cost);
    leg->measures[MSTC_TIME_S] = mstc_driving_s(robot, ground->step_m, walker.cost);
    leg->measures[MSTC_AREA_M2] = area_m2(ground, leg->measures[MSTC_CELLS]);
    return walker.cell;
}

bool mstc_cursor_next(mstc_cursor *cursor, mstc_leg_steps *steps, mstc_leg *leg)
{
    if (cursor->trip == cursor->end_trip) return false;
    const mstc_ground *ground = cursor->plan->ground;
    const mstc_trip *trip = &cursor->plan->trips.items[cursor->trip];
    const uint8_t *all = trip->steps.items;
    size_t first = cursor->step, end = first + 1;
    while (end < trip->steps.count && !((all[end] ^ all[first]) & MSTC_STEP_WORKS))
        end++;
    unsigned before = first > 0 ? all[first - 1] & MSTC_STEP_HEADING : MSTC_NO_HEADING;
    *steps = (mstc_leg_steps){mstc_walker_at(ground, cursor->cell, before), all + first, end - first};
    *leg = (mstc_leg){.trip = cursor->trip - cursor->first_trip};
    cursor->cell = measure_leg(&ground->fleet.items[trip->robot], steps, leg);
    cursor->trip += end == trip->steps.count;
    cursor->step = end == trip->steps.count ? 0 : end;
    return true;
}

static mstc_status measure_route(void *context, size_t robot, int worker, mstc_meter meter)
{
    (void)worker;
    const mstc_cell_plan *plan = context;
    double *measures = plan->routes.measures[robot];
    mstc_cursor cursor = mstc_cursor_start(plan, robot);
    mstc_leg_steps steps;
    mstc_leg leg = {0};
    for (size_t legs = 0; mstc_cursor_next(&cursor, &steps, &leg); legs++) {
        if (!mstc_go_on_at(meter, legs, SIZE_MAX)) return MSTC_CANCELLED;
        for (int measure = 0; measure < MSTC_MEASURES; measure++)
            measures[measure] += leg.measures[measure];
    }
    measures[MSTC_TIME_S] += mstc_refilling_s(&plan->ground->fleet.items[robot], leg.trip);
    measures[MSTC_AREA_M2] = area_m2(plan->ground, measures[MSTC_CELLS]); /* without the sum's rounding */
    return MSTC_OK;
}

mstc_status mstc_plan_take_measures(mstc_cell_plan *plan, mstc_meter meter)
{
    const mstc_ground *ground = plan->ground;
    free(plan->routes.measures);
    plan->routes.measures = mstc_array(ground->fleet.count, sizeof *plan->routes.measures);
    if (!plan->routes.measures) return MSTC_NO_MEMORY;
    int threads = ground->cells >= MSTC_PARALLEL_CELLS ? ground->settings.threads : 1;
    return mstc_run_tasks(ground->fleet.count, threads, measure_route, plan, meter);
}
