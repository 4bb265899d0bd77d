/* How often each bit of the work has been swept, on a lattice of sample points. Only tiles with work take
 * memory. The lattice is turned, so that a swath along a straight edge is not sampled alike all the way. */
#ifndef MSTC_SWATHS_COVERAGE_H
#define MSTC_SWATHS_COVERAGE_H

#include "swaths/shapes/area.h"

typedef struct {
    mstc_point direction, origin; /* of the lattice; the origin is in its frame */
    double spacing_m;
    size_t columns, rows; /* of tiles */
    uint32_t *tile_at;    /* 1 + an index into `tiles`, or 0 */
    struct {
        struct mstc_tile *items;
        size_t count, room;
    } tiles;
    size_t work; /* points */
} mstc_coverage;

/* False if memory is short. Release `coverage` whatever the result. */
bool mstc_coverage_fill(mstc_coverage *coverage, const mstc_area *work, double spacing_m, double angle);
void mstc_coverage_release(mstc_coverage *coverage);

typedef enum { MSTC_UNSWEEP = -1, MSTC_LOOK, MSTC_SWEEP } mstc_stroke;

/* Moves a bar of this width along an arc, carried square to it. Returns the area of work that had not been
 * swept. */
double mstc_coverage_stroke(mstc_coverage *coverage, const mstc_arc *arc, double width_m, mstc_stroke stroke);

static inline double mstc_coverage_strokes(mstc_coverage *coverage, const mstc_arc *arcs, size_t count,
                                           double width_m, mstc_stroke stroke)
{
    double area_m2 = 0;
    for (size_t i = 0; i < count; i++)
        area_m2 += mstc_coverage_stroke(coverage, &arcs[i], width_m, stroke);
    return area_m2;
}

double mstc_coverage_unswept_m2(const mstc_coverage *coverage);

#endif
