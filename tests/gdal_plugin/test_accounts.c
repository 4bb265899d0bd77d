/* Every square metre of a cutline is accounted for, and the advice comes from the cause. */
#include "files.h"
#include "result.h"
#include "shapes.h"
#include "suite.h"

#include <cpl_string.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static double fate_m2(const char *name)
{
    return files_report_number(CPLSPrintf("/cutline_area_ha/%s", name)) * 1e4;
}

static void enter_level_site(int columns, int rows, double pixel_m)
{
    files_enter_scratch();
    files_write_raster("dem.tif",
                       (files_raster){.columns = columns,
                                      .rows = rows,
                                      .geotransform = {SHAPES_LEFT, pixel_m, 0,
                                                       SHAPES_BOTTOM + rows * pixel_m, 0, -pixel_m}});
}

static void tells_of_any_part_off_the_rasters(void)
{
    enter_level_site(50, 50, 2);
    SHAPES_WRITE("field.gpkg", FILES_CRS, "POLYGON((0 0,101 0,101 100,0 100,0 0))");
    CU_ASSERT_TRUE(files_run("-cutline field.gpkg dem.tif"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "0.01 ha of the 1.01 ha in -cutline field.gpkg (0.99%)"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "off the rasters"));
    CU_ASSERT_TRUE(files_contains(files_table(), "1.00 ha  99.0%"));
    CU_ASSERT_TRUE(files_run("-cutline field.gpkg -te 500000 4000000 500060 4000100 dem.tif"));
    CU_ASSERT_DOUBLE_EQUAL(fate_m2("outside_te"), 4000, 1e-3);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "outside -te"));
    SHAPES_WRITE("exact.gpkg", "EPSG:4326", "POLYGON((0 0,100 0,100 100,0 100,0 0))");
    CU_ASSERT_TRUE(files_run("-cutline exact.gpkg -max_blocked 0.1 dem.tif"));
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
}

static void measures_a_cutline_far_larger_than_the_site(void)
{
    enter_level_site(10, 10, 10);
    SHAPES_WRITE("county.gpkg", "EPSG:4326",
                 "POLYGON((-20000 -20000,20000 -20000,20000 20000,-20000 20000,-20000 -20000))");
    CU_ASSERT_TRUE(files_run("-cutline county.gpkg dem.tif"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/cutline_ha"), 160000, 200);
    CU_ASSERT_DOUBLE_EQUAL(fate_m2("off_rasters") / 1e4, files_report_number("/cutline_ha") - 1, 0.01);
}

static void blames_the_edge_where_cells_do_not_fit(void)
{
    enter_level_site(10, 10, 10);
    SHAPES_WRITE("field.gpkg", FILES_CRS, "POLYGON((4 4,56 4,56 36,4 36,4 4))");
    CU_ASSERT_TRUE(files_run("-cutline field.gpkg dem.tif"));
    CU_ASSERT_DOUBLE_EQUAL(fate_m2("edge"), 52 * 32 - 800, 1e-3);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "a whole cell of 10 by 10 m: give a smaller -tr"));
    SHAPES_WRITE("lawn.gpkg", FILES_CRS, "POLYGON((2 2,9 2,9 9,2 9,2 2))");
    CU_ASSERT_FALSE(files_run("-cutline lawn.gpkg dem.tif plan"));
    CU_ASSERT_TRUE(files_contains(files_error(), "all 0.0049 ha are too near the cutline's edge"));
}

static void what_is_done_is_no_loss(void)
{
    enter_level_site(10, 10, 10);
    SHAPES_WRITE("field.gpkg", FILES_CRS, "POLYGON((0 0,100 0,100 100,0 100,0 0))");
    SHAPES_WRITE("done.gpkg", FILES_CRS, "POLYGON((0 0,100 0,100 30,0 30,0 0))");
    CU_ASSERT_TRUE(files_run("-cutline field.gpkg -done done.gpkg dem.tif"));
    CU_ASSERT_DOUBLE_EQUAL(fate_m2("done"), 3000, 1e-3);
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
}

static void finds_the_gate_that_no_cell_fits(void)
{
    enter_level_site(20, 10, 5);
    SHAPES_WRITE("fence.gpkg", FILES_CRS, "LINESTRING(51 -1,51 23)", "LINESTRING(51 27,51 51)");
    SHAPES_WRITE("neck.gpkg", FILES_CRS,
                 "POLYGON((0 0,50 0,50 23,52 23,52 0,100 0,100 50,52 50,52 27,50 27,50 50,0 50,0 0))");
    const char *const sites[] = {"-obstacles fence.gpkg", "-cutline neck.gpkg"};
    for (size_t i = 0; i < 2; i++) {
        CU_ASSERT_TRUE(files_run("%s -depot 500012 4000012 dem.tif", sites[i]));
        CU_ASSERT_TRUE(files_contains(files_warnings(), "gap of about 4 m near (50005"));
        CU_ASSERT_TRUE(files_contains(files_warnings(), "give -tr 1.4 1.4"));
        CU_ASSERT_PTR_NULL(strstr(files_warnings(), "further -depot"));
        CU_ASSERT_TRUE(files_run("%s -tr 1.4 1.4 -depot 500012 4000012 dem.tif", sites[i]));
        CU_ASSERT_EQUAL(files_report_number("/area_ha/unreachable"), 0);
    }
    SHAPES_WRITE("wall.gpkg", FILES_CRS, "LINESTRING(51 -1,51 51)");
    CU_ASSERT_TRUE(files_run("-obstacles wall.gpkg -depot 500012 4000012 dem.tif"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "further -depot"));
}

