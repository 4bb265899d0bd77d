#include "swaths/passes/cuts.h"

#include "swaths/shapes/scan.h"

/* Cuts are tried along the longest edges and square to their ends, and at some places in a few directions. */
enum { EDGES_TRIED = 24, FREE_DIRECTIONS = 4, FREE_PLACES = 3 };

void mstc_outline_rose(const mstc_part_outline *outline, mstc_rose *rose)
{
    *rose = (mstc_rose){0};
    for (const mstc_edge *edge = outline->edges.items; edge < outline->edges.items + outline->edges.count;
         edge++)
        rose->edge_m[mstc_direction_of(edge->heading)] += (float)edge->length_m;
    for (size_t i = 0; i < outline->slopes.count; i++)
        rose->climb[outline->slopes.items[i].direction] += outline->slopes.items[i].climb;
}

typedef struct {
    const mstc_part_outline *outline;
    const mstc_direction_prices *prices;
    mstc_pose best;
    double least;
} cutter;

static void try_cut(cutter *c, mstc_pose cut)
{
    const mstc_part_outline *outline = c->outline;
    mstc_point direction = {cos(cut.heading), sin(cut.heading)};
    double across = mstc_in_frame(mstc_point_of(cut), direction).y, inside_m = 0;
    mstc_rose sides[2] = {0};
    for (const mstc_edge *edge = outline->edges.items; edge < outline->edges.items + outline->edges.count;
         edge++) {
        mstc_point a = mstc_in_frame(edge->ends.a, direction), b = mstc_in_frame(edge->ends.b, direction);
        bool a_left = a.y > across, b_left = b.y > across;
        double share = a_left == b_left ? 1 : (across - a.y) / (b.y - a.y);
        sides[a_left].edge_m[mstc_direction_of(edge->heading)] += (float)(share * edge->length_m);
        sides[b_left].edge_m[mstc_direction_of(edge->heading)] += (float)((1 - share) * edge->length_m);
        inside_m += (b_left - a_left) * (a.x + share * (b.x - a.x));
    }
    for (const mstc_slope_sample *slope = outline->slopes.items;
         slope < outline->slopes.items + outline->slopes.count; slope++)
        sides[mstc_in_frame(slope->at, direction).y > across].climb[slope->direction] += slope->climb;
    float by_direction[MSTC_DIRECTIONS];
    double price = 0;
    for (int side = 0; side < 2; side++) {
        sides[side].edge_m[mstc_direction_of(cut.heading)] += (float)fabs(inside_m);
        price += mstc_rose_prices(&sides[side], c->prices, by_direction);
    }
    if (price >= c->least) return;
    c->least = price;
    c->best = cut;
}

/* A cut along an edge lies just outside it, so as to shave no sliver off. */
static void try_edge(cutter *c, const mstc_edge *edge)
{
    mstc_pose square = {edge->ends.a.x, edge->ends.a.y, edge->heading - MSTC_PI / 2};
    mstc_pose outside = mstc_ahead(square, c->outline->detail_m);
    try_cut(c, (mstc_pose){outside.x, outside.y, edge->heading});
    try_cut(c, square);
    try_cut(c, (mstc_pose){edge->ends.b.x, edge->ends.b.y, square.heading});
}

static void try_direction(cutter *c, double heading)
{
    mstc_point direction = {cos(heading), sin(heading)};
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < c->outline->edges.count; i++) {
        double across = mstc_in_frame(c->outline->edges.items[i].ends.a, direction).y;
        low = fmin(low, across);
        high = fmax(high, across);
    }
    for (int place = 1; place <= FREE_PLACES; place++) {
        mstc_point on =
            mstc_rotated((mstc_point){0, low + (high - low) * place / (FREE_PLACES + 1)}, direction);
        try_cut(c, (mstc_pose){on.x, on.y, heading});
    }
}

double mstc_best_cut(const mstc_part_outline *outline, const mstc_direction_prices *prices, mstc_pose *cut)
{
    if (outline->edges.count == 0) return 0;
    mstc_rose rose;
    float by_direction[MSTC_DIRECTIONS];
    mstc_outline_rose(outline, &rose);
    double whole = mstc_rose_prices(&rose, prices, by_direction);
    cutter c = {.outline = outline, .prices = prices, .least = whole};
    for (size_t i = 0; i < outline->edges.count && i < EDGES_TRIED; i++)
        try_edge(&c, &outline->edges.items[i]);
    for (int i = 0; i < FREE_DIRECTIONS; i++)
        try_direction(&c, outline->edges.items[0].heading + MSTC_PI * i / FREE_DIRECTIONS);
    *cut = c.best;
    return whole - c.least;
}
