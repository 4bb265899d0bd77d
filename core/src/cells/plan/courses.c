/* A course is a corridor out from the depot, a chain from the first cell that is worked to the last, and a
 * corridor home. */
#include "cells/plan/courses.h"

#include "cells/plan/measure.h"
#include "cells/plan/trips.h"

#include <math.h>

/* A way that is sought again keeps this share of the range, since its time and its cost are summed apart. */
static const double RANGE_KEPT = 1 - 1e-9;

typedef struct {
    const mstc_ground *ground;
    mstc_course *course;
    double s_per_cost;
    size_t rings; /* of cells around a way, in its corridor */
    mstc_steps steps;
    mstc_cells way, corridor; /* the first has the cell before each step, and the last cell */
} layer;

void mstc_cell_terms(const mstc_plan *plan, mstc_course_terms *terms)
{
    const mstc_ground *ground = ((const mstc_cell_plan *)plan)->ground;
    terms->step_m = fmax(ground->dx_m, ground->dy_m);
    terms->may_reorder = terms->may_detour = true;
    for (size_t robot = 0; robot < plan->robots; robot++)
        terms->refill_s[robot] = ground->fleet.items[robot].refill_s;
}

/* Backwards, a cell is worked by the step that now enters it, which once left it. */
static uint8_t reversed_step(const mstc_steps *steps, size_t index)
{
    size_t old = steps->count - 1 - index, entering = old > 0 ? old - 1 : steps->count - 1;
    return (uint8_t)(mstc_reverse(steps->items[old] & MSTC_STEP_HEADING) |
                     (steps->items[entering] & MSTC_STEP_WORKS));
}

static bool trace(layer *l, const mstc_trip *trip, bool is_reversed)
{
    size_t count = trip->steps.count;
    if (!MSTC_RESERVE(&l->steps, count) || !MSTC_RESERVE(&l->way, count + 1)) return false;
    l->way.items[0] = l->ground->fleet.items[trip->robot].depot;
    for (size_t i = 0; i < count; i++) {
        l->steps.items[i] = is_reversed ? reversed_step(&trip->steps, i) : trip->steps.items[i];
        l->way.items[i + 1] = mstc_beside(l->ground, l->way.items[i], l->steps.items[i] & MSTC_STEP_HEADING);
    }
    l->steps.count = count;
    return true;
}

static bool add_node(const layer *l, mstc_cell cell)
{
    const mstc_ground *ground = l->ground;
    uint32_t column = cell % (uint32_t)ground->columns, row = cell / (uint32_t)ground->columns;
    return mstc_course_add_node(l->course, (column + 0.5) * ground->dx_m, (row + 0.5) * ground->dy_m,
                                ground->height_m[cell]);
}

static bool add_edge(const layer *l, mstc_cell cell, uint8_t step, size_t to)
{
    uint8_t heading = step & MSTC_STEP_HEADING;
    return MSTC_PUSH(&l->course->edges,
                     ((mstc_course_edge){l->s_per_cost * mstc_step_cost(l->ground, cell, heading),
                                         (uint32_t)to, heading, step}));
}

/* The steps from `first` up to `end`, each with the node that it leaves. */
static bool add_chain(const layer *l, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        if (!add_node(l, l->way.items[i]) ||
            !add_edge(l, l->way.items[i], l->steps.items[i], l->course->nodes.count))
            return false;
    return true;
}

/* The scratch holds 1 + each cell's place in the corridor. */
static bool take_in(layer *l, mstc_cell cell)
{
    if (l->course->scratch[cell]) return true;
    if (!MSTC_PUSH(&l->corridor, cell)) return false;
    l->course->scratch[cell] = (uint32_t)l->corridor.count;
    return true;
}

static bool find_corridor(layer *l, size_t first, size_t last)
{
    bool ok = true;
    for (size_t i = first; ok && i <= last; i++)
        ok = take_in(l, l->way.items[i]);
    for (size_t ring = 0, i = 0; ring < l->rings && i < l->corridor.count; ring++)
        for (size_t end = l->corridor.count; i < end; i++)
            for (unsigned heading = 0; ok && heading < MSTC_HEADINGS; heading++)
                if (mstc_can_step(l->ground, l->corridor.items[i], heading))
                    ok = take_in(l, mstc_beside(l->ground, l->corridor.items[i], heading));
    return ok;
}

/* The ground near the way from its cell `first`, which is the first node, to its cell `last`, which is node
 * `*exit`. If the way goes on from there, so does an edge, to the node after the corridor. */
