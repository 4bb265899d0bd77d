/* One synthetic hill, saved in every form, gives the same ground: a gentle summit inside a steep ring. */
#include "files.h"
#include "grid/crs.h"
#include "suite.h"

#include <cpl_string.h>
#include <gdal_utils.h>
#include <math.h>
#include <stdio.h>

#define RADIUS_M 3000.0
#define HEIGHT_M 1200.0
#define US_FOOT_M (1200.0 / 3937)
#define SIDE 200         /* pixels, of about 40 m */
#define SUMMIT_COLUMN 90 /* off the middle, so that a mirrored raster is caught */
#define SUMMIT_ROW 85
#define TOLERANCE 0.03

typedef struct {
    const char *crs;
    double longitude, latitude; /* of the summit */
    double pixel[4];            /* the geotransform's terms 1, 2, 4 and 5 */
    double unit_m;              /* of the heights; 0 for the metre */
    bool has_gap;               /* the far corners are NaN */
} hill_form;

static const hill_form utm = {"EPSG:32632", 10.5, 45.5, {40, 0, 0, -40}, 0, false};

static hill_form hill;
static double summit_x, summit_y;
static OGRCoordinateTransformationH to_metres; /* from the summit */

static double height_at(double x, double y)
{
    mg_crs_move(to_metres, 1, &x, &y);
    double radii = hypot(x, y) / RADIUS_M;
    if (hill.has_gap && radii > 1.2) return NAN;
    return HEIGHT_M / 2 * (1 + cos(M_PI * fmin(radii, 1))) / (hill.unit_m > 0 ? hill.unit_m : 1);
}

static void write_hill(hill_form form)
{
    files_enter_scratch();
    hill = form;
    OGRSpatialReferenceH srs = OSRNewSpatialReference(NULL), local = OSRNewSpatialReference(NULL);
    OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    OSRSetFromUserInput(srs, form.crs);
    OSRSetProjCS(local, "Around the summit");
    OSRCopyGeogCSFrom(local, srs);
    OSRSetAE(local, form.latitude, form.longitude, 0, 0);
    OGRCoordinateTransformationH from_metres = OCTNewCoordinateTransformation(local, srs);
    to_metres = OCTNewCoordinateTransformation(srs, local);
    summit_x = summit_y = 0;
    mg_crs_move(from_metres, 1, &summit_x, &summit_y);

    const double *pixel = form.pixel, column = SUMMIT_COLUMN + 0.5, row = SUMMIT_ROW + 0.5;
    double left = summit_x - column * pixel[0] - row * pixel[1];
    double top = summit_y - column * pixel[2] - row * pixel[3];
    files_write_raster("hill.tif",
                       (files_raster){.columns = SIDE,
                                      .rows = SIDE,
                                      .value_at = height_at,
                                      .crs = form.crs,
                                      .geotransform = {left, pixel[0], pixel[1], top, pixel[2], pixel[3]}});
    OCTDestroyCoordinateTransformation(from_metres);
    OCTDestroyCoordinateTransformation(to_metres);
    OSRRelease(local);
    OSRRelease(srs);
}

