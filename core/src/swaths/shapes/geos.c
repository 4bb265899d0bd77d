#include "swaths/shapes/geos.h"

static GEOSCoordSequence *sequence_of(mstc_geos geos, const mstc_point *points, size_t count, bool closed)
{
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos, (unsigned)(count + closed), 2);
    for (size_t i = 0; sequence && i < count + closed; i++)
        GEOSCoordSeq_setXY_r(geos, sequence, (unsigned)i, points[i % count].x, points[i % count].y);
    return sequence;
}

static mstc_shape *ring_of(mstc_geos geos, const mstc_point *points, size_t count)
{
    GEOSCoordSequence *sequence = sequence_of(geos, points, count, true);
    return sequence ? GEOSGeom_createLinearRing_r(geos, sequence) : NULL;
}

mstc_shape *mstc_shape_line(mstc_geos geos, const mstc_point *points, size_t count)
{
    GEOSCoordSequence *sequence = sequence_of(geos, points, count, false);
    return sequence ? GEOSGeom_createLineString_r(geos, sequence) : NULL;
}

mstc_shape *mstc_shape_polygon(mstc_geos geos, const mstc_point *points, size_t count)
{
    mstc_shape *shell = ring_of(geos, points, count);
    return shell ? GEOSGeom_createPolygon_r(geos, shell, NULL, 0) : NULL;
}

mstc_shape *mstc_shape_box(mstc_geos geos, mstc_box box)
{
    return mstc_shape_polygon(
        geos, (mstc_point[]){box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}, 4);
}

bool mstc_shapes_add(mstc_geos geos, mstc_shapes *shapes, mstc_shape *shape)
{
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers. */
    if (shape && MSTC_PUSH(shapes, shape)) return true;
    GEOSGeom_destroy_r(geos, shape);
    return false;
}

void mstc_shapes_release(mstc_geos geos, mstc_shapes *shapes)
{
    for (size_t i = 0; i < shapes->count; i++)
        GEOSGeom_destroy_r(geos, shapes->items[i]);
    free(shapes->items);
    *shapes = (mstc_shapes){0};
}

/* Releases the list. */
static mstc_shape *collected(mstc_geos geos, int type, mstc_shapes *shapes, bool whole)
{
    mstc_shape *collection = NULL;
    if (whole) {
        collection = GEOSGeom_createCollection_r(geos, type, shapes->items, (unsigned)shapes->count);
        shapes->count = 0;
    }
    mstc_shapes_release(geos, shapes);
    return collection;
}

mstc_area mstc_area_polygon(const mstc_area *area, size_t *ring)
{
    size_t first = (*ring)++;
    while (*ring < area->rings.count && area->rings.items[*ring].is_hole)
        ++*ring;
    return (mstc_area){area->points, {area->rings.items + first, *ring - first, 0}};
}

static mstc_shape *polygon_of(mstc_geos geos, mstc_area polygon)
{
    mstc_shapes rings = {0};
    bool ok = true;
    for (const mstc_ring *ring = polygon.rings.items; ok && ring < polygon.rings.items + polygon.rings.count;
         ring++)
        ok = mstc_shapes_add(geos, &rings, ring_of(geos, polygon.points.items + ring->first, ring->count));
    mstc_shape *shape = NULL;
    if (ok && rings.count > 0) {
        shape = GEOSGeom_createPolygon_r(geos, rings.items[0], rings.items + 1, (unsigned)rings.count - 1);
        rings.count = 0;
    }
    mstc_shapes_release(geos, &rings);
    return shape;
}

mstc_shape *mstc_shape_of(mstc_geos geos, const mstc_area *area)
{
    mstc_shapes polygons = {0};
    bool ok = true;
    for (size_t ring = 0; ok && ring < area->rings.count;)
        ok = mstc_shapes_add(geos, &polygons, polygon_of(geos, mstc_area_polygon(area, &ring)));
    return collected(geos, GEOS_MULTIPOLYGON, &polygons, ok);
}

