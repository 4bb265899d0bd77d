/* A route as callers read it, whichever planner made it. */
#include "route/route.h"

#include <math.h>

mstc_status mstc_legs_new(const mstc_plan *plan, size_t robot, mstc_legs **legs)
{
    if (!legs) return MSTC_BAD_ARGUMENT;
    *legs = NULL;
    if (!plan || robot >= plan->robots) return MSTC_BAD_ARGUMENT;
    *legs = plan->reader->open(plan, robot);
    if (!*legs) return MSTC_NO_MEMORY;
    **legs = (mstc_legs){.reader = plan->reader, .waits = mstc_waits_of(plan->timetable, robot)};
    return MSTC_OK;
}

void mstc_legs_free(mstc_legs *legs)
{
    if (legs) legs->reader->close(legs);
}

static size_t waits_by_end(const mstc_legs *legs)
{
    return mstc_waits_before(legs->waits, legs->leg.trip,
                             legs->leg.line[legs->leg.vertices - 1].on[MSTC_ARRIVAL_S]);
}

static double read_axis(const mstc_legs *legs, const mstc_vertex *vertex, mstc_axis axis)
{
    if ((unsigned)axis >= MSTC_AXES) return NAN;
    return axis == MSTC_ARRIVAL_S ? mstc_after_waits_s(legs->waits, legs->leg.trip, vertex->on[axis])
                                  : vertex->on[axis];
}

bool mstc_legs_next(mstc_legs *legs)
{
    if (!legs) return false;
    legs->at_waypoint = false;
    legs->wait = NULL;
    if (!legs->reader->next_leg(legs)) {
        legs->leg = (mstc_leg){0};
        return false;
    }
    const mstc_leg *leg = &legs->leg;
    legs->next_wait = mstc_waits_before(legs->waits, leg->trip, leg->line[0].on[MSTC_ARRIVAL_S]);
    if (leg->measures[MSTC_TRIPS] > 0 && legs->next_wait > 0 &&
        legs->waits.items[legs->next_wait - 1].trip == leg->trip)
        legs->next_wait--;
    for (size_t wait = legs->next_wait, end = waits_by_end(legs); wait < end; wait++)
        legs->leg.measures[MSTC_WAIT_S] += legs->waits.items[wait].wait_s;
    return true;
}

size_t mstc_legs_trip(const mstc_legs *legs)
{
    return legs ? legs->leg.trip : 0;
}

mstc_leg_kind mstc_legs_kind(const mstc_legs *legs)
{
    return legs ? legs->leg.kind : MSTC_LEG_TRANSIT;
}

bool mstc_legs_works(const mstc_legs *legs)
{
    return mstc_legs_kind(legs) == MSTC_LEG_WORK;
}

double mstc_legs_measure(const mstc_legs *legs, mstc_measure measure)
{
    return legs && (unsigned)measure < MSTC_MEASURES ? legs->leg.measures[measure] : NAN;
}

size_t mstc_legs_vertex_count(const mstc_legs *legs)
{
    return legs ? legs->leg.vertices : 0;
}

double mstc_legs_vertex(const mstc_legs *legs, size_t index, mstc_axis axis)
{
    return index < mstc_legs_vertex_count(legs) ? read_axis(legs, &legs->leg.line[index], axis) : NAN;
}

bool mstc_legs_next_waypoint(mstc_legs *legs)
{
    if (!mstc_legs_works(legs)) return false;
    legs->at_waypoint = legs->reader->next_waypoint(legs);
    return legs->at_waypoint;
}

double mstc_legs_waypoint(const mstc_legs *legs, mstc_axis axis)
{
    return legs && legs->at_waypoint ? read_axis(legs, &legs->waypoint, axis) : NAN;
}

bool mstc_legs_next_wait(mstc_legs *legs, size_t *vertex, double *wait_s)
{
    if (!legs) return false;
    legs->wait =
        legs->leg.line && legs->next_wait < waits_by_end(legs) ? &legs->waits.items[legs->next_wait++] : NULL;
    if (!legs->wait) return false;
    size_t last = 0;
    for (size_t end = legs->leg.vertices - 1; !legs->wait->is_parked && last + 1 < end;) {
        size_t middle = last + (end - last) / 2;
        *(mstc_waits_before(legs->waits, legs->leg.trip, legs->leg.line[middle].on[MSTC_ARRIVAL_S]) <
                  legs->next_wait
              ? &last
              : &end) = middle;
    }
    if (vertex) *vertex = last;
    if (wait_s) *wait_s = legs->wait->wait_s;
    return true;
}

double mstc_legs_wait(const mstc_legs *legs, mstc_axis axis)
{
    if (!legs || !legs->wait || (unsigned)axis >= MSTC_AXES) return NAN;
    return legs->wait->at.on[axis] + (axis == MSTC_ARRIVAL_S ? legs->wait->total_s - legs->wait->wait_s : 0);
}
