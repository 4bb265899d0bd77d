/* Reads a cell plan's steps as routes: each leg is a line through the centres of the cells where it turns. */
#include "base/memory.h"
#include "cells/plan/courses.h"
#include "cells/plan/measure.h"
#include "cells/plan/trips.h"

/* A place within a leg. */
typedef struct {
    mstc_walker walker;
    size_t taken;
} place;

typedef struct {
    mstc_legs legs;
    mstc_cursor cursor;
    const mstc_robot *robot;
    mstc_leg_steps steps;
    double driven_s;   /* on the legs before this one */
    mstc_vertex *line; /* with room for any leg of the route, */
    size_t *corners;   /* and the cell of each of its vertices */
    place waypoint, entered;
} cell_legs;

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

static void close_legs(mstc_legs *legs)
{
    cell_legs *own = (cell_legs *)legs;
    free(own->line);
    free(own->corners);
    free(own);
}

static mstc_legs *open_legs(const mstc_plan *routes, size_t robot)
{
    const mstc_cell_plan *plan = (const mstc_cell_plan *)routes;
    cell_legs *own = mstc_array(1, sizeof *own);
    if (!own) return NULL;
    own->cursor = mstc_cursor_start(plan, robot);
    own->robot = &plan->ground->fleet.items[robot];
    size_t most = most_corners(&own->cursor);
    own->line = mstc_array(most, sizeof *own->line);
    own->corners = mstc_array(most, sizeof *own->corners);
    if (own->line && own->corners) return &own->legs;
    close_legs(&own->legs);
    return NULL;
}

static double arrival_s(const cell_legs *own, const mstc_walker *at)
{
    return own->driven_s + mstc_driving_s(own->robot, at->ground->step_m, at->cost) +
           mstc_refilling_s(own->robot, own->legs.leg.trip);
}

static mstc_vertex vertex_at(const cell_legs *own, const mstc_walker *at)
{
    const mstc_ground *ground = at->ground;
    uint32_t column = at->cell % (uint32_t)ground->columns, row = at->cell / (uint32_t)ground->columns;
    return (mstc_vertex){{[MSTC_X_M] = (column + 0.5) * ground->dx_m,
                          [MSTC_Y_M] = (row + 0.5) * ground->dy_m,
                          [MSTC_Z_M] = ground->height_m[at->cell],
                          [MSTC_ARRIVAL_S] = arrival_s(own, at)}};
}

static void trace_line(cell_legs *own)
{
    const mstc_leg_steps *leg = &own->steps;
    mstc_walker walker = leg->start;
    size_t count = 0;
    for (size_t i = 0; i <= leg->count; i++) {
        if (i == 0 || i == leg->count || leg->steps[i] != leg->steps[i - 1]) {
            own->corners[count] = walker.cell;
            own->line[count++] = vertex_at(own, &walker);
        }
        if (i < leg->count) mstc_walker_step(&walker, leg->steps[i]);
    }
    own->legs.leg.line = own->line;
    own->legs.leg.vertices = count;
}

static bool next_leg(mstc_legs *legs)
{
    cell_legs *own = (cell_legs *)legs;
    own->driven_s += legs->leg.measures[MSTC_TIME_S];
    own->steps = (mstc_leg_steps){0};
    bool found = mstc_cursor_next(&own->cursor, &own->steps, &legs->leg);
    if (found) trace_line(own);
    own->waypoint = own->entered = (place){own->steps.start, 0};
    return found;
}

static bool advance(const cell_legs *own, place *at)
{
    if (at->taken == own->steps.count) return false;
    mstc_walker_step(&at->walker, own->steps.steps[at->taken++]);
    return true;
}

static bool next_waypoint(mstc_legs *legs)
{
    cell_legs *own = (cell_legs *)legs;
    if (!advance(own, &own->waypoint)) return false;
    legs->waypoint = vertex_at(own, &own->waypoint.walker);
    return true;
}

static void free_plan(mstc_plan *routes)
{
    mstc_trips_release(&((mstc_cell_plan *)routes)->trips);
    free(routes);
}

static const mstc_route_reader READER = {
    open_legs, next_leg,        next_waypoint,        close_legs,
    free_plan, mstc_cell_terms, mstc_lay_cell_course, mstc_follow_in_cells};

mstc_cell_plan *mstc_cell_plan_new(const mstc_ground *ground)
{
    mstc_cell_plan *plan = mstc_array(1, sizeof *plan);
    if (plan) *plan = (mstc_cell_plan){{.reader = &READER, .robots = ground->fleet.count}, ground, {0}};
    return plan;
}

static bool is_of_cells(const mstc_legs *legs)
{
    return legs && legs->reader == &READER;
}

const size_t *mstc_legs_corners(const mstc_legs *legs, size_t *count)
{
    if (count) *count = is_of_cells(legs) ? legs->leg.vertices : 0;
    return is_of_cells(legs) ? ((const cell_legs *)legs)->corners : NULL;
}

bool mstc_legs_next_cell(mstc_legs *legs, size_t *cell, double *time_s)
{
    cell_legs *own = (cell_legs *)legs;
    if (!is_of_cells(legs) || !advance(own, &own->entered)) return false;
    if (cell) *cell = own->entered.walker.cell;
    if (time_s)
        *time_s = mstc_after_waits_s(legs->waits, legs->leg.trip, arrival_s(own, &own->entered.walker));
    return true;
}
