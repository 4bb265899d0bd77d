/* The layers, missions and preview of a swath plan, and the area that both kinds of plan give. */
#include "files.h"
#include "shapes.h"
#include "suite.h"

#include "missions/thin.h"

#include <cpl_string.h>
#include <math.h>

#define FIELD                                                                                                \
    "POLYGON((20 -100, 120 -100, 120 -20, 20 -20, 20 -100), (60 -64, 68 -64, 68 -56, 60 -56, 60 -64))"
#define SWATHS "-width 6 -turn_radius 5 -cutline field.gpkg dem.tif "

static const double FIELD_M2 = 100 * 80 - 8 * 8, WIDTH_M = 6, RADIUS_M = 5;

static double rolling(double x, double y)
{
    return 100 + sin((x - FILES_LEFT) / 20) + sin((y - FILES_TOP) / 15);
}

static void enter_site(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 70,
                                                 .rows = 60,
                                                 .value_at = rolling,
                                                 .geotransform = {FILES_LEFT, 2, 0, FILES_TOP, 0, -2}});
    SHAPES_WRITE("field.gpkg", FILES_CRS, FIELD);
}

/* A NULL name gives the first layer. */
static OGRLayerH open_layer(const char *path, const char *name, GDALDatasetH *dataset)
{
    *dataset = GDALOpenEx(path, GDAL_OF_VECTOR, NULL, NULL, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(*dataset);
    return name ? GDALDatasetGetLayerByName(*dataset, name) : GDALDatasetGetLayer(*dataset, 0);
}

/* NaN if there is no such layer. */
static double sum_of(const char *path, const char *name, const char *field)
{
    GDALDatasetH dataset = NULL;
    OGRLayerH layer = open_layer(path, name, &dataset);
    double sum = layer ? 0 : NAN;
    for (OGRFeatureH feature; layer && (feature = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(feature))
        sum += OGR_F_GetFieldAsDouble(feature, OGR_F_GetFieldIndex(feature, field));
    GDALClose(dataset);
    return sum;
}

/* A layer's geometries as one collection in FILES_CRS, for OGR_G_DestroyGeometry. */
static OGRGeometryH shapes_of(const char *path, const char *name, const char *where)
{
    GDALDatasetH dataset = NULL;
    OGRLayerH layer = open_layer(path, name, &dataset);
    CU_ASSERT_PTR_NOT_NULL_FATAL(layer);
    OGR_L_SetAttributeFilter(layer, where);
    OGRGeometryH all = OGR_G_CreateGeometry(wkbGeometryCollection);
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(feature))
        OGR_G_AddGeometry(all, OGR_F_GetGeometryRef(feature));
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    OSRSetFromUserInput(crs, FILES_CRS);
    OGR_G_AssignSpatialReference(all, OGR_L_GetSpatialRef(layer));
    CU_ASSERT_EQUAL(OGR_G_TransformTo(all, crs), OGRERR_NONE);
    OSRRelease(crs);
    GDALClose(dataset);
    return all;
}

static double area_of(const char *path, const char *name)
{
    OGRGeometryH shapes = shapes_of(path, name, NULL);
    CU_ASSERT_TRUE(OGR_G_IsValid(shapes));
    const double area_m2 = OGR_G_Area(shapes);
    OGR_G_DestroyGeometry(shapes);
    return area_m2;
}

static void a_plan_of_cells_gives_their_area(void)
{
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run("-tr 10 10 -capacity 50 dem.tif plan"));
    CU_ASSERT_DOUBLE_EQUAL(sum_of("plan", "robot_01", "area_ha"), 1.68, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(sum_of("plan", "depots", "area_ha"), 1.68, 1e-6);
}

static void legs_and_depots_are_not_taken_for_territories(void)
{
    enter_site();
    CU_ASSERT_TRUE(files_run("-tr 10 10 dem.tif a_territories.csv"));
    CU_ASSERT_FALSE(files_run("-tr 10 10 -territories -overwrite dem.tif a.csv"));
    CU_ASSERT_TRUE(files_contains(files_error(), "not part of a plan"));
    CU_ASSERT_EQUAL(VSIRename("a_territories_depots.csv", "a_territories.csv"), 0);
    CU_ASSERT_TRUE(files_run("-tr 10 10 -overwrite dem.tif a.csv") && files_exist("a_territories.csv"));
}

static void the_swept_and_the_missed_make_up_the_field(void)
{
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run("-territories -missed " SWATHS "plan.gpkg"));
    const double missed_m2 = area_of("plan.gpkg", "missed"), swept_m2 = area_of("plan.gpkg", "territories");
    CU_ASSERT_TRUE(missed_m2 > 1 && missed_m2 < FIELD_M2 / 10);
    CU_ASSERT_DOUBLE_EQUAL(swept_m2 + missed_m2, FIELD_M2, 1);
    CU_ASSERT_DOUBLE_EQUAL(sum_of("plan.gpkg", "missed", "area_m2"), missed_m2, 1e-3);
    CU_ASSERT_DOUBLE_EQUAL(1e4 * sum_of("plan.gpkg", "robot_01", "area_ha"), swept_m2, FIELD_M2 / 500);
    CU_ASSERT_DOUBLE_EQUAL(1e4 * sum_of("plan.gpkg", "depots", "area_ha"), swept_m2, FIELD_M2 / 500);
    CU_ASSERT_EQUAL(sum_of("plan.gpkg", "robot_01", "cells"), 0);
}