/* Destroys what `result` was made from. */
static mstc_shape *replaced(mstc_geos geos, mstc_shape *shape, mstc_shape *result)
{
    GEOSGeom_destroy_r(geos, shape);
    return result;
}

/* An overlay of shapes that touch gives lines and points too. */
static mstc_shape *polygons_alone(mstc_geos geos, mstc_shape *shape)
{
    int type = shape ? GEOSGeomTypeId_r(geos, shape) : GEOS_POLYGON;
    if (type == GEOS_POLYGON || type == GEOS_MULTIPOLYGON) return shape;
    mstc_area area = {0};
    mstc_shape *polygons = mstc_shape_store(geos, shape, &area) ? mstc_shape_of(geos, &area) : NULL;
    mstc_area_release(&area);
    return polygons;
}

static mstc_shape *made_valid(mstc_geos geos, mstc_shape *shape)
{
    if (!shape || GEOSisValid_r(geos, shape) == 1) return shape;
    GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(geos);
    bool ok = how && GEOSMakeValidParams_setMethod_r(geos, how, GEOS_MAKE_VALID_STRUCTURE);
    shape = replaced(geos, shape, ok ? GEOSMakeValidWithParams_r(geos, shape, how) : NULL);
    GEOSMakeValidParams_destroy_r(geos, how);
    return polygons_alone(geos, shape);
}

/* GEOS would make ground of a hole that lies outside its shell. */
static mstc_shape *polygon_repaired(mstc_geos geos, mstc_area polygon)
{
    mstc_shape *shape = polygon_of(geos, polygon);
    if (!shape || GEOSisValid_r(geos, shape) == 1) return shape;
    polygon.rings.count = 1;
    return mstc_shape_within(geos, made_valid(geos, shape), made_valid(geos, polygon_of(geos, polygon)));
}

mstc_shape *mstc_shape_repaired(mstc_geos geos, const mstc_area *area)
{
    mstc_shape *shape = mstc_shape_of(geos, area);
    if (!shape || GEOSisValid_r(geos, shape) == 1) return shape;
    GEOSGeom_destroy_r(geos, shape);
    mstc_shapes polygons = {0};
    bool ok = true;
    for (size_t ring = 0; ok && ring < area->rings.count;)
        ok = mstc_shapes_add(geos, &polygons, polygon_repaired(geos, mstc_area_polygon(area, &ring)));
    shape = ok ? mstc_shape_union(geos, &polygons) : NULL;
    mstc_shapes_release(geos, &polygons);
    return shape;
}

mstc_shape *mstc_shape_grown(mstc_geos geos, mstc_shape *shape, double distance_m, double sagitta_m)
{
    if (!shape) return NULL;
    double chord_angle = 2 * acos(fmax(0, 1 - sagitta_m / fabs(distance_m)));
    int per_quadrant = (int)fmin(ceil(MSTC_PI / 2 / chord_angle), 90);
    return replaced(geos, shape,
                    GEOSBufferWithStyle_r(geos, shape, distance_m, per_quadrant, GEOSBUF_CAP_FLAT,
                                          GEOSBUF_JOIN_ROUND, 1));
}

/* The last point of the stretch from `first` whose headings stay within a fan, so that it encloses nothing.
 * It has two steps at least, if the line has. */
static size_t end_of_fan(const mstc_point *points, size_t count, size_t first)
{
    static const double WIDEST_FAN = 0.9 * MSTC_PI;
    double heading = 0, least = INFINITY, greatest = -INFINITY;
    for (size_t i = first; i + 1 < count; i++) {
        heading +=
            mstc_wrapped(atan2(points[i + 1].y - points[i].y, points[i + 1].x - points[i].x) - heading);
        least = fmin(least, heading);
        greatest = fmax(greatest, heading);
        if (greatest - least > WIDEST_FAN && i >= first + 2) return i;
    }
    return count - 1;
}

