/* Polygons as lists of rings. Those that come from GEOS have their ground on the left of every ring. */
#ifndef MSTC_SWATHS_AREA_H
#define MSTC_SWATHS_AREA_H

#include "mstc.h"
#include "swaths/shapes/arc.h"

typedef struct {
    size_t first, count; /* its points, without a repeat of the first */
    bool is_hole;        /* of the last ring before it that is not */
} mstc_ring;

struct mstc_area {
    mstc_points points;
    struct {
        mstc_ring *items;
        size_t count, room;
    } rings;
};

typedef struct {
    mstc_point low, high;
} mstc_box;

void mstc_area_release(mstc_area *area);

/* Makes a ring of the points added since the last one. False if memory is short. */
bool mstc_area_close_ring(mstc_area *area, bool is_hole);

/* Positive if the ring runs counter-clockwise. */
double mstc_ring_area_m2(const mstc_area *area, const mstc_ring *ring);
double mstc_area_perimeter_m(const mstc_area *area);
/* A box that any point will replace. */
#define MSTC_NO_BOX ((mstc_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline mstc_box mstc_box_with(mstc_box box, mstc_point at)
{
    return (mstc_box){{fmin(box.low.x, at.x), fmin(box.low.y, at.y)},
                      {fmax(box.high.x, at.x), fmax(box.high.y, at.y)}};
}

mstc_box mstc_box_around(const mstc_point *points, size_t count);

/* Point `index` of a ring, counting on round it once. */
static inline mstc_point mstc_ring_point(const mstc_area *area, const mstc_ring *ring, size_t index)
{
    return area->points.items[ring->first + (index < ring->count ? index : index - ring->count)];
}

#endif