static void missed_is_written_and_replaced_in_each_layout(void)
{
    const char *const cases[][3] = {{"plan", "plan", "missed"},
                                    {"p.gpkg", "p.gpkg", "missed"},
                                    {"p.sqlite", "p.sqlite", "missed"},
                                    {"p.shp", "p_missed.shp"},
                                    {"p.geojson", "p_missed.geojson"}};
    enter_site();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *plan = cases[i][0], *file = cases[i][1], *layer = cases[i][2];
        CU_ASSERT_TRUE_FATAL(files_run("-missed " SWATHS "%s", plan) &&
                             files_run("-overwrite -missed " SWATHS "%s", plan));
        CU_ASSERT_DOUBLE_EQUAL(sum_of(file, layer, "area_m2"), area_of(file, layer), 0.01);
        CU_ASSERT_TRUE(files_run("-overwrite -tr 10 10 dem.tif %s", plan));
        CU_ASSERT_TRUE(layer ? isnan(sum_of(file, layer, "area_m2")) : !files_exist(file));
    }
    CU_ASSERT_FALSE(files_exist("plan/missed.qml") || files_exist("p_missed.qml"));
}

static void missed_is_refused_where_it_has_no_place(void)
{
    enter_site();
    CU_ASSERT_TRUE(!files_run("-missed " SWATHS "plan.gpx") &&
                   files_contains(files_error(), "Leave out -missed"));
    CU_ASSERT_TRUE(!files_run("-missed " SWATHS "/vsistdout/") &&
                   files_contains(files_error(), "no place for -missed"));
    SHAPES_WRITE("p_missed.shp", FILES_CRS, FIELD);
    CU_ASSERT_TRUE(!files_run("-overwrite -missed " SWATHS "p.shp") &&
                   files_contains(files_error(), "not part of a plan"));
}

static void done_takes_polygons_with_an_area_but_not_a_plans_missed(void)
{
    enter_site();
    files_write_text("mown.csv", "WKT,area_m2\n\"POLYGON((500000 3999880,500070 3999880,500070 "
                                 "4000000,500000 4000000,500000 3999880))\",8400\n");
    CU_ASSERT_TRUE(files_run("-tr 10 10 -done mown.csv dem.tif rest"));
    CU_ASSERT_DOUBLE_EQUAL(sum_of("rest", "depots", "area_ha"), 0.84, 1e-6);

    CU_ASSERT_TRUE(files_run("-missed " SWATHS "with") && files_run(SWATHS "without"));
    CU_ASSERT_TRUE(files_run("-method naive -done with dem.tif a") &&
                   files_run("-method naive -done without dem.tif b"));
    CU_ASSERT_EQUAL(sum_of("a", "depots", "cells"), sum_of("b", "depots", "cells"));
}

static void done_refuses_the_missed_ground_alone(void)
{
    static const char *const extensions[] = {"shp", "geojson", "csv", "dxf"};
    enter_site();
    for (size_t i = 0; i < sizeof extensions / sizeof *extensions; i++) {
        CU_ASSERT_TRUE(files_run("-effort 0 -missed " SWATHS "p.%s", extensions[i]));
        CU_ASSERT_FALSE(files_run("-done p_missed.%s " SWATHS, extensions[i]));
        CU_ASSERT_TRUE(files_contains(files_error(), "the ground that it missed"));
    }
}

