/* A trip keeps its line, since a machine with a turning radius cannot step aside as one on a grid can. */
#include "swaths/lines/courses.h"

#include "swaths/site/pieces.h"

#include <math.h>

/* The legs of a trip, from `first` up to `end`, and their vertices. */
typedef struct {
    size_t first, end;
    const mstc_vertex *line;
    size_t vertices;
} trip_legs;

static trip_legs legs_of(const mstc_swath_plan *plan, size_t robot, size_t trip)
{
    size_t first = mstc_first_leg_of(plan, robot, trip), end = mstc_first_leg_of(plan, robot, trip + 1);
    const mstc_swath_leg *legs = plan->legs.items;
    return (trip_legs){first, end, plan->vertices.items + legs[first].first,
                       legs[end - 1].first + legs[end - 1].count - legs[first].first};
}

static const mstc_vertex *nth_vertex(const trip_legs *trip, bool is_reversed, size_t index)
{
    return &trip->line[is_reversed ? trip->vertices - 1 - index : index];
}

/* Laps that must come first or last fix the order and the direction of the trips. */
void mstc_swath_terms(const mstc_plan *plan, mstc_course_terms *terms)
{
    const mstc_swath_plan *own = mstc_as_swath_plan(plan);
    terms->step_m = own->site->width_m;
    terms->may_reorder = own->site->settings.headland_order == MSTC_HEADLANDS_ANY;
    terms->may_detour = false;
    for (size_t robot = 0; robot < plan->robots; robot++)
        terms->refill_s[robot] = own->fleet.items[robot].refill_s;
}

/* Adds the nodes from which a straight is driven. */
static bool add_straight(mstc_course *course, const mstc_vertex *from, const mstc_vertex *to, size_t parts,
                         double time_s)
{
    for (size_t part = 0; part < parts; part++) {
        double share = (double)part / (double)parts, at[MSTC_AXES];
        for (int axis = 0; axis < MSTC_AXES; axis++)
            at[axis] = from->on[axis] + share * (to->on[axis] - from->on[axis]);
        if (!mstc_course_add_node(course, at[MSTC_X_M], at[MSTC_Y_M], at[MSTC_Z_M]) ||
            !MSTC_PUSH(&course->edges, ((mstc_course_edge){.time_s = time_s / (double)parts,
                                                           .to = (uint32_t)course->nodes.count})))
            return false;
    }
    return true;
}

bool mstc_lay_swath_course(const mstc_plan *plan, mstc_course_request request, mstc_course *course)
{
    const mstc_swath_plan *own = mstc_as_swath_plan(plan);
    trip_legs trip = legs_of(own, request.robot, request.trip);
    double before = NAN;
    for (size_t i = 1; i < trip.vertices; i++) {
        const mstc_vertex *from = nth_vertex(&trip, request.is_reversed, i - 1),
                          *to = nth_vertex(&trip, request.is_reversed, i);
        mstc_line_step step = mstc_line_step_of(own->site, from, to, before);
        before = step.heading;
        if (!add_straight(course, from, to, 1 + (size_t)(step.run_m / request.step_m),
                          mstc_driving_s(&own->fleet.items[request.robot], 1, step.price)))
            return false;
    }
    if (!mstc_course_add_node(course, trip.line->on[MSTC_X_M], trip.line->on[MSTC_Y_M],
                              trip.line->on[MSTC_Z_M]))
        return false;
    course->goal = (uint32_t)course->nodes.count - 1;
    course->longest_s = INFINITY;
    course->nodes.items[course->goal].rest_s = 0;
    mstc_course_time_chain(course, 0, course->goal);
    return true;
}

/* `next` has room for it. */
static void copy_trip(const mstc_swath_plan *plan, const mstc_track *track, size_t number,
                      mstc_swath_plan *next)
{
    trip_legs trip = legs_of(plan, track->robot, track->source);
    for (size_t i = 0, first = next->vertices.count; i < trip.end - trip.first; i++) {
        const mstc_swath_leg *leg = &plan->legs.items[track->is_reversed ? trip.end - 1 - i : trip.first + i];
        next->legs.items[next->legs.count++] =
            (mstc_swath_leg){first, leg->count, track->robot, number, leg->kind, {0}};
        first += leg->count - 1;
    }
    for (size_t i = 0; i < trip.vertices; i++)
        next->vertices.items[next->vertices.count++] = *nth_vertex(&trip, track->is_reversed, i);
}

static mstc_status copy_trips(const mstc_swath_plan *plan, const mstc_timetable *timetable, mstc_meter meter,
                              mstc_swath_plan *next)
{
    if (!MSTC_RESERVE(&next->legs, plan->legs.count) || !MSTC_RESERVE(&next->vertices, plan->vertices.count))
        return MSTC_NO_MEMORY;
    for (size_t i = 0; i < timetable->tracks.count; i++) {
        const mstc_track *track = &timetable->tracks.items[i];
        copy_trip(plan, track, i - timetable->first_track[track->robot], next);
    }
    mstc_area work = {0};
    mstc_status status = mstc_served_part(plan->site, &plan->fleet, &plan->site->work, &work)
                             ? mstc_measure_lines(next, &work, mstc_meter_part(meter, 0, 0.5))
                             : MSTC_NO_MEMORY;
    mstc_area_release(&work);
    next->totals[MSTC_CUT_OFF_M2] = plan->totals[MSTC_CUT_OFF_M2];
    next->totals[MSTC_OUT_OF_RANGE_M2] = plan->totals[MSTC_OUT_OF_RANGE_M2];
    return status == MSTC_OK ? mstc_verify_lines(next, mstc_meter_part(meter, 0.5, 1)) : status;
}

mstc_status mstc_follow_in_swaths(mstc_plan *plan, const mstc_timetable *timetable, mstc_meter meter)
{
    mstc_swath_plan *own = (mstc_swath_plan *)plan, *next = mstc_swath_plan_new(own->site, &own->fleet);
    if (!next) return MSTC_NO_MEMORY;
    mstc_status status = copy_trips(own, timetable, meter, next);
    if (status == MSTC_OK) {
        mstc_swath_plan old = *own;
        *own = *next;
        *next = old;
    }
    mstc_plan_free(&next->routes);
    return status;
}
