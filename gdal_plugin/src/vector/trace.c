/* The ground near a segment is two discs and the strip between them. It is convex, so it meets each row in
 * one run of cells. Points are in metres along the grid's own axes, from its top left corner. */
#include "vector/trace.h"

#include "options/options.h"

#include <math.h>

#define ROUNDING 1e-5 /* of a cell's shorter side */

typedef struct {
    const mg_grid *grid;
    double radius_m;
    double slack_m; /* by which each cell is grown; below 0, a mere touch does not count */
    mg_run_visitor visit;
    void *context;
} pen;

typedef struct {
    double low, high;
} range;

/* Widens `xs` to hold the part of the disc that lies in the band `ys`. */
static void add_disc(range *xs, range ys, mg_point centre, double radius_m)
{
    double gap = fmax(0, fmax(ys.low - centre.y, centre.y - ys.high));
    if (gap > radius_m) return;
    double half = sqrt((radius_m - gap) * (radius_m + gap));
    *xs = (range){fmin(xs->low, centre.x - half), fmax(xs->high, centre.x + half)};
}

static void add_segment(range *xs, range ys, mg_point a, mg_point b)
{
    double top = fmax(ys.low, fmin(a.y, b.y)), bottom = fmin(ys.high, fmax(a.y, b.y));
    if (top > bottom) return;
    double from = a.y == b.y ? a.x : a.x + (top - a.y) / (b.y - a.y) * (b.x - a.x);
    double to = a.y == b.y ? b.x : a.x + (bottom - a.y) / (b.y - a.y) * (b.x - a.x);
    *xs = (range){fmin(xs->low, fmin(from, to)), fmax(xs->high, fmax(from, to))};
}

/* Of `count` cells of a size along one axis, finds those that meet the range; false if none does. */
static bool cells_in(range metres, double slack_m, double size_m, size_t count, size_t *first, size_t *last)
{
    double low = fmax(0, floor((metres.low - slack_m) / size_m));
    double high = fmin((double)count - 1, floor((metres.high + slack_m) / size_m));
    if (!(low <= high)) return false;
    *first = (size_t)low;
    *last = (size_t)high;
    return true;
}

static mg_point moved(mg_point point, mg_point by, double times)
{
    return (mg_point){point.x + by.x * times, point.y + by.y * times};
}

static void draw_segment(const pen *with, mg_point a, mg_point b)
{
    const mg_grid *grid = with->grid;
    double radius_m = with->radius_m, slack_m = with->slack_m, length_m = hypot(b.x - a.x, b.y - a.y);
    mg_point normal =
        length_m > 0 ? (mg_point){(a.y - b.y) / length_m, (b.x - a.x) / length_m} : (mg_point){0, 0};
    range reach = {fmin(a.y, b.y) - radius_m, fmax(a.y, b.y) + radius_m};
    size_t top = 0, bottom = 0, left = 0, right = 0;
    if (!cells_in(reach, slack_m, grid->dy, grid->rows, &top, &bottom)) return;
    for (size_t row = top; row <= bottom; row++) {
        range ys = {row * grid->dy - slack_m, (row + 1) * grid->dy + slack_m}, xs = {INFINITY, -INFINITY};
        add_disc(&xs, ys, a, radius_m);
        add_disc(&xs, ys, b, radius_m);
        add_segment(&xs, ys, moved(a, normal, radius_m), moved(b, normal, radius_m));
        add_segment(&xs, ys, moved(a, normal, -radius_m), moved(b, normal, -radius_m));
        if (cells_in(xs, slack_m, grid->dx, grid->columns, &left, &right))
            with->visit(row * grid->columns + left, right - left + 1, 1, with->context);
    }
}

/* Whether the pen's radius is lost in the slack. */
static bool is_bare(const pen *with)
{
    return with->radius_m < 2 * fabs(with->slack_m);
}

/* An edge that runs between two rows or columns enters neither, yet a polygon however thin must block one.
 * So it is drawn again just inside, on the ring's `side`. */
static void draw_inside(const pen *with, mg_point a, mg_point b, int side)
{
    double rounding_m = fabs(with->slack_m), inward_m = 3 * rounding_m * side;
    bool level = fabs(b.y - a.y) <= 2 * rounding_m, upright = fabs(b.x - a.x) <= 2 * rounding_m;
    if (level == upright) return;
    mg_point inward = level ? (mg_point){0, copysign(1, b.x - a.x)} : (mg_point){copysign(1, a.y - b.y), 0};
    draw_segment(with, moved(a, inward, inward_m), moved(b, inward, inward_m));
}

static mg_point point_in_metres(const mg_grid *grid, OGRGeometryH points, int index)
{
    double column = 0, row = 0;
    mg_grid_locate(grid, OGR_G_GetX(points, index), OGR_G_GetY(points, index), &column, &row);
    return (mg_point){column * grid->dx, row * grid->dy};
}

/* `side` is a ring's, or 0 for a point or a line. */
static void draw_points(const pen *with, OGRGeometryH points, int side)
{
    int count = OGR_G_GetPointCount(points);
    if (count == 0) return;
    mg_point a = point_in_metres(with->grid, points, 0);
    if (count == 1) draw_segment(with, a, a);
    for (int i = 1; i < count; i++) {
        mg_point b = point_in_metres(with->grid, points, i);
        draw_segment(with, a, b);
        if (side != 0 && is_bare(with)) draw_inside(with, a, b, side);
        a = b;
    }
}

void mg_trace_visit(const mg_grid *grid, OGRGeometryH shape, double distance_m, mg_run_visitor visit,
                    void *context)
{
    double rounding_m = ROUNDING * fmin(grid->dx, grid->dy);
    bool polygon = OGR_G_GetDimension(shape) == 2;
    pen with = {grid, distance_m, -rounding_m, visit, context};
    if (!polygon && is_bare(&with)) with.slack_m = rounding_m;
    if (!polygon) draw_points(&with, shape, 0);
    for (int ring = 0; ring < OGR_G_GetGeometryCount(shape); ring++)
        draw_points(&with, OGR_G_GetGeometryRef(shape, ring), mg_ring_side(grid, shape, ring));
}
