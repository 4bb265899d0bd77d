/* Messages stay true when options are combined. */
#include "files.h"
#include "shapes.h"
#include "suite.h"

#include <cpl_string.h>
#include <string.h>

#define WEST "POLYGON((0 0,20 0,20 20,0 20,0 0))"
#define EAST "POLYGON((60 0,80 0,80 20,60 20,60 0))"
#define FIELDS "-tr 1 1 -cutline fields.gpkg "

static void enter_fields(void)
{
    files_enter_scratch();
    SHAPES_WRITE("fields.gpkg", FILES_CRS, WEST, EAST);
}

static bool warns(const char *arguments, const char *words)
{
    return files_run("%s", arguments) && files_contains(files_warnings(), words);
}

static bool refuses(const char *arguments, const char *words)
{
    return !files_run("%s", arguments) && files_contains(files_error(), words);
}

static void a_road_through_the_clearance_is_not_done(void)
{
    enter_fields();
    SHAPES_WRITE("road.gpkg", FILES_CRS, "POLYGON((10 8,70 8,70 12,10 12,10 8))");
    SHAPES_WRITE("done.gpkg", FILES_CRS, "POLYGON((4 4,7 4,7 7,4 7,4 4))");
    CU_ASSERT_TRUE(files_run(FIELDS "-clearance 2 -roads road.gpkg -done done.gpkg flat"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/cutline_area_ha/done") * 1e4, 9, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/cutline_area_ha/drive_only") * 1e4, 16, 1e-6);
}

static void a_lesser_loss_is_not_called_the_chief(void)
{
    enter_fields();
    CU_ASSERT_TRUE(warns(FIELDS "-clearance 1 flat", "a further 0.0152 ha of the 0.08 ha"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "0.0324 ha of workable ground"));
    CU_ASSERT_PTR_NULL(strstr(files_warnings(), "-obstacles"));
}

static void no_clearance_is_blamed_where_there_is_none(void)
{
    enter_fields();
    CU_ASSERT_TRUE(refuses(FIELDS "-obstacles fields.gpkg flat plan", "-owhere"));
    CU_ASSERT_PTR_NULL(strstr(files_error(), "-clearance"));
}

static void a_road_that_falls_short_is_named(void)
{
    enter_fields();
    SHAPES_WRITE("road.gpkg", FILES_CRS, "LINESTRING(20 10,60 10)");
    CU_ASSERT_TRUE(warns(FIELDS "-roads road.gpkg -clearance 3 flat", "past the -clearance"));
    CU_ASSERT_TRUE(warns(FIELDS "-roads road.gpkg -road_width 0.8 flat", "raise -road_width"));
    CU_ASSERT_TRUE(refuses(FIELDS "-roads road.gpkg -depot 500500 4000500 flat", "extend -roads"));
    CU_ASSERT_TRUE(refuses(FIELDS "-depot 500500 4000500 flat", "the way to it with -roads"));
}

#define MAP(bed)                                                                                             \
    "WKT,name\n\"" WEST "\",lawn\n\"POLYGON((2 2,6 2,6 6,2 6,2 2))\",pond\n"                                 \
    "\"POLYGON((9 9,12 9,12 12,9 12,9 9))\"," bed "\n"
#define WITHOUT_POND                                                                                         \
    "-tr 1 1 -s_srs " FILES_CRS " -cutline map.csv -obstacles map.csv -owhere name='pond' flat"

static void the_advised_condition_keeps_the_pond_out_and_the_lawn_in(void)
{
    files_enter_scratch();
    files_write_text("map.csv", MAP("bed"));
    CU_ASSERT_TRUE(warns(WITHOUT_POND, "(name='pond') OR name='bed'"));
    CU_ASSERT_PTR_NULL(strstr(files_warnings(), "DEM"));
    files_write_text("map.csv", MAP("lawn"));
    CU_ASSERT_TRUE(warns(WITHOUT_POND, "a condition that picks it too"));
}

static void places_are_in_the_users_crs(void)
{
    files_enter_scratch();
    SHAPES_WRITE("map.geojson", "EPSG:4326", WEST, "POLYGON((2 2,6 2,6 6,2 6,2 2))");
    SHAPES_WRITE("fence.gpkg", FILES_CRS, "LINESTRING(10 10,18 10,18 18,10 18,10 11)");
    CU_ASSERT_TRUE(warns("-tr 1 1 -cutline map.geojson -obstacles fence.gpkg flat", "m2 near (-110.99"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), " m at (-110.99"));
}

static void flat_ground_names_the_file_whose_datum_is_unknown(void)
{
    files_enter_scratch();
    files_write_raster(
        "cover.tif",
        (files_raster){.columns = 4, .rows = 4, .fill = 1, .crs = "+proj=utm +zone=32 +ellps=intl"});
    CU_ASSERT_TRUE(warns("-landcover cover.tif -work 1 flat plan.geojson", "datum of cover.tif"));
}

static void a_write_error_names_no_staged_file_and_no_full_disk(void)
{
    enter_fields();
    char arguments[400] = FIELDS "flat ";
    memset(arguments + strlen(arguments), 'a', 260);
    CPLStrlcat(arguments, ".geojson", sizeof arguments);
    CU_ASSERT_TRUE(refuses(arguments, "Check the file's name"));
    CU_ASSERT_PTR_NULL(strstr(files_error(), "mstc"));
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(a_road_through_the_clearance_is_not_done),
        SUITE_TEST(a_lesser_loss_is_not_called_the_chief),
        SUITE_TEST(no_clearance_is_blamed_where_there_is_none),
        SUITE_TEST(a_road_that_falls_short_is_named),
        SUITE_TEST(the_advised_condition_keeps_the_pond_out_and_the_lawn_in),
        SUITE_TEST(places_are_in_the_users_crs),
        SUITE_TEST(flat_ground_names_the_file_whose_datum_is_unknown),
        SUITE_TEST(a_write_error_names_no_staged_file_and_no_full_disk),
    };
    return SUITE_RUN(tests);
}
