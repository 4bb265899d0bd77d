#include "swaths/shapes/dubins.h"

/* Poses in line, or on one circle, differ by rounding, which must not turn into a full circle. */
static const double ROUNDING_RAD = 1e-6, ROUNDING_M = 1e-7;

/* The turn to one side (1 for left, -1 for right) that changes a heading by `angle`. */
static double turn_to(int side, double angle)
{
    double turn = side * mstc_wrapped(angle);
    return side * (turn < -ROUNDING_RAD ? turn + 2 * MSTC_PI : fmax(turn, 0));
}

typedef struct {
    mstc_pose from, to;
    double radius_m;
    mstc_point left_of_from, left_of_to; /* from each pose to the centre of its left circle */
    mstc_word *words;
    size_t count;
} listing;

static void add(listing *list, double first, double middle, double straight_m, double last)
{
    mstc_word word = {{first, middle, last},
                      straight_m,
                      straight_m + list->radius_m * (fabs(first) + fabs(middle) + fabs(last))};
    size_t at = list->count++;
    for (; at > 0 && list->words[at - 1].length_m > word.length_m; at--)
        list->words[at] = list->words[at - 1];
    list->words[at] = word;
}

static mstc_point between_centres(const listing *list, int first_side, int last_side)
{
    return (mstc_point){
        list->to.x + last_side * list->left_of_to.x - list->from.x - first_side * list->left_of_from.x,
        list->to.y + last_side * list->left_of_to.y - list->from.y - first_side * list->left_of_from.y};
}

/* LSL or RSR along the circles' outer tangent, and LRL or RLR round a third circle that touches both. */
static void add_same_sides(listing *list, int side)
{
    mstc_point apart = between_centres(list, side, side);
    double distance_m = sqrt(apart.x * apart.x + apart.y * apart.y);
    double toward = distance_m > ROUNDING_M ? atan2(apart.y, apart.x) : list->from.heading;
    add(list, turn_to(side, toward - list->from.heading), 0, distance_m,
        turn_to(side, list->to.heading - toward));
    if (distance_m >= 4 * list->radius_m || distance_m <= ROUNDING_M) return;
    double aside = side * (acos(distance_m / (4 * list->radius_m)) + MSTC_PI / 2);
    add(list, turn_to(side, toward + aside - list->from.heading), -2 * aside, 0,
        turn_to(side, list->to.heading - toward + aside));
}

/* LSR or RSL, along an inner tangent. */
static void add_other_sides(listing *list, int side)
{
    mstc_point apart = between_centres(list, side, -side);
    double diameter_m = 2 * list->radius_m,
           squared = apart.x * apart.x + apart.y * apart.y - diameter_m * diameter_m;
    if (squared < -ROUNDING_M * diameter_m) return;
    double straight_m = sqrt(fmax(squared, 0));
    mstc_point along = mstc_rotated(apart, (mstc_point){straight_m, side * diameter_m});
    double toward = atan2(along.y, along.x);
    add(list, turn_to(side, toward - list->from.heading), 0, straight_m,
        turn_to(-side, list->to.heading - toward));
}

static mstc_point to_left(mstc_pose pose, double radius_m)
{
    return (mstc_point){-radius_m * sin(pose.heading), radius_m * cos(pose.heading)};
}

size_t mstc_dubins(mstc_pose from, mstc_pose to, double radius_m, mstc_word words[MSTC_MOST_CURVES])
{
    listing list = {.from = from, .to = to, .radius_m = radius_m, .words = words};
    if (radius_m == 0) {
        double distance_m = mstc_gap(from, to);
        double toward = distance_m > ROUNDING_M ? atan2(to.y - from.y, to.x - from.x) : from.heading;
        add(&list, mstc_wrapped(toward - from.heading), 0, distance_m, mstc_wrapped(to.heading - toward));
        return list.count;
    }
    list.left_of_from = to_left(from, radius_m);
    list.left_of_to = to_left(to, radius_m);
    for (int side = 1; side >= -1; side -= 2) {
        add_same_sides(&list, side);
        add_other_sides(&list, side);
    }
    return list.count;
}

size_t mstc_dubins_to_point(mstc_pose from, mstc_point to, double radius_m, mstc_word words[2])
{
    listing list = {.from = from,
                    .to = {to.x, to.y, 0},
                    .radius_m = radius_m,
                    .left_of_from = to_left(from, radius_m),
                    .words = words};
    if (mstc_distance(mstc_point_of(from), to) <= ROUNDING_M) {
        add(&list, 0, 0, 0, 0);
        return list.count;
    }
    for (int side = 1; side >= -1; side -= 2) {
        mstc_point apart = between_centres(&list, side, 0);
        double squared = apart.x * apart.x + apart.y * apart.y - radius_m * radius_m;
        if (squared < 0) continue;
        mstc_point along = mstc_rotated(apart, (mstc_point){sqrt(squared), side * radius_m});
        double turn = atan2(along.y, along.x) - from.heading;
        add(&list, radius_m > 0 ? turn_to(side, turn) : mstc_wrapped(turn), 0, sqrt(squared), 0);
    }
    return list.count;
}

mstc_curve mstc_curve_of(mstc_pose from, double radius_m, const mstc_word *word)
{
    mstc_curve curve = {.length_m = word->length_m};
    for (int i = 0; i < MSTC_CURVE_ARCS; i++) {
        curve.arcs[i] =
            (mstc_arc){from, radius_m * fabs(word->turn[i]) + (i == 1 ? word->straight_m : 0), word->turn[i]};
        if (i + 1 < MSTC_CURVE_ARCS) from = mstc_arc_at(&curve.arcs[i], 1);
    }
    return curve;
}
