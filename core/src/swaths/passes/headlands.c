#include "swaths/passes/headlands.h"

#include "swaths/shapes/geos.h"

/* Of the tolerance: what the offset's chords may stray from its arcs. */
static const double SAGITTA_SHARE = 0.2;

typedef struct {
    const mstc_site *site;
    const mstc_area *field;
    mstc_laps *laps;
} layer;

/* No curve can follow the ring round a tree, if the robot cannot turn so tightly. A circle that it can drive
 * goes round instead. Sets `*circled` if there is room for one. */
static bool circle_if_tight(const mstc_site *site, const mstc_point *ring, size_t count, mstc_laps *laps,
                            bool *circled)
{
    static const double TIGHT_RADII = 1.2;
    mstc_box box = mstc_box_around(ring, count);
    mstc_point centre = mstc_between(box.low, box.high, 0.5);
    double radius_m = site->radius_m;
    for (size_t i = 0; i < count; i++)
        radius_m = fmax(radius_m, mstc_distance(centre, ring[i]));
    mstc_arc circle = {{centre.x + radius_m, centre.y, MSTC_PI / 2}, 2 * MSTC_PI * radius_m, 2 * MSTC_PI};
    *circled = radius_m < TIGHT_RADII * site->radius_m && isfinite(mstc_arcs_price(site, &circle, 1));
    mstc_lap lap = {.is_closed = true};
    if (!*circled || (mstc_path_add(&lap.path, circle) && MSTC_PUSH(laps, lap))) return true;
    free(lap.path.items);
    return false;
}

static mstc_status lay_lap(void *context, size_t index, int worker, mstc_meter meter)
{
    (void)worker;
    const layer *l = context;
    const mstc_site *site = l->site;
    mstc_geos geos = GEOS_init_r();
    if (!geos) return MSTC_NO_MEMORY;
    mstc_area inner = {0};
    double depth_m = site->width_m / 2 + (double)index * site->spacing_m;
    mstc_shape *shrunk =
        mstc_shape_grown(geos, mstc_shape_of(geos, l->field), -depth_m, SAGITTA_SHARE * site->tolerance_m);
    mstc_status status = mstc_shape_store(geos, shrunk, &inner) ? MSTC_OK : mstc_shape_failure();
    GEOS_finish_r(geos);
    for (size_t i = 0; status == MSTC_OK && i < inner.rings.count; i++) {
        const mstc_ring *ring = &inner.rings.items[i];
        const mstc_point *points = inner.points.items + ring->first;
        bool circled = false;
        bool ok = (!ring->is_hole || circle_if_tight(site, points, ring->count, &l->laps[index], &circled)) &&
                  (circled || mstc_follow_ring(site, points, ring->count, meter, &l->laps[index]));
        status = ok ? mstc_report(meter, (double)ring->first / (double)inner.points.count) : MSTC_NO_MEMORY;
    }
    mstc_area_release(&inner);
    return status;
}

mstc_status mstc_lay_headlands(const mstc_site *site, const mstc_area *field, size_t count, int threads,
                               mstc_meter meter, mstc_laps *laps)
{
    return mstc_run_tasks(count, threads, lay_lap, &(layer){site, field, laps}, meter);
}
