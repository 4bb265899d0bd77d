/* The last check, on timetables of two tracks that are written by hand. */
#include "suite.h"
#include "timetable/verify.h"

#include <math.h>

#define AT(x, y, s)                                                                                          \
    {                                                                                                        \
        {                                                                                                    \
            x, y, 0, s                                                                                       \
        }                                                                                                    \
    }

/* The first `split` vertices are robot 0's, and the rest are `robot`'s. */
static bool passes(mstc_vertex *line, size_t count, size_t split, uint32_t robot, double separation_m,
                   double slack_s)
{
    mstc_track tracks[] = {{.count = split}, {.robot = robot, .first = split, .count = count - split}};
    mstc_timetable timetable = {.tracks = {tracks, 2, 2}, .vertices = {line, count, count}};
    mstc_status status = mstc_verify_timetable(&timetable, separation_m, slack_s, (mstc_meter){0});
    CU_ASSERT(status == MSTC_OK || status == MSTC_INVALID_PLAN);
    return status == MSTC_OK;
}

static bool are_apart(mstc_vertex moves[4], double separation_m, double slack_s)
{
    return passes(moves, 4, 2, 1, separation_m, slack_s);
}

static void refuses_a_meeting_between_vertices(void)
{
    mstc_vertex crossing[] = {AT(-10, 0, 0), AT(10, 0, 20), AT(0, -10, 0), AT(0, 10, 20)};
    CU_ASSERT_FALSE(are_apart(crossing, 0.1, 0));
    CU_ASSERT(are_apart(crossing, 0, 0));
    mstc_vertex passing[] = {AT(0, 0, 0), AT(20, 0, 20), AT(20, 1, 0), AT(0, 1, 20)};
    CU_ASSERT(are_apart(passing, 1, 100));
    CU_ASSERT_FALSE(are_apart(passing, 1.001, 0));
}

/* One crosses 5 s after the other, which brings them within 5 / sqrt(2) m. */
static void refuses_a_meeting_within_the_slack(void)
{
    mstc_vertex crossing[] = {AT(-10, 0, 0), AT(10, 0, 20), AT(0, -10, 5), AT(0, 10, 25)};
    CU_ASSERT(are_apart(crossing, 3.53, 0));
    CU_ASSERT_FALSE(are_apart(crossing, 3.54, 0));
    CU_ASSERT(are_apart(crossing, 1, 3.58));
    CU_ASSERT_FALSE(are_apart(crossing, 1, 3.59));
    CU_ASSERT_FALSE(are_apart(crossing, 1, 100));
}

static void minds_a_waiting_robot_but_not_a_parked_one(void)
{
    mstc_vertex waiting[] = {AT(5, 0, 0), AT(5, 0, 6), AT(0, 0, 0), AT(10, 0, 10)};
    CU_ASSERT_FALSE(are_apart(waiting, 1, 0));
    mstc_vertex parked[] = {AT(5, 5, 0), AT(5, 0, 2), AT(0, 0, 0), AT(10, 0, 10)};
    CU_ASSERT(are_apart(parked, 1, 0));
    CU_ASSERT_FALSE(are_apart(parked, 1, 2.1));
}

/* The gaps between them lie in a sliver that points at the origin, and does not hold it. */
static void accepts_robots_that_part_on_a_steady_bearing(void)
{
    mstc_vertex parting[] = {AT(3, 0, 0), AT(103, 0, 100), AT(0, 3, 0), AT(0, 103, 100)};
    CU_ASSERT(are_apart(parting, 4, 0));
}

static void finds_one_meeting_anywhere_on_long_tracks(void)
{
    enum { EACH = 100, BOTH = 2 * EACH };
    mstc_vertex line[BOTH];
    for (int i = 0; i < BOTH; i++)
        line[i] = (mstc_vertex)AT(i % EACH, i < EACH ? 0 : 2, i % EACH);
    CU_ASSERT(passes(line, BOTH, EACH, 1, 2, 0));
    for (int i = 0; i < EACH; i++) {
        line[i].on[MSTC_Y_M] = 0.1;
        CU_ASSERT_FALSE(passes(line, BOTH, EACH, 1, 2, 0));
        line[i].on[MSTC_Y_M] = 0;
    }
}

static void refuses_times_that_do_not_rise(void)
{
    mstc_vertex trips[] = {AT(0, 0, 0), AT(1, 0, 5), AT(0, 0, 5), AT(1, 0, 9)};
    CU_ASSERT(passes(trips, 4, 2, 0, 1, 0));
    const double wrong_s[] = {4, 9, NAN};
    for (size_t i = 0; i < sizeof wrong_s / sizeof *wrong_s; i++) {
        trips[2].on[MSTC_ARRIVAL_S] = wrong_s[i];
        CU_ASSERT_FALSE(passes(trips, 4, 2, 0, 0, 0));
    }
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(refuses_a_meeting_between_vertices),
                                SUITE_TEST(refuses_a_meeting_within_the_slack),
                                SUITE_TEST(minds_a_waiting_robot_but_not_a_parked_one),
                                SUITE_TEST(accepts_robots_that_part_on_a_steady_bearing),
                                SUITE_TEST(finds_one_meeting_anywhere_on_long_tracks),
                                SUITE_TEST(refuses_times_that_do_not_rise)};
    return SUITE_RUN(tests);
}
