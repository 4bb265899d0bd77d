/* Recursive bisection: the passes and the robots are both put in order across the ground, and both are
 * halved. */
#include "swaths/tours/territories.h"

#include "swaths/shapes/scan.h"
#include "swaths/site/pieces.h"
#include "swaths/tours/cohesion.h"

#include <string.h>

/* Depots count as one yard within this share of the width of their ground. */
static const double YARD_SHARE = 0.25;

/* A straight cut keeps swaths whole, so it stands unless it leaves over this share of the work in stray
 * pieces. */
static const double MOST_STRAY = 0.02;

typedef struct {
    mstc_keyed *passes, *robots;
    size_t pass_count, robot_count;
} region;

typedef struct {
    const mstc_routing *routing;
    const double *portions;
    mstc_numbers *shares;
    mstc_cohesion *cohesion;
    mstc_keyed *spare; /* room for all the passes */
} sharer;

static mstc_point middle_of(const mstc_pass *pass)
{
    return mstc_between(mstc_point_of(pass->ends[0]), mstc_point_of(pass->ends[1]), 0.5);
}

static const mstc_pass *pass_in(const sharer *s, const region *r, size_t index)
{
    return &s->routing->passes->items[r->passes[index].value];
}

static const mstc_robot *robot_in(const sharer *s, const region *r, size_t index)
{
    return &s->routing->fleet->items[r->robots[index].value];
}

/* Half of the way to the pass and back, for the nearest of some of the region's robots. */
static double distance_from(const sharer *s, const region *r, size_t first, size_t end, uint32_t pass)
{
    const uint32_t *depot_of = s->routing->homes->depot_of_robot;
    double least = INFINITY;
    for (size_t i = first; i < end; i++)
        if (i == first || depot_of[r->robots[i].value] != depot_of[r->robots[i - 1].value])
            least = fmin(least, mstc_lone_trip_price(s->routing, r->robots[i].value, pass) / 2);
    return fmin(least, 1e15);
}

/* The direction across the swaths, or along them if they are short beside the region. The first keeps each
 * swath in one territory. Sets `width_m` to about the region's in that direction. */
static mstc_point cutting_axis(const sharer *s, const region *r, double *width_m)
{
    mstc_point doubled = {0, 0}, mean = {0, 0}, squares = {0, 0};
    double all_m = 0;
    for (size_t i = 0; i < r->pass_count; i++) {
        const mstc_pass *pass = pass_in(s, r, i);
        double weight = pass->length_m * pass->length_m;
        doubled = (mstc_point){doubled.x + weight * cos(2 * pass->ends[1].heading),
                               doubled.y + weight * sin(2 * pass->ends[1].heading)};
        all_m += pass->length_m;
    }
    double heading = atan2(doubled.y, doubled.x) / 2;
    mstc_point along = {cos(heading), sin(heading)};
    for (size_t i = 0; i < r->pass_count; i++) {
        const mstc_pass *pass = pass_in(s, r, i);
        mstc_point at = mstc_in_frame(middle_of(pass), along),
                   end = mstc_in_frame(mstc_point_of(pass->ends[0]), along);
        double share = pass->length_m / all_m;
        mean = (mstc_point){mean.x + share * at.x, mean.y + share * at.y};
        squares = (mstc_point){squares.x + share * (at.x * at.x - (at.x - end.x) * (at.x - end.x)),
                               squares.y + share * (at.y * at.y - (at.y - end.y) * (at.y - end.y))};
    }
    mstc_point spread = {squares.x - mean.x * mean.x, squares.y - mean.y * mean.y};
    *width_m = sqrt(12 * fmax(0, fmax(spread.x, spread.y)));
    return spread.x > spread.y ? along : (mstc_point){-along.y, along.x};
}

static void sort_robots_along(const sharer *s, const region *r, mstc_point axis)
{
    for (size_t i = 0; i < r->robot_count; i++)
        r->robots[i].key = (float)mstc_in_frame(mstc_depot_of(robot_in(s, r, i)), axis).x;
    mstc_sort_keyed(r->robots, r->robot_count);
}

static double key_span(const region *r)
{
    return r->robots[r->robot_count - 1].key - r->robots[0].key;
}

/* Puts robots of short range first, if their ranges differ. */
static bool sort_robots_by_range(const sharer *s, const region *r)
{
    for (size_t i = 0; i < r->robot_count; i++)
        r->robots[i].key = (float)fmin(robot_in(s, r, i)->range, 1e20);
    mstc_sort_keyed(r->robots, r->robot_count);
    for (size_t i = 0; key_span(r) > 0 && i < r->pass_count; i++)
        if (2 * mstc_lone_trip_price(s->routing, r->robots[0].value, r->passes[i].value) >
            robot_in(s, r, 0)->range)
            return true;
    return false;
}

