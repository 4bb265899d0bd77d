/* A route as callers read it: legs, each a line through its corners. */
#include "base/memory.h"
#include "cells/plan/measure.h"

#include <math.h>

struct mstc_legs {
    mstc_cursor cursor;
    mstc_leg leg;    /* of no steps before the first and after the last */
    size_t *corners; /* with room for any leg of the route, so that mstc_legs_next cannot fail */
    size_t corner_count;
    const mstc_robot *robot;
    double driven_s; /* on the legs before this one */
    size_t entered;  /* how many of the leg's cells have been read */
    mstc_cell cell;  /* the last of them, or the leg's start */
    double cost;     /* of the leg up to that cell */
};

/* A leg has at most two corners more than its trip has turns. */
static size_t most_corners(const mstc_cursor *cursor)
{
    size_t most = 0;
    for (size_t trip = cursor->first_trip; trip < cursor->end_trip; trip++) {
        const mstc_steps *steps = &cursor->plan->trips.items[trip].steps;
        size_t corners = 2;
        for (size_t i = 1; i < steps->count; i++)
            corners += steps->items[i] != steps->items[i - 1];
        if (corners > most) most = corners;
    }
    return most;
}

mstc_status mstc_legs_new(const mstc_plan *plan, size_t robot, mstc_legs **legs)
{
    if (!legs) return MSTC_BAD_ARGUMENT;
    *legs = NULL;
    if (!plan || robot >= plan->ground->fleet.count) return MSTC_BAD_ARGUMENT;
    mstc_legs *made = mstc_array(1, sizeof *made);
    if (!made) return MSTC_NO_MEMORY;
    made->cursor = mstc_cursor_start(plan, robot);
    made->robot = &plan->ground->fleet.items[robot];
    made->corners = mstc_array(most_corners(&made->cursor), sizeof *made->corners);
    if (!made->corners) {
        free(made);
        return MSTC_NO_MEMORY;
    }
    *legs = made;
    return MSTC_OK;
}

void mstc_legs_free(mstc_legs *legs)
{
    if (!legs) return;
    free(legs->corners);
    free(legs);
}

static size_t list_corners(const mstc_ground *ground, const mstc_leg *leg, size_t *corners)
{
    size_t count = 0;
    mstc_cell cell = leg->start;
    for (size_t i = 0; i < leg->count; i++) {
        if (i == 0 || leg->steps[i] != leg->steps[i - 1]) corners[count++] = cell;
        cell = mstc_beside(ground, cell, leg->steps[i] & MSTC_STEP_HEADING);
    }
    corners[count++] = cell;
    return count;
}

bool mstc_legs_next(mstc_legs *legs)
{
    if (!legs) return false;
    legs->driven_s += legs->leg.measures[MSTC_TIME_S];
    legs->leg = (mstc_leg){0};
    legs->corner_count = legs->entered = 0;
    legs->cost = 0;
    if (!mstc_cursor_next(&legs->cursor, &legs->leg)) return false;
    legs->corner_count = list_corners(legs->cursor.plan->ground, &legs->leg, legs->corners);
    legs->cell = legs->leg.start;
    return true;
}

bool mstc_legs_next_cell(mstc_legs *legs, size_t *cell, double *time_s)
{
    if (!legs || legs->entered == legs->leg.count) return false;
    const mstc_ground *ground = legs->cursor.plan->ground;
    const uint8_t *step = &legs->leg.steps[legs->entered];
    bool sets_off = legs->entered == 0 && legs->leg.measures[MSTC_TRIPS] > 0;
    unsigned heading = *step & MSTC_STEP_HEADING;
    unsigned before = sets_off ? MSTC_NO_HEADING : step[-1] & MSTC_STEP_HEADING;
    legs->cost += (double)mstc_step_cost(ground, legs->cell, heading) + ground->turn[before][heading];
    legs->cell = mstc_beside(ground, legs->cell, heading);
    legs->entered++;
    if (cell) *cell = legs->cell;
    if (time_s)
        *time_s = legs->driven_s + legs->cost * fmin(ground->dx_m, ground->dy_m) / legs->robot->speed_m_s +
                  (double)legs->leg.trip * legs->robot->refill_s;
    return true;
}

size_t mstc_legs_trip(const mstc_legs *legs)
{
    return legs ? legs->leg.trip : 0;
}

bool mstc_legs_works(const mstc_legs *legs)
{
    return legs && legs->leg.measures[MSTC_CELLS] > 0;
}

double mstc_legs_measure(const mstc_legs *legs, mstc_measure measure)
{
    return legs && (unsigned)measure < MSTC_MEASURES ? legs->leg.measures[measure] : NAN;
}

const size_t *mstc_legs_corners(const mstc_legs *legs, size_t *count)
{
    if (count) *count = legs ? legs->corner_count : 0;
    return legs ? legs->corners : NULL;
}
