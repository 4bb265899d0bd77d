#include "swaths/shapes/area.h"

/* Farther out, a double no longer holds the tolerances that the planner works to. */
static const double FARTHEST_M = 1e8;

mstc_status mstc_area_new(mstc_area **area)
{
    if (!area) return MSTC_BAD_ARGUMENT;
    *area = mstc_array(1, sizeof **area);
    return *area ? MSTC_OK : MSTC_NO_MEMORY;
}

void mstc_area_release(mstc_area *area)
{
    free(area->points.items);
    free(area->rings.items);
    *area = (mstc_area){0};
}

void mstc_area_free(mstc_area *area)
{
    if (area) mstc_area_release(area);
    free(area);
}

bool mstc_area_close_ring(mstc_area *area, bool is_hole)
{
    size_t first = 0, count = area->rings.count;
    if (count > 0) first = area->rings.items[count - 1].first + area->rings.items[count - 1].count;
    return MSTC_PUSH(&area->rings, ((mstc_ring){first, area->points.count - first, is_hole}));
}

mstc_status mstc_area_add_ring(mstc_area *area, const double *xy_m, size_t count, bool is_hole)
{
    if (!area || !xy_m || count < 3 || (is_hole && area->rings.count == 0)) return MSTC_BAD_ARGUMENT;
    if (count > MSTC_MAX_VERTICES - area->points.count) return MSTC_TOO_LARGE;
    if (xy_m[0] == xy_m[2 * count - 2] && xy_m[1] == xy_m[2 * count - 1] && --count < 3)
        return MSTC_BAD_ARGUMENT;
    for (size_t i = 0; i < 2 * count; i++)
        if (!(fabs(xy_m[i]) <= FARTHEST_M)) return MSTC_BAD_ARGUMENT;
    if (!MSTC_RESERVE(&area->points, area->points.count + count) ||
        !MSTC_RESERVE(&area->rings, area->rings.count + 1))
        return MSTC_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        area->points.items[area->points.count++] = (mstc_point){xy_m[2 * i], xy_m[2 * i + 1]};
    return mstc_area_close_ring(area, is_hole) ? MSTC_OK : MSTC_NO_MEMORY;
}

const double *mstc_area_ring(const mstc_area *area, size_t index, size_t *count, bool *is_hole)
{
    _Static_assert(sizeof(mstc_point) == 2 * sizeof(double), "points are read as pairs of numbers");
    if (!area || index >= area->rings.count) return NULL;
    const mstc_ring *ring = &area->rings.items[index];
    if (count) *count = ring->count;
    if (is_hole) *is_hole = ring->is_hole;
    return (const double *)(area->points.items + ring->first);
}

double mstc_ring_area_m2(const mstc_area *area, const mstc_ring *ring)
{
    mstc_point origin = mstc_ring_point(area, ring, 0);
    double twice = 0;
    for (size_t i = 1; i + 1 < ring->count; i++) {
        mstc_point a = mstc_ring_point(area, ring, i), b = mstc_ring_point(area, ring, i + 1);
        twice += (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
    }
    return twice / 2;
}

double mstc_area_m2(const mstc_area *area)
{
    double area_m2 = 0;
    for (size_t i = 0; area && i < area->rings.count; i++)
        area_m2 +=
            (area->rings.items[i].is_hole ? -1 : 1) * fabs(mstc_ring_area_m2(area, &area->rings.items[i]));
    return area_m2;
}

double mstc_area_perimeter_m(const mstc_area *area)
{
    double length_m = 0;
    for (const mstc_ring *ring = area->rings.items; ring < area->rings.items + area->rings.count; ring++)
        for (size_t i = 0; i < ring->count; i++)
            length_m += mstc_distance(mstc_ring_point(area, ring, i), mstc_ring_point(area, ring, i + 1));
    return length_m;
}

mstc_box mstc_box_around(const mstc_point *points, size_t count)
{
    mstc_box box = MSTC_NO_BOX;
    for (const mstc_point *point = points; point < points + count; point++)
        box = mstc_box_with(box, *point);
    return count ? box : (mstc_box){{0, 0}, {0, 0}};
}
