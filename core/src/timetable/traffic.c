#include "timetable/traffic.h"

#include "base/memory.h"
#include "base/squares.h"

#include <math.h>
#include <string.h>

struct mstc_traffic_entry {
    uint32_t older;  /* 1 + the bucket's entry before it, or 0 */
    uint32_t vertex; /* where the move starts */
    uint32_t robot;
};

bool mstc_traffic_fill(mstc_traffic *traffic)
{
    double wide_m = traffic->extent.high[0] - traffic->extent.low[0],
           high_m = traffic->extent.high[1] - traffic->extent.low[1];
    traffic->side_m = mstc_bucket_side_m(traffic->side_m, wide_m, high_m);
    traffic->columns = 1 + (size_t)(wide_m / traffic->side_m);
    traffic->rows = 1 + (size_t)(high_m / traffic->side_m);
    traffic->newest = mstc_array(traffic->rows, traffic->columns * sizeof *traffic->newest);
    return traffic->newest != NULL;
}

void mstc_traffic_release(mstc_traffic *traffic)
{
    free(traffic->newest);
    free(traffic->entries.items);
}

void mstc_traffic_clear(mstc_traffic *traffic)
{
    if (traffic->entries.count > 0)
        memset(traffic->newest, 0, traffic->rows * traffic->columns * sizeof *traffic->newest);
    traffic->entries.count = 0;
}

static inline size_t bucket_at(const mstc_traffic *traffic, int axis, double at_m)
{
    return mstc_bucket_at(at_m - traffic->extent.low[axis], traffic->side_m,
                          axis ? traffic->rows : traffic->columns);
}

typedef struct {
    size_t first[2], last[2];
} bucket_range;

static inline bucket_range buckets_of(const mstc_traffic *traffic, mstc_move move, double margin_m)
{
    const double start[] = {move.x_m, move.y_m}, change[] = {move.dx_m, move.dy_m};
    bucket_range range;
    for (int axis = 0; axis < 2; axis++) {
        range.first[axis] =
            bucket_at(traffic, axis, start[axis] + (change[axis] < 0 ? change[axis] : 0) - margin_m);
        range.last[axis] =
            bucket_at(traffic, axis, start[axis] + (change[axis] > 0 ? change[axis] : 0) + margin_m);
    }
    return range;
}

static mstc_move move_from(const mstc_vertex *from)
{
    const double *a = from[0].on, *b = from[1].on;
    return (mstc_move){a[MSTC_X_M], a[MSTC_Y_M], b[MSTC_X_M] - a[MSTC_X_M], b[MSTC_Y_M] - a[MSTC_Y_M],
                       b[MSTC_ARRIVAL_S] - a[MSTC_ARRIVAL_S]};
}

bool mstc_traffic_add(mstc_traffic *traffic, const mstc_track *track)
{
    for (size_t vertex = track->first; vertex + 1 < track->first + track->count; vertex++) {
        bucket_range range = buckets_of(traffic, move_from(&traffic->timetable->vertices.items[vertex]), 0);
        for (size_t row = range.first[1]; row <= range.last[1]; row++)
            for (size_t column = range.first[0]; column <= range.last[0]; column++) {
                uint32_t *newest = &traffic->newest[row * traffic->columns + column];
                if (traffic->entries.count >= UINT32_MAX || vertex >= UINT32_MAX ||
                    !MSTC_PUSH(&traffic->entries,
                               ((struct mstc_traffic_entry){*newest, (uint32_t)vertex, track->robot})))
                    return false;
                *newest = (uint32_t)traffic->entries.count;
            }
    }
    return true;
}

typedef struct {
    double x, y;
} vector;

static inline vector moved(vector from, vector velocity, double time_s)
{
    return (vector){from.x + time_s * velocity.x, from.y + time_s * velocity.y};
}

static inline void widen(mstc_interval *interval, double at_s)
{
    if (at_s < interval->from_s) interval->from_s = at_s;
    if (at_s > interval->to_s) interval->to_s = at_s;
}

/* Widens `leads` by `base_s + sign * t`, for the first and last t up to `time_s` at which the moving gap is
 * too short. */
static inline void widen_along(mstc_interval *leads, vector gap, vector velocity, double time_s,
                               double apart_m, double base_s, double sign)
{
    double a = velocity.x * velocity.x + velocity.y * velocity.y, b = gap.x * velocity.x + gap.y * velocity.y,
           c = gap.x * gap.x + gap.y * gap.y - apart_m * apart_m;
    double discriminant = b * b - a * c, first_s = 0, last_s = time_s;
    if (a > 0 ? discriminant <= 0 : c >= 0) return;
    if (a > 0) {
        first_s = fmax(first_s, (-b - sqrt(discriminant)) / a);
        last_s = fmin(last_s, (-b + sqrt(discriminant)) / a);
    }
    if (first_s > last_s) return;
    widen(leads, base_s + sign * first_s);
    widen(leads, base_s + sign * last_s);
}

