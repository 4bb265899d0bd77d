/* It shares no geometry with the scheduler, and works from the vertices as they are handed over. Each track
 * is a bounding volume hierarchy in place and time. */
#include "timetable/verify.h"

#include "base/memory.h"

#include <math.h>

static const double ROUNDING = 1e-5;
enum { MOVES_PER_LEAF = 16, AXES = 3 };
static const mstc_axis AXIS[AXES] = {MSTC_X_M, MSTC_Y_M, MSTC_ARRIVAL_S};

typedef struct {
    double low[AXES], high[AXES];
} box;

/* Some moves of a track. Its box comes first, and then those of its halves. */
typedef struct {
    box *boxes;
    const mstc_vertex *line;
    size_t moves;
} stretch;

typedef struct {
    double reach[AXES];
    mstc_meter meter;
    size_t leaves_compared;
} checker;

static size_t leaves_of(size_t moves)
{
    return (moves + MOVES_PER_LEAF - 1) / MOVES_PER_LEAF;
}

static stretch half_of(stretch whole, int which)
{
    size_t leaves = leaves_of(whole.moves) / 2, moves = leaves * MOVES_PER_LEAF;
    return which ? (stretch){whole.boxes + 2 * leaves, whole.line + moves, whole.moves - moves}
                 : (stretch){whole.boxes + 1, whole.line, moves};
}

static box box_around(const mstc_vertex *line, size_t moves)
{
    box around = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (size_t i = 0; i <= moves; i++)
        for (int axis = 0; axis < AXES; axis++) {
            double at = line[i].on[AXIS[axis]];
            if (at < around.low[axis]) around.low[axis] = at;
            if (at > around.high[axis]) around.high[axis] = at;
        }
    return around;
}

/* NOLINTNEXTLINE(misc-no-recursion): each level halves the stretch. */
static box fill_boxes(stretch s)
{
    if (s.moves <= MOVES_PER_LEAF) return *s.boxes = box_around(s.line, s.moves);
    box a = fill_boxes(half_of(s, 0)), b = fill_boxes(half_of(s, 1));
    for (int axis = 0; axis < AXES; axis++) {
        s.boxes->low[axis] = fmin(a.low[axis], b.low[axis]);
        s.boxes->high[axis] = fmax(a.high[axis], b.high[axis]);
    }
    return *s.boxes;
}

static bool are_near(const checker *c, const box *a, const box *b)
{
    for (int axis = 0; axis < AXES; axis++)
        if (a->low[axis] - b->high[axis] > c->reach[axis] || b->low[axis] - a->high[axis] > c->reach[axis])
            return false;
    return true;
}

/* From one robot to the other, in place and time. */
typedef struct {
    double on[AXES];
} gap;

/* Sutherland and Hodgman's clipping, to the gaps whose time, with this sign, is within the slack. */
static size_t clip(const gap *corners, size_t count, double sign, double slack_s, gap *kept)
{
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++) {
        const gap *from = &corners[i], *to = &corners[(i + 1) % count];
        double over_from = sign * from->on[2] - slack_s, over_to = sign * to->on[2] - slack_s;
        if (over_from <= 0) kept[kept_count++] = *from;
        if ((over_from <= 0) == (over_to <= 0)) continue;
        for (int axis = 0; axis < AXES; axis++)
            kept[kept_count].on[axis] =
                from->on[axis] + over_from / (over_from - over_to) * (to->on[axis] - from->on[axis]);
        kept_count++;
    }
    return kept_count;
}

/* The even-odd rule is safe from rounding here, since it counts only when every edge is far from the origin.
 */
static bool comes_within(const gap *corners, size_t count, double distance_m)
{
    bool holds_origin = false;
    for (size_t i = 0; i < count; i++) {
        const double *a = corners[i].on, *b = corners[(i + 1) % count].on;
        double x = b[0] - a[0], y = b[1] - a[1], squared = x * x + y * y;
        double share = squared > 0 ? fmax(0, fmin(-(a[0] * x + a[1] * y) / squared, 1)) : 0;
        if (hypot(a[0] + share * x, a[1] + share * y) < distance_m) return true;
        if ((a[1] > 0) != (b[1] > 0) && a[0] - a[1] / y * x > 0) holds_origin = !holds_origin;
    }
    return holds_origin;
}

/* The gaps between two moves fill a parallelogram, of which those within the slack are a convex polygon. */
static bool moves_meet(const checker *c, const mstc_vertex *a, const mstc_vertex *b)
{
    /* Room for every corner to be doubled, twice. */
    gap corners[16], once[8];
    for (int i = 0; i < 4; i++)
        for (int axis = 0; axis < AXES; axis++)
            corners[i].on[axis] = a[i == 1 || i == 2].on[AXIS[axis]] - b[i / 2].on[AXIS[axis]];
    double slack_s = c->reach[2];
    return comes_within(corners, clip(once, clip(corners, 4, 1, slack_s, once), -1, slack_s, corners),
                        c->reach[0]);
}

