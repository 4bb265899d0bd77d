/* Where a depot may stand. */
#include "base/heap.h"
#include "swaths/shapes/geos.h"
#include "swaths/shapes/scan.h"
#include "swaths/site/pieces.h"

/* The room is where the robot's centre may be. It lies this many widths from the edge, with a little to spare
 * for the buffer's errors. */
static const double ROOM_INSET = 0.51;

static mstc_status move_into(mstc_geos geos, const mstc_site *site, const mstc_area *ground, double most_m,
                             mstc_point *point)
{
    /* No two points of an area are this far apart, and a far larger window overflows in GEOS. */
    static const double WHOLE_WORLD_M = 1e9;
    double reach_m = fmin(most_m, WHOLE_WORLD_M) + site->width_m;
    mstc_box window = {{point->x - reach_m, point->y - reach_m}, {point->x + reach_m, point->y + reach_m}};
    mstc_shape *room = mstc_shape_grown(
        geos, mstc_shape_within(geos, mstc_shape_of(geos, ground), mstc_shape_box(geos, window)),
        -ROOM_INSET * site->width_m, site->tolerance_m / 4);
    mstc_shape *from = GEOSGeom_createPointFromXY_r(geos, point->x, point->y);
    GEOSCoordSequence *ends =
        room && from && !GEOSisEmpty_r(geos, room) ? GEOSNearestPoints_r(geos, room, from) : NULL;
    mstc_status status = room && from ? MSTC_BAD_DEPOT : mstc_shape_failure();
    mstc_point nearest;
    if (ends && GEOSCoordSeq_getXY_r(geos, ends, 0, &nearest.x, &nearest.y) &&
        mstc_distance(nearest, *point) <= most_m && mstc_robot_fits(site, nearest)) {
        *point = nearest;
        status = MSTC_OK;
    }
    if (ends) GEOSCoordSeq_destroy_r(geos, ends);
    GEOSGeom_destroy_r(geos, room);
    GEOSGeom_destroy_r(geos, from);
    return status;
}

mstc_status mstc_site_fit_depot(const mstc_site *site, double most_m, double *x_m, double *y_m)
{
    if (!site || !x_m || !y_m || !isfinite(*x_m + *y_m + most_m) || most_m < 0) return MSTC_BAD_ARGUMENT;
    mstc_point point = {*x_m, *y_m};
    if (mstc_robot_fits(site, point)) return MSTC_OK;
    mstc_geos geos = GEOS_init_r();
    if (!geos) return MSTC_NO_MEMORY;
    mstc_status status = MSTC_BAD_DEPOT;
    for (size_t ring = 0; status == MSTC_BAD_DEPOT && ring < site->drivable.rings.count;) {
        mstc_area piece = mstc_area_polygon(&site->drivable, &ring);
        if (mstc_area_holds(&piece, point)) status = move_into(geos, site, &piece, most_m, &point);
    }
    if (status == MSTC_BAD_DEPOT) status = move_into(geos, site, &site->drivable, most_m, &point);
    GEOS_finish_r(geos);
    *x_m = point.x;
    *y_m = point.y;
    return status;
}

typedef struct {
    mstc_geos geos;
    const mstc_site *site;
    const mstc_fleet *fleet;
    mstc_point best;
    double most_m2;
} suggestion;

static bool take_point(mstc_geos geos, mstc_shape *shape, mstc_point *point)
{
    bool ok = shape && GEOSGeomGetX_r(geos, shape, &point->x) && GEOSGeomGetY_r(geos, shape, &point->y);
    GEOSGeom_destroy_r(geos, shape);
    return ok;
}

/* The roomiest place, so that it is not up an arm in which the robot cannot turn. The search for it may miss
 * a thin polygon. */
static bool find_inner_point(mstc_geos geos, const mstc_area *polygon, mstc_point *point)
{
    static const double PRECISION = 0.005; /* of the polygon's size, which keeps the search quick */
    mstc_box box = mstc_area_extent(polygon, (mstc_point){1, 0});
    mstc_shape *shape = mstc_shape_of(geos, polygon);
    mstc_shape *radius =
        shape ? GEOSMaximumInscribedCircle_r(geos, shape, PRECISION * mstc_distance(box.low, box.high))
              : NULL;
    bool ok =
        radius && take_point(geos, GEOSGeomGetStartPoint_r(geos, radius), point) &&
        (mstc_area_holds(polygon, *point) || take_point(geos, GEOSPointOnSurface_r(geos, shape), point));
    GEOSGeom_destroy_r(geos, shape);
    GEOSGeom_destroy_r(geos, radius);
    return ok;
}