/* By how much nearer each pass is to the robots before `half` than to those from `rivals` on, if there are
 * any. */
static void sort_passes_by_distance(const sharer *s, const region *r, size_t half, size_t rivals)
{
    for (size_t i = 0; i < r->pass_count; i++) {
        uint32_t pass = r->passes[i].value;
        r->passes[i].key =
            (float)(distance_from(s, r, 0, half, pass) -
                    (rivals < r->robot_count ? distance_from(s, r, rivals, r->robot_count, pass) : 0));
    }
    mstc_sort_keyed(r->passes, r->pass_count);
}

typedef enum { BY_DEPOTS, STRAIGHT_FROM_YARD, STRAIGHT_BETWEEN_DEPOTS } cut_kind;

/* Puts the passes and the robots in an order in which both can be cut in two. */
static cut_kind order_region(const sharer *s, const region *r, size_t half)
{
    double width_m = 0;
    mstc_point axis = cutting_axis(s, r, &width_m);
    sort_robots_along(s, r, (mstc_point){-axis.y, axis.x});
    double aside_m = key_span(r);
    sort_robots_along(s, r, axis);
    bool is_spread = fmax(key_span(r), aside_m) > YARD_SHARE * width_m;
    bool by_distance =
        is_spread && (aside_m > 2 * key_span(r) || r->pass_count * s->routing->site->spacing_m > 4 * width_m);
    if (by_distance && aside_m > key_span(r)) sort_robots_along(s, r, (mstc_point){-axis.y, axis.x});
    bool by_range = !is_spread && sort_robots_by_range(s, r);
    if (by_range || by_distance) {
        sort_passes_by_distance(s, r, half, by_range ? r->robot_count : half);
        return BY_DEPOTS;
    }
    if (!is_spread) sort_robots_along(s, r, axis);
    for (size_t i = 0; i < r->pass_count; i++)
        r->passes[i].key = (float)mstc_in_frame(middle_of(pass_in(s, r, i)), axis).x;
    mstc_sort_keyed(r->passes, r->pass_count);
    return is_spread ? STRAIGHT_BETWEEN_DEPOTS : STRAIGHT_FROM_YARD;
}

/* A pass's own price, a turn, and its share of the drives to refill. */
static double burden(const sharer *s, const region *r, size_t index)
{
    const mstc_pass *pass = pass_in(s, r, index);
    const mstc_robot *robot = robot_in(s, r, 0);
    double trips =
        fmax(pass->load_m / mstc_load_m(s->routing, r->robots[0].value), pass->price / robot->range);
    double hauling =
        trips > 0
            ? trips * (2 * distance_from(s, r, 0, r->robot_count, r->passes[index].value) + robot->refill)
            : 0;
    return pass->price + (pass->kind == MSTC_SWATH ? mstc_usual_turn_price(s->routing->site) : 0) + hauling;
}

static size_t passes_for(const sharer *s, const region *r, size_t half)
{
    double first = 0, portions = 0, all = 0;
    for (size_t i = 0; i < r->robot_count; i++) {
        portions += s->portions[r->robots[i].value];
        if (i + 1 == half) first = portions;
    }
    for (size_t i = 0; i < r->pass_count; i++) {
        r->passes[i].key = (float)burden(s, r, i);
        all += r->passes[i].key;
    }
    size_t count = 0;
    for (double left = all * first / portions; count < r->pass_count && 2 * left > r->passes[count].key;)
        left -= r->passes[count++].key;
    return count;
}

static double stray_m(const sharer *s, const region *r, size_t count)
{
    return mstc_stray_m(s->cohesion, r->passes, count) +
           mstc_stray_m(s->cohesion, r->passes + count, r->pass_count - count);
}

/* Sets `count` to the passes of the first `half` of the robots. A straight cut through a bent field leaves a
 * side in pieces, and then gives way to one that follows the ground. */
