#include "timetable_check.h"

#include "random_site.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { AXES = MSTC_ARRIVAL_S + 1, LAGS_EACH_WAY = 3 };

static const double SAME_S = 1e-4, SAME_M = 1e-3;

typedef struct {
    double x, y, s;
    bool starts_trip;
} fix;

/* One robot's trajectories, end to end. */
typedef struct {
    fix *fixes;
    size_t count;
} day;

static bool has_robot(const mstc_plan *plan, size_t robot)
{
    return !isnan(mstc_plan_measure(plan, robot, MSTC_TRIPS));
}

static fix fix_of(const mstc_plan *plan, size_t robot, size_t trip, size_t index)
{
    return (fix){mstc_plan_trajectory(plan, robot, trip, index, MSTC_X_M),
                 mstc_plan_trajectory(plan, robot, trip, index, MSTC_Y_M),
                 mstc_plan_trajectory(plan, robot, trip, index, MSTC_ARRIVAL_S), index == 0};
}

static day day_of(const mstc_plan *plan, size_t robot)
{
    size_t trips = (size_t)mstc_plan_measure(plan, robot, MSTC_TRIPS), room = 1;
    for (size_t trip = 0; trip < trips; trip++)
        room += mstc_plan_trajectory_size(plan, robot, trip);
    day made = {calloc(room, sizeof(fix)), 0};
    if (!made.fixes) abort();
    for (size_t trip = 0; trip < trips; trip++)
        for (size_t i = 0; i < mstc_plan_trajectory_size(plan, robot, trip); i++)
            made.fixes[made.count++] = fix_of(plan, robot, trip, i);
    return made;
}

static fix between(fix from, fix to, double time_s)
{
    double share = (time_s - from.s) / (to.s - from.s);
    return (fix){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y), time_s, false};
}

/* Of the moves that end at these fixes, while both last. */
static double closest_of_moves_m(const fix *a, const fix *b, double lag_s)
{
    double ends_s[] = {fmax(a[-1].s, b[-1].s + lag_s), fmin(a->s, b->s + lag_s)}, x[2], y[2];
    if (a->starts_trip || b->starts_trip || ends_s[0] > ends_s[1]) return INFINITY;
    for (int end = 0; end < 2; end++) {
        fix own = between(a[-1], *a, ends_s[end]), other = between(b[-1], *b, ends_s[end] - lag_s);
        x[end] = own.x - other.x;
        y[end] = own.y - other.y;
    }
    double dx = x[1] - x[0], dy = y[1] - y[0], squared = dx * dx + dy * dy;
    double share = squared > 0 ? fmax(0, fmin(-(x[0] * dx + y[0] * dy) / squared, 1)) : 0;
    return hypot(x[0] + share * dx, y[0] + share * dy);
}

/* With `b` later by the lag. */
static double closest_of_days_m(day a, day b, double lag_s)
{
    double closest_m = INFINITY;
    for (size_t i = 1, k = 1; i < a.count && k < b.count;) {
        closest_m = fmin(closest_m, closest_of_moves_m(&a.fixes[i], &b.fixes[k], lag_s));
        ++*(a.fixes[i].s < b.fixes[k].s + lag_s ? &i : &k);
    }
    return closest_m;
}

static void delay(day late, double most_late_s, uint64_t *seed)
{
    for (size_t i = 0; i < late.count; i++) {
        double due_s = late.fixes[i].s, late_s = most_late_s * (double)random_below(seed, 3) / 2;
        late.fixes[i].s += late_s;
        if (i > 0)
            late.fixes[i].s = fmax(late.fixes[i].s, fmin(late.fixes[i - 1].s + SAME_S, due_s + most_late_s));
    }
}

static double closest_m(const mstc_plan *plan, double slack_s, double most_late_s, uint64_t seed)
{
    day days[SITE_MAX_ROBOTS];
    size_t count = 0;
    double closest = INFINITY;
    for (; has_robot(plan, count); count++) {
        days[count] = day_of(plan, count);
        delay(days[count], most_late_s, &seed);
        for (size_t other = 0; other < count; other++)
            for (int lag = -LAGS_EACH_WAY; lag <= LAGS_EACH_WAY; lag++)
                closest =
                    fmin(closest, closest_of_days_m(days[other], days[count], slack_s * lag / LAGS_EACH_WAY));
    }
    while (count > 0)
        free(days[--count].fixes);
    return closest;
}

double closest_when_late_m(const mstc_plan *plan, double most_late_s, uint64_t seed)
{
    return closest_m(plan, 0, most_late_s, seed);
}

/* Whether the trajectories have the robot there at that time. Between trips it is at its depot. */
static bool is_there(day own, double x, double y, double time_s)
{
    for (size_t i = 0; i < own.count; i++) {
        fix at = own.fixes[i], from = i > 0 ? own.fixes[i - 1] : (fix){at.x, at.y, -1, false};
        if (at.s < time_s - SAME_S) continue;
        if (from.s > time_s + SAME_S) break;
        double speed_m_s = at.starts_trip ? 0 : hypot(at.x - from.x, at.y - from.y) / (at.s - from.s);
        if (!at.starts_trip) at = between(from, at, time_s);
        if (hypot(at.x - x, at.y - y) < SAME_M + speed_m_s * SAME_S) return true;
    }
    return false;
}

