/* The slips of someone who has only a field's boundary, and the picture that they get. */
#include "files.h"
#include "shapes.h"
#include "suite.h"

#include <stdlib.h>
#include <string.h>

#define FIELD "-width 6 -cutline field.geojson "

static void enter_field(void)
{
    files_enter_scratch();
    SHAPES_WRITE("field.geojson", "EPSG:4326", "POLYGON((0 0,100 10,90 70,-10 60,0 0))");
}

static bool refuses(const char *line, const char *advice)
{
    return !files_run("%s", line) && files_contains(files_error(), advice);
}

static void a_missing_dem_is_offered_flat(void)
{
    enter_field();
    CU_ASSERT_TRUE(refuses(FIELD "plan.gpkg", "the word flat"));
    CU_ASSERT_TRUE(refuses("-width 6 field.geojson plan.gpkg", "-width 1 -cutline \"field.geojson\" flat"));
    CU_ASSERT_TRUE(refuses(FIELD "dem.tif plan.gpkg", "does not open"));
    CU_ASSERT_PTR_NULL(strstr(files_error(), "flat"));
}

static void a_number_with_a_unit_is_told_the_unit(void)
{
    enter_field();
    CU_ASSERT_TRUE(refuses("-width 20ft flat", "a number of metres from 0.01 to 1000."));
    CU_ASSERT_TRUE(refuses("-speed 8km/h flat", "a number of m/s from"));
    CU_ASSERT_TRUE(refuses("-refill_time 5min flat", "a number of seconds from"));
}

/* The field is at 111 W, 36.145 N, and the yard 450 m to its west. */
static void a_yard_beside_the_field_is_told_of_its_slip(void)
{
    enter_field();
    CU_ASSERT_TRUE(refuses(FIELD "-depot 36.145 -111.005 flat plan", "Swap its coordinates"));
    CU_ASSERT_TRUE(refuses(FIELD "-depot -111.005 36.145 flat plan", "Move it"));
    SHAPES_WRITE("utm.gpkg", FILES_CRS, "POLYGON((0 0,100 0,100 60,0 60,0 0))");
    CU_ASSERT_TRUE(
        refuses("-width 6 -cutline utm.gpkg -depot -111.005 36.145 flat plan", "give -depot_srs EPSG:4326"));
    CU_ASSERT_TRUE(refuses("-width 6 -cutline utm.gpkg -depot 499550 4000000 flat plan", "Move it"));
}

static void the_preview_draws_the_clearance_unbroken(void)
{
    enter_field();
    CU_ASSERT_TRUE_FATAL(files_run(FIELD "-clearance 1 -preview plan.png flat plan"));
    int columns = 0, rows = 0, crossed = 0, unbroken = 0;
    double *red = files_read_raster("plan.png", &columns, &rows);
    CU_ASSERT_PTR_NOT_NULL_FATAL(red);
    for (int column = columns / 4; column < columns * 3 / 4; column++, crossed++) {
        int row = 0;
        while (row < rows - 4 && red[row * columns + column] == 255)
            row++;
        unbroken += red[(row + 3) * columns + column] == 48;
    }
    CU_ASSERT_EQUAL(unbroken, crossed);
    free(red);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(a_missing_dem_is_offered_flat),
        SUITE_TEST(a_number_with_a_unit_is_told_the_unit),
        SUITE_TEST(a_yard_beside_the_field_is_told_of_its_slip),
        SUITE_TEST(the_preview_draws_the_clearance_unbroken),
    };
    return SUITE_RUN(tests);
}
