#include "swaths/lines/lines.h"

#include "swaths/lines/courses.h"

#include <string.h>

typedef struct {
    mstc_legs legs;
    const mstc_swath_plan *plan;
    size_t robot, next;   /* leg */
    size_t vertex;        /* of the current leg: the last one before the next waypoint */
    double to_waypoint_m; /* from that vertex */
} swath_legs;

size_t mstc_first_leg_of(const mstc_swath_plan *plan, size_t robot, size_t trip)
{
    size_t first = 0;
    for (size_t end = plan->legs.count; first < end;) {
        size_t middle = first + (end - first) / 2;
        const mstc_swath_leg *leg = &plan->legs.items[middle];
        if (leg->robot < robot || (leg->robot == robot && leg->trip < trip))
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

static mstc_legs *open_legs(const mstc_plan *routes, size_t robot)
{
    swath_legs *own = mstc_array(1, sizeof *own);
    if (!own) return NULL;
    *own = (swath_legs){.plan = (const mstc_swath_plan *)routes, .robot = robot};
    own->next = mstc_first_leg_of(own->plan, robot, 0);
    return &own->legs;
}

static bool next_leg(mstc_legs *legs)
{
    swath_legs *own = (swath_legs *)legs;
    const mstc_swath_plan *plan = own->plan;
    if (own->next == plan->legs.count || plan->legs.items[own->next].robot != own->robot) return false;
    const mstc_swath_leg *leg = &plan->legs.items[own->next++];
    legs->leg = (mstc_leg){.trip = leg->trip,
                           .kind = leg->kind,
                           .line = plan->vertices.items + leg->first,
                           .vertices = leg->count};
    memcpy(legs->leg.measures, leg->measures, sizeof leg->measures);
    own->vertex = 0;
    own->to_waypoint_m = plan->site->width_m / 2;
    return true;
}

/* Each is the middle of a width of work. */
static bool next_waypoint(mstc_legs *legs)
{
    swath_legs *own = (swath_legs *)legs;
    for (; own->vertex + 1 < legs->leg.vertices; own->vertex++) {
        const mstc_vertex *from = &legs->leg.line[own->vertex], *to = from + 1;
        double length_m = mstc_distance(mstc_vertex_point(from), mstc_vertex_point(to));
        if (own->to_waypoint_m < length_m) {
            for (int axis = 0; axis < MSTC_AXES; axis++)
                legs->waypoint.on[axis] =
                    from->on[axis] + own->to_waypoint_m / length_m * (to->on[axis] - from->on[axis]);
            own->to_waypoint_m += own->plan->site->width_m;
            return true;
        }
        own->to_waypoint_m -= length_m;
    }
    return false;
}

static void close_legs(mstc_legs *legs)
{
    free(legs);
}

static void free_plan(mstc_plan *routes)
{
    mstc_swath_plan *plan = (mstc_swath_plan *)routes;
    free(plan->fleet.items);
    free(plan->vertices.items);
    free(plan->legs.items);
    free(plan);
}

static const mstc_route_reader READER = {
    open_legs, next_leg,         next_waypoint,         close_legs,
    free_plan, mstc_swath_terms, mstc_lay_swath_course, mstc_follow_in_swaths};

mstc_swath_plan *mstc_swath_plan_new(const mstc_site *site, const mstc_fleet *fleet)
{
    mstc_swath_plan *plan = mstc_array(1, sizeof *plan);
    if (!plan) return NULL;
    *plan = (mstc_swath_plan){
        .routes = {.reader = &READER, .robots = fleet->count}, .site = site, .fleet = *fleet};
    plan->routes.measures = mstc_array(fleet->count, sizeof *plan->routes.measures);
    plan->fleet.items = mstc_array(fleet->count, sizeof *fleet->items);
    if (plan->routes.measures && plan->fleet.items) {
        memcpy(plan->fleet.items, fleet->items, fleet->count * sizeof *fleet->items);
        return plan;
    }
    mstc_plan_free(&plan->routes);
    return NULL;
}

void mstc_swath_plan_clear(mstc_swath_plan *plan)
{
    plan->vertices.count = plan->legs.count = 0;
    memset(plan->routes.measures, 0, plan->fleet.count * sizeof *plan->routes.measures);
    memset(plan->totals, 0, sizeof plan->totals);
}

double mstc_longest_trip_s(const mstc_swath_plan *plan, size_t robot)
{
    double longest_s = 0, trip_s = 0;
    for (size_t i = mstc_first_leg_of(plan, robot, 0);
         i < plan->legs.count && plan->legs.items[i].robot == robot; i++) {
        const double *measures = plan->legs.items[i].measures;
        trip_s = (measures[MSTC_TRIPS] > 0 ? 0 : trip_s) + measures[MSTC_TIME_S];
        longest_s = fmax(longest_s, trip_s);
    }
    return longest_s;
}

const mstc_swath_plan *mstc_as_swath_plan(const mstc_plan *plan)
{
    return plan && plan->reader == &READER ? (const mstc_swath_plan *)plan : NULL;
}

double mstc_plan_swath_total(const mstc_plan *plan, mstc_swath_total total)
{
    const mstc_swath_plan *own = mstc_as_swath_plan(plan);
    return own && (unsigned)total < MSTC_SWATH_TOTALS ? own->totals[total] : NAN;
}
