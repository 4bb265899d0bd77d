/* The choice of the grid, and the heights on it. */
#include "files.h"
#include "grid/crs.h"
#include "options/options.h"
#include "raster/source.h"
#include "shapes.h"
#include "site/site.h"
#include "suite.h"

#include <cpl_string.h>
#include <math.h>
#include <unistd.h>

static mg_site *site;

static bool read_with_progress(const char *arguments, GDALProgressFunc progress)
{
    mg_site_free(site);
    site = NULL;
    files_forget_messages();
    char **words = CSLTokenizeString(arguments);
    struct mg_options *options = NULL;
    bool ok = mg_options_parse((const char *const *)words, &options) &&
              mg_site_read(options, NULL, progress, NULL, &site);
    mg_options_free(options);
    CSLDestroy(words);
    return ok;
}

#define READ(arguments) CU_ASSERT_TRUE_FATAL(read_with_progress(arguments, NULL))

static bool refuses(const char *arguments, const char *part)
{
    return !read_with_progress(arguments, NULL) && files_contains(files_error(), part) &&
           files_error_count() == 1;
}

static bool grid_is(size_t columns, size_t rows, double left, double top)
{
    return site->grid.columns == columns && site->grid.rows == rows &&
           fabs(site->grid.geotransform[0] - left) < 1e-6 && fabs(site->grid.geotransform[3] - top) < 1e-6;
}

static bool grid_epsg_is(const char *code)
{
    const char *found = OSRGetAuthorityCode(site->grid.srs, NULL);
    return found && files_contains(found, code);
}

static double plane(double x, double y)
{
    return 0.3 * (x - FILES_LEFT) + 0.1 * (FILES_TOP - y);
}

static double plane_in_degrees(double longitude, double latitude)
{
    return 2e4 * remainder(longitude, 1) + 1e4 * remainder(latitude, 1);
}

/* The worst difference from `surface`, with each centre moved by PROJ alone. NaN if a cell has no height. */
static double worst_error_m(double (*surface)(double, double))
{
    OGRCoordinateTransformationH to_dem = NULL;
    CU_ASSERT_TRUE(mg_crs_transform(site->grid.srs, site->grid.dem_srs, "test", &to_dem));
    double worst = 0;
    for (size_t cell = 0; cell < site->grid.columns * site->grid.rows && !isnan(worst); cell++) {
        double x = 0, y = 0;
        mg_grid_centre(&site->grid, cell, &x, &y);
        mg_crs_move(to_dem, 1, &x, &y);
        double error = fabs(site->grid.height_m[cell] - surface(x, y));
        if (!(error <= worst)) worst = error;
    }
    if (to_dem) OCTDestroyCoordinateTransformation(to_dem);
    return worst;
}

static void write_plane(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 8, .rows = 6, .value_at = plane});
}

static void write_square(const char *crs, double left, double top, double pixel)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 20,
                                                 .rows = 20,
                                                 .fill = 100,
                                                 .crs = crs,
                                                 .geotransform = {left, pixel, 0, top, 0, -pixel}});
}

static void keeps_the_pixels_of_a_dem_in_metres(void)
{
    write_plane();
    READ("dem.tif");
    CU_ASSERT_TRUE(grid_is(8, 6, FILES_LEFT, FILES_TOP));
    CU_ASSERT_PTR_EQUAL(site->grid.srs, site->grid.dem_srs);
    CU_ASSERT_PTR_NULL(site->grid.cover);
    CU_ASSERT_EQUAL(worst_error_m(plane), 0);
    READ("-te 500012 3999958 500048 3999981 dem.tif");
    CU_ASSERT_TRUE(grid_is(4, 2, 500010, 3999980));
    CU_ASSERT_EQUAL(worst_error_m(plane), 0);
}

