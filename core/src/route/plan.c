/* A plan's figures, whichever planner made it. */
#include "route/route.h"

#include <math.h>
#include <stdlib.h>

void mstc_plan_free(mstc_plan *plan)
{
    if (!plan) return;
    free(plan->measures);
    mstc_timetable_free(plan->timetable);
    plan->reader->free_plan(plan);
}

double mstc_plan_measure(const mstc_plan *plan, size_t robot, mstc_measure measure)
{
    if (!plan || robot >= plan->robots || (unsigned)measure >= MSTC_MEASURES) return NAN;
    mstc_waits waits = mstc_waits_of(plan->timetable, robot);
    bool counts_waits = waits.count > 0 && (measure == MSTC_TIME_S || measure == MSTC_WAIT_S);
    return plan->measures[robot][measure] + (counts_waits ? waits.items[waits.count - 1].total_s : 0);
}

static const mstc_track *track_of(const mstc_plan *plan, size_t robot, size_t trip)
{
    if (!plan || !plan->timetable || robot >= plan->robots) return NULL;
    const size_t *first = &plan->timetable->first_track[robot];
    return trip < first[1] - first[0] ? &plan->timetable->tracks.items[first[0] + trip] : NULL;
}

size_t mstc_plan_trajectory_size(const mstc_plan *plan, size_t robot, size_t trip)
{
    const mstc_track *track = track_of(plan, robot, trip);
    return track ? track->count : 0;
}

double mstc_plan_trajectory(const mstc_plan *plan, size_t robot, size_t trip, size_t index, mstc_axis axis)
{
    const mstc_track *track = track_of(plan, robot, trip);
    return track && index < track->count && (unsigned)axis < MSTC_AXES
               ? plan->timetable->vertices.items[track->first + index].on[axis]
               : NAN;
}

double mstc_plan_makespan(const mstc_plan *plan)
{
    if (!plan) return NAN;
    double makespan = 0;
    for (size_t robot = 0; robot < plan->robots; robot++)
        makespan = fmax(makespan, plan->measures[robot][MSTC_COST]);
    return makespan;
}

double mstc_plan_lower_bound(const mstc_plan *plan)
{
    return plan ? plan->lower_bound : NAN;
}
