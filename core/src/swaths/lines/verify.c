/* The last check before a swath plan is handed over. It works from the vertices alone, with its own sums and
 * with GEOS's distances, since a fault in the planner's geometry would otherwise pass its own check. */
#include "swaths/lines/lines.h"
#include "swaths/shapes/geos.h"

/* Chords are a little shorter than their arc, and the bends at a stretch's two ends are half of their
 * neighbours'. */
static const double CHORD_ALLOWANCE = 1.02, SPARE_TURN = 10.5 * MSTC_PI / 180;
static const double MOST_OVERHANG_M = 0.05, MOST_OVERHANG_WIDTHS = 0.05, ROUNDING = 1 + 1e-9;

typedef struct {
    const mstc_swath_plan *plan;
    mstc_geos geos;
    const GEOSPreparedGeometry *ground, *edge;
    mstc_points points; /* of the trip */
} checker;

static double length_m(mstc_point a, mstc_point b)
{
    return hypot(b.x - a.x, b.y - a.y);
}

static double bend_at(const mstc_point *at)
{
    double in_x = at[0].x - at[-1].x, in_y = at[0].y - at[-1].y, out_x = at[1].x - at[0].x,
           out_y = at[1].y - at[0].y;
    return fabs(atan2(in_x * out_y - in_y * out_x, in_x * out_x + in_y * out_y));
}

/* No stretch may turn more than its length allows, which is a greatest sum of a run, by Kadane's algorithm.
 */
static bool keeps_radius(const mstc_points *points, double radius_m)
{
    double excess = 0;
    for (size_t i = 1; radius_m > 0 && i + 1 < points->count; i++) {
        excess =
            fmax(0, excess - CHORD_ALLOWANCE * length_m(points->items[i - 1], points->items[i]) / radius_m) +
            bend_at(&points->items[i]);
        if (!(excess <= SPARE_TURN)) return false;
    }
    return true;
}

static mstc_status check_room(const checker *c)
{
    double width_m = c->plan->site->settings.width_m, distance_m = 0;
    mstc_shape *line = mstc_shape_line(c->geos, c->points.items, c->points.count);
    mstc_shape *start = GEOSGeom_createPointFromXY_r(c->geos, c->points.items[0].x, c->points.items[0].y);
    mstc_status status = line && start && GEOSPreparedDistance_r(c->geos, c->edge, line, &distance_m)
                             ? MSTC_OK
                             : mstc_shape_failure();
    if (status == MSTC_OK &&
        (distance_m < width_m / 2 - fmin(MOST_OVERHANG_M, MOST_OVERHANG_WIDTHS * width_m) ||
         GEOSPreparedIntersects_r(c->geos, c->ground, start) != 1))
        status = MSTC_INVALID_PLAN;
    GEOSGeom_destroy_r(c->geos, line);
    GEOSGeom_destroy_r(c->geos, start);
    return status;
}

static double step_s(const mstc_settings *settings, const mstc_robot *robot, const mstc_vertex *to,
                     double bend)
{
    double run_m = length_m(mstc_vertex_point(to - 1), mstc_vertex_point(to));
    double slope_deg = atan2(fabs(to->on[MSTC_Z_M] - to[-1].on[MSTC_Z_M]), run_m) * 180 / MSTC_PI;
    double level_m = run_m * (1 + settings->beta / settings->alpha * slope_deg / MSTC_REFERENCE_SLOPE_DEG);
    return (level_m + settings->turn_cost * settings->width_m * bend / (MSTC_PI / 2)) / robot->speed_m_s;
}

static mstc_status check_trip(checker *c, const mstc_swath_leg *legs, size_t count)
{
    const mstc_swath_plan *plan = c->plan;
    const mstc_settings *settings = &plan->site->settings;
    const mstc_robot *robot = &plan->fleet.items[legs->robot];
    const mstc_point depot = {robot->x_m, robot->y_m};
    mstc_points *points = &c->points;
    double working_m = 0, time_s = 0;
    points->count = 0;
    if (!MSTC_PUSH(points, depot)) return MSTC_NO_MEMORY;
    for (const mstc_swath_leg *leg = legs; leg < legs + count; leg++) {
        const mstc_vertex *line = plan->vertices.items + leg->first;
        if (leg->count < 2 || length_m(points->items[points->count - 1], mstc_vertex_point(line)) != 0)
            return MSTC_INVALID_PLAN;
        for (size_t i = 1; i < leg->count; i++) {
            if (!MSTC_PUSH(points, mstc_vertex_point(&line[i]))) return MSTC_NO_MEMORY;
            const mstc_point *from = &points->items[points->count - 2];
            if (leg->kind == MSTC_LEG_WORK) working_m += length_m(from[0], from[1]);
            time_s += step_s(settings, robot, &line[i], points->count > 2 ? bend_at(from) : 0);
        }
    }
    bool valid = length_m(points->items[points->count - 1], depot) == 0 &&
                 working_m * settings->width_m <= robot->load_m2 * ROUNDING &&
                 time_s <= robot->endurance_s * ROUNDING && keeps_radius(points, settings->turn_radius_m);
    return valid ? check_room(c) : MSTC_INVALID_PLAN;
}

static mstc_status check_trips(checker *c, mstc_meter meter)
{
    const mstc_swath_leg *legs = c->plan->legs.items;
    mstc_status status = MSTC_OK;
    for (size_t first = 0, end = 0, count = c->plan->legs.count; status == MSTC_OK && first < count;
         first = end) {
        while (end < count && legs[end].robot == legs[first].robot && legs[end].trip == legs[first].trip)
            end++;
        status = check_trip(c, legs + first, end - first);
        if (status == MSTC_OK) status = mstc_report(meter, (double)end / (double)count);
    }
    return status;
}

mstc_status mstc_verify_lines(const mstc_swath_plan *plan, mstc_meter meter)
{
    checker c = {.plan = plan, .geos = GEOS_init_r()};
    if (!c.geos) return MSTC_NO_MEMORY;
    mstc_shape *ground = mstc_shape_of(c.geos, &plan->site->drivable),
               *edge = ground ? GEOSBoundary_r(c.geos, ground) : NULL;
    c.ground = edge ? GEOSPrepare_r(c.geos, ground) : NULL;
    c.edge = edge ? GEOSPrepare_r(c.geos, edge) : NULL;
    mstc_status status = c.ground && c.edge ? check_trips(&c, meter) : mstc_shape_failure();
    GEOSPreparedGeom_destroy_r(c.geos, c.ground);
    GEOSPreparedGeom_destroy_r(c.geos, c.edge);
    GEOSGeom_destroy_r(c.geos, ground);
    GEOSGeom_destroy_r(c.geos, edge);
    GEOS_finish_r(c.geos);
    free(c.points.items);
    return status;
}