static bool add_corridor(layer *l, size_t first, size_t last, uint32_t *exit)
{
    uint32_t *place = l->course->scratch;
    size_t base = l->course->nodes.count;
    bool ok = find_corridor(l, first, last);
    *exit = (uint32_t)base + place[l->way.items[last]] - 1;
    for (size_t i = 0; ok && i < l->corridor.count; i++) {
        mstc_cell cell = l->corridor.items[i];
        ok = add_node(l, cell);
        if (ok && base + i == *exit && last < l->steps.count)
            ok = add_edge(l, cell, l->steps.items[last], base + l->corridor.count);
        for (unsigned heading = 0; ok && heading < MSTC_HEADINGS; heading++) {
            uint32_t next =
                mstc_can_step(l->ground, cell, heading) ? place[mstc_beside(l->ground, cell, heading)] : 0;
            if (next) ok = add_edge(l, cell, (uint8_t)heading, base + next - 1);
        }
    }
    while (l->corridor.count > 0)
        place[l->corridor.items[--l->corridor.count]] = 0;
    return ok;
}

static bool lay_as_planned(const layer *l)
{
    mstc_course *course = l->course;
    if (!add_chain(l, 0, l->steps.count) || !add_node(l, l->way.items[0])) return false;
    course->goal = (uint32_t)l->steps.count;
    course->nodes.items[course->goal].rest_s = 0;
    mstc_course_time_chain(course, 0, course->goal);
    return true;
}

static bool lay_with_corridors(layer *l)
{
    mstc_course *course = l->course;
    size_t first = 0, end = l->steps.count;
    while (!(l->steps.items[first] & MSTC_STEP_WORKS))
        first++;
    while (!(l->steps.items[end - 1] & MSTC_STEP_WORKS))
        end--;
    if (!course->scratch) course->scratch = mstc_array(l->ground->cells, sizeof *course->scratch);
    uint32_t onto_work = 0;
    if (!course->scratch || !add_corridor(l, 0, first, &onto_work)) return false;
    size_t chain = course->nodes.count, home = chain + end - first - 1;
    if (!add_chain(l, first + 1, end) || !add_corridor(l, end, l->steps.count, &course->goal)) return false;
    mstc_course_node *nodes = course->nodes.items;
    nodes[course->goal].rest_s = 0;
    if (!mstc_course_time_area(course, home, course->nodes.count, course->goal)) return false;
    mstc_course_time_chain(course, chain, home);
    nodes[onto_work].rest_s = nodes[chain].rest_s + course->edges.items[nodes[onto_work].first_edge].time_s;
    return mstc_course_time_area(course, 0, chain, onto_work);
}

bool mstc_lay_cell_course(const mstc_plan *plan, mstc_course_request request, mstc_course *course)
{
    const mstc_cell_plan *cells = (const mstc_cell_plan *)plan;
    const mstc_ground *ground = cells->ground;
    const mstc_robot *robot = &ground->fleet.items[request.robot];
    layer l = {.ground = ground,
               .course = course,
               .s_per_cost = mstc_driving_s(robot, ground->step_m, 1),
               .rings = (size_t)ceil(request.detour_m / ground->step_m)};
    for (unsigned from = 0; from <= MSTC_HEADINGS; from++)
        for (unsigned to = 0; to < MSTC_HEADINGS; to++)
            course->turn_s[from][to] = l.s_per_cost * ground->turn[from][to];
    course->longest_s = l.rings > 0 ? RANGE_KEPT * l.s_per_cost * robot->range : INFINITY;
    const mstc_trip *trip =
        &cells->trips.items[mstc_cursor_start(cells, request.robot).first_trip + request.trip];
    bool ok =
        trace(&l, trip, request.is_reversed) && (l.rings > 0 ? lay_with_corridors(&l) : lay_as_planned(&l));
    free(l.steps.items);
    free(l.way.items);
    free(l.corridor.items);
    return ok;
}

mstc_status mstc_follow_in_cells(mstc_plan *plan, const mstc_timetable *timetable, mstc_meter meter)
{
    mstc_cell_plan *own = (mstc_cell_plan *)plan, next = {*plan, own->ground, {0}};
    next.routes.measures = NULL;
    mstc_status status = MSTC_OK;
    for (size_t i = 0; status == MSTC_OK && i < timetable->tracks.count; i++) {
        const mstc_track *track = &timetable->tracks.items[i];
        mstc_steps steps = {timetable->steps.items + track->first_step, track->step_count, 0};
        if (!mstc_trips_add(&next.trips, own->ground, track->robot, &steps)) status = MSTC_NO_MEMORY;
    }
    if (status == MSTC_OK) status = mstc_plan_verify(&next, mstc_meter_part(meter, 0, 0.5));
    if (status == MSTC_OK) status = mstc_plan_take_measures(&next, mstc_meter_part(meter, 0.5, 1));
    mstc_cell_plan *spent = status == MSTC_OK ? own : &next;
    mstc_trips_release(&spent->trips);
    free(spent->routes.measures);
    if (status == MSTC_OK) *own = next;
    return status;
}
