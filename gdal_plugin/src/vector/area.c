/* A side of a polygon adds or takes away the area to its right. That changes the share only in the cells that
 * it crosses, so the changes are listed, sorted and summed along each row. */
#include "vector/area.h"

#include "base/grow.h"
#include "options/options.h"
#include "vector/layer.h"

#include <cpl_conv.h>
#include <math.h>

#define ROUNDING 1e-5 /* of a cell's area */
#define UPRIGHT 1e-7  /* cells: a side that moves less across a row is taken as upright */

typedef struct {
    int row, column;
    double share; /* gained by this cell and by all to its right */
} change;

typedef struct {
    const mg_grid *grid;
    change *items;
    size_t count, capacity;
} changes;

static mg_point point_on_grid(const mg_grid *grid, OGRGeometryH ring, int index)
{
    mg_point point;
    mg_grid_locate(grid, OGR_G_GetX(ring, index), OGR_G_GetY(ring, index), &point.x, &point.y);
    return point;
}

int mg_ring_side(const mg_grid *grid, OGRGeometryH polygon, int ring)
{
    OGRGeometryH points = OGR_G_GetGeometryRef(polygon, ring);
    int count = OGR_G_GetPointCount(points);
    if (count == 0) return 1;
    mg_point first = point_on_grid(grid, points, 0), a = first;
    double twice_area = 0;
    for (int i = 1; i < count; i++) {
        mg_point b = point_on_grid(grid, points, i);
        twice_area += (a.x - first.x) * (b.y - first.y) - (b.x - first.x) * (a.y - first.y);
        a = b;
    }
    return (twice_area > 0) == (ring == 0) ? 1 : -1;
}

static bool add_change(changes *list, change item)
{
    change *items = mg_grow(list->items, sizeof *items, list->count, &list->capacity);
    if (!items) return false;
    list->items = items;
    list->items[list->count++] = item;
    return true;
}

/* The integral of t held between 0 and 1. */
static double ramp_area(double t)
{
    if (t <= 0) return 0;
    return t < 1 ? t * t / 2 : t - 0.5;
}

/* The share of a column that is right of a side which runs from `low` to `high` in x. */
static double share_right(int column, double low, double high)
{
    if (high - low < UPRIGHT) return fmax(0, fmin(1, column + 1 - low));
    if (column >= high) return 1;
    return (ramp_area(column + 1 - low) - ramp_area(column + 1 - high)) / (high - low);
}

static bool add_crossing(changes *list, int row, double low, double high, double signed_height)
{
    double columns = (double)list->grid->columns, before = 0;
    int first = (int)fmax(0, fmin(columns, floor(low))),
        last = (int)fmax(0, fmin(columns - 1, floor(high) + 1));
    for (int column = first; column <= last; column++) {
        double share = share_right(column, low, high);
        if (!add_change(list, (change){row, column, (share - before) * signed_height})) return false;
        before = share;
    }
    return true;
}

static bool add_side(changes *list, mg_point a, mg_point b, int side)
{
    double top = fmax(0, fmin(a.y, b.y)), bottom = fmin((double)list->grid->rows, fmax(a.y, b.y));
    if (!(top < bottom)) return true;
    double across = (b.x - a.x) / (b.y - a.y), sign = b.y < a.y ? side : -side;
    for (int row = (int)top; row < bottom; row++) {
        double from = fmax(top, row), to = fmin(bottom, row + 1);
        double from_x = a.x + (from - a.y) * across, to_x = a.x + (to - a.y) * across;
        if (!add_crossing(list, row, fmin(from_x, to_x), fmax(from_x, to_x), sign * (to - from)))
            return false;
    }
    return true;
}

static bool add_polygon(OGRGeometryH polygon, OGRFeatureH feature CPL_UNUSED, void *context)
{
    changes *list = context;
    for (int ring = 0; ring < OGR_G_GetGeometryCount(polygon); ring++) {
        OGRGeometryH points = OGR_G_GetGeometryRef(polygon, ring);
        int side = mg_ring_side(list->grid, polygon, ring);
        for (int i = 1; i < OGR_G_GetPointCount(points); i++)
            if (!add_side(list, point_on_grid(list->grid, points, i - 1),
                          point_on_grid(list->grid, points, i), side))
                return false;
    }
    return true;
}

static int by_cell(const void *first, const void *second)
{
    const change *a = first, *b = second;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

static void sum_rows(const changes *list, mg_run_visitor visit, void *context)
{
    size_t columns = list->grid->columns;
    double share = 0;
    for (size_t i = 0; i < list->count; i++) {
        const change *here = &list->items[i];
        bool row_ends = i + 1 == list->count || here[1].row != here->row;
        size_t column = (size_t)here->column, end = row_ends ? columns : (size_t)here[1].column;
        share += here->share;
        if (end > column && share > ROUNDING)
            visit((size_t)here->row * columns + column, end - column, share < 1 - ROUNDING ? share : 1,
                  context);
        if (row_ends) share = 0;
    }
}

bool mg_area_visit(const mg_grid *grid, OGRGeometryH polygons, mg_run_visitor visit, void *context)
{
    changes list = {.grid = grid};
    bool ok = mg_parts_visit(polygons, NULL, add_polygon, &list);
    if (ok && list.count > 0) {
        qsort(list.items, list.count, sizeof *list.items, by_cell);
        sum_rows(&list, visit, context);
    }
    VSIFree(list.items);
    return ok;
}