static void keeps_the_pixels_of_a_south_up_or_turned_dem(void)
{
    files_enter_scratch();
    files_write_raster("south.tif",
                       (files_raster){.columns = 8,
                                      .rows = 6,
                                      .value_at = plane,
                                      .geotransform = {FILES_LEFT, 10, 0, FILES_TOP - 60, 0, 10}});
    READ("south.tif");
    CU_ASSERT_TRUE(grid_is(8, 6, FILES_LEFT, FILES_TOP));
    CU_ASSERT_TRUE(worst_error_m(plane) < 1e-5);

    files_write_raster("turned.tif", (files_raster){.columns = 8,
                                                    .rows = 6,
                                                    .value_at = plane,
                                                    .geotransform = {FILES_LEFT, 8, 3, FILES_TOP, 6, -4}});
    READ("turned.tif");
    CU_ASSERT_TRUE(grid_is(8, 6, FILES_LEFT, FILES_TOP) && site->grid.dx == 10 && site->grid.dy == 5);
    CU_ASSERT_TRUE(worst_error_m(plane) < 1e-5);
    double x = 0, y = 0, column = 0, row = 0;
    mg_grid_centre(&site->grid, 2 * 8 + 5, &x, &y);
    mg_grid_locate(&site->grid, x, y, &column, &row);
    CU_ASSERT_TRUE(hypot(column - 5.5, row - 2.5) < 1e-9);
}

static void lines_cells_up_with_te_or_with_multiples(void)
{
    write_plane();
    READ("-tr 5 3 -te 500011 3999960 500041 3999991 dem.tif");
    CU_ASSERT_TRUE(grid_is(6, 10, 500011, 3999991));
    READ("-tr 5 3 -te 499001 3999960 500041 4000301 dem.tif");
    CU_ASSERT_TRUE(grid_is(8, 14, 500001, 4000001));
    READ("-tr 5 3 dem.tif");
    CU_ASSERT_TRUE(grid_is(16, 20, FILES_LEFT, 3999999));
}

static void keeps_a_hillside_even_to_the_edge_of_a_coarse_dem(void)
{
    write_plane();
    READ("-tr 1 1 dem.tif");
    CU_ASSERT_TRUE(worst_error_m(plane) < 1e-4);
}

static void samples_a_fine_dem_across_tiles(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 1500,
                                                 .rows = 210,
                                                 .value_at = plane,
                                                 .geotransform = {FILES_LEFT, 1, 0, FILES_TOP, 0, -1}});
    READ("-tr 3 2 dem.tif");
    CU_ASSERT_TRUE(worst_error_m(plane) < 1e-4);
}

static void cuts_the_site_to_the_land_cover(void)
{
    write_plane();
    files_write_raster("cover.tif", (files_raster){.columns = 50,
                                                   .rows = 50,
                                                   .fill = 1,
                                                   .type = GDT_Byte,
                                                   .geotransform = {500030, 10, 0, 3999980, 0, -10}});
    READ("-landcover cover.tif -work 1 dem.tif");
    CU_ASSERT_TRUE(grid_is(5, 4, 500030, 3999980));
    CU_ASSERT_EQUAL(site->grid.cover[0], MSTC_WORKED);
}

static void projects_degrees_to_the_utm_zone(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 200,
                                                 .rows = 40,
                                                 .value_at = plane_in_degrees,
                                                 .crs = "EPSG:4326",
                                                 .geotransform = {10.9, 0.001, 0, 60.02, 0, -0.001}});
    READ("dem.tif");
    CU_ASSERT_TRUE(grid_epsg_is("32632") && site->grid.dx == site->grid.dy);
    CU_ASSERT_DOUBLE_EQUAL(site->grid.dx, sqrt(55.8 * 111.4), 0.1);
    READ("-tr 5 20 -te 10.92 59.999 11.08 60.001 dem.tif");
    CU_ASSERT_TRUE(worst_error_m(plane_in_degrees) < 0.002);
}

static void crosses_the_antimeridian(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 40,
                                                 .rows = 40,
                                                 .value_at = plane_in_degrees,
                                                 .crs = "EPSG:4326",
                                                 .geotransform = {179.98, 0.001, 0, -16.98, 0, -0.001}});
    READ("-tr 20 20 -te -180.005 -17.01 -179.99 -16.99 dem.tif");
    CU_ASSERT_TRUE(grid_epsg_is("32701"));
    CU_ASSERT_TRUE(worst_error_m(plane_in_degrees) < 0.002);
}

static void takes_a_small_site_from_a_world_raster(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 360,
                                                 .rows = 180,
                                                 .fill = 7,
                                                 .crs = "EPSG:4326",
                                                 .geotransform = {-180, 1, 0, 90, 0, -1}});
    READ("-tr 10 10 -te 500000 3999900 500200 4000000 -te_srs EPSG:32612 dem.tif");
    CU_ASSERT_TRUE(grid_is(20, 10, FILES_LEFT, FILES_TOP));
    CU_ASSERT_EQUAL(site->grid.height_m[0], 7);
}

