#include "vector/loop.h"

#include <cpl_conv.h>
#include <math.h>

/* A gap may be this times the loop's area over the perimeter of the line's hull: a ninth of a circle, or a
 * third of a square's side. From about 1.7, the two edges of a bending road would make a loop. */
#define GAP_FACTOR 1.4

/* Less ground than these is a kink in an open line. The second lets a strip be 100 times as long as wide. */
#define LEAST_SHARE_OF_HULL 0.1
#define LEAST_SHARE_OF_PERIMETER_SQUARED 0.002

typedef struct {
    const mg_point *points;
    double *swept; /* twice the area swept from the first point, up to each */
    double perimeter_m, least_m2, best_score;
    mg_loop *best;
} search;

double mg_points_apart(mg_point a, mg_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static void consider(search *in, int first, mg_point start, int last, mg_point end)
{
    if (last <= first) return;
    const mg_point *points = in->points;
    const double area_m2 =
        fabs(mg_twice_area(points[0], start, points[first + 1]) + in->swept[last] - in->swept[first + 1] +
             mg_twice_area(points[0], points[last], end) + mg_twice_area(points[0], end, start)) /
        2;
    if (!(area_m2 > in->least_m2)) return;
    const double gap_m = mg_points_apart(start, end), widest_m = GAP_FACTOR * area_m2 / in->perimeter_m;
    if (widest_m - gap_m <= in->best_score) return;
    in->best_score = widest_m - gap_m;
    *in->best = (mg_loop){true, first, last, start, end, gap_m, widest_m};
}

static mg_point nearest_on(const mg_point *ends, mg_point point)
{
    const double dx = ends[1].x - ends[0].x, dy = ends[1].y - ends[0].y, squared = dx * dx + dy * dy;
    const double share =
        squared > 0 ? ((point.x - ends[0].x) * dx + (point.y - ends[0].y) * dy) / squared : 0;
    return mg_point_between(ends[0], ends[1], fmax(0, fmin(1, share)));
}

static void measure_hull(search *in, int count)
{
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString);
    OGR_G_SetPoints(line, count, &in->points->x, sizeof(mg_point), &in->points->y, sizeof(mg_point), NULL, 0);
    OGRGeometryH hull = OGR_G_ConvexHull(line);
    in->least_m2 = INFINITY;
    if (hull && OGR_G_GetDimension(hull) == 2) {
        in->perimeter_m = OGR_G_Length(OGR_G_GetGeometryRef(hull, 0));
        in->least_m2 = fmax(LEAST_SHARE_OF_HULL * OGR_G_Area(hull),
                            LEAST_SHARE_OF_PERIMETER_SQUARED * in->perimeter_m * in->perimeter_m);
    }
    OGR_G_DestroyGeometry(hull);
    OGR_G_DestroyGeometry(line);
}

/* A loop closes where the line crosses itself, or from one of its ends to the nearest point of a side. */
static bool try_closures(const mg_vector_layer *layer, search *in, int count)
{
    const mg_point *points = in->points, end = points[count - 1];
    mg_sides sides;
    bool ok = mg_sides_index(points, count, &sides);
    for (int side = 0; ok && side + 1 < count; side++) {
        consider(in, side, nearest_on(points + side, end), count - 2, end);
        consider(in, 0, points[0], side, nearest_on(points + side, points[0]));
        for (int i = mg_sides_crossing(&sides, side); i-- > 0;) {
            const mg_point at = mg_point_between(points[side], points[side + 1], sides.crossings[i].share);
            consider(in, side, at, sides.crossings[i].side, at);
        }
        ok = mg_vector_layer_goes_on(layer);
    }
    mg_sides_release(&sides);
    return ok;
}

bool mg_loop_find(const mg_vector_layer *layer, const mg_point *points, int count, mg_loop *loop)
{
    *loop = (mg_loop){0};
    if (count < 4) return true;
    search in = {
        .points = points, .swept = VSI_CALLOC_VERBOSE((size_t)count, sizeof *in.swept), .best = loop};
    if (!in.swept) return false;
    for (int i = 1; i < count; i++)
        in.swept[i] = in.swept[i - 1] + mg_twice_area(points[0], points[i - 1], points[i]);
    measure_hull(&in, count);
    bool ok = true;
    if (in.perimeter_m > 0 && mg_points_apart(points[0], points[count - 1]) <= MG_TOUCHING_M) {
        const double widest_m = GAP_FACTOR * fabs(in.swept[count - 1]) / 2 / in.perimeter_m;
        *loop = (mg_loop){true, 0, count - 2, points[0], points[count - 1], 0, widest_m};
    } else if (in.perimeter_m > 0) {
        ok = try_closures(layer, &in, count);
    }
    VSIFree(in.swept);
    return ok;
}
