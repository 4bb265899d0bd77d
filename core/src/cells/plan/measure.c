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

mstc_cursor mstc_cursor_start(const mstc_plan *plan, size_t robot)
{
    size_t first = first_trip_of(&plan->trips, robot);
    return (mstc_cursor){.plan = plan,
                         .first_trip = first,
                         .end_trip = first_trip_of(&plan->trips, robot + 1),
                         .trip = first,
                         .cell = plan->ground->fleet.items[robot].depot};
}

/* Sets the leg's measures, given the heading that it turns from, and returns the cell where it ends. */
static mstc_cell measure_leg(const mstc_ground *ground, const mstc_robot *robot, unsigned before,
                             mstc_leg *leg)
{
    bool starts_trip = before == MSTC_NO_HEADING, works = leg->steps[0] & MSTC_STEP_WORKS;
    mstc_cell cell = leg->start;
    size_t changes = 0;
    double cost = 0, length_m = 0;
    for (size_t i = 0; i < leg->count; i++) {
        unsigned heading = leg->steps[i] & MSTC_STEP_HEADING;
        mstc_cell next = mstc_beside(ground, cell, heading);
        double run_m = ground->length_m[heading];
        double rise_m = (double)ground->height_m[next] - ground->height_m[cell];
        length_m += sqrt(run_m * run_m + rise_m * rise_m);
        cost += (double)mstc_step_cost(ground, cell, heading) + ground->turn[before][heading];
        changes += heading != before;
        before = heading;
        cell = next;
    }
    leg->measures[MSTC_CELLS] = works ? (double)leg->count : 0;
    leg->measures[MSTC_TRIPS] = starts_trip;
    leg->measures[MSTC_TURNS] = (double)(changes - starts_trip);
    leg->measures[MSTC_LENGTH_M] = length_m;
    leg->measures[MSTC_WORK_M] = works ? length_m : 0;
    leg->measures[MSTC_COST] = cost * ground->settings.alpha;
    leg->measures[MSTC_TIME_S] = cost * fmin(ground->dx_m, ground->dy_m) / robot->speed_m_s;
    return cell;
}

bool mstc_cursor_next(mstc_cursor *cursor, mstc_leg *leg)
{
    if (cursor->trip == cursor->end_trip) return false;
    const mstc_ground *ground = cursor->plan->ground;
    const mstc_trip *trip = &cursor->plan->trips.items[cursor->trip];
    const uint8_t *steps = trip->steps.items;
    size_t first = cursor->step, end = first + 1;
    while (end < trip->steps.count && !((steps[end] ^ steps[first]) & MSTC_STEP_WORKS))
        end++;
    *leg = (mstc_leg){.trip = cursor->trip - cursor->first_trip,
                      .start = cursor->cell,
                      .steps = steps + first,
                      .count = end - first};
    unsigned before = first > 0 ? steps[first - 1] & MSTC_STEP_HEADING : MSTC_NO_HEADING;
    cursor->cell = measure_leg(ground, &ground->fleet.items[trip->robot], before, leg);
    cursor->trip += end == trip->steps.count;
    cursor->step = end == trip->steps.count ? 0 : end;
    return true;
}

mstc_status mstc_plan_take_measures(mstc_plan *plan)
{
    const mstc_ground *ground = plan->ground;
    free(plan->measures);
    plan->measures = mstc_array(ground->fleet.count, sizeof *plan->measures);
    if (!plan->measures) return MSTC_NO_MEMORY;
#pragma omp parallel for num_threads(ground->settings.threads) if (ground->cells >= MSTC_PARALLEL_CELLS)
    for (size_t robot = 0; robot < ground->fleet.count; robot++) {
        mstc_cursor cursor = mstc_cursor_start(plan, robot);
        for (mstc_leg leg; mstc_cursor_next(&cursor, &leg);)
            for (int measure = 0; measure < MSTC_MEASURES; measure++)
                plan->measures[robot][measure] += leg.measures[measure];
        plan->measures[robot][MSTC_TIME_S] +=
            fmax(0, plan->measures[robot][MSTC_TRIPS] - 1) * ground->fleet.items[robot].refill_s;
    }
    return MSTC_OK;
}

double mstc_plan_measure(const mstc_plan *plan, size_t robot, mstc_measure measure)
{
    if (!plan || robot >= plan->ground->fleet.count || (unsigned)measure >= MSTC_MEASURES) return NAN;
    return plan->measures[robot][measure];
}

double mstc_plan_makespan(const mstc_plan *plan)
{
    if (!plan) return NAN;
    double makespan = 0;
    for (size_t robot = 0; robot < plan->ground->fleet.count; robot++)
        makespan = fmax(makespan, plan->measures[robot][MSTC_COST]);
    return makespan;
}

double mstc_plan_lower_bound(const mstc_plan *plan)
{
    return plan ? plan->lower_bound : NAN;
}