static unsigned short seed[3] = {1, 2, 3};

static double between(double low, double high)
{
    return low + (high - low) * erand48(seed);
}

static double roughness;

static double rough_height(double x, double y)
{
    return between(0, 1) < roughness / 100 ? NAN : 8 * roughness * sin(x / 11) * cos(y / 13);
}

static double patchy_cover(double x CPL_UNUSED, double y CPL_UNUSED)
{
    return between(0, 1) < roughness / 8 ? floor(between(2, 4)) : 1;
}

/* Returns its area. */
static double write_random_cutline(void)
{
    enum { CORNERS = 9 };
    const double x = between(50, 150), y = between(50, 150), radius_m = between(30, 90);
    char wkt[1024] = "POLYGON((", first[64] = "";
    for (int i = 0; i < CORNERS; i++) {
        const double away_m = radius_m * between(0.5, 1), angle = 2 * M_PI * i / CORNERS;
        const char *corner = CPLSPrintf("%.3f %.3f", x + away_m * cos(angle), y + away_m * sin(angle));
        if (i == 0) CPLStrlcpy(first, corner, sizeof first);
        CPLStrlcat(wkt, CPLSPrintf("%s,", corner), sizeof wkt);
    }
    CPLStrlcat(wkt, CPLSPrintf("%s),(%f %f,%f %f,%f %f,%f %f))", first, x, y, x + 7, y, x, y + 7, x, y),
               sizeof wkt);
    SHAPES_WRITE("field.gpkg", between(0, 1) < 0.5 ? FILES_CRS : "EPSG:4326", wkt);
    OGRGeometryH shape = shapes_parse(wkt);
    const double area_m2 = OGR_G_Area(shape);
    OGR_G_DestroyGeometry(shape);
    return area_m2;
}

static void areas_add_up_and_no_large_loss_is_silent(void)
{
    static const char *const extras[] = {"",
                                         "-clearance 2",
                                         "-bearing 33 -te 500030 4000030 500170 4000170",
                                         "-max_blocked 0.4",
                                         "-obstacles line.gpkg",
                                         "-roads line.gpkg",
                                         "-endurance 200"};
    int quiet = 0, warned = 0;
    for (int trial = 0; trial < 70; trial++) {
        files_enter_scratch();
        roughness = trial % 3 ? between(0, 1) : 0;
        files_write_raster("dem.tif",
                           (files_raster){.columns = 50,
                                          .rows = 50,
                                          .value_at = rough_height,
                                          .geotransform = {SHAPES_LEFT, 4, 0, SHAPES_BOTTOM + 200, 0, -4}});
        files_write_raster(
            "cover.tif", (files_raster){.columns = 30,
                                        .rows = 30,
                                        .value_at = patchy_cover,
                                        .geotransform = {SHAPES_LEFT + 3, 7, 0, SHAPES_BOTTOM + 205, 0, -7}});
        SHAPES_WRITE("line.gpkg", FILES_CRS, "LINESTRING(0 70,200 130)");
        const double area_m2 = write_random_cutline(), cell_m = trial % 2 ? 0.7 : between(1, 7);
        CU_ASSERT_TRUE_FATAL(
            files_run("-tr %g %g -landcover cover.tif -work 1 -transit 2 -cutline field.gpkg %s dem.tif",
                      cell_m, cell_m, extras[trial % 7]));
        double sum_m2 = 0;
        for (mg_fate fate = 0; fate < MG_FATES; fate++) {
            CU_ASSERT_TRUE(fate_m2(mg_fate_name(fate)) >= 0);
            sum_m2 += fate_m2(mg_fate_name(fate));
        }
        CU_ASSERT_DOUBLE_EQUAL(files_report_number("/cutline_ha") * 1e4, area_m2, 1e-4 * area_m2);
        CU_ASSERT_DOUBLE_EQUAL(sum_m2, area_m2, 1e-4 * area_m2);
        /* A worked cell may overhang the DEM or -te, and with -max_blocked the cutline. */
        const double overhang_m2 = strstr(extras[trial % 7], "-max_blocked")
                                       ? INFINITY
                                       : fate_m2("off_rasters") + fate_m2("outside_te");
        const double worked_m2 = files_report_number("/area_ha/worked") * 1e4;
        CU_ASSERT_TRUE(fate_m2("worked") <= worked_m2 + 1e-3 &&
                       fate_m2("worked") + overhang_m2 >= 0.999 * worked_m2);
        const bool large = worked_m2 < 0.95 * area_m2, told = strstr(files_warnings(), " ha ") != NULL;
        CU_ASSERT_TRUE(told || !large);
        quiet += !told;
        warned += large;
    }
    CU_ASSERT_TRUE(quiet > 0 && warned > 0);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(tells_of_any_part_off_the_rasters),
        SUITE_TEST(measures_a_cutline_far_larger_than_the_site),
        SUITE_TEST(blames_the_edge_where_cells_do_not_fit),
        SUITE_TEST(what_is_done_is_no_loss),
        SUITE_TEST(finds_the_gate_that_no_cell_fits),
        SUITE_TEST(areas_add_up_and_no_large_loss_is_silent),
    };
    return SUITE_RUN(tests);
}
