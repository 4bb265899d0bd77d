/* The calls to GEOS. A handle is for one thread, and shapes pass between threads as areas.
 *
 * Each call that returns a shape takes over the shapes that are not const. It returns NULL if it fails or is
 * given NULL, so that calls can be chained and checked once. */
#ifndef MSTC_SWATHS_GEOS_H
#define MSTC_SWATHS_GEOS_H

#include "swaths/shapes/area.h"

#include <errno.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

typedef GEOSContextHandle_t mstc_geos;
typedef GEOSGeometry mstc_shape;

typedef struct {
    mstc_shape **items;
    size_t count, room;
} mstc_shapes;

/* Why one of these calls has just failed on this thread. GEOS does not say when memory is short, but the
 * allocator does. */
static inline mstc_status mstc_shape_failure(void)
{
    return errno == ENOMEM ? MSTC_NO_MEMORY : MSTC_BAD_SHAPE;
}

/* The area's polygons, which must not overlap. */
mstc_shape *mstc_shape_of(mstc_geos geos, const mstc_area *area);

/* The same for polygons that may overlap, or cross themselves. */
mstc_shape *mstc_shape_repaired(mstc_geos geos, const mstc_area *area);

mstc_shape *mstc_shape_line(mstc_geos geos, const mstc_point *points, size_t count);
mstc_shape *mstc_shape_polygon(mstc_geos geos, const mstc_point *points, size_t count);
mstc_shape *mstc_shape_box(mstc_geos geos, mstc_box box);

/* A buffer with flat ends, whose chords stray no more than `sagitta_m` from its arcs. */
mstc_shape *mstc_shape_grown(mstc_geos geos, mstc_shape *shape, double distance_m, double sagitta_m);
mstc_shape *mstc_shape_simplified(mstc_geos geos, mstc_shape *shape, double tolerance_m);

/* These give polygons alone. */
mstc_shape *mstc_shape_within(mstc_geos geos, mstc_shape *shape, mstc_shape *window);
mstc_shape *mstc_shape_without(mstc_geos geos, mstc_shape *shape, mstc_shape *removed);
mstc_shape *mstc_shape_union(mstc_geos geos, mstc_shapes *shapes); /* releases the list */

/* Takes over `shape`. False if it is NULL, or memory is short. */
bool mstc_shapes_add(mstc_geos geos, mstc_shapes *shapes, mstc_shape *shape);

/* Adds shapes that together are what a bar sweeps along a line. False if one cannot be made. */
bool mstc_shapes_add_strip(mstc_geos geos, mstc_shapes *shapes, const mstc_point *points, size_t count,
                           double half_m, double sagitta_m);
void mstc_shapes_release(mstc_geos geos, mstc_shapes *shapes);

/* Adds the shape's polygons to `area`, and destroys it. False if it is NULL, or memory is short. */
bool mstc_shape_store(mstc_geos geos, mstc_shape *shape, mstc_area *area);

/* The polygon of `area` whose shell is ring `*ring`, as an area that borrows the points. Moves `*ring` past
 * it. */
mstc_area mstc_area_polygon(const mstc_area *area, size_t *ring);

#endif