static mstc_shape *inside_of(mstc_geos geos, const mstc_area *polygon, size_t index)
{
    const mstc_ring *ring = &polygon->rings.items[index];
    return mstc_shape_polygon(geos, polygon->points.items + ring->first, ring->count);
}

/* One buffer of the whole takes GEOS the holes times the vertices, and cannot be cancelled. */
static mstc_shape *grown_by_rings(mstc_geos geos, const mstc_area *polygon, double distance_m,
                                  double sagitta_m)
{
    mstc_shape *shell = mstc_shape_grown(geos, inside_of(geos, polygon, 0), distance_m, sagitta_m);
    if (polygon->rings.count == 1) return shell;
    mstc_shapes holes = {0};
    bool ok = true;
    for (size_t i = 1; ok && i < polygon->rings.count; i++)
        ok = mstc_shapes_add(geos, &holes,
                             mstc_shape_grown(geos, inside_of(geos, polygon, i), -distance_m, sagitta_m));
    mstc_shape *grown = mstc_shape_without(geos, shell, ok ? mstc_shape_union(geos, &holes) : NULL);
    mstc_shapes_release(geos, &holes);
    return grown;
}

/* Takes the room if it has more work `around` it than the best so far. */
static bool weigh_work(suggestion *s, const mstc_area *room, const mstc_area *around)
{
    mstc_point point;
    if (!find_inner_point(s->geos, room, &point)) return false;
    if (!mstc_robot_fits(s->site, point)) return true;
    mstc_area work = {0};
    bool ok = mstc_shape_store(
        s->geos,
        mstc_shape_within(s->geos, mstc_shape_of(s->geos, &s->site->work), mstc_shape_of(s->geos, around)),
        &work);
    if (ok && mstc_area_m2(&work) > s->most_m2)
        *s = (suggestion){s->geos, s->site, s->fleet, point, mstc_area_m2(&work)};
    mstc_area_release(&work);
    return ok;
}

/* The ground that a part of the room serves lies within half a width of it. */
static bool weigh_room(suggestion *s, const mstc_area *room)
{
    if (mstc_area_holds_a_depot(room, s->fleet)) return true;
    double width_m = s->site->width_m;
    mstc_area around = {0};
    bool ok = mstc_shape_store(s->geos, grown_by_rings(s->geos, room, 0.55 * width_m, width_m / 20), &around);
    if (ok && mstc_area_m2(&around) > s->most_m2 && !mstc_area_holds_a_depot(&around, s->fleet))
        ok = weigh_work(s, room, &around);
    mstc_area_release(&around);
    return ok;
}

static bool weigh_piece(suggestion *s, const mstc_area *piece)
{
    mstc_area rooms = {0};
    bool ok = mstc_shape_store(
        s->geos, grown_by_rings(s->geos, piece, -ROOM_INSET * s->site->width_m, s->site->tolerance_m / 4),
        &rooms);
    for (size_t ring = 0; ok && ring < rooms.rings.count;) {
        mstc_area room = mstc_area_polygon(&rooms, &ring);
        ok = weigh_room(s, &room);
    }
    mstc_area_release(&rooms);
    return ok;
}

/* The largest pieces come first, so that most need not be looked at. */
static bool weigh_pieces(suggestion *s)
{
    const mstc_area *drivable = &s->site->drivable;
    mstc_heap largest = {0};
    bool ok = true;
    for (size_t ring = 0; ok && ring < drivable->rings.count;) {
        uint32_t first = (uint32_t)ring;
        mstc_area piece = mstc_area_polygon(drivable, &ring);
        ok = mstc_heap_push(&largest, (float)-mstc_area_m2(&piece), first);
    }
    while (ok && largest.count > 0 && -largest.items[0].key > s->most_m2) {
        size_t ring = mstc_heap_pop(&largest).value;
        mstc_area piece = mstc_area_polygon(drivable, &ring);
        ok = weigh_piece(s, &piece);
    }
    free(largest.items);
    return ok;
}

mstc_status mstc_site_suggest_depot(const mstc_site *site, const mstc_fleet *fleet, double *x_m, double *y_m,
                                    double *work_m2)
{
    if (!site || !x_m || !y_m || (mstc_fleet_size(fleet) > 0 && !fleet->for_swaths)) return MSTC_BAD_ARGUMENT;
    suggestion s = {.geos = GEOS_init_r(), .site = site, .fleet = fleet};
    if (!s.geos) return MSTC_NO_MEMORY;
    bool ok = weigh_pieces(&s);
    GEOS_finish_r(s.geos);
    if (!ok) return mstc_shape_failure();
    *x_m = s.best.x;
    *y_m = s.best.y;
    if (work_m2) *work_m2 = s.most_m2;
    return s.most_m2 > 0 ? MSTC_OK : MSTC_NO_WORK;
}
