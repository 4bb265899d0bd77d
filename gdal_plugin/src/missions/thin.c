#include "missions/thin.h"

#include <math.h>

/* A vertex this near to the line through its neighbours only gives a height. */
static const double IN_LINE_M = 1e-6;

/* MAVLink rounds a place to a centimetre, so the bearing between two that are nearer than this is noise. */
static const double LEAST_GAP_M = 0.05;

/* Keeps the time linear. Arcs drawn finely enough to reach it gain a waypoint now and then. */
enum { MOST_SKIPPED = 64 };

static double gap_m(mg_place a, mg_place b)
{
    return hypot(b.x_m - a.x_m, b.y_m - a.y_m);
}

static double off_chord_m(mg_place at, mg_place from, mg_place to)
{
    const double x = to.x_m - from.x_m, y = to.y_m - from.y_m, square = x * x + y * y;
    const double along = square > 0 ? ((at.x_m - from.x_m) * x + (at.y_m - from.y_m) * y) / square : 0;
    const double share = fmin(fmax(along, 0), 1);
    return gap_m(at, (mg_place){.x_m = from.x_m + share * x, .y_m = from.y_m + share * y});
}

static size_t keep_bends(mg_place *places, size_t count)
{
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (i + 1 == count || off_chord_m(places[i], places[kept - 1], places[i + 1]) > IN_LINE_M)
            places[kept++] = places[i];
    return kept;
}

static bool spans(const mg_place *from, const mg_place *to, double stray_m, double longest_m)
{
    const bool is_long = gap_m(*from, *to) > longest_m;
    for (const mg_place *at = from + 1; at < to; at++)
        if (off_chord_m(*at, *from, *to) > stray_m ||
            (is_long && fmin(gap_m(*from, *at), gap_m(*at, *to)) > LEAST_GAP_M))
            return false;
    return true;
}

/* A rover that steers may round a waypoint by up to its turning radius, whatever WP_RADIUS says, but only
 * over the shorter of the two lines that meet there. So a bend keeps a line beside it that is no longer than
 * the chord of an arc with a sagitta of `stray_m`, and is not merged into the straights. */
size_t mg_thin(mg_place *places, size_t count, double stray_m, double turn_radius_m)
{
    const double longest_m = turn_radius_m > 0 ? sqrt(8 * turn_radius_m * stray_m) : INFINITY;
    const size_t bends = keep_bends(places, count);
    size_t kept = 1;
    for (size_t from = 0, to = 1; to < bends; from = to++) {
        while (to + 1 < bends && to - from <= MOST_SKIPPED &&
               spans(places + from, places + to + 1, stray_m, longest_m))
            to++;
        places[kept++] = places[to];
    }
    return kept;
}
