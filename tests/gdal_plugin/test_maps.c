#include "files.h"
#include "suite.h"

#include <math.h>
#include <stdlib.h>

static double ramp(double x, double y CPL_UNUSED)
{
    return (x - FILES_LEFT) * tan(10 * M_PI / 180);
}

static void draw_site(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 8, .rows = 6, .value_at = ramp});
}

static double middle_of(const char *path)
{
    int columns = 0, rows = 0;
    double *values = files_read_raster(path, &columns, &rows);
    const double middle = values ? values[rows / 2 * columns + columns / 2] : NAN;
    free(values);
    return middle;
}

static void writes_netcdf_and_formats_with_no_class_names(void)
{
    draw_site();
    CU_ASSERT_TRUE(files_run("-ground g.rsw dem.tif"));
    CU_ASSERT_DOUBLE_EQUAL(middle_of("g.rsw"), 1, 0);
    if (!GDALGetDriverByName("netCDF")) return;
    CU_ASSERT_TRUE(files_run("-ground g.nc -slope s.nc dem.tif"));
    CU_ASSERT_DOUBLE_EQUAL(middle_of("g.nc"), 1, 0);
    CU_ASSERT_DOUBLE_EQUAL(middle_of("s.nc"), 10, 1e-3);
}

static void refuses_a_format_that_would_drop_the_grids_turn(void)
{
    draw_site();
    CU_ASSERT_FALSE(files_run("-bearing 30 -ground g.asc dem.tif"));
    CU_ASSERT_TRUE(files_contains(files_error(), "cannot hold a turned grid"));
    CU_ASSERT_FALSE(files_exist("g.asc"));
    CU_ASSERT_TRUE(files_run("-bearing 30 -ground g.png -slope s.tif dem.tif"));
}

static void refuses_a_format_that_would_blur_the_states(void)
{
    draw_site();
    CU_ASSERT_FALSE(files_run("-ground g.jpg dem.tif"));
    CU_ASSERT_FALSE(files_exist("g.jpg"));
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(writes_netcdf_and_formats_with_no_class_names),
        SUITE_TEST(refuses_a_format_that_would_drop_the_grids_turn),
        SUITE_TEST(refuses_a_format_that_would_blur_the_states),
    };
    return SUITE_RUN(tests);
}
