/* A depot that must move stays on its own side. The site is 8 by 4 cells of 10 m. */
#include "files.h"
#include "shapes.h"
#include "suite.h"

#include <math.h>

static void write_dem(double (*height_at)(double x, double y))
{
    files_enter_scratch();
    files_write_raster("dem.tif",
                       (files_raster){.columns = 8,
                                      .rows = 4,
                                      .value_at = height_at,
                                      .geotransform = {SHAPES_LEFT, 10, 0, SHAPES_BOTTOM + 40, 0, -10}});
}

/* How far east a depot that is given `x_m` east comes to stand; NaN if the run fails. */
static double settles(const char *options, double x_m)
{
    if (!files_run("%s -depot %.3f %.0f dem.tif", options, SHAPES_LEFT + x_m, SHAPES_BOTTOM + 15)) return NAN;
    return files_report_number("/robots/0/depot/0") - SHAPES_LEFT;
}

static bool stays_on_its_side(const char *options, double x_m, double wanted_m)
{
    return fabs(settles(options, x_m) - wanted_m) < 1e-6 && !strstr(files_warnings(), "across");
}

static void stays_behind_a_fence(void)
{
    write_dem(NULL);
    SHAPES_WRITE("fence.gpkg", FILES_CRS, "LINESTRING(39 -5,39 45)");
    CU_ASSERT_TRUE(stays_on_its_side("-obstacles fence.gpkg", 38, 25));
    CU_ASSERT_TRUE(stays_on_its_side("-obstacles fence.gpkg", 39.5, 45));
    CU_ASSERT_TRUE(stays_on_its_side("-obstacles fence.gpkg", 39, 45));
    CU_ASSERT_TRUE(stays_on_its_side("-obstacles fence.gpkg -clearance 10", 38, 15));
}

static void leaves_a_pond_but_not_by_the_fence(void)
{
    write_dem(NULL);
    SHAPES_WRITE("pond.gpkg", FILES_CRS, "POLYGON((21 -5,38 -5,38 45,21 45,21 -5))");
    SHAPES_WRITE("wall.gpkg", FILES_CRS, "POLYGON((38.5 -5,39 -5,39 45,38.5 45,38.5 -5))");
    CU_ASSERT_TRUE(stays_on_its_side("-obstacles pond.gpkg", 37, 45));
    CU_ASSERT_TRUE(stays_on_its_side("-obstacles pond.gpkg -obstacles wall.gpkg", 37, 15));
}

static void stays_in_its_own_field(void)
{
    write_dem(NULL);
    SHAPES_WRITE("fields.gpkg", FILES_CRS, "POLYGON((0 0,38 0,38 40,0 40,0 0))",
                 "POLYGON((39 0,80 0,80 40,39 40,39 0))");
    CU_ASSERT_TRUE(stays_on_its_side("-cutline fields.gpkg", 37, 25));
    CU_ASSERT_TRUE(stays_on_its_side("-cutline fields.gpkg", 38.5, 45));
}

static double stream(double x, double y CPL_UNUSED)
{
    return floor(x - SHAPES_LEFT) == 38 ? 8 : 1;
}

static void stays_on_its_bank_of_a_stream_narrower_than_a_cell(void)
{
    write_dem(NULL);
    files_write_raster("cover.tif",
                       (files_raster){.columns = 80,
                                      .rows = 40,
                                      .value_at = stream,
                                      .type = GDT_Byte,
                                      .geotransform = {SHAPES_LEFT, 1, 0, SHAPES_BOTTOM + 40, 0, -1}});
    CU_ASSERT_TRUE(stays_on_its_side("-landcover cover.tif -work 1", 37, 25));
    CU_ASSERT_TRUE(stays_on_its_side("-landcover cover.tif -work 1", 38.5, 45));
}

static double cliff(double x, double y CPL_UNUSED)
{
    return x - SHAPES_LEFT < 40 ? 130 : 100;
}

static void stays_on_top_of_a_cliff(void)
{
    write_dem(cliff);
    SHAPES_WRITE("shed.gpkg", FILES_CRS, "POLYGON((11 -5,39.5 -5,39.5 45,11 45,11 -5))");
    CU_ASSERT_TRUE(stays_on_its_side("-obstacles shed.gpkg", 39, 5));
}

static void says_what_it_had_to_cross(void)
{
    write_dem(NULL);
    SHAPES_WRITE("pen.gpkg", FILES_CRS, "LINESTRING(32 12,39 12,39 18,32 18,32 12)");
    CU_ASSERT_DOUBLE_EQUAL(settles("-obstacles pen.gpkg", 38), 45, 1e-6);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "That is across an obstacle"));
    write_dem(cliff);
    SHAPES_WRITE("shed.gpkg", FILES_CRS, "POLYGON((-5 -5,39.5 -5,39.5 45,-5 45,-5 -5))");
    CU_ASSERT_DOUBLE_EQUAL(settles("-obstacles shed.gpkg", 39), 55, 1e-6);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "across ground steeper than -max_slope"));
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(stays_behind_a_fence),    SUITE_TEST(leaves_a_pond_but_not_by_the_fence),
        SUITE_TEST(stays_in_its_own_field),  SUITE_TEST(stays_on_its_bank_of_a_stream_narrower_than_a_cell),
        SUITE_TEST(stays_on_top_of_a_cliff), SUITE_TEST(says_what_it_had_to_cross),
    };
    return SUITE_RUN(tests);
}
