/* -bearing: which way the rows run, what auto chooses, and that a turned grid's outputs stay in place. */
#include "files.h"
#include "manual.h"
#include "shapes.h"
#include "suite.h"

#include <math.h>
#include <mstc.h>
#include <stdlib.h>
#include <string.h>

#define RADIANS (M_PI / 180)
#define MIDDLE_X (SHAPES_LEFT + 300)
#define MIDDLE_Y (SHAPES_BOTTOM + 300)

/* Metres from the site's middle towards a bearing. */
static double towards(double bearing_deg, double x, double y)
{
    return (x - MIDDLE_X) * sin(bearing_deg * RADIANS) + (y - MIDDLE_Y) * cos(bearing_deg * RADIANS);
}

/* 500 m by 110 m, with its long side at 60 degrees. Ten whole rows fit, so no return runs empty. */
static double field_at(double x, double y)
{
    return fabs(towards(60, x, y)) < 250 && fabs(towards(150, x, y)) < 55 ? 40 : 80;
}

static double lake_at(double x, double y)
{
    return hypot(x - MIDDLE_X - 120, y - MIDDLE_Y - 70) < 60 ? 80 : 40;
}

/* Its contours run at 125 degrees. */
static double hillside_at(double x, double y)
{
    return towards(35, x, y) * tan(15 * RADIANS);
}

/* Level in the west, and rising at 10 degrees in the east. */
static double ramp_at(double x, double y)
{
    return fmax(0, towards(90, x, y)) * tan(10 * RADIANS);
}

static void write_square(const char *path, int pixels, GDALDataType type, double (*value_at)(double, double))
{
    double size = 600.0 / pixels;
    files_write_raster(path,
                       (files_raster){.columns = pixels,
                                      .rows = pixels,
                                      .type = type,
                                      .value_at = value_at,
                                      .geotransform = {SHAPES_LEFT, size, 0, SHAPES_BOTTOM + 600, 0, -size}});
}

/* A square of 600 m. The field is both field.gpkg and the cropland of field.tif. */
static void enter_site(double (*height_at)(double, double))
{
    files_enter_scratch();
    write_square("dem.tif", 60, GDT_Float32, height_at);
    write_square("field.tif", 300, GDT_Byte, field_at);
    SHAPES_WRITE("field.gpkg", FILES_CRS,
                 "POLYGON((489.0 472.6,544.0 377.4,111.0 127.4,56.0 222.6,489.0 472.6))");
}