static void translate(const char *arguments, const char *path)
{
    char **words = CSLTokenizeString(arguments);
    GDALTranslateOptions *options = GDALTranslateOptionsNew(words, NULL);
    GDALDatasetH source = GDALOpen("hill.tif", GA_ReadOnly);
    GDALDatasetH copy = GDALTranslate(path, source, options, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(copy);
    GDALClose(copy);
    GDALClose(source);
    GDALTranslateOptionsFree(options);
    CSLDestroy(words);
}

static bool area_is(const char *pointer, double expected_m2)
{
    double share = files_report_number(pointer) * 1e4 / expected_m2;
    if (fabs(share - 1) <= TOLERANCE) return true;
    fprintf(stderr, "\n%s is %.3f of the true area\n", pointer, share);
    return false;
}

/* Plans from the summit. The hill's slope is a half sine, which passes 25 degrees at `gentle_m`. */
static bool plans_the_hill(const char *arguments)
{
    if (!files_run("-method naive -overwrite -tr 40 40 -depot %.9f %.9f %s plan", summit_x, summit_y,
                   arguments))
        return files_contains(files_error(), "no error");
    double gentle_m = RADIUS_M / M_PI * asin(tan(25 * M_PI / 180) * 2 * RADIUS_M / (M_PI * HEIGHT_M));
    return area_is("/area_ha/worked", M_PI * gentle_m * gentle_m) &&
           area_is("/area_ha/too_steep", M_PI * RADIUS_M * (RADIUS_M - 2 * gentle_m));
}

static bool plans_in(const char *crs, double longitude, double latitude, double width, double height)
{
    write_hill((hill_form){crs, longitude, latitude, {width, 0, 0, -height}, 0, false});
    return plans_the_hill("hill.tif");
}

static void in_utm(void)
{
    write_hill(utm);
    CU_ASSERT_TRUE(plans_the_hill("hill.tif"));
}

static void in_degrees_at_60_north(void)
{
    CU_ASSERT_TRUE(plans_in("EPSG:4326", 10.5, 60, 0.0008, 0.0004));
}

static void in_web_mercator(void)
{
    CU_ASSERT_TRUE(plans_in("EPSG:3857", 10.5, 60, 84, 84));
}

static void with_northing_first(void)
{
    CU_ASSERT_TRUE(plans_in("EPSG:31467", 9.5, 50, 40, 40));
    CU_ASSERT_TRUE(plans_in("EPSG:3035", 6, 51, 40, 40));
}

static void in_state_plane_feet(void)
{
    write_hill((hill_form){"EPSG:2965", -85.4, 40.2, {140, 0, 0, -140}, US_FOOT_M, false});
    CU_ASSERT_TRUE(plans_the_hill("hill.tif"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "US survey foot; if that is wrong, give -z_unit"));
}

static void in_polar_stereographic(void)
{
    CU_ASSERT_TRUE(plans_in("EPSG:3413", -40, 70, 40, 40));
    CU_ASSERT_TRUE(plans_in("EPSG:3031", 160, -85, 40, 40));
}

static void on_the_pole(void)
{
    CU_ASSERT_TRUE(plans_in("EPSG:3031", 0, -90, 40, 40));
}

static void south_up(void)
{
    write_hill((hill_form){"EPSG:32632", 10.5, 45.5, {40, 0, 0, 40}, 0, false});
    CU_ASSERT_TRUE(plans_the_hill("hill.tif"));
}

static void rotated(void)
{
    write_hill((hill_form){"EPSG:32632", 10.5, 45.5, {36, 27, 27, -36}, 0, false});
    CU_ASSERT_TRUE(plans_the_hill("hill.tif"));
}

static void as_scaled_integers(void)
{
    write_hill(utm);
    translate("-ot Int16 -scale 0 1200 -12000 12000 -a_scale 0.05 -a_offset 600", "scaled.tif");
    CU_ASSERT_TRUE(plans_the_hill("scaled.tif"));
}

static void with_nan(void)
{
    hill_form form = utm;
    form.has_gap = true;
    write_hill(form);
    CU_ASSERT_TRUE(plans_the_hill("hill.tif"));
    CU_ASSERT_TRUE(files_report_number("/area_ha/no_data") > 2000);
}

static void with_a_mask(void)
{
    write_hill(utm);
    GDALDatasetH dem = GDALOpen("hill.tif", GA_Update);
    GDALRasterBandH band = GDALGetRasterBand(dem, 1);
    GDALCreateDatasetMaskBand(dem, GMF_PER_DATASET);
    GDALFillRaster(GDALGetMaskBand(band), 255, 0);
    float rubbish = 5000, masked = 0;
    int rows = 25, top = SIDE - rows;
    CU_ASSERT_EQUAL(GDALRasterIO(band, GF_Write, 0, top, SIDE, rows, &rubbish, 1, 1, GDT_Float32, 0, 0),
                    CE_None);
    CU_ASSERT_EQUAL(
        GDALRasterIO(GDALGetMaskBand(band), GF_Write, 0, top, SIDE, rows, &masked, 1, 1, GDT_Float32, 0, 0),
        CE_None);
    GDALClose(dem);
    CU_ASSERT_TRUE(plans_the_hill("hill.tif"));
    CU_ASSERT_TRUE(area_is("/area_ha/no_data", SIDE * rows * 40.0 * 40.0));
}

static void as_ascii_grid(void)
{
    write_hill(utm);
    translate("-of AAIGrid", "hill.asc");
    CU_ASSERT_TRUE(plans_the_hill("hill.asc"));
}

static void as_netcdf(void)
{
    write_hill(utm);
    translate("-of netCDF", "hill.nc");
    CU_ASSERT_TRUE(plans_the_hill("hill.nc"));
    write_hill((hill_form){"EPSG:4326", 10.5, 60, {0.0008, 0, 0, -0.0004}, 0, false});
    translate("-of netCDF -co FORMAT=NC4", "hill.nc");
    CU_ASSERT_TRUE(plans_the_hill("hill.nc"));
}

static void as_dted(void)
{
    write_hill((hill_form){"EPSG:4326", 10.5, 45.5, {1 / 1200.0, 0, 0, -1 / 1200.0}, 0, false});
    translate(CPLSPrintf("-of DTED -ot Int16 -srcwin %d %d 1201 1201", SUMMIT_COLUMN - 600, SUMMIT_ROW - 600),
              "hill.dt1");
    CU_ASSERT_TRUE(plans_the_hill("-te 10.45 45.46 10.55 45.54 hill.dt1"));
}

static void as_vrt(void)
{
    write_hill(utm);
    translate("-of VRT", "hill.vrt");
    CU_ASSERT_TRUE(plans_the_hill("hill.vrt"));
}

static void across_the_antimeridian(void)
{
    CU_ASSERT_TRUE(plans_in("EPSG:4326", 179.995, -17, 0.0004, 0.0004));
    CU_ASSERT_TRUE(plans_in("EPSG:4326", -179.995, -17, 0.0004, 0.0004));
    CU_ASSERT_TRUE(plans_in("EPSG:32760", 179.995, -17, 40, 40));
}

static void across_the_antimeridian_in_web_mercator(void)
{
    CU_ASSERT_TRUE(plans_in("EPSG:3857", 179.995, -17, 44, 44));
}

static void on_mars_and_the_moon(void)
{
    CU_ASSERT_TRUE(plans_in("+proj=longlat +R=3396190", 137.4, -4.6, 0.0007, 0.0007));
    CU_ASSERT_TRUE(plans_in("+proj=eqc +R=3396190", 77.5, 45, 60, 42));
    CU_ASSERT_TRUE(plans_in("+proj=stere +lat_0=-90 +R=1737400", 30, -89, 40, 40));
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(in_utm),
        SUITE_TEST(in_degrees_at_60_north),
        SUITE_TEST(in_web_mercator),
        SUITE_TEST(with_northing_first),
        SUITE_TEST(in_state_plane_feet),
        SUITE_TEST(in_polar_stereographic),
        SUITE_TEST(on_the_pole),
        SUITE_TEST(south_up),
        SUITE_TEST(rotated),
        SUITE_TEST(as_scaled_integers),
        SUITE_TEST(with_nan),
        SUITE_TEST(with_a_mask),
        SUITE_TEST(as_ascii_grid),
        SUITE_TEST(as_netcdf),
        SUITE_TEST(as_dted),
        SUITE_TEST(as_vrt),
        SUITE_TEST(across_the_antimeridian),
        SUITE_TEST(across_the_antimeridian_in_web_mercator),
        SUITE_TEST(on_mars_and_the_moon),
    };
    return SUITE_RUN(tests);
}
