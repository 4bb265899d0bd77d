#include "swaths/shapes/coverage.h"

#include "swaths/shapes/scan.h"

#include <string.h>

/* A point is 0 if it is not work, and else UNSWEPT plus its sweeps. At FULL it stays. */
enum { TILE_BITS = 6, TILE = 1 << TILE_BITS, UNSWEPT = 1, FULL = UINT8_MAX };

/* The bar's ends then stray 0.5% of their own radius from their arcs. */
static const double MOST_TURN_PER_STEP = 0.2;

struct mstc_tile {
    uint8_t point[TILE][TILE];
};

static uint32_t *tile_at(const mstc_coverage *coverage, size_t column, size_t row)
{
    return &coverage->tile_at[(row >> TILE_BITS) * coverage->columns + (column >> TILE_BITS)];
}

/* The first point that is not before a coordinate of the lattice. */
static inline size_t point_after(double at, size_t tiles)
{
    if (at <= 0) return 0;
    if (at >= (double)(tiles * TILE)) return tiles * TILE;
    size_t below = (size_t)at;
    return below + ((double)below < at);
}

static bool add_work(mstc_coverage *coverage, size_t row, double from, double to)
{
    size_t end = point_after((to - coverage->origin.x) / coverage->spacing_m, coverage->columns);
    for (size_t column = point_after((from - coverage->origin.x) / coverage->spacing_m, coverage->columns);
         column < end;) {
        uint32_t *tile = tile_at(coverage, column, row);
        if (!*tile && !MSTC_PUSH(&coverage->tiles, (struct mstc_tile){0})) return false;
        if (!*tile) *tile = (uint32_t)coverage->tiles.count;
        size_t stop = (column | (TILE - 1)) + 1 < end ? (column | (TILE - 1)) + 1 : end;
        memset(&coverage->tiles.items[*tile - 1].point[row % TILE][column % TILE], UNSWEPT, stop - column);
        coverage->work += stop - column;
        column = stop;
    }
    return true;
}

bool mstc_coverage_fill(mstc_coverage *coverage, const mstc_area *work, double spacing_m, double angle)
{
    mstc_point direction = {cos(angle), sin(angle)};
    mstc_box box = mstc_area_extent(work, direction);
    *coverage = (mstc_coverage){.direction = direction,
                                .origin = box.low,
                                .spacing_m = spacing_m,
                                .columns = 1 + (size_t)((box.high.x - box.low.x) / spacing_m / TILE),
                                .rows = 1 + (size_t)((box.high.y - box.low.y) / spacing_m / TILE)};
    coverage->tile_at = mstc_array(coverage->rows, coverage->columns * sizeof *coverage->tile_at);
    mstc_scan scan = {
        .direction = direction, .first = box.low.y, .spacing = spacing_m, .lines = coverage->rows * TILE};
    bool ok = coverage->tile_at && mstc_scan_fill(&scan, work);
    for (size_t row = 0; ok && row < scan.lines; row++)
        for (size_t i = scan.start[row]; ok && i + 1 < scan.start[row + 1]; i += 2)
            ok = add_work(coverage, row, scan.along[i], scan.along[i + 1]);
    mstc_scan_release(&scan);
    return ok;
}

void mstc_coverage_release(mstc_coverage *coverage)
{
    free(coverage->tile_at);
    free(coverage->tiles.items);
    *coverage = (mstc_coverage){0};
}

static inline size_t stroke_run(mstc_coverage *coverage, size_t row, double from, double to,
                                mstc_stroke stroke)
{
    size_t unswept = 0;
    for (size_t column = point_after(from, coverage->columns), end = point_after(to, coverage->columns);
         column < end;) {
        uint32_t tile = *tile_at(coverage, column, row);
        size_t stop = (column | (TILE - 1)) + 1 < end ? (column | (TILE - 1)) + 1 : end;
        uint8_t *points = tile ? coverage->tiles.items[tile - 1].point[row % TILE] : NULL;
        for (size_t at = column % TILE; points && at <= (stop - 1) % TILE; at++) {
            unswept += points[at] == UNSWEPT;
            if (stroke == MSTC_SWEEP) points[at] += points[at] >= UNSWEPT && points[at] < FULL;
            if (stroke == MSTC_UNSWEEP) points[at] -= points[at] > UNSWEPT && points[at] < FULL;
        }
        column = stop;
    }
    return unswept;
}