/* The share of the first robot's work, by length, that runs along a bearing. */
static double share_along(double bearing_deg)
{
    GDALDatasetH plan = GDALOpenEx("plan.gpkg", GDAL_OF_VECTOR, NULL, NULL, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(plan);
    OGRLayerH legs = GDALDatasetGetLayerByName(plan, "robot_01");
    OGR_L_SetAttributeFilter(legs, "kind = 'work'");
    double along = 0, all = 0;
    for (OGRFeatureH leg; (leg = OGR_L_GetNextFeature(legs)); OGR_F_Destroy(leg)) {
        OGRGeometryH line = OGR_F_GetGeometryRef(leg);
        for (int i = 1; i < OGR_G_GetPointCount(line); i++) {
            double east = OGR_G_GetX(line, i) - OGR_G_GetX(line, i - 1);
            double north = OGR_G_GetY(line, i) - OGR_G_GetY(line, i - 1);
            all += hypot(east, north);
            if (fabs(sin(atan2(east, north) - bearing_deg * RADIANS)) < 1e-4) along += hypot(east, north);
        }
    }
    GDALClose(plan);
    return along / all;
}

typedef struct {
    int columns, rows;
    double terms[6];
    double *values;
} map;

static map read_map(const char *path)
{
    map read = {0};
    read.values = files_read_raster(path, &read.columns, &read.rows);
    CU_ASSERT_PTR_NOT_NULL_FATAL(read.values);
    GDALDatasetH dataset = GDALOpen(path, GA_ReadOnly);
    GDALGetGeoTransform(dataset, read.terms);
    GDALClose(dataset);
    return read;
}

/* The pixel at a place given in metres from the site's middle; NaN off the map. */
static double map_at(map from, double east, double north)
{
    double inverse[6], column = 0, row = 0;
    if (!GDALInvGeoTransform(from.terms, inverse)) return NAN;
    GDALApplyGeoTransform(inverse, MIDDLE_X + east, MIDDLE_Y + north, &column, &row);
    if (column < 0 || row < 0 || column >= from.columns || row >= from.rows) return NAN;
    return from.values[(int)row * from.columns + (int)column];
}

static void rows_run_at_the_bearing(void)
{
    enter_site(NULL);
    CU_ASSERT_FATAL(files_run("-bearing 60 -cutline field.gpkg dem.tif plan.gpkg"));
    CU_ASSERT(share_along(60) > 0.9);
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/grid/bearing"), 60, 0);
    CU_ASSERT(files_contains(files_table(), "Bearing: 60 degrees"));
}

static void check_turns(const char *field)
{
    enter_site(NULL);
    CU_ASSERT_FATAL(files_run("%s dem.tif north.gpkg", field));
    double turns = files_report_number("/robots/0/turns"), cells = files_report_number("/cells");
    CU_ASSERT_FATAL(files_run("-bearing auto %s dem.tif plan.gpkg", field));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/grid/bearing"), 60, 1);
    CU_ASSERT(files_report_number("/robots/0/turns") <= 0.6 * turns);
    CU_ASSERT(files_report_number("/cells") >= 0.9 * cells);
}

static void auto_saves_turns_inside_a_cutline(void)
{
    check_turns("-cutline field.gpkg");
}

static void auto_saves_turns_on_land_cover(void)
{
    check_turns("-landcover field.tif -scheme worldcover");
}

static void auto_follows_the_contours(void)
{
    enter_site(hillside_at);
    SHAPES_WRITE("round.gpkg", FILES_CRS,
                 "CURVEPOLYGON(CIRCULARSTRING(100 300,300 500,500 300,300 100,100 300))");
    CU_ASSERT_FATAL(files_run("-bearing auto -cutline round.gpkg dem.tif plan.gpkg"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/grid/bearing"), 125, 1);
    CU_ASSERT(share_along(files_report_number("/grid/bearing")) > 0.7);
}

static void auto_leaves_a_level_square_unturned(void)
{
    enter_site(NULL);
    CU_ASSERT(files_run("-bearing auto -ground ground.tif dem.tif"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/grid/bearing"), 0, 0);
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/cells"), 3600, 0);
}

static void the_reported_bearing_yields_the_same_grid(void)
{
    enter_site(hillside_at);
    CU_ASSERT_FATAL(files_run("-bearing auto -cutline field.gpkg -ground chosen.tif dem.tif"));
    double bearing_deg = files_report_number("/grid/bearing");
    CU_ASSERT(bearing_deg > 0);
    CU_ASSERT_FATAL(files_run("-bearing %g -cutline field.gpkg -ground given.tif dem.tif", bearing_deg));
    map chosen = read_map("chosen.tif"), given = read_map("given.tif");
    for (int term = 0; term < 6; term++)
        CU_ASSERT_DOUBLE_EQUAL(chosen.terms[term], given.terms[term], 0);
    CU_ASSERT(chosen.columns == given.columns && chosen.rows == given.rows &&
              memcmp(chosen.values, given.values, sizeof(double) * (size_t)(given.columns * given.rows)) ==
                  0);
    free(chosen.values);
    free(given.values);
}

static void nothing_outside_the_extent_is_worked(void)
{
    enter_site(NULL);
    CU_ASSERT_FATAL(files_run("-bearing 60 -te 500200 4000200 500400 4000300 -waypoints dem.tif plan.gpkg"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/cells"), 200, 10);
    CU_ASSERT_EQUAL(manual_query("plan.gpkg",
                                 "SELECT COUNT(*) FROM waypoints WHERE ST_MinX(geom) BETWEEN "
                                 "500200 AND 500400 AND ST_MinY(geom) BETWEEN 4000200 AND 4000300"),
                    (int)files_report_number("/cells"));
}

static void the_rasters_stay_in_place(void)
{
    enter_site(ramp_at);
    write_square("lake.tif", 300, GDT_Byte, lake_at);
    CU_ASSERT_FATAL(
        files_run("-bearing 60 -landcover lake.tif -scheme worldcover -ground g.tif -slope s.tif dem.tif"));
    map ground = read_map("g.tif"), slope = read_map("s.tif");
    for (int north = -260; north <= 260; north += 20)
        for (int east = -260; east <= 260; east += 20) {
            double from_shore = hypot(east - 120, north - 70) - 60;
            if (from_shore < -10) CU_ASSERT_EQUAL(map_at(ground, east, north), MSTC_BLOCKED_COVER);
            if (from_shore < 20) continue;
            CU_ASSERT_EQUAL(map_at(ground, east, north), MSTC_WORKED);
            if (abs(east) > 30) CU_ASSERT_DOUBLE_EQUAL(map_at(slope, east, north), east > 0 ? 10 : 0, 0.5);
        }
    free(ground.values);
    free(slope.values);
}

static void territories_hold_their_robots_cells(void)
{
    enter_site(NULL);
    CU_ASSERT_FATAL(
        files_run("-bearing 60 -cutline field.gpkg -robots 3 -territories -waypoints dem.tif plan.gpkg"));
    int cells = (int)files_report_number("/cells");
    CU_ASSERT_EQUAL(manual_query("plan.gpkg", "SELECT COUNT(*) FROM waypoints w JOIN territories t "
                                              "ON w.robot = t.robot WHERE ST_Contains(t.geom, w.geom) = 1"),
                    cells);
    CU_ASSERT_EQUAL(manual_query("plan.gpkg", "SELECT ROUND(SUM(ST_Area(geom)) / 100) FROM territories"),
                    cells);
}

static void a_bad_bearing_is_refused(void)
{
    enter_site(NULL);
    const char *const values[] = {"360", "-360", "nan", "north"};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        CU_ASSERT_FALSE(files_run("-bearing %s dem.tif plan.gpkg", values[i]));
        CU_ASSERT(files_contains(files_error(), "-bearing"));
    }
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(rows_run_at_the_bearing),
        SUITE_TEST(auto_saves_turns_inside_a_cutline),
        SUITE_TEST(auto_saves_turns_on_land_cover),
        SUITE_TEST(auto_follows_the_contours),
        SUITE_TEST(auto_leaves_a_level_square_unturned),
        SUITE_TEST(the_reported_bearing_yields_the_same_grid),
        SUITE_TEST(nothing_outside_the_extent_is_worked),
        SUITE_TEST(the_rasters_stay_in_place),
        SUITE_TEST(territories_hold_their_robots_cells),
        SUITE_TEST(a_bad_bearing_is_refused),
    };
    return SUITE_RUN(tests);
}