/* GEOS's buffer of a line that runs back over itself can fill the whole loop. So it is given stretches, each
 * of which shares a step with the next. */
bool mstc_shapes_add_strip(mstc_geos geos, mstc_shapes *shapes, const mstc_point *points, size_t count,
                           double half_m, double sagitta_m)
{
    bool ok = true;
    for (size_t first = 0, last = 0; ok && last + 1 < count; first = last - 1) {
        last = end_of_fan(points, count, first);
        ok = mstc_shapes_add(geos, shapes,
                             mstc_shape_grown(geos, mstc_shape_line(geos, points + first, last + 1 - first),
                                              half_m, sagitta_m));
    }
    return ok;
}

mstc_shape *mstc_shape_simplified(mstc_geos geos, mstc_shape *shape, double tolerance_m)
{
    return shape ? replaced(geos, shape, GEOSSimplify_r(geos, shape, tolerance_m)) : NULL;
}

mstc_shape *mstc_shape_within(mstc_geos geos, mstc_shape *shape, mstc_shape *window)
{
    mstc_shape *result = shape && window ? GEOSIntersection_r(geos, shape, window) : NULL;
    return polygons_alone(geos, replaced(geos, shape, replaced(geos, window, result)));
}

mstc_shape *mstc_shape_without(mstc_geos geos, mstc_shape *shape, mstc_shape *removed)
{
    mstc_shape *result = shape && removed ? GEOSDifference_r(geos, shape, removed) : NULL;
    return polygons_alone(geos, replaced(geos, shape, replaced(geos, removed, result)));
}

mstc_shape *mstc_shape_union(mstc_geos geos, mstc_shapes *shapes)
{
    mstc_shape *all = collected(geos, GEOS_GEOMETRYCOLLECTION, shapes, true);
    return all ? polygons_alone(geos, replaced(geos, all, GEOSUnaryUnion_r(geos, all))) : NULL;
}

static bool store_ring(mstc_geos geos, const mstc_shape *ring, bool is_hole, mstc_area *area)
{
    const GEOSCoordSequence *sequence = ring ? GEOSGeom_getCoordSeq_r(geos, ring) : NULL;
    unsigned count = 0;
    char counter_clockwise = 0;
    if (!sequence || !GEOSCoordSeq_getSize_r(geos, sequence, &count) ||
        !GEOSCoordSeq_isCCW_r(geos, sequence, &counter_clockwise))
        return false;
    for (unsigned i = 1; i < count; i++) {
        mstc_point point;
        GEOSCoordSeq_getXY_r(geos, sequence, (counter_clockwise != 0) == is_hole ? count - i : i - 1,
                             &point.x, &point.y);
        if (!MSTC_PUSH(&area->points, point)) return false;
    }
    return mstc_area_close_ring(area, is_hole);
}

/* NOLINTNEXTLINE(misc-no-recursion): a collection holds multipolygons at the deepest. */
static bool store(mstc_geos geos, const mstc_shape *shape, mstc_area *area)
{
    int type = GEOSGeomTypeId_r(geos, shape);
    bool ok = true;
    if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION)
        for (int i = 0; ok && i < GEOSGetNumGeometries_r(geos, shape); i++)
            ok = store(geos, GEOSGetGeometryN_r(geos, shape, i), area);
    if (type != GEOS_POLYGON || GEOSisEmpty_r(geos, shape)) return ok;
    ok = store_ring(geos, GEOSGetExteriorRing_r(geos, shape), false, area);
    for (int i = 0; ok && i < GEOSGetNumInteriorRings_r(geos, shape); i++)
        ok = store_ring(geos, GEOSGetInteriorRingN_r(geos, shape, i), true, area);
    return ok;
}

bool mstc_shape_store(mstc_geos geos, mstc_shape *shape, mstc_area *area)
{
    bool ok = shape && store(geos, shape, area);
    GEOSGeom_destroy_r(geos, shape);
    return ok;
}