/* By the even-odd rule, since a bar that pivots sweeps a bow tie. The corners are in the lattice's
 * coordinates. */
static size_t stroke_quad(mstc_coverage *coverage, const mstc_point corners[4], mstc_stroke stroke)
{
    struct {
        size_t first, end;
        double x, y, run;
    } sides[4];
    size_t first = SIZE_MAX, end = 0, unswept = 0;
    for (int i = 0; i < 4; i++) {
        bool rises = corners[i].y < corners[(i + 1) % 4].y;
        mstc_point low = corners[rises ? i : (i + 1) % 4], high = corners[rises ? (i + 1) % 4 : i];
        sides[i].first = point_after(low.y, coverage->rows);
        sides[i].end = point_after(high.y, coverage->rows);
        sides[i].x = low.x;
        sides[i].y = low.y;
        sides[i].run = sides[i].end > sides[i].first ? (high.x - low.x) / (high.y - low.y) : 0;
        if (sides[i].first < first) first = sides[i].first;
        if (sides[i].end > end) end = sides[i].end;
    }
    for (size_t row = first; row < end; row++) {
        double crossings[4];
        int count = 0;
        for (int i = 0; i < 4; i++) {
            if (row < sides[i].first || row >= sides[i].end) continue;
            double x = sides[i].x + ((double)row - sides[i].y) * sides[i].run;
            int at = count++;
            for (; at > 0 && crossings[at - 1] > x; at--)
                crossings[at] = crossings[at - 1];
            crossings[at] = x;
        }
        for (int i = 0; i + 1 < count; i += 2)
            unswept += stroke_run(coverage, row, crossings[i], crossings[i + 1], stroke);
    }
    return unswept;
}

static mstc_point on_lattice(const mstc_coverage *coverage, mstc_point point)
{
    point = mstc_in_frame(point, coverage->direction);
    return (mstc_point){(point.x - coverage->origin.x) / coverage->spacing_m,
                        (point.y - coverage->origin.y) / coverage->spacing_m};
}

double mstc_coverage_stroke(mstc_coverage *coverage, const mstc_arc *arc, double width_m, mstc_stroke stroke)
{
    if (arc->length_m == 0 && arc->turn == 0) return 0;
    size_t steps = 1 + (size_t)(fabs(arc->turn) / MOST_TURN_PER_STEP), unswept = 0;
    mstc_chords chords = mstc_chords_of(arc, steps);
    double half = width_m / 2 / coverage->spacing_m;
    mstc_point left = mstc_in_frame(
        (mstc_point){-half * sin(arc->start.heading), half * cos(arc->start.heading)}, coverage->direction);
    mstc_point at = on_lattice(coverage, chords.at), corners[4];
    for (size_t step = 0; step < steps; step++) {
        corners[0] = (mstc_point){at.x + left.x, at.y + left.y};
        corners[1] = (mstc_point){at.x - left.x, at.y - left.y};
        at = on_lattice(coverage, mstc_chords_next(&chords));
        left = mstc_rotated(left, chords.rotation);
        corners[2] = (mstc_point){at.x - left.x, at.y - left.y};
        corners[3] = (mstc_point){at.x + left.x, at.y + left.y};
        unswept += stroke_quad(coverage, corners, stroke);
    }
    return (double)unswept * coverage->spacing_m * coverage->spacing_m;
}

double mstc_coverage_unswept_m2(const mstc_coverage *coverage)
{
    size_t unswept = 0;
    for (size_t tile = 0; tile < coverage->tiles.count; tile++)
        for (size_t row = 0; row < TILE; row++)
            for (size_t column = 0; column < TILE; column++)
                unswept += coverage->tiles.items[tile].point[row][column] == UNSWEPT;
    return (double)unswept * coverage->spacing_m * coverage->spacing_m;
}
