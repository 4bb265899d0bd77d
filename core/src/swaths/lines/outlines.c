/* The ground that is swept, and the ground that is missed, as polygons. */
#include "swaths/lines/lines.h"
#include "swaths/shapes/geos.h"

/* Passes that lie edge to edge would leave hairlines of rounding between them. A strip is this much wider on
 * each side, but no more than this share of a tiny tool. */
static const double HAIRLINE_M = 0.001, HAIRLINE_WIDTHS = 0.003;

/* A missed patch under this many square widths is a speck of the same kind. */
static const double SPECK_SQUARES = 0.001;

/* Strips are merged this many at a time, so that the work can be cancelled between. */
enum { STRIPS_AT_ONCE = 64, ALL_ROBOTS = MSTC_MAX_ROBOTS };

typedef struct {
    const mstc_swath_plan *plan;
    mstc_geos geos;
    mstc_points points;
    mstc_shapes batch, merged;
} outliner;

static bool add_strip(outliner *o, const mstc_swath_leg *leg)
{
    const mstc_site *site = o->plan->site;
    o->points.count = 0;
    for (size_t i = 0; i < leg->count; i++)
        if (!MSTC_PUSH(&o->points, mstc_vertex_point(&o->plan->vertices.items[leg->first + i]))) return false;
    return mstc_shapes_add_strip(o->geos, &o->batch, o->points.items, o->points.count,
                                 site->width_m / 2 + fmin(HAIRLINE_M, HAIRLINE_WIDTHS * site->width_m),
                                 site->tolerance_m / 10) &&
           (o->batch.count < STRIPS_AT_ONCE ||
            mstc_shapes_add(o->geos, &o->merged, mstc_shape_union(o->geos, &o->batch)));
}

static mstc_shape *strips_of(outliner *o, size_t robot, mstc_meter meter)
{
    bool ok = true;
    for (size_t i = 0; ok && i < o->plan->legs.count; i++) {
        const mstc_swath_leg *leg = &o->plan->legs.items[i];
        if (leg->kind == MSTC_LEG_WORK && (robot == ALL_ROBOTS || leg->robot == robot))
            ok = add_strip(o, leg) && mstc_report(meter, (double)i / (double)o->plan->legs.count) == MSTC_OK;
    }
    ok = ok && mstc_shapes_add(o->geos, &o->merged, mstc_shape_union(o->geos, &o->batch));
    return ok ? mstc_shape_union(o->geos, &o->merged) : NULL;
}

static bool drop_specks(mstc_area *area, double least_m2)
{
    mstc_area kept = {0};
    bool ok = true, keeps_polygon = false;
    for (const mstc_ring *ring = area->rings.items; ok && ring < area->rings.items + area->rings.count;
         ring++) {
        bool keeps = fabs(mstc_ring_area_m2(area, ring)) >= least_m2;
        if (!ring->is_hole) keeps_polygon = keeps;
        if (keeps && keeps_polygon)
            ok = mstc_area_add_ring(&kept, (const double *)(area->points.items + ring->first), ring->count,
                                    ring->is_hole) == MSTC_OK;
    }
    mstc_area_release(area);
    *area = kept;
    return ok;
}

static mstc_status outline(const mstc_plan *routes, size_t robot, const mstc_settings *settings,
                           mstc_area **area)
{
    outliner o = {.plan = mstc_as_swath_plan(routes)};
    mstc_status status = mstc_area_new(area);
    o.geos = status == MSTC_OK ? GEOS_init_r() : NULL;
    mstc_watch watch;
    mstc_meter meter = mstc_watch_begin(&watch, settings ? settings->progress : NULL,
                                        settings ? settings->progress_context : NULL, SIZE_MAX);
    if (o.geos) {
        const mstc_site *site = o.plan->site;
        mstc_shape *strips = strips_of(&o, robot, meter), *work = mstc_shape_of(o.geos, &site->work);
        mstc_shape *shape = robot == ALL_ROBOTS ? mstc_shape_without(o.geos, work, strips)
                                                : mstc_shape_within(o.geos, work, strips);
        if (!mstc_shape_store(o.geos, shape, *area) ||
            !drop_specks(*area, SPECK_SQUARES * site->width_m * site->width_m))
            status = mstc_shape_failure();
        mstc_shapes_release(o.geos, &o.batch);
        mstc_shapes_release(o.geos, &o.merged);
        GEOS_finish_r(o.geos);
    }
    free(o.points.items);
    status = mstc_watch_end(&watch, o.geos ? status : MSTC_NO_MEMORY);
    if (status == MSTC_OK) return status;
    mstc_area_free(*area);
    *area = NULL;
    return status;
}

mstc_status mstc_plan_swept(const mstc_plan *plan, size_t robot, const mstc_settings *settings,
                            mstc_area **area)
{
    if (area) *area = NULL;
    return area && mstc_as_swath_plan(plan) && robot < plan->robots ? outline(plan, robot, settings, area)
                                                                    : MSTC_BAD_ARGUMENT;
}

mstc_status mstc_plan_missed(const mstc_plan *plan, const mstc_settings *settings, mstc_area **area)
{
    if (area) *area = NULL;
    return area && mstc_as_swath_plan(plan) ? outline(plan, ALL_ROBOTS, settings, area) : MSTC_BAD_ARGUMENT;
}