static bool cut_region(const sharer *s, const region *r, size_t half, size_t *count)
{
    cut_kind kind = order_region(s, r, half);
    *count = passes_for(s, r, half);
    double allowed_m = 0, straight_m = kind == BY_DEPOTS ? 0 : stray_m(s, r, *count);
    for (size_t i = 0; i < r->pass_count; i++)
        allowed_m += MOST_STRAY * pass_in(s, r, i)->length_m;
    if (straight_m <= allowed_m) return true;
    region other = {s->spare, r->robots, r->pass_count, r->robot_count};
    memcpy(other.passes, r->passes, r->pass_count * sizeof *r->passes);
    if (kind == STRAIGHT_BETWEEN_DEPOTS)
        sort_passes_by_distance(s, &other, half, half);
    else if (!mstc_order_along_ground(s->cohesion, other.passes, other.pass_count))
        return false;
    size_t other_count = passes_for(s, &other, half);
    if (stray_m(s, &other, other_count) + allowed_m / 2 > straight_m) return true;
    memcpy(r->passes, other.passes, r->pass_count * sizeof *r->passes);
    *count = other_count;
    return true;
}

/* Of the robots that can work a pass, the one whose range it strains least, and of those the nearest. */
static size_t fittest_robot(const mstc_routing *routing, uint32_t pass)
{
    size_t best = SIZE_MAX;
    double least = INFINITY;
    for (size_t robot = 0; robot < routing->fleet->count; robot++) {
        double strain =
            mstc_lone_trip_price(routing, robot, pass) / fmin(routing->fleet->items[robot].range, 1e20);
        if (strain >= least || !mstc_can_work(routing, robot, pass)) continue;
        least = strain;
        best = robot;
    }
    return best;
}

/* NOLINTNEXTLINE(misc-no-recursion): each level halves the robots. */
static bool divide(const sharer *s, region r)
{
    if (r.pass_count == 0) return true;
    if (r.robot_count > 1) {
        size_t half = r.robot_count / 2, count = 0;
        return cut_region(s, &r, half, &count) && mstc_go_on(s->cohesion->meter) &&
               divide(s, (region){r.passes, r.robots, count, half}) &&
               divide(s, (region){r.passes + count, r.robots + half, r.pass_count - count,
                                  r.robot_count - half});
    }
    for (size_t i = 0; i < r.pass_count; i++) {
        uint32_t pass = r.passes[i].value, own = r.robots[0].value;
        mstc_numbers *share =
            &s->shares[mstc_can_work(s->routing, own, pass) ? own : fittest_robot(s->routing, pass)];
        if (!MSTC_PUSH(share, pass)) return false;
    }
    return true;
}

/* Robots that can work a pass in common are of one team, which has the number of one of them. Sets each
 * pass's key to its team, and lists those that some robot can work. */
static size_t find_teams(const mstc_routing *routing, uint32_t *team, mstc_keyed *passes)
{
    size_t count = 0, robots = routing->fleet->count;
    for (uint32_t robot = 0; robot < robots; robot++)
        team[robot] = robot;
    for (uint32_t pass = 0; pass < routing->passes->count; pass++) {
        size_t first = robots;
        for (size_t robot = 0; routing->passes->items[pass].kind != MSTC_TRACK && robot < robots; robot++) {
            if ((first < robots && team[robot] == team[first]) || !mstc_can_work(routing, robot, pass))
                continue;
            if (first == robots) first = robot;
            uint32_t joined = team[robot];
            for (size_t other = 0; joined != team[first] && other < robots; other++)
                if (team[other] == joined) team[other] = team[first];
        }
        if (first < robots) passes[count++] = (mstc_keyed){(float)first, pass};
    }
    for (size_t i = 0; i < count; i++)
        passes[i].key = (float)team[(size_t)passes[i].key];
    return count;
}

bool mstc_share_passes(const mstc_routing *routing, const double *portions, mstc_meter meter,
                       mstc_numbers *shares)
{
    uint32_t team[MSTC_MAX_ROBOTS] = {0};
    mstc_keyed robots[MSTC_MAX_ROBOTS] = {0},
               *passes = mstc_array(routing->passes->count, 2 * sizeof *passes);
    if (!passes) return false;
    mstc_cohesion cohesion;
    const sharer s = {routing, portions, shares, &cohesion, passes + routing->passes->count};
    size_t count = find_teams(routing, team, passes);
    mstc_sort_keyed(passes, count);
    for (size_t robot = 0; robot < routing->fleet->count; robot++)
        shares[robot].count = 0;
    bool ok = mstc_cohesion_fill(&cohesion, routing, meter);
    for (size_t first = 0; ok && first < count;) {
        region r = {passes + first, robots, 0, 0};
        uint32_t own = (uint32_t)passes[first].key;
        for (; first < count && passes[first].key == (float)own; first++)
            r.pass_count++;
        for (uint32_t robot = 0; robot < routing->fleet->count; robot++)
            if (team[robot] == own) robots[r.robot_count++].value = robot;
        ok = divide(&s, r);
    }
    mstc_cohesion_release(&cohesion);
    free(passes);
    return ok;
}
