/* Dubins' curves against a search that knows no tangents: it tries every first turn, a little at a time. */
#include "base/random.h"
#include "suite.h"
#include "swaths/shapes/dubins.h"

enum { CASES = 300, FIRST_TURNS = 1500 };

/* Round a circle of radius 1, to the left if the turn is positive. */
static mstc_pose turned(mstc_pose from, double turn)
{
    double side = turn < 0 ? -1 : 1, heading = from.heading + turn;
    return (mstc_pose){from.x + side * (sin(heading) - sin(from.heading)),
                       from.y - side * (cos(heading) - cos(from.heading)), heading};
}

static mstc_point centre_of(mstc_pose pose, int side)
{
    return (mstc_point){pose.x - side * sin(pose.heading), pose.y + side * cos(pose.heading)};
}

static double turn_between(double from, double to, int side)
{
    return fmod(side * (to - from) + 8 * M_PI, 2 * M_PI);
}

typedef struct {
    int first, last;  /* the sides of the turns */
    bool is_straight; /* between them */
} family;

/* After the first turn: by how much the rest misses the goal's circle, and the whole length if it does not.
 */
static double miss_after(mstc_pose from, mstc_pose to, family f, double turn, double *length)
{
    mstc_pose at = turned(from, f.first * turn);
    mstc_point goal = centre_of(to, f.last), own = centre_of(at, f.is_straight ? f.last : -f.last);
    double x = goal.x - own.x, y = goal.y - own.y;
    if (f.is_straight) {
        double ahead = x * cos(at.heading) + y * sin(at.heading);
        *length = ahead < 0 ? INFINITY : turn + ahead + turn_between(at.heading, to.heading, f.last);
        return y * cos(at.heading) - x * sin(at.heading);
    }
    double touching = atan2(y, x) - f.last * M_PI / 2;
    *length = turn + turn_between(at.heading, touching, -f.last) + turn_between(touching, to.heading, f.last);
    return hypot(x, y) - 2;
}

static double shortest_of(mstc_pose from, mstc_pose to, family f)
{
    double shortest = INFINITY, length;
    bool was_short = miss_after(from, to, f, 0, &length) < 0;
    for (int i = 1; i <= FIRST_TURNS; i++) {
        double low = 2 * M_PI * (i - 1) / FIRST_TURNS, high = 2 * M_PI * i / FIRST_TURNS;
        if ((miss_after(from, to, f, high, &length) < 0) == was_short) continue;
        for (int halving = 0; halving < 40; halving++) {
            double middle = (low + high) / 2;
            *((miss_after(from, to, f, middle, &length) < 0) == was_short ? &low : &high) = middle;
        }
        shortest = fmin(shortest, length);
        was_short = !was_short;
    }
    return shortest;
}

static double shortest_by_search(mstc_pose from, mstc_pose to)
{
    static const family FAMILIES[] = {{1, 1, true},   {1, -1, true}, {-1, 1, true},
                                      {-1, -1, true}, {1, 1, false}, {-1, -1, false}};
    double shortest = INFINITY;
    for (int i = 0; i < 6; i++)
        shortest = fmin(shortest, shortest_of(from, to, FAMILIES[i]));
    return shortest;
}

static mstc_pose random_pose(mstc_random *random, double spread)
{
    double x = mstc_random_share(random), y = mstc_random_share(random);
    return (mstc_pose){spread * x, spread * y, 2 * M_PI * mstc_random_share(random) - M_PI};
}

static mstc_pose scaled(mstc_pose pose, double factor)
{
    return (mstc_pose){factor * pose.x, factor * pose.y, pose.heading};
}

static mstc_pose end_of(mstc_pose from, double radius_m, const mstc_word *word)
{
    mstc_curve curve = mstc_curve_of(from, radius_m, word);
    CU_ASSERT_DOUBLE_EQUAL(mstc_arcs_length_m(curve.arcs, MSTC_CURVE_ARCS), word->length_m, 1e-9);
    for (const mstc_arc *arc = curve.arcs; arc < curve.arcs + MSTC_CURVE_ARCS; arc++)
        CU_ASSERT(arc->length_m >= radius_m * fabs(arc->turn));
    return mstc_arc_at(&curve.arcs[MSTC_CURVE_ARCS - 1], 1);
}

/* Checks that every word arrives, and that they come in order. */
static double shortest_word(mstc_pose from, mstc_pose to, double radius_m)
{
    mstc_word words[MSTC_MOST_CURVES];
    for (size_t i = 0, count = mstc_dubins(from, to, radius_m, words); i < count; i++) {
        mstc_pose end = end_of(from, radius_m, &words[i]);
        CU_ASSERT(mstc_gap(end, to) < 1e-4 && fabs(remainder(end.heading - to.heading, 2 * M_PI)) < 1e-5);
        CU_ASSERT(i == 0 || words[i - 1].length_m <= words[i].length_m);
    }
    return words[0].length_m;
}

static void finds_the_shortest_curve(void)
{
    mstc_random random = {1};
    for (int i = 0; i < CASES; i++) {
        double spread = i % 2 ? 3 : 10, radius_m = 0.1 + 20 * mstc_random_share(&random);
        mstc_pose from = random_pose(&random, spread), to = random_pose(&random, spread);
        CU_ASSERT_DOUBLE_EQUAL(shortest_word(scaled(from, radius_m), scaled(to, radius_m), radius_m) /
                                   radius_m,
                               shortest_by_search(from, to), 1e-6);
    }
}

static void adds_no_circle_for_rounding(void)
{
    mstc_random random = {2};
    for (int i = 0; i < CASES; i++) {
        mstc_pose from = random_pose(&random, 1e4);
        double length = 3 * mstc_random_share(&random);
        CU_ASSERT_DOUBLE_EQUAL(shortest_word(from, from, 1), 0, 1e-5);
        CU_ASSERT_DOUBLE_EQUAL(shortest_word(from, mstc_ahead(from, length), 1), length, 1e-5);
        CU_ASSERT_DOUBLE_EQUAL(shortest_word(from, turned(from, i % 2 ? length : -length), 1), length, 1e-5);
    }
}

static void turns_on_the_spot_with_no_radius(void)
{
    CU_ASSERT_DOUBLE_EQUAL(shortest_word((mstc_pose){0, 0, 3}, (mstc_pose){3, 4, -2}, 0), 5, 1e-12);
    CU_ASSERT_EQUAL(shortest_word((mstc_pose){1, 1, 3}, (mstc_pose){1, 1, -2}, 0), 0);
}

static void reaches_a_point(void)
{
    mstc_random random = {3};
    for (int i = 0; i < CASES; i++) {
        mstc_pose from = random_pose(&random, 8), to = random_pose(&random, 8);
        mstc_word words[2];
        double radius_m = i % 3;
        size_t count = mstc_dubins_to_point(from, mstc_point_of(to), radius_m, words);
        CU_ASSERT(count > 0);
        for (size_t k = 0; k < count; k++)
            CU_ASSERT(mstc_gap(end_of(from, radius_m, &words[k]), to) < 1e-5);
        if (count == 2) CU_ASSERT(words[0].length_m <= shortest_word(from, to, radius_m) + 1e-9);
    }
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(finds_the_shortest_curve), SUITE_TEST(adds_no_circle_for_rounding),
                                SUITE_TEST(turns_on_the_spot_with_no_radius), SUITE_TEST(reaches_a_point)};
    return SUITE_RUN(tests);
}
