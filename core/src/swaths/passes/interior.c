/* A large site is taken in tiles, since an overlay in GEOS has one thread and cannot be cancelled. */
#include "swaths/passes/interior.h"

#include "swaths/shapes/geos.h"
#include "swaths/shapes/scan.h"

#include <math.h>

/* Laps are taken to sweep this share of a spacing more than they do, so that no hairline is left between
 * them. */
static const double HAIRLINE = 0.01;

/* A tile is halved while its edge is over this many spacings long, which takes GEOS a few tenths of a second.
 * One no wider than the least is not, since swaths end at a tile's border. */
static const double MOST_EDGE_SPACINGS = 5000, LEAST_SIDE_SPACINGS = 400;

/* So that a tile takes up only the part of a lap that is near it. */
enum { MOST_POINTS_PER_LINE = 400 };

typedef struct {
    mstc_area work;
    mstc_path swaths;
} tile;

typedef struct {
    const mstc_site *site;
    const mstc_area *laps;
    mstc_part_style style;
    struct {
        tile *items;
        size_t count, room;
    } tiles;
} interior;

bool mstc_add_lap_lines(const mstc_site *site, const mstc_arc *arcs, size_t count, mstc_area *laps)
{
    size_t first = laps->points.count;
    bool ok = MSTC_PUSH(&laps->points, mstc_point_of(mstc_ahead(arcs->start, -HAIRLINE * site->spacing_m)));
    for (const mstc_arc *arc = arcs; ok && arc < arcs + count; arc++) {
        if (arc->length_m == 0) continue;
        if (laps->points.count - first > MOST_POINTS_PER_LINE) {
            first = laps->points.count;
            mstc_point last[] = {laps->points.items[first - 2], laps->points.items[first - 1]};
            ok = mstc_area_close_ring(laps, false) && MSTC_PUSH(&laps->points, last[0]) &&
                 MSTC_PUSH(&laps->points, last[1]);
        }
        size_t chord_count = 1 + (size_t)(fabs(arc->turn) / (2 * site->chord_turn));
        mstc_chords chords = mstc_chords_of(arc, chord_count);
        for (size_t i = 0; ok && i < chord_count; i++)
            ok = MSTC_PUSH(&laps->points, mstc_chords_next(&chords));
    }
    return ok && mstc_area_close_ring(laps, false);
}

/* Takes over `work`. */
/* NOLINTNEXTLINE(misc-no-recursion): each level halves the longer side. */
static mstc_status add_tiles(interior *in, mstc_geos geos, mstc_shape *work, mstc_meter meter)
{
    tile whole = {0};
    mstc_status status =
        mstc_shape_store(geos, work, &whole.work) ? mstc_report(meter, 0) : mstc_shape_failure();
    mstc_box box = mstc_area_extent(&whole.work, (mstc_point){1, 0});
    double spacing_m = in->site->spacing_m, wide_m = box.high.x - box.low.x, high_m = box.high.y - box.low.y;
    if (status == MSTC_OK && (mstc_area_perimeter_m(&whole.work) <= MOST_EDGE_SPACINGS * spacing_m ||
                              fmax(wide_m, high_m) <= LEAST_SIDE_SPACINGS * spacing_m)) {
        if (MSTC_PUSH(&in->tiles, whole)) return MSTC_OK;
        status = MSTC_NO_MEMORY;
    }
    mstc_point middle = mstc_between(box.low, box.high, 0.5);
    box = (mstc_box){{box.low.x - 1, box.low.y - 1}, {box.high.x + 1, box.high.y + 1}};
    for (int side = 0; status == MSTC_OK && side < 2; side++) {
        mstc_box half = box;
        mstc_point *moved = side ? &half.low : &half.high;
        *moved = wide_m > high_m ? (mstc_point){middle.x, moved->y} : (mstc_point){moved->x, middle.y};
        status = add_tiles(
            in, geos, mstc_shape_within(geos, mstc_shape_of(geos, &whole.work), mstc_shape_box(geos, half)),
            meter);
    }
    mstc_area_release(&whole.work);
    return status;
}

static mstc_shape *swept_near(const interior *in, mstc_geos geos, mstc_box box)
{
    const mstc_area *laps = in->laps;
    double hairline_m = HAIRLINE * in->site->spacing_m, half_m = in->site->width_m / 2 + hairline_m;
    mstc_shapes swept = {0};
    for (const mstc_ring *line = laps->rings.items; line < laps->rings.items + laps->rings.count; line++) {
        const mstc_point *points = laps->points.items + line->first;
        mstc_box own = mstc_box_around(points, line->count);
        if (own.low.x > box.high.x + half_m || own.high.x < box.low.x - half_m ||
            own.low.y > box.high.y + half_m || own.high.y < box.low.y - half_m)
            continue;
        if (mstc_shapes_add_strip(geos, &swept, points, line->count, half_m, hairline_m)) continue;
        mstc_shapes_release(geos, &swept);
        return NULL;
    }
    return mstc_shape_union(geos, &swept);
}

/* What the laps leave, and the overlap with them. Earlier work leaves hairlines too, which are shrunk away.
 */
static mstc_shape *left_by_laps(const interior *in, mstc_geos geos, const mstc_area *work)
{
    const mstc_site *site = in->site;
    double hairline_m = HAIRLINE * site->spacing_m,
           overlap_m = in->laps->rings.count > 0 ? site->width_m - site->spacing_m : 0;
    mstc_shape *left = mstc_shape_without(geos, mstc_shape_of(geos, work),
                                          swept_near(in, geos, mstc_area_extent(work, (mstc_point){1, 0})));
    if (site->has_done)
        left = mstc_shape_grown(geos, mstc_shape_grown(geos, left, -hairline_m, hairline_m), hairline_m,
                                hairline_m);
    return overlap_m > 0 ? mstc_shape_grown(geos, left, overlap_m, hairline_m) : left;
}

static mstc_status fill_tile(void *context, size_t index, int worker, mstc_meter meter)
{
    (void)worker;
    const interior *in = context;
    tile *own = &in->tiles.items[index];
    mstc_geos geos = GEOS_init_r();
    if (!geos) return MSTC_NO_MEMORY;
    mstc_area ground = {0};
    bool ok = mstc_shape_store(geos, left_by_laps(in, geos, &own->work), &ground);
    GEOS_finish_r(geos);
    mstc_status status =
        ok ? mstc_fill_parts(in->site, &ground, in->style, meter, &own->swaths) : mstc_shape_failure();
    mstc_area_release(&ground);
    return status;
}

mstc_status mstc_fill_interior(const mstc_site *site, const mstc_area *work, const mstc_area *laps,
                               mstc_part_style style, int threads, mstc_meter meter, mstc_path *swaths)
{
    interior in = {.site = site, .laps = laps, .style = style};
    mstc_geos geos = GEOS_init_r();
    if (!geos) return MSTC_NO_MEMORY;
    mstc_status status = add_tiles(&in, geos, mstc_shape_of(geos, work), meter);
    GEOS_finish_r(geos);
    if (status == MSTC_OK) status = mstc_run_tasks(in.tiles.count, threads, fill_tile, &in, meter);
    for (size_t i = 0; i < in.tiles.count; i++) {
        tile *own = &in.tiles.items[i];
        for (size_t k = 0; status == MSTC_OK && k < own->swaths.count; k++)
            if (!MSTC_PUSH(swaths, own->swaths.items[k])) status = MSTC_NO_MEMORY;
        free(own->swaths.items);
        mstc_area_release(&own->work);
    }
    free(in.tiles.items);
    return status;
}