static const char *wait_fault(day own, mstc_legs *legs, size_t vertex, double wait_s)
{
    double x = mstc_legs_wait(legs, MSTC_X_M), y = mstc_legs_wait(legs, MSTC_Y_M),
           from_s = mstc_legs_wait(legs, MSTC_ARRIVAL_S);
    if (!(wait_s > 0)) return "a wait of no time";
    if (!is_there(own, x, y, from_s) || !is_there(own, x, y, from_s + wait_s))
        return "a wait is not on the trajectory";
    double before_s = mstc_legs_vertex(legs, vertex, MSTC_ARRIVAL_S),
           after_s = mstc_legs_vertex(legs, vertex + 1, MSTC_ARRIVAL_S);
    bool is_parked =
        vertex == 0 && mstc_legs_measure(legs, MSTC_TRIPS) > 0 && fabs(from_s + wait_s - before_s) < SAME_S;
    return is_parked || (before_s < from_s + SAME_S && from_s + wait_s < after_s)
               ? NULL
               : "a wait names the wrong vertex";
}

static const char *leg_fault(day own, mstc_legs *legs)
{
    for (size_t i = 0; i < mstc_legs_vertex_count(legs); i++)
        if (!is_there(own, mstc_legs_vertex(legs, i, MSTC_X_M), mstc_legs_vertex(legs, i, MSTC_Y_M),
                      mstc_legs_vertex(legs, i, MSTC_ARRIVAL_S)))
            return "a leg's vertex is not on the trajectory";
    while (mstc_legs_next_waypoint(legs))
        if (!is_there(own, mstc_legs_waypoint(legs, MSTC_X_M), mstc_legs_waypoint(legs, MSTC_Y_M),
                      mstc_legs_waypoint(legs, MSTC_ARRIVAL_S)))
            return "a waypoint is not on the trajectory";
    double left_s = mstc_legs_measure(legs, MSTC_WAIT_S), wait_s = 0;
    for (size_t vertex = 0; mstc_legs_next_wait(legs, &vertex, &wait_s);) {
        left_s -= wait_s;
        const char *fault = wait_fault(own, legs, vertex, wait_s);
        if (fault) return fault;
    }
    return fabs(left_s) < SAME_S ? NULL : "a leg's waits do not add up";
}

static const char *day_fault(day own, double trips, double finish_s)
{
    for (size_t i = 0; i < own.count; i++) {
        const fix *at = &own.fixes[i];
        double before_s = i > 0 ? at[-1].s : 0;
        if (!(at->starts_trip ? at->s >= before_s : at->s > before_s)) return "a time does not rise";
        if ((at->starts_trip || i + 1 == own.count || at[1].starts_trip) &&
            hypot(at->x - own.fixes->x, at->y - own.fixes->y) > SAME_M)
            return "a trajectory ends away from the depot";
        trips -= at->starts_trip;
    }
    if (trips != 0) return "a trip has no trajectory";
    return fabs((own.count ? own.fixes[own.count - 1].s : 0) - finish_s) < SAME_S
               ? NULL
               : "a robot's time is not its trajectory's";
}

static const char *route_fault(const mstc_plan *plan, size_t robot)
{
    day own = day_of(plan, robot);
    mstc_legs *legs = NULL;
    const char *fault = mstc_legs_new(plan, robot, &legs) != MSTC_OK
                            ? "no legs"
                            : day_fault(own, mstc_plan_measure(plan, robot, MSTC_TRIPS),
                                        mstc_plan_measure(plan, robot, MSTC_TIME_S));
    double left_s = mstc_plan_measure(plan, robot, MSTC_WAIT_S);
    while (!fault && mstc_legs_next(legs)) {
        fault = leg_fault(own, legs);
        left_s -= mstc_legs_measure(legs, MSTC_WAIT_S);
    }
    mstc_legs_free(legs);
    free(own.fixes);
    return fault || fabs(left_s) < SAME_S ? fault : "a robot's waits do not add up";
}

const char *timetable_fault(const mstc_plan *plan, double separation_m, double slack_s)
{
    for (size_t robot = 0; has_robot(plan, robot); robot++) {
        const char *fault = route_fault(plan, robot);
        if (fault) return fault;
    }
    return closest_m(plan, slack_s, 0, 0) < (1 - 1e-5) * separation_m ? "two robots meet" : NULL;
}

static void mix(uint64_t *hash, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    *hash = (*hash ^ bits ^ *hash >> 29) * 0x9E3779B97F4A7C15U;
}

uint64_t routes_hash(const mstc_plan *plan)
{
    uint64_t hash = 1;
    mix(&hash, mstc_plan_lower_bound(plan));
    for (size_t robot = 0; has_robot(plan, robot); robot++) {
        for (mstc_measure measure = 0; measure <= MSTC_WAIT_S; measure++)
            mix(&hash, mstc_plan_measure(plan, robot, measure));
        mstc_legs *legs = NULL;
        if (mstc_legs_new(plan, robot, &legs) != MSTC_OK) abort();
        while (mstc_legs_next(legs))
            for (size_t i = 0; i < AXES * mstc_legs_vertex_count(legs); i++)
                mix(&hash, mstc_legs_vertex(legs, i / AXES, (mstc_axis)(i % AXES)) + mstc_legs_works(legs));
        mstc_legs_free(legs);
    }
    return hash;
}

uint64_t plan_hash(const mstc_plan *plan)
{
    uint64_t hash = routes_hash(plan);
    for (size_t robot = 0; has_robot(plan, robot); robot++)
        for (size_t trip = 0; mstc_plan_trajectory_size(plan, robot, trip) > 0; trip++)
            for (size_t i = 0; i < AXES * mstc_plan_trajectory_size(plan, robot, trip); i++)
                mix(&hash, mstc_plan_trajectory(plan, robot, trip, i / AXES, (mstc_axis)(i % AXES)));
    return hash;
}