static void never_takes_web_mercator_or_feet_for_metres(void)
{
    write_square("EPSG:3857", 1000000, 8399738, 10);
    READ("dem.tif");
    CU_ASSERT_TRUE(grid_epsg_is("32632"));
    CU_ASSERT_DOUBLE_EQUAL(site->grid.dx, 5, 0.02);
    CU_ASSERT_TRUE(refuses("-grid_srs EPSG:3857 dem.tif", "off true scale"));
    write_square("EPSG:3857", 1000000, 1000, 10);
    READ("dem.tif");
    CU_ASSERT_TRUE(grid_epsg_is("32632"));

    write_square("EPSG:2965", 400000, 1800000, 30);
    READ("dem.tif");
    CU_ASSERT_DOUBLE_EQUAL(site->grid.dx, 9.14, 0.011);
    CU_ASSERT_DOUBLE_EQUAL(site->grid.height_m[site->grid.rows / 2 * site->grid.columns + 9], 30.48, 0.001);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "US survey foot"));
}

static void uses_a_local_projection_where_utm_does_not_apply(void)
{
    write_square("EPSG:4326", 20, 87, 0.001);
    READ("-tr 5 5 dem.tif");
    CU_ASSERT_TRUE(files_contains(OSRGetName(site->grid.srs), "Local"));
    CU_ASSERT_DOUBLE_EQUAL(site->grid.rows * 5.0, 2234, 6);
    write_square("+proj=longlat +R=3396190", 137, -4, 0.001);
    READ("dem.tif");
    CU_ASSERT_DOUBLE_EQUAL(site->grid.dx, 59.2, 0.11);
}

static void obeys_grid_srs(void)
{
    write_plane();
    READ("-grid_srs EPSG:6341 dem.tif");
    CU_ASSERT_TRUE(grid_epsg_is("6341"));
    CU_ASSERT_TRUE(refuses("-grid_srs EPSG:4326 dem.tif", "not a projection in metres"));
}

static void honours_scale_offset_unit_and_nodata(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 3,
                                                 .rows = 1,
                                                 .values = (double[]){100, -99, 300},
                                                 .type = GDT_Int16,
                                                 .has_nodata = true,
                                                 .nodata = -99});
    GDALDatasetH dem = GDALOpen("dem.tif", GA_Update);
    GDALRasterBandH band = GDALGetRasterBand(dem, 1);
    GDALSetRasterScale(band, 0.5);
    GDALSetRasterOffset(band, 50);
    GDALSetRasterUnitType(band, "ft");
    GDALClose(dem);
    READ("dem.tif");
    CU_ASSERT_DOUBLE_EQUAL(site->grid.height_m[0], 30.48, 1e-4);
    CU_ASSERT_TRUE(isnan(site->grid.height_m[1]));
    READ("-tr 5 5 dem.tif");
    CU_ASSERT_DOUBLE_EQUAL(site->grid.height_m[1], 30.48, 1e-4);
    CU_ASSERT_TRUE(isnan(site->grid.height_m[2]) && isnan(site->grid.height_m[3]));
    CU_ASSERT_DOUBLE_EQUAL(site->grid.height_m[4], 60.96, 1e-4);
}

static void honours_a_mask_beside_nodata(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 4,
                                                 .rows = 1,
                                                 .values = (double[]){1, 2, 3, INFINITY},
                                                 .has_nodata = true,
                                                 .nodata = 3});
    GDALDatasetH dem = GDALOpen("dem.tif", GA_Update);
    GDALCreateDatasetMaskBand(dem, GMF_PER_DATASET);
    uint8_t mask[] = {255, 0, 255, 255};
    CU_ASSERT_EQUAL(GDALRasterIO(GDALGetMaskBand(GDALGetRasterBand(dem, 1)), GF_Write, 0, 0, 4, 1, mask, 4, 1,
                                 GDT_Byte, 0, 0),
                    CE_None);
    GDALClose(dem);
    READ("dem.tif");
    CU_ASSERT_EQUAL(site->grid.height_m[0], 1);
    CU_ASSERT_TRUE(isnan(site->grid.height_m[1]) && isnan(site->grid.height_m[2]) &&
                   isnan(site->grid.height_m[3]));
}

