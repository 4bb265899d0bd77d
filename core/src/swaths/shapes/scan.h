/* Where evenly spaced parallel lines lie inside an area. */
#ifndef MSTC_SWATHS_SCAN_H
#define MSTC_SWATHS_SCAN_H

#include "swaths/shapes/area.h"

/* A point's `along` is measured in `direction`, a unit vector, and its `across` to the left of that. */
static inline mstc_point mstc_in_frame(mstc_point point, mstc_point direction)
{
    return mstc_rotated(point, (mstc_point){direction.x, -direction.y});
}

/* Line i lies `first + i * spacing` across. It enters and leaves the area in turn at `along[start[i]]` up to
 * `along[start[i + 1]]`. */
typedef struct {
    mstc_point direction;
    double first, spacing;
    size_t lines;
    size_t *start;
    double *along;
} mstc_scan;

/* The box around the area in the frame: x is along, and y across. */
mstc_box mstc_area_extent(const mstc_area *area, mstc_point direction);

/* Fills a scan whose first four members are set. False if memory is short; release it whatever the result. */
bool mstc_scan_fill(mstc_scan *scan, const mstc_area *area);
void mstc_scan_release(mstc_scan *scan);

#endif
