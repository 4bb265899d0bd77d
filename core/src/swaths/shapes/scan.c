#include "swaths/shapes/scan.h"

mstc_box mstc_area_extent(const mstc_area *area, mstc_point direction)
{
    mstc_box box = MSTC_NO_BOX;
    for (const mstc_ring *ring = area->rings.items; ring < area->rings.items + area->rings.count; ring++)
        for (size_t i = 0; !ring->is_hole && i < ring->count; i++) {
            mstc_point at = mstc_in_frame(mstc_ring_point(area, ring, i), direction);
            box = mstc_box_with(box, at);
        }
    return area->rings.count ? box : (mstc_box){{0, 0}, {0, 0}};
}

/* The first line that is not below `across`. Both edges at a vertex ask alike, so crossings come in pairs. */
static size_t line_above(const mstc_scan *scan, double across)
{
    return (size_t)fmax(0, fmin(ceil((across - scan->first) / scan->spacing), (double)scan->lines));
}

/* Counts each line's crossings in `start`, or once there is room files them, counting down. */
static void cross_edges(mstc_scan *scan, const mstc_area *area)
{
    for (const mstc_ring *ring = area->rings.items; ring < area->rings.items + area->rings.count; ring++)
        for (size_t i = 0; i < ring->count; i++) {
            mstc_point a = mstc_in_frame(mstc_ring_point(area, ring, i), scan->direction);
            mstc_point b = mstc_in_frame(mstc_ring_point(area, ring, i + 1), scan->direction);
            size_t end = line_above(scan, fmax(a.y, b.y));
            for (size_t line = line_above(scan, fmin(a.y, b.y)); line < end; line++) {
                double share = (scan->first + (double)line * scan->spacing - a.y) / (b.y - a.y);
                if (scan->along)
                    scan->along[--scan->start[line]] = a.x + fmax(0, fmin(share, 1)) * (b.x - a.x);
                else
                    scan->start[line]++;
            }
        }
}

static int ascending(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

bool mstc_scan_fill(mstc_scan *scan, const mstc_area *area)
{
    scan->along = NULL;
    scan->start = mstc_array(scan->lines + 1, sizeof *scan->start);
    if (!scan->start) return false;
    cross_edges(scan, area);
    for (size_t line = 1; line <= scan->lines; line++)
        scan->start[line] += scan->start[line - 1];
    scan->along = mstc_array(scan->start[scan->lines], sizeof *scan->along);
    if (!scan->along) return false;
    cross_edges(scan, area);
    for (size_t line = 0; line < scan->lines; line++)
        qsort(scan->along + scan->start[line], scan->start[line + 1] - scan->start[line], sizeof(double),
              ascending);
    return true;
}

void mstc_scan_release(mstc_scan *scan)
{
    free(scan->start);
    free(scan->along);
}
