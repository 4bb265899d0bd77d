#include "raster/quad.h"

#include <math.h>

/* fmin, fmax and floor are calls on plain x86-64, and these run several times for each cell. */
static double least(double a, double b)
{
    return a < b ? a : b;
}

static double most(double a, double b)
{
    return a > b ? a : b;
}

static int pixel_of(double position)
{
    int truncated = (int)position;
    return truncated - (truncated > position);
}

static mg_pixel_point between(mg_pixel_point a, mg_pixel_point b, double share)
{
    return (mg_pixel_point){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

mg_pixel_point mg_quad_point(const mg_quad *quad, double across, double down)
{
    const mg_pixel_point *c = quad->corners;
    return between(between(c[0], c[1], across), between(c[3], c[2], across), down);
}

double mg_quad_area(const mg_quad *quad)
{
    const mg_pixel_point *c = quad->corners;
    return fabs((c[2].x - c[0].x) * (c[3].y - c[1].y) - (c[3].x - c[1].x) * (c[2].y - c[0].y)) / 2;
}

mg_box mg_quad_box(const mg_quad *quad, double margin)
{
    const mg_pixel_point *c = quad->corners;
    mg_box box = {pixel_of(least(least(c[0].x, c[1].x), least(c[2].x, c[3].x)) + margin),
                  pixel_of(least(least(c[0].y, c[1].y), least(c[2].y, c[3].y)) + margin),
                  pixel_of(most(most(c[0].x, c[1].x), most(c[2].x, c[3].x)) - margin) + 1,
                  pixel_of(most(most(c[0].y, c[1].y), most(c[2].y, c[3].y)) - margin) + 1};
    if (box.right <= box.left) box.right = box.left + 1;
    if (box.bottom <= box.top) box.bottom = box.top + 1;
    return box;
}

void mg_quad_cut_row(const mg_quad *quad, int y, mg_quad_row *row)
{
    row->count = 0;
    for (int i = 0; i < 4; i++) {
        mg_pixel_point from = quad->corners[i];
        mg_pixel_point to = quad->corners[(i + 1) % 4];
        double from_y = least(most(from.y, y), y + 1);
        double to_y = least(most(to.y, y), y + 1);
        if (from_y == to_y) continue;
        double x_per_y = (to.x - from.x) / (to.y - from.y);
        double from_x = from.x + (from_y - from.y) * x_per_y;
        double to_x = from.x + (to_y - from.y) * x_per_y;
        row->sides[row->count].low_x = least(from_x, to_x);
        row->sides[row->count].high_x = most(from_x, to_x);
        row->sides[row->count++].signed_height = to_y - from_y;
    }
}

/* The mean width of the pixel from 0 to 1 that lies to the left of a side running from `low` to `high`. */
static double width_left_of(double low, double high)
{
    if (high <= 0) return 0;
    if (low >= 1) return 1;
    if (low >= 0 && high <= 1) return (low + high) / 2;
    double enters = most(low, 0);
    double leaves = least(high, 1);
    return ((leaves - enters) * (enters + leaves) / 2 + (high - leaves)) / (high - low);
}

/* Green's theorem: the areas to the left of the sides, signed by their direction, sum to the area inside. */
double mg_quad_row_overlap(const mg_quad_row *row, int x)
{
    double area = 0;
    for (int i = 0; i < row->count; i++)
        area +=
            row->sides[i].signed_height * width_left_of(row->sides[i].low_x - x, row->sides[i].high_x - x);
    return fabs(area);
}
