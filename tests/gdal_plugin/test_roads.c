/* The DEM `flat`, and -roads. */
#include "files.h"
#include "shapes.h"
#include "suite.h"

#include <cpl_string.h>
#include <math.h>
#include <string.h>

#define WEST "POLYGON((0 0,20 0,20 20,0 20,0 0))"
#define EAST "POLYGON((60 0,80 0,80 20,60 20,60 0))"
#define FIELDS "-tr 1 1 -cutline fields.gpkg -depot 500005 4000005 "

static double worked_m2(void)
{
    return round(files_report_number("/area_ha/worked") * 1e4);
}

static void enter_fields(void)
{
    files_enter_scratch();
    SHAPES_WRITE("fields.gpkg", FILES_CRS, WEST, EAST);
}

/* A raster of 1 m pixels from (-10, -10) to (90, 30). */
static void write_raster(const char *path, double (*value_at)(double x, double y))
{
    files_write_raster(path,
                       (files_raster){.columns = 100,
                                      .rows = 40,
                                      .value_at = value_at,
                                      .geotransform = {SHAPES_LEFT - 10, 1, 0, SHAPES_BOTTOM + 30, 0, -1}});
}

static void flat_takes_its_site_from_the_other_inputs(void)
{
    enter_fields();
    CU_ASSERT_TRUE(files_run("-tr 2 2 -te 0 0 40 20 -te_srs EPSG:32631 -grid_srs EPSG:32631 flat") &&
                   worked_m2() == 800);
    files_write_raster("cover.tif", (files_raster){.columns = 3, .rows = 2, .picture = "110111"});
    CU_ASSERT_TRUE(files_run("-landcover cover.tif -work 1 flat plan") && worked_m2() == 500);
    SHAPES_WRITE("lawn.geojson", "EPSG:4326",
                 "POLYGON((-.01 -.01,20.01 -.01,20.01 20.01,-.01 20.01,-.01 -.01))");
    CU_ASSERT_TRUE(files_run("-tr 1 1 -cutline lawn.geojson flat") && worked_m2() == 400);
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/robots/0/depot/0"), -111, 0.001);
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
}

static void flat_says_what_it_lacks_and_yields_to_a_file(void)
{
    enter_fields();
    CU_ASSERT_TRUE(!files_run("-tr 1 1 flat") && files_contains(files_error(), "give -cutline"));
    CU_ASSERT_TRUE(!files_run("-tr 1 1 -te 0 0 9 9 flat") && files_contains(files_error(), "-te_srs"));
    CU_ASSERT_TRUE(!files_run("-cutline fields.gpkg flat") && files_contains(files_error(), "-tr"));
    files_write_raster("flat", (files_raster){.columns = 3, .rows = 2});
    CU_ASSERT_TRUE(files_run("flat") && worked_m2() == 600);
}

static void a_line_can_be_followed_at_any_angle_on_any_grid(void)
{
    files_enter_scratch();
    SHAPES_WRITE("fields.gpkg", FILES_CRS, WEST, EAST);
    for (int i = 0; i < 12; i++) {
        SHAPES_WRITE("road.gpkg", FILES_CRS,
                     CPLSPrintf("LINESTRING(15 15,%g %g,65 15)", 31.3 + 1.7 * i, 22.1 + 9.3 * i));
        CU_ASSERT_TRUE(files_run("-tr 2 1.3 -bearing %d -cutline fields.gpkg -roads road.gpkg flat", 17 * i));
        CU_ASSERT_EQUAL(files_report_number("/area_ha/unreachable"), 0);
        CU_ASSERT_PTR_NULL(strstr(files_warnings(), "cut "));
        VSIUnlink("road.gpkg");
    }
}

static void a_line_joins_slanting_edges_that_it_only_touches(void)
{
    files_enter_scratch();
    SHAPES_WRITE("fields.gpkg", FILES_CRS, WEST, EAST);
    SHAPES_WRITE("road.gpkg", FILES_CRS, "LINESTRING(20 7.3,60 12.9)");
    for (int i = 0; i < 24; i++) {
        CU_ASSERT_TRUE(files_run("-effort 0 -tr 2 %g -bearing %d -cutline fields.gpkg -roads road.gpkg flat",
                                 i % 2 ? 2 : 1.3, 7 * i));
        CU_ASSERT_EQUAL(files_report_number("/area_ha/unreachable"), 0);
    }
}

static void a_polygon_joins_fields_that_it_only_touches(void)
{
    files_enter_scratch();
    SHAPES_WRITE("fields.gpkg", FILES_CRS, "POLYGON((0 0,20.5 0,20.5 20,0 20,0 0))", EAST);
    SHAPES_WRITE("road.gpkg", "EPSG:4326", "POLYGON((20.5 7.9,60 7.9,60 10.1,20.5 10.1,20.5 7.9))");
    CU_ASSERT_TRUE(files_run(FIELDS "-roads road.gpkg flat plan") && worked_m2() == 800);
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/area_ha/drive_only") * 1e4, 80, 1e-6);
}

static void a_road_crosses_the_clearance_but_adds_no_work(void)
{
    enter_fields();
    SHAPES_WRITE("road.gpkg", FILES_CRS, "LINESTRING(10 10,70 10)");
    CU_ASSERT_TRUE(files_run(FIELDS "-clearance 2 -roads road.gpkg flat") && worked_m2() == 2 * 16 * 16);
}