static void waypoints_lie_a_width_apart_on_the_ground(void)
{
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run("-waypoints " SWATHS "plan.gpkg"));
    OGRGeometryH points = shapes_of("plan.gpkg", "waypoints", NULL),
                 legs = shapes_of("plan.gpkg", "robot_01", "kind = 'work'");
    CU_ASSERT_DOUBLE_EQUAL(OGR_G_GetGeometryCount(points), OGR_G_Length(legs) / WIDTH_M,
                           OGR_G_GetGeometryCount(legs) / 2.0);
    for (int i = 0; i < OGR_G_GetGeometryCount(points); i++) {
        OGRGeometryH point = OGR_G_GetGeometryRef(points, i);
        CU_ASSERT_DOUBLE_EQUAL(OGR_G_GetZ(point, 0), rolling(OGR_G_GetX(point, 0), OGR_G_GetY(point, 0)),
                               0.03);
    }
    OGR_G_DestroyGeometry(points);
    OGR_G_DestroyGeometry(legs);
}

/* The furthest that a vertex has moved, between two collections of the same lines. */
static double greatest_shift_m(OGRGeometryH first, OGRGeometryH second)
{
    double shift_m = OGR_G_GetGeometryCount(first) == OGR_G_GetGeometryCount(second) ? 0 : INFINITY;
    for (int i = 0; isfinite(shift_m) && i < OGR_G_GetGeometryCount(first); i++) {
        OGRGeometryH a = OGR_G_GetGeometryRef(first, i), b = OGR_G_GetGeometryRef(second, i);
        for (int v = 0; v < OGR_G_GetPointCount(a); v++)
            shift_m = fmax(shift_m,
                           hypot(OGR_G_GetX(a, v) - OGR_G_GetX(b, v), OGR_G_GetY(a, v) - OGR_G_GetY(b, v)));
    }
    return shift_m;
}

static void no_format_rounds_away_the_turning_radius(void)
{
    const char *const cases[][2] = {{"a.geojson", ""}, {"a.geojsonl", ""},
                                    {"a.kml", ""},     {"a.csv", "-t_srs EPSG:4326"},
                                    {"a.tab", ""},     {"b.tab", "-t_srs EPSG:4326"},
                                    {"a.mif", ""}};
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run(SWATHS "exact.shp"));
    OGRGeometryH exact = shapes_of("exact.shp", NULL, NULL);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CU_ASSERT_TRUE_FATAL(files_run(SWATHS "%s %s", cases[i][0], cases[i][1]));
        OGRGeometryH written = shapes_of(cases[i][0], NULL, NULL);
        CU_ASSERT_TRUE(greatest_shift_m(exact, written) < 2e-6);
        OGR_G_DestroyGeometry(written);
    }
    OGR_G_DestroyGeometry(exact);
}

static void thinning_keeps_only_the_bends_of_a_straight(void)
{
    mg_place there_and_back[] = {{0, 0, 0}, {10, 0, 1}, {20, 0, 0}, {30, 0, 2}, {15, 0, 0}, {0, 0, 0}};
    CU_ASSERT_EQUAL(mg_thin(there_and_back, 6, 0.015, 0), 3);
    CU_ASSERT_EQUAL(there_and_back[1].x_m, 30);
}

static void thinning_leaves_an_arc_the_chords_that_it_needs(void)
{
    enum { STEPS = 180 };
    mg_place arc[STEPS + 1];
    for (int i = 0; i <= STEPS; i++)
        arc[i] = (mg_place){RADIUS_M * cos(M_PI * i / STEPS), RADIUS_M * sin(M_PI * i / STEPS), 0};
    /* A chord of 8 degrees strays by 12 mm, and one of 9 by over 15. */
    CU_ASSERT_EQUAL(mg_thin(arc, STEPS + 1, 0.015, RADIUS_M), 1 + (STEPS + 7) / 8);
}

static void thinning_keeps_a_short_line_at_a_steered_bend(void)
{
    const mg_place bend[] = {{-50, 0, 0}, {0, 0, 0}, {0.3, 0.009, 0}, {50, 3, 0}};
    mg_place places[4];
    CU_ASSERT_EQUAL(mg_thin(memcpy(places, bend, sizeof bend), 4, 0.015, RADIUS_M), 4);
    CU_ASSERT_EQUAL(mg_thin(memcpy(places, bend, sizeof bend), 4, 0.015, 0), 3);
}

