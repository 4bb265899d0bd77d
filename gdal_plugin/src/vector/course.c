/* Points are in cells, with each cell's centre at its column and row. */
#include "vector/course.h"

#include "options/options.h"

#include <math.h>

#define DIAMOND 0.5       /* from its centre to a corner */
#define DEPARTED 0.75     /* clear of a cell's diamond, and short of the next cell's centre */
#define ASTRAY 0.25       /* more than any format rounds by */
#define NUDGE_COLUMN 1e-4 /* with the next, gives a line that runs between two diamonds to one of them */
#define NUDGE_ROW 3e-4

typedef struct {
    const mg_grid *grid;
    mg_point start; /* the centre of the first cell */
    bool spares_start;
    mg_run_visitor visit;
    void *context;
} course;

static mg_point point_at(const mg_grid *grid, OGRGeometryH line, int index)
{
    double column = 0, row = 0;
    mg_grid_locate(grid, OGR_G_GetX(line, index), OGR_G_GetY(line, index), &column, &row);
    return (mg_point){column - 0.5 + NUDGE_COLUMN, row - 0.5 + NUDGE_ROW};
}

static mg_point nearest_centre(mg_point point)
{
    return (mg_point){round(point.x), round(point.y)};
}

static bool is_on_grid(const mg_grid *grid, mg_point centre)
{
    return centre.x >= 0 && centre.x < (double)grid->columns && centre.y >= 0 &&
           centre.y < (double)grid->rows;
}

/* The distance by which a diamond is a circle. */
static double apart(mg_point a, mg_point b)
{
    return fabs(a.x - b.x) + fabs(a.y - b.y);
}

static void pass(const course *along, mg_point point)
{
    const mg_point centre = nearest_centre(point);
    if (!is_on_grid(along->grid, centre) || apart(point, centre) >= DIAMOND) return;
    if (along->spares_start && apart(centre, along->start) == 0) return;
    along->visit((size_t)centre.y * along->grid->columns + (size_t)centre.x, 1, 1, along->context);
}

/* A segment is nearest to a centre at one of its ends, or where it crosses the centre's line on the axis
 * along which it runs most. This passes those crossings. */
static void pass_between(const course *along, mg_point a, mg_point b)
{
    const bool level = fabs(b.x - a.x) >= fabs(b.y - a.y);
    const double from = level ? a.x : a.y, to = level ? b.x : b.y;
    const double count = (double)(level ? along->grid->columns : along->grid->rows);
    const double first = fmax(0, ceil(fmin(from, to))), last = fmin(count - 1, floor(fmax(from, to)));
    if (from == to || !(first <= last)) return;
    for (int at = (int)first; at <= (int)last; at++) {
        const double share = (at - from) / (to - from);
        pass(along, (mg_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)});
    }
}

void mg_course_visit(const mg_grid *grid, OGRGeometryH line, bool is_leg, mg_run_visitor visit, void *context)
{
    mg_point a = point_at(grid, line, 0);
    course along = {grid, nearest_centre(a), is_leg, visit, context};
    pass(&along, a);
    for (int i = 1; i < OGR_G_GetPointCount(line); i++) {
        const mg_point b = point_at(grid, line, i);
        pass_between(&along, a, b);
        pass(&along, b);
        if (apart(b, along.start) > DEPARTED) along.spares_start = false;
        a = b;
    }
}

bool mg_course_starts_astray(const mg_grid *grid, OGRGeometryH line)
{
    const mg_point start = point_at(grid, line, 0), centre = nearest_centre(start);
    return is_on_grid(grid, centre) && apart(start, centre) > ASTRAY;
}