static bool in_the_middle(double x)
{
    return fabs(x - SHAPES_LEFT - 40) < 3;
}

static double river(double x, double y CPL_UNUSED)
{
    return in_the_middle(x) ? 0 : 1;
}

static double gap(double x, double y CPL_UNUSED)
{
    return in_the_middle(x) ? NAN : 1;
}

static double wall(double x, double y CPL_UNUSED)
{
    return in_the_middle(x) ? 3 : 0;
}

/* Level along the road, and too steep across it. */
static double side_slope(double x, double y)
{
    return fmax(0, 1 - fabs(x - SHAPES_LEFT - 40) / 15) * (y - SHAPES_BOTTOM - 10.5);
}

static void a_road_overrides_the_cover_and_a_cells_own_slope(void)
{
    enter_fields();
    SHAPES_WRITE("road.gpkg", FILES_CRS, "LINESTRING(10 10.5,70 10.5)");
    write_raster("cover.tif", river);
    CU_ASSERT_TRUE(files_run(FIELDS "-landcover cover.tif -work 1 -roads road.gpkg flat") &&
                   worked_m2() == 800);
    write_raster("dem.tif", side_slope);
    CU_ASSERT_TRUE(files_run(FIELDS "-roads road.gpkg -road_width 1 dem.tif plan") && worked_m2() == 800);
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
}

static void a_line_opens_no_pond_beside_it(void)
{
    files_enter_scratch();
    SHAPES_WRITE("fields.gpkg", FILES_CRS,
                 "POLYGON((0 0,80 0,80 20,0 20,0 0),(30 11,50 11,50 15,30 15,30 11))");
    SHAPES_WRITE("road.gpkg", FILES_CRS, "LINESTRING(10 10.9,40 10.9)");
    CU_ASSERT_TRUE(files_run(FIELDS "-roads road.gpkg flat") && worked_m2() == 1520);
    CU_ASSERT_EQUAL(files_report_number("/area_ha/drive_only"), 0);

    SHAPES_WRITE("bridge.gpkg", FILES_CRS, "LINESTRING(10 5.9,70 5.9)");
    write_raster("cover.tif", river);
    CU_ASSERT_TRUE(files_run(FIELDS "-landcover cover.tif -work 1 -roads bridge.gpkg flat"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/area_ha/drive_only") * 1e4, 6, 1e-6);
}

static void says_where_a_road_is_cut(void)
{
    enter_fields();
    SHAPES_WRITE("road.gpkg", FILES_CRS, "LINESTRING(10 10,70 10)");
    SHAPES_WRITE("fence.gpkg", FILES_CRS, "LINESTRING(40.5 -9,40.5 29)");
    write_raster("gap.tif", gap);
    write_raster("wall.tif", wall);
    const char *const cases[][2] = {{"-obstacles fence.gpkg flat", "an obstacle"},
                                    {"gap.tif", "missing heights"},
                                    {"wall.tif", "a step steeper"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CU_ASSERT_TRUE(files_run(FIELDS "-roads road.gpkg %s", cases[i][0]) && worked_m2() == 400);
        CU_ASSERT_TRUE(files_contains(files_warnings(), "is cut near (50004"));
        CU_ASSERT_TRUE(files_contains(files_warnings(), cases[i][1]));
    }
    SHAPES_WRITE("detour.gpkg", FILES_CRS, "LINESTRING(10 10,10 200,70 200,70 10)");
    CU_ASSERT_TRUE(files_run(FIELDS "-roads detour.gpkg wall.tif"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "by the edge of the rasters"));
}

static void the_site_grows_along_the_roads_that_it_needs(void)
{
    enter_fields();
    SHAPES_WRITE("roads.gpkg", FILES_CRS, "LINESTRING(10 10,10 -100)", "LINESTRING(70 10,70 -100)",
                 "LINESTRING(-90000 -100,90000 -100)", "LINESTRING(300 -100,300 9000)",
                 "LINESTRING(300 900,10 900,10 10)");
    CU_ASSERT_TRUE(
        files_run("-tr 1 1 -cutline fields.gpkg -roads roads.gpkg -depot 499700 3999900 flat plan"));
    CU_ASSERT_EQUAL(worked_m2(), 800);
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    CU_ASSERT_TRUE(files_report_number("/grid/rows") < 180 && files_report_number("/grid/columns") < 500);
    CU_ASSERT_TRUE(files_report_number("/robots/0/length_m") > 800 + 2 * 400);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(flat_takes_its_site_from_the_other_inputs),
        SUITE_TEST(flat_says_what_it_lacks_and_yields_to_a_file),
        SUITE_TEST(a_line_can_be_followed_at_any_angle_on_any_grid),
        SUITE_TEST(a_line_joins_slanting_edges_that_it_only_touches),
        SUITE_TEST(a_polygon_joins_fields_that_it_only_touches),
        SUITE_TEST(a_road_crosses_the_clearance_but_adds_no_work),
        SUITE_TEST(a_road_overrides_the_cover_and_a_cells_own_slope),
        SUITE_TEST(a_line_opens_no_pond_beside_it),
        SUITE_TEST(says_where_a_road_is_cut),
        SUITE_TEST(the_site_grows_along_the_roads_that_it_needs),
    };
    return SUITE_RUN(tests);
}