static inline vector velocity_of(mstc_move move)
{
    return move.time_s > 0 ? (vector){move.dx_m / move.time_s, move.dy_m / move.time_s} : (vector){0, 0};
}

/* How long after the other move's start this one's must not be. With u and s the times into the two moves,
 * they are too near within an ellipse cut by a rectangle. So s - u is least and greatest on a side of the
 * one, or at a tangent of the other. */
static mstc_interval barred_leads(mstc_move own, mstc_move other, double apart_m)
{
    mstc_interval leads = {INFINITY, -INFINITY};
    vector gap = {own.x_m - other.x_m, own.y_m - other.y_m}, v = velocity_of(own), w = velocity_of(other),
           back = {-w.x, -w.y};
    widen_along(&leads, gap, back, other.time_s, apart_m, 0, 1);
    if (own.time_s == 0) return leads;
    widen_along(&leads, moved(gap, v, own.time_s), back, other.time_s, apart_m, -own.time_s, 1);
    widen_along(&leads, gap, v, own.time_s, apart_m, 0, -1);
    widen_along(&leads, moved(gap, back, other.time_s), v, own.time_s, apart_m, other.time_s, -1);
    vector closing = {v.x - w.x, v.y - w.y};
    double squared = closing.x * closing.x + closing.y * closing.y,
           crossing = w.x * closing.y - w.y * closing.x;
    for (int side = -1; crossing != 0 && side <= 1; side += 2) {
        double lead_s = (gap.x * closing.y - gap.y * closing.x + side * apart_m * sqrt(squared)) / crossing;
        vector start = moved(gap, back, lead_s);
        double u = -(start.x * closing.x + start.y * closing.y) / squared;
        if (u >= 0 && u <= own.time_s && u + lead_s >= 0 && u + lead_s <= other.time_s) widen(&leads, lead_s);
    }
    return leads;
}

static inline bool are_far(double own_m, double own_change_m, double other_m, double other_change_m,
                           double apart_m)
{
    return fabs(2 * (own_m - other_m) + own_change_m - other_change_m) >=
           2 * apart_m + fabs(own_change_m) + fabs(other_change_m);
}

static bool bar(mstc_intervals *barred, mstc_interval added)
{
    size_t first = 0, end;
    while (first < barred->count && barred->items[first].to_s < added.from_s)
        first++;
    for (end = first; end < barred->count && barred->items[end].from_s <= added.to_s; end++)
        added = (mstc_interval){fmin(added.from_s, barred->items[end].from_s),
                                fmax(added.to_s, barred->items[end].to_s)};
    if (!MSTC_RESERVE(barred, barred->count + 1)) return false;
    memmove(barred->items + first + 1, barred->items + end, (barred->count - end) * sizeof added);
    barred->items[first] = added;
    barred->count = barred->count + 1 - (end - first);
    return true;
}

/* Entries that are past are taken out as they are met. */
static bool bar_by_bucket(mstc_traffic *traffic, uint32_t *link, size_t robot, mstc_move move,
                          mstc_interval window, mstc_intervals *barred)
{
    while (*link) {
        struct mstc_traffic_entry *entry = &traffic->entries.items[*link - 1];
        const mstc_vertex *from = &traffic->timetable->vertices.items[entry->vertex];
        double start_s = from[0].on[MSTC_ARRIVAL_S], clear_s = from[1].on[MSTC_ARRIVAL_S] + traffic->margin_s;
        if (clear_s < traffic->past_s) {
            *link = entry->older;
            continue;
        }
        link = &entry->older;
        if (entry->robot == robot || clear_s < window.from_s ||
            start_s - traffic->margin_s > window.to_s + move.time_s)
            continue;
        mstc_move other = move_from(from);
        if (are_far(move.x_m, move.dx_m, other.x_m, other.dx_m, traffic->apart_m) ||
            are_far(move.y_m, move.dy_m, other.y_m, other.dy_m, traffic->apart_m))
            continue;
        mstc_interval leads = barred_leads(move, other, traffic->apart_m);
        if (leads.from_s <= leads.to_s &&
            !bar(barred, (mstc_interval){start_s + leads.from_s - traffic->margin_s,
                                         start_s + leads.to_s + traffic->margin_s}))
            return false;
    }
    return true;
}

bool mstc_barred_starts(mstc_traffic *traffic, size_t robot, mstc_move move, mstc_interval window,
                        mstc_intervals *barred)
{
    barred->count = 0;
    if (traffic->entries.count == 0) return true;
    bucket_range range = buckets_of(traffic, move, traffic->apart_m);
    for (size_t row = range.first[1]; row <= range.last[1]; row++)
        for (size_t column = range.first[0]; column <= range.last[0]; column++) {
            uint32_t *newest = &traffic->newest[row * traffic->columns + column];
            if (*newest && !bar_by_bucket(traffic, newest, robot, move, window, barred)) return false;
        }
    return true;
}
