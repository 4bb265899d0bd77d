/* The ground that a bar sweeps along a line, as polygons. */
#include "suite.h"
#include "swaths/shapes/geos.h"

static double strip_m2(const mstc_point *points, size_t count, double half_m)
{
    mstc_geos geos = GEOS_init_r();
    mstc_shapes shapes = {0};
    mstc_area area = {0};
    CU_ASSERT(mstc_shapes_add_strip(geos, &shapes, points, count, half_m, 0.003));
    CU_ASSERT(mstc_shape_store(geos, mstc_shape_union(geos, &shapes), &area));
    double area_m2 = mstc_area_m2(&area);
    mstc_area_release(&area);
    GEOS_finish_r(geos);
    return area_m2;
}

static void rounds_each_corner(void)
{
    const mstc_point line[] = {{0, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 20}};
    CU_ASSERT_DOUBLE_EQUAL(strip_m2(line, 2, 1), 20, 1e-9);
    CU_ASSERT_DOUBLE_EQUAL(strip_m2(line, 5, 1), 80 - 3 * (1 - MSTC_PI / 4), 0.02);
}

/* Its ends overlap in line. GEOS 3.11's buffer of the whole line has no hole, and 3.7 m2. */
static void leaves_the_middle_of_a_lap(void)
{
    const mstc_point lap[] = {{0.771703150267682, 2.015148978344065},
                              {0.2762459091356, 2.0102106883959},
                              {1, 2},
                              {3, 1},
                              {3, 3},
                              {2, 3},
                              {1.365, 2.0632},
                              {1.261160689408949, 2.020027468443578},
                              {0.7687032992722953, 2.015119078419739}};
    CU_ASSERT_DOUBLE_EQUAL(strip_m2(lap, sizeof lap / sizeof *lap, 0.153), 2.2, 0.1);
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(rounds_each_corner), SUITE_TEST(leaves_the_middle_of_a_lap)};
    return SUITE_RUN(tests);
}
