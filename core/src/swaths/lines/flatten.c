#include "swaths/lines/flatten.h"

#include "swaths/site/pieces.h"

/* A straight leaves out a vertex whose height is within this of the line without it. */
static const double HEIGHT_TOLERANCE_M = 0.01;

typedef struct {
    mstc_swath_plan *plan;
    size_t robot, trip;
    bool is_new_trip;
    /* While the last vertex may yet be left out: the gradients from the one before it that fit all those left
     * out. */
    bool may_extend;
    double least_gradient, greatest_gradient;
} pen;

static mstc_vertex *last_vertex(const pen *p)
{
    return &p->plan->vertices.items[p->plan->vertices.count - 1];
}

static mstc_vertex vertex_at(const pen *p, mstc_point point)
{
    return (mstc_vertex){{point.x, point.y, mstc_site_height_m(p->plan->site, point)}};
}

/* Whether the last vertex can be moved on to `next`, which is in line with it. */
static bool extends(pen *p, const mstc_vertex *next)
{
    const mstc_vertex *last = last_vertex(p), *anchor = last - 1;
    double run_m = mstc_distance(mstc_vertex_point(anchor), mstc_vertex_point(last)),
           rise_m = last->on[MSTC_Z_M] - anchor->on[MSTC_Z_M];
    double gradient = (next->on[MSTC_Z_M] - anchor->on[MSTC_Z_M]) /
                      mstc_distance(mstc_vertex_point(anchor), mstc_vertex_point(next));
    p->least_gradient = fmax(p->least_gradient, (rise_m - HEIGHT_TOLERANCE_M) / run_m);
    p->greatest_gradient = fmin(p->greatest_gradient, (rise_m + HEIGHT_TOLERANCE_M) / run_m);
    return gradient >= p->least_gradient && gradient <= p->greatest_gradient;
}

static bool draw_to(pen *p, mstc_point point, bool works, bool is_straight)
{
    mstc_swath_plan *plan = p->plan;
    if (mstc_distance(mstc_vertex_point(last_vertex(p)), point) < p->plan->site->least_step_m) return true;
    mstc_vertex next = vertex_at(p, point);
    /* A line may clip the corner of a void between the points at which it was priced. */
    if (isnan(next.on[MSTC_Z_M])) next.on[MSTC_Z_M] = last_vertex(p)->on[MSTC_Z_M];
    mstc_leg_kind kind = works ? MSTC_LEG_WORK : MSTC_LEG_TRANSIT;
    if (p->is_new_trip || plan->legs.items[plan->legs.count - 1].kind != kind) {
        if (!MSTC_PUSH(&plan->legs,
                       ((mstc_swath_leg){plan->vertices.count - 1, 1, p->robot, p->trip, kind, {0}})))
            return false;
        p->is_new_trip = p->may_extend = false;
    }
    if (p->may_extend && extends(p, &next)) {
        *last_vertex(p) = next;
        return true;
    }
    *p = (pen){plan, p->robot, p->trip, false, is_straight, -INFINITY, INFINITY};
    plan->legs.items[plan->legs.count - 1].count++;
    return MSTC_PUSH(&plan->vertices, next);
}

/* Where the tool is switched, counting the spans' starts and ends in turn. It is on before an odd one. */
static double switch_m(const mstc_spans *on, size_t index)
{
    if (index / 2 >= on->count) return INFINITY;
    return index % 2 ? on->items[index / 2].y : on->items[index / 2].x;
}

/* The tool is switched on a chord, and not on the arc, so that the line gains no bend there. */
static bool draw_arc(pen *p, const mstc_arc *arc, double start_m, const mstc_spans *on, size_t *switches)
{
    size_t count = mstc_site_chords(p->plan->site, arc);
    mstc_chords chords = mstc_chords_of(arc, count);
    double chord_m = arc->length_m / (double)count;
    bool ok = true;
    if (arc->turn != 0) p->may_extend = false;
    for (size_t i = 0; ok && arc->length_m > 0 && i < count; i++) {
        mstc_point from = chords.at, to = mstc_chords_next(&chords);
        double from_m = start_m + (double)i * chord_m;
        for (; ok && switch_m(on, *switches) < from_m + chord_m - p->plan->site->least_step_m; ++*switches)
            ok = draw_to(p, mstc_between(from, to, fmax(0, switch_m(on, *switches) - from_m) / chord_m),
                         *switches % 2, arc->turn == 0);
        ok = ok && draw_to(p, to, *switches % 2, arc->turn == 0);
    }
    return ok;
}

static bool draw_trip(pen *p, const mstc_stretch *stretches, size_t count)
{
    mstc_point depot = mstc_depot_of(&p->plan->fleet.items[p->robot]);
    bool ok = MSTC_PUSH(&p->plan->vertices, vertex_at(p, depot));
    for (const mstc_stretch *stretch = stretches; stretch < stretches + count; stretch++) {
        double start_m = 0;
        size_t switches = 0;
        for (size_t i = 0; ok && i < stretch->path.count; i++) {
            ok = draw_arc(p, &stretch->path.items[i], start_m, &stretch->on, &switches);
            start_m += stretch->path.items[i].length_m;
        }
    }
    /* Rounding has left the last vertex a hair's breadth from the depot. Any more is for the check to find.
     */
    if (ok && mstc_distance(mstc_vertex_point(last_vertex(p)), depot) < 2 * p->plan->site->least_step_m)
        *last_vertex(p) = vertex_at(p, depot);
    return ok;
}

bool mstc_flatten_draft(const mstc_draft *draft, mstc_swath_plan *plan)
{
    size_t number = 0;
    for (const mstc_drafted_trip *trip = draft->trips.items; trip < draft->trips.items + draft->trips.count;
         trip++) {
        number = trip > draft->trips.items && trip[-1].robot == trip->robot ? number + 1 : 0;
        if (!draw_trip(&(pen){.plan = plan, .robot = trip->robot, .trip = number, .is_new_trip = true},
                       draft->stretches.items + trip->first, trip->count))
            return false;
    }
    return true;
}
