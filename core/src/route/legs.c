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
    **legs = (mstc_legs){.reader = plan->reader};
    return MSTC_OK;
}

void mstc_legs_free(mstc_legs *legs)
{
    if (legs) legs->reader->close(legs);
}

bool mstc_legs_next(mstc_legs *legs)
{
    if (!legs) return false;
    legs->at_waypoint = false;
    if (legs->reader->next_leg(legs)) return true;
    legs->leg = (mstc_leg){0};
    return false;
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
    return index < mstc_legs_vertex_count(legs) && (unsigned)axis < MSTC_AXES ? legs->leg.line[index].on[axis]
                                                                              : NAN;
}

bool mstc_legs_next_waypoint(mstc_legs *legs)
{
    if (!mstc_legs_works(legs)) return false;
    legs->at_waypoint = legs->reader->next_waypoint(legs);
    return legs->at_waypoint;
}

double mstc_legs_waypoint(const mstc_legs *legs, mstc_axis axis)
{
    return legs && legs->at_waypoint && (unsigned)axis < MSTC_AXES ? legs->waypoint.on[axis] : NAN;
}