/* The line that a mission drives, in FILES_CRS, and how much of it has the relay on. */
static OGRGeometryH drive(const char *path, double *working_m)
{
    OGRSpatialReferenceH wgs84 = OSRNewSpatialReference(NULL), utm = OSRNewSpatialReference(NULL);
    OSRSetFromUserInput(wgs84, "EPSG:4326");
    OSRSetFromUserInput(utm, FILES_CRS);
    OGRCoordinateTransformationH to_utm = OCTNewCoordinateTransformation(wgs84, utm);
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString);
    char **items = CSLLoad(path);
    bool on = false;
    for (int i = 2; i < CSLCount(items); i++) {
        char **columns = CSLTokenizeString2(items[i], "\t", 0);
        if (EQUAL(columns[3], "181")) on = EQUAL(columns[5], "1");
        if (EQUAL(columns[3], "16")) {
            double x = CPLAtof(columns[8]), y = CPLAtof(columns[9]);
            const double before_m = OGR_G_Length(line);
            OCTTransform(to_utm, 1, &x, &y, NULL);
            OGR_G_AddPoint_2D(line, x, y);
            if (on) *working_m += OGR_G_Length(line) - before_m;
        }
        CSLDestroy(columns);
    }
    CSLDestroy(items);
    OCTDestroyCoordinateTransformation(to_utm);
    OSRRelease(wgs84);
    OSRRelease(utm);
    return line;
}

static void a_mission_follows_the_legs_with_fewer_points(void)
{
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run("-missions m -mission_items 9999 " SWATHS "plan.gpkg"));
    double working_m = 0;
    OGRGeometryH mission = drive("m/robot_01_trip_001.waypoints", &working_m),
                 band = OGR_G_Buffer(mission, 0.017, 4);
    OGRGeometryH legs = shapes_of("plan.gpkg", "robot_01", NULL),
                 work = shapes_of("plan.gpkg", "robot_01", "kind = 'work'");
    int vertices = 0;
    for (int i = 0; i < OGR_G_GetGeometryCount(legs); i++) {
        CU_ASSERT_TRUE(OGR_G_Contains(band, OGR_G_GetGeometryRef(legs, i)));
        vertices += OGR_G_GetPointCount(OGR_G_GetGeometryRef(legs, i)) - 1;
    }
    CU_ASSERT_TRUE(OGR_G_GetPointCount(mission) < vertices);
    CU_ASSERT_DOUBLE_EQUAL(working_m, OGR_G_Length(work), 0.2);

    char **settings = CSLLoad("m/robot_01.param");
    CU_ASSERT_TRUE(CSLFindString(settings, "TURN_RADIUS,5") >= 0 &&
                   CSLFindString(settings, "WP_RADIUS,0.015") >= 0);
    CSLDestroy(settings);
    OGR_G_DestroyGeometry(mission);
    OGR_G_DestroyGeometry(band);
    OGR_G_DestroyGeometry(legs);
    OGR_G_DestroyGeometry(work);
}

static void the_preview_shows_as_much_red_as_is_missed(void)
{
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run("-missed -preview plan.png " SWATHS "plan.gpkg"));
    GDALDatasetH picture = GDALOpen("plan.png", GA_ReadOnly);
    const int width = GDALGetRasterXSize(picture), height = GDALGetRasterYSize(picture);
    uint8_t *row = CPLMalloc(3 * (size_t)width);
    double red = 0, blue = 0;
    for (int y = 0; y < height; y++) {
        CU_ASSERT_EQUAL(
            GDALDatasetRasterIO(picture, GF_Read, 0, y, width, 1, row, width, 1, GDT_Byte, 3, NULL, 3, 0, 1),
            CE_None);
        for (const uint8_t *pixel = row; pixel < row + 3 * (size_t)width; pixel += 3) {
            red += pixel[0] > pixel[1] + 80;
            blue += pixel[2] > pixel[0] + 25;
        }
    }
    const double share = sum_of("plan.gpkg", "missed", "area_m2") / FIELD_M2;
    CU_ASSERT_DOUBLE_EQUAL(red / (red + blue), share, share / 4);
    CPLFree(row);
    GDALClose(picture);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(a_plan_of_cells_gives_their_area),
        SUITE_TEST(legs_and_depots_are_not_taken_for_territories),
        SUITE_TEST(the_swept_and_the_missed_make_up_the_field),
        SUITE_TEST(missed_is_written_and_replaced_in_each_layout),
        SUITE_TEST(missed_is_refused_where_it_has_no_place),
        SUITE_TEST(done_takes_polygons_with_an_area_but_not_a_plans_missed),
        SUITE_TEST(done_refuses_the_missed_ground_alone),
        SUITE_TEST(waypoints_lie_a_width_apart_on_the_ground),
        SUITE_TEST(no_format_rounds_away_the_turning_radius),
        SUITE_TEST(thinning_keeps_only_the_bends_of_a_straight),
        SUITE_TEST(thinning_leaves_an_arc_the_chords_that_it_needs),
        SUITE_TEST(thinning_keeps_a_short_line_at_a_steered_bend),
        SUITE_TEST(a_mission_follows_the_legs_with_fewer_points),
        SUITE_TEST(the_preview_shows_as_much_red_as_is_missed),
    };
    return SUITE_RUN(tests);
}
