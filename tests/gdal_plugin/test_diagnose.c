/* Each cure is followed as the warning words it. The sites are synthetic. */
#include "files.h"
#include "suite.h"

#include <cpl_string.h>
#include <gdal_utils.h>
#include <math.h>

static double noise_m;

/* From -1 to 1. */
static double scatter(double x, double y)
{
    return fmod(fabs(sin((x - FILES_LEFT) * 129.898 + (y - FILES_TOP) * 782.33)) * 43758.5453, 2) - 1;
}

static double noisy_lawn(double x, double y)
{
    return 50 + noise_m * scatter(x, y);
}

static double noisy_cliff(double x, double y)
{
    return noisy_lawn(x, y) + (x - FILES_LEFT);
}

static double gentle_stairs(double x, double y)
{
    return round(0.09 * (x - FILES_LEFT) + 0.04 * (FILES_TOP - y));
}

static double steep_stairs(double x, double y)
{
    return round(0.7 * (x - FILES_LEFT) + 0.2 * (FILES_TOP - y));
}

static double ditches(double x, double y CPL_UNUSED)
{
    return fmod(x, 3) < 0.4 ? 49.7 : 50;
}

static double scattered_trees(double x, double y)
{
    return scatter(x, y) > 0.7 ? 10 : 30;
}

static double wood(double x, double y CPL_UNUSED)
{
    return x < FILES_LEFT + 300 ? 10 : 30;
}

static void write_dem(double (*height_at)(double, double), double pixel_m)
{
    files_enter_scratch();
    files_write_raster("dem.tif",
                       (files_raster){.columns = 120,
                                      .rows = 120,
                                      .value_at = height_at,
                                      .geotransform = {FILES_LEFT, pixel_m, 0, FILES_TOP, 0, -pixel_m}});
}

/* The warning's words from `start` up to `end`, for CPLFree. */
static char *words_between(const char *start, const char *end)
{
    const char *found = strstr(files_warnings(), start);
    char *words = CPLStrdup(found ? found : "");
    char *stop = strstr(words, end);
    if (stop) *stop = '\0';
    return words;
}

static bool follow_averaging(void)
{
    char *warp = words_between("-r average", "\"dem.tif\""), *cells = words_between("-tr ", " and any");
    char **arguments = CSLTokenizeString(warp);
    GDALWarpAppOptions *options = GDALWarpAppOptionsNew(arguments, NULL);
    GDALDatasetH dem = GDALOpen("dem.tif", GA_ReadOnly);
    GDALClose(GDALWarp("smooth.tif", NULL, 1, &dem, options, NULL));
    GDALClose(dem);
    GDALWarpAppOptionsFree(options);
    CSLDestroy(arguments);
    const bool ok = *warp && files_run("%s smooth.tif", cells);
    CPLFree(warp);
    CPLFree(cells);
    return ok;
}

static bool follow_option(const char *site)
{
    char *option = words_between("-max_blocked", ",");
    const bool ok = *option && files_run("%s %s", option, site);
    CPLFree(option);
    return ok;
}

static bool works_nearly(double area_ha)
{
    return files_report_number("/area_ha/worked") > 0.95 * area_ha && !*files_warnings();
}

static void slight_noise_is_cured_by_max_blocked(void)
{
    noise_m = 0.065;
    write_dem(noisy_lawn, 0.1);
    CU_ASSERT_TRUE(files_run("-tr 1 1 dem.tif") && files_contains(files_warnings(), "noisy"));
    CU_ASSERT_TRUE(follow_option("-tr 1 1 dem.tif") && works_nearly(0.0144));
}

static void strong_noise_is_cured_by_averaging(void)
{
    noise_m = 0.2;
    write_dem(noisy_lawn, 0.1);
    CU_ASSERT_TRUE(files_run("-tr 0.5 0.5 dem.tif") && files_contains(files_warnings(), "noisy"));
    CU_ASSERT_TRUE(follow_averaging() && works_nearly(0.0144));
}

static void whole_metres_are_cured_by_averaging(void)
{
    for (int pixel_m = 1; pixel_m <= 2; pixel_m++) {
        write_dem(gentle_stairs, pixel_m);
        CU_ASSERT_TRUE(files_run("dem.tif") && files_contains(files_warnings(), "whole metres"));
        CU_ASSERT_TRUE(follow_averaging() && works_nearly(1.44 * pixel_m * pixel_m));
    }
}

static void real_slopes_and_ditches_get_no_cure(void)
{
    noise_m = 0.065;
    double (*const sites[])(double, double) = {noisy_cliff, ditches, steep_stairs};
    for (int i = 0; i < 3; i++) {
        write_dem(sites[i], i < 2 ? 0.1 : 1);
        CU_ASSERT_TRUE(files_run("-tr 1 1 dem.tif") && files_report_number("/area_ha/too_steep") > 0);
        CU_ASSERT_PTR_NULL(strstr(files_warnings(), "the DEM"));
    }
}

static void write_shifted_cover(double (*class_at)(double, double))
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 50, .rows = 50});
    files_write_raster("cover.tif",
                       (files_raster){.columns = 52,
                                      .rows = 52,
                                      .value_at = class_at,
                                      .geotransform = {FILES_LEFT - 3, 10, 0, FILES_TOP + 2, 0, -10}});
}

static void regridded_cover_is_cured_and_a_wood_is_left(void)
{
    const char *site = "-landcover cover.tif -scheme worldcover dem.tif";
    write_shifted_cover(scattered_trees);
    CU_ASSERT_TRUE(files_run("%s", site) && files_contains(files_warnings(), "do not line up"));
    CU_ASSERT_TRUE(follow_option(site) && works_nearly(0.85 * 25));
    write_shifted_cover(wood);
    CU_ASSERT_TRUE(files_run("%s", site) && works_nearly(10));
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(slight_noise_is_cured_by_max_blocked),
        SUITE_TEST(strong_noise_is_cured_by_averaging),
        SUITE_TEST(whole_metres_are_cured_by_averaging),
        SUITE_TEST(real_slopes_and_ditches_get_no_cure),
        SUITE_TEST(regridded_cover_is_cured_and_a_wood_is_left),
    };
    return SUITE_RUN(tests);
}
