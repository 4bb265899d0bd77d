#include "vector/sides.h"

#include <cpl_conv.h>
#include <math.h>

double mg_twice_area(mg_point a, mg_point b, mg_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

mg_point mg_point_between(mg_point a, mg_point b, double share)
{
    return (mg_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

static CPLRectObj box_of(const mg_point *ends)
{
    return (CPLRectObj){fmin(ends[0].x, ends[1].x), fmin(ends[0].y, ends[1].y), fmax(ends[0].x, ends[1].x),
                        fmax(ends[0].y, ends[1].y)};
}

bool mg_sides_index(const mg_point *points, int count, mg_sides *sides)
{
    CPLRectObj all = box_of(points);
    for (int i = 0; i < count; i++)
        all = (CPLRectObj){fmin(all.minx, points[i].x), fmin(all.miny, points[i].y),
                           fmax(all.maxx, points[i].x), fmax(all.maxy, points[i].y)};
    *sides = (mg_sides){points, CPLQuadTreeCreate(&all, NULL),
                        VSI_MALLOC2_VERBOSE((size_t)count, sizeof *sides->crossings)};
    CPLQuadTreeSetMaxDepth(sides->tree, CPLQuadTreeGetAdvisedMaxDepth(count));
    for (int i = 0; i + 1 < count; i++) {
        CPLRectObj box = box_of(points + i);
        CPLQuadTreeInsertWithBounds(sides->tree, (void *)(points + i), &box);
    }
    return sides->crossings != NULL;
}

void mg_sides_release(mg_sides *sides)
{
    if (sides->tree) CPLQuadTreeDestroy(sides->tree);
    VSIFree(sides->crossings);
}

static bool same(mg_point a, mg_point b)
{
    return a.x == b.x && a.y == b.y;
}

int mg_sides_crossing(mg_sides *sides, int side)
{
    const mg_point *own = sides->points + side;
    const CPLRectObj box = box_of(own);
    int near_count = 0, count = 0;
    void **near = CPLQuadTreeSearch(sides->tree, &box, &near_count);
    for (int i = 0; i < near_count; i++) {
        const mg_point *other = near[i];
        if (other == own || same(own[0], other[1]) || same(own[1], other[0])) continue;
        const double from = mg_twice_area(other[0], other[1], own[0]);
        const double to = mg_twice_area(other[0], other[1], own[1]);
        if ((from > 0) != (to > 0) &&
            (mg_twice_area(own[0], own[1], other[0]) > 0) != (mg_twice_area(own[0], own[1], other[1]) > 0))
            sides->crossings[count++] =
                (mg_crossing){(int)(other - sides->points), from / (from - to), to > 0};
    }
    CPLFree((void *)near);
    return count;
}