static void refuses_in_one_sentence(void)
{
    write_plane();
    CU_ASSERT_TRUE(refuses("absent.tif", "absent.tif"));
    CU_ASSERT_TRUE(refuses("-b 2 dem.tif", "-b"));
    CU_ASSERT_TRUE(refuses("-te 0 0 10 10 dem.tif", "-te_srs"));
    CU_ASSERT_TRUE(refuses("-te 500080 3999950 500090 3999960 dem.tif", "no ground in common"));
    CU_ASSERT_TRUE(refuses("-tr 0.001 0.001 dem.tif", "larger -tr"));
    CU_ASSERT_TRUE(refuses("-tr 900 900 dem.tif", "smaller -tr"));
    files_write_raster("bare.tif", (files_raster){.columns = 2, .rows = 2, .crs = ""});
    CU_ASSERT_TRUE(refuses("bare.tif", "has no CRS"));
    files_write_raster("cut.tif", (files_raster){.columns = 200, .rows = 200, .value_at = plane});
    CU_ASSERT_EQUAL(truncate("cut.tif", 80000), 0);
    CU_ASSERT_TRUE(refuses("cut.tif", "cut.tif"));
}

static int cancel(double done, const char *message, void *data)
{
    (void)done, (void)message, (void)data;
    return FALSE;
}

static void can_be_cancelled(void)
{
    write_plane();
    CU_ASSERT_FALSE(read_with_progress("dem.tif", cancel));
    CU_ASSERT_EQUAL(CPLGetLastErrorNo(), CPLE_UserInterrupt);
}

static void keeps_its_cutline_and_obstacles_as_shapes(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 10, .rows = 10});
    SHAPES_WRITE("field.gpkg", "EPSG:4326", "POLYGON((3 -3,48 -3,48 -77,3 -77,3 -3))",
                 "POLYGON((40 -3,93 -3,93 -77,40 -77,40 -3))");
    SHAPES_WRITE("things.gpkg", FILES_CRS, "POINT(21 -22)", "LINESTRING(50 -10,50 -41)",
                 "POLYGON((60 -60,63 -60,63 -64,60 -60))");
    READ("-cutline field.gpkg -obstacles things.gpkg -clearance 2 dem.tif");
    CU_ASSERT_DOUBLE_EQUAL(OGR_G_Area(site->cutline.shape), 90 * 74, 0.5);
    CU_ASSERT_EQUAL_FATAL(OGR_G_GetGeometryCount(site->obstacles), 3);
    CU_ASSERT_DOUBLE_EQUAL(OGR_G_GetX(OGR_G_GetGeometryRef(site->obstacles, 0), 0), SHAPES_LEFT + 21, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(OGR_G_Length(OGR_G_GetGeometryRef(site->obstacles, 1)), 31, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(OGR_G_Area(OGR_G_GetGeometryRef(site->obstacles, 2)), 6, 1e-6);
    READ("dem.tif");
    CU_ASSERT_TRUE(!site->cutline.shape && !site->obstacles);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(keeps_the_pixels_of_a_dem_in_metres),
        SUITE_TEST(keeps_the_pixels_of_a_south_up_or_turned_dem),
        SUITE_TEST(lines_cells_up_with_te_or_with_multiples),
        SUITE_TEST(keeps_a_hillside_even_to_the_edge_of_a_coarse_dem),
        SUITE_TEST(samples_a_fine_dem_across_tiles),
        SUITE_TEST(cuts_the_site_to_the_land_cover),
        SUITE_TEST(projects_degrees_to_the_utm_zone),
        SUITE_TEST(crosses_the_antimeridian),
        SUITE_TEST(takes_a_small_site_from_a_world_raster),
        SUITE_TEST(never_takes_web_mercator_or_feet_for_metres),
        SUITE_TEST(uses_a_local_projection_where_utm_does_not_apply),
        SUITE_TEST(obeys_grid_srs),
        SUITE_TEST(keeps_its_cutline_and_obstacles_as_shapes),
        SUITE_TEST(honours_scale_offset_unit_and_nodata),
        SUITE_TEST(honours_a_mask_beside_nodata),
        SUITE_TEST(refuses_in_one_sentence),
        SUITE_TEST(can_be_cancelled),
    };
    int status = SUITE_RUN(tests);
    mg_site_free(site);
    return status;
}
