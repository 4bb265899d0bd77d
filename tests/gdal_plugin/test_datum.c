/* A ballpark transformation is told once, and only where it moves something. */
#include "files.h"
#include "suite.h"

#include <string.h>

#define NO_DATUM "+proj=utm +zone=32 +ellps=intl"
#define MODERN "EPSG:32632"

/* Near Mannheim in any datum's UTM zone 32. */
static void write_raster(const char *path, const char *crs, int size, double fill)
{
    const double half_m = 50.0 * size;
    files_write_raster(path,
                       (files_raster){.columns = size,
                                      .rows = size,
                                      .fill = fill,
                                      .crs = crs,
                                      .geotransform = {460000 - half_m, 100, 0, 5480000 + half_m, 0, -100}});
}

static void enter_site(const char *crs)
{
    files_enter_scratch();
    write_raster("dem.tif", crs, 8, 100);
}

static int ballparks(const char *arguments)
{
    CU_ASSERT_TRUE(files_run("-overwrite %s", arguments));
    int count = 0;
    for (const char *at = files_warnings(); (at = strstr(at, "ballpark")); at++)
        count++;
    return count;
}

static void every_way_out_of_an_unknown_datum_is_told_once(void)
{
    enter_site(NO_DATUM);
    CU_ASSERT_EQUAL(ballparks("-missions m dem.tif plan"), 1);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "-s_srs"));
    CU_ASSERT_EQUAL(ballparks("dem.tif plan.geojson"), 1);
    CU_ASSERT_EQUAL(ballparks("-t_srs EPSG:25832 dem.tif plan"), 1);
    CU_ASSERT_EQUAL(ballparks("-grid_srs " MODERN " dem.tif"), 1);
    CU_ASSERT_EQUAL(ballparks("-done plan.geojson -tr 30 30 -depot 460000 5480000 -depot_srs EPSG:25832 "
                              "-missions m dem.tif p.kml"),
                    1);
}

static void an_input_or_option_in_an_unknown_datum_is_named(void)
{
    enter_site(MODERN);
    write_raster("cover.tif", NO_DATUM, 12, 30);
    CU_ASSERT_EQUAL(ballparks("-landcover cover.tif -work 30 dem.tif"), 1);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "datum of cover.tif"));
    CU_ASSERT_EQUAL(ballparks("-te 459800 5479800 460200 5480200 -te_srs \"" NO_DATUM "\" dem.tif"), 1);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "datum of -te_srs"));
    CU_ASSERT_EQUAL(ballparks("-depot 460000 5480000 -depot_srs \"" NO_DATUM "\" dem.tif"), 1);
    CU_ASSERT_EQUAL(ballparks("-grid_srs \"" NO_DATUM "\" -missions m dem.tif plan"), 1);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "datum of -grid_srs"));
    CU_ASSERT_EQUAL(ballparks("-t_srs \"" NO_DATUM "\" dem.tif plan"), 1);
    CU_ASSERT_EQUAL(ballparks("-done plan dem.tif"), 1);
}

/* Tokyo's shifts are all for the Far East. */
static void a_datum_far_from_its_area_is_told(void)
{
    enter_site(MODERN);
    CU_ASSERT_EQUAL(ballparks("-t_srs EPSG:4301 dem.tif plan"), 1);
}

static void a_known_shift_or_none_is_not_told(void)
{
    const char *const fine[] = {"EPSG:23032", "EPSG:25832+7837", (NO_DATUM " +towgs84=-87,-98,-121"),
                                "+proj=utm +zone=32 +ellps=GRS80",
                                "+proj=tmerc +lon_0=9 +x_0=500000 +R=6371007"};
    for (size_t i = 0; i < sizeof fine / sizeof *fine; i++) {
        enter_site(fine[i]);
        CU_ASSERT_EQUAL(ballparks("-missions m dem.tif plan.kml"), 0);
    }
}

static void staying_in_an_unknown_datum_is_not_told(void)
{
    enter_site(NO_DATUM);
    CU_ASSERT_EQUAL(ballparks("dem.tif plan"), 0);
    CU_ASSERT_EQUAL(ballparks("-done plan dem.tif"), 0);
    CU_ASSERT_EQUAL(ballparks("-t_srs \"+proj=longlat +ellps=intl\" dem.tif plan"), 0);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(every_way_out_of_an_unknown_datum_is_told_once),
        SUITE_TEST(an_input_or_option_in_an_unknown_datum_is_named),
        SUITE_TEST(a_datum_far_from_its_area_is_told),
        SUITE_TEST(a_known_shift_or_none_is_not_told),
        SUITE_TEST(staying_in_an_unknown_datum_is_not_told),
    };
    return SUITE_RUN(tests);
}