static mstc_status compare_leaves(checker *c, stretch a, stretch b)
{
    for (size_t i = 0; i < a.moves; i++) {
        box own = box_around(a.line + i, 1);
        for (size_t k = 0; k < b.moves && are_near(c, &own, b.boxes); k++) {
            box other = box_around(b.line + k, 1);
            if (are_near(c, &own, &other) && moves_meet(c, a.line + i, b.line + k)) return MSTC_INVALID_PLAN;
        }
    }
    return mstc_go_on_at(c->meter, c->leaves_compared++, SIZE_MAX) ? MSTC_OK : MSTC_CANCELLED;
}

/* NOLINTNEXTLINE(misc-no-recursion): each level halves a stretch. */
static mstc_status compare(checker *c, stretch a, stretch b)
{
    if (!are_near(c, a.boxes, b.boxes)) return MSTC_OK;
    if (a.moves <= MOVES_PER_LEAF && b.moves <= MOVES_PER_LEAF) return compare_leaves(c, a, b);
    stretch longer = a.moves > b.moves ? a : b, shorter = a.moves > b.moves ? b : a;
    mstc_status status = compare(c, half_of(longer, 0), shorter);
    return status == MSTC_OK ? compare(c, half_of(longer, 1), shorter) : status;
}

static bool times_rise(const mstc_timetable *timetable, const mstc_track *track)
{
    const mstc_vertex *vertices = timetable->vertices.items, *line = vertices + track->first;
    bool is_first = track == timetable->tracks.items || track[-1].robot != track->robot;
    if (track->count < 2 ||
        !(line->on[MSTC_ARRIVAL_S] >=
          (is_first ? 0 : vertices[track[-1].first + track[-1].count - 1].on[MSTC_ARRIVAL_S])))
        return false;
    for (size_t i = 1; i < track->count; i++)
        if (!(line[i].on[MSTC_ARRIVAL_S] > line[i - 1].on[MSTC_ARRIVAL_S])) return false;
    return true;
}

typedef struct {
    stretch whole;
    uint32_t robot;
} trip;

static int by_start(const void *left, const void *right)
{
    double a = ((const trip *)left)->whole.boxes->low[2], b = ((const trip *)right)->whole.boxes->low[2];
    return (a > b) - (a < b);
}

static mstc_status compare_trips(checker *c, trip *trips, size_t count, mstc_meter meter)
{
    mstc_status status = MSTC_OK;
    qsort(trips, count, sizeof *trips, by_start);
    for (size_t i = 0; status == MSTC_OK && i < count; i++) {
        double last_s = trips[i].whole.boxes->high[2] + c->reach[2];
        for (size_t k = i + 1; status == MSTC_OK && k < count && trips[k].whole.boxes->low[2] <= last_s; k++)
            if (trips[i].robot != trips[k].robot) status = compare(c, trips[i].whole, trips[k].whole);
        if (status == MSTC_OK) status = mstc_report(meter, (double)i / (double)count);
    }
    return status;
}

mstc_status mstc_verify_timetable(const mstc_timetable *timetable, double separation_m, double slack_s,
                                  mstc_meter meter)
{
    size_t count = timetable->tracks.count, box_count = 0;
    for (const mstc_track *track = timetable->tracks.items; track < timetable->tracks.items + count;
         track++) {
        if (!times_rise(timetable, track)) return MSTC_INVALID_PLAN;
        box_count += 2 * leaves_of(track->count - 1);
    }
    if (separation_m == 0) return MSTC_OK;
    box *boxes = mstc_array(box_count, sizeof *boxes), *next = boxes;
    trip *trips = mstc_array(count, sizeof *trips);
    for (size_t i = 0; boxes && trips && i < count; i++) {
        const mstc_track *track = &timetable->tracks.items[i];
        trips[i] = (trip){{next, timetable->vertices.items + track->first, track->count - 1}, track->robot};
        fill_boxes(trips[i].whole);
        next += 2 * leaves_of(track->count - 1);
    }
    /* A slack of nothing would leave a polygon that rounding could empty. */
    checker c = {
        {(1 - ROUNDING) * separation_m, (1 - ROUNDING) * separation_m, slack_s + ROUNDING}, meter, 0};
    mstc_status status = boxes && trips ? compare_trips(&c, trips, count, meter) : MSTC_NO_MEMORY;
    free(boxes);
    free(trips);
    return status;
}
