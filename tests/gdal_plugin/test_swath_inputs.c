/* What -width makes of the options, the shapes, the rasters and the fleet. */
#include "files.h"
#include "run.h"
#include "shapes.h"
#include "suite.h"

#include <cpl_string.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MACHINE "-width 6 -turn_radius 5 "
#define FIELD "-cutline field.gpkg "
#define OBLONG "POLYGON((0 0,100 0,100 -80,0 -80,0 0))"
#define FAR_OBLONG "POLYGON((200 -100,300 -100,300 -160,200 -160,200 -100))"
#define TRACK "LINESTRING(100 -40,150 -40,150 -130,200 -130)"

#define ENTER_FIELD(...) (files_enter_scratch(), SHAPES_WRITE("field.gpkg", FILES_CRS, __VA_ARGS__))
#define ASSERT_M2(pointer, area_m2, within_m2)                                                               \
    CU_ASSERT_DOUBLE_EQUAL(files_report_number(pointer) * 1e4, area_m2, within_m2)

static bool refuses(const char *arguments, const char *words)
{
    return !files_run("%s", arguments) && files_error_count() == 1 && files_contains(files_error(), words) &&
           !files_exist("plan.gpkg");
}

/* All the lines of one kind in the robots' layers, in FILES_CRS. NULL is any kind. */
static OGRGeometryH legs_of(const char *path, const char *kind)
{
    GDALDatasetH plan = GDALOpenEx(path, GDAL_OF_VECTOR, NULL, NULL, NULL);
    CU_ASSERT_PTR_NOT_NULL_FATAL(plan);
    OGRGeometryH lines = OGR_G_CreateGeometry(wkbMultiLineString);
    for (int i = 0; i < GDALDatasetGetLayerCount(plan); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(plan, i);
        if (!STARTS_WITH(OGR_L_GetName(layer), "robot_")) continue;
        for (OGRFeatureH leg; (leg = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(leg))
            if (!kind || EQUAL(kind, OGR_F_GetFieldAsString(leg, OGR_F_GetFieldIndex(leg, "kind"))))
                OGR_G_AddGeometry(lines, OGR_F_GetGeometryRef(leg));
    }
    GDALClose(plan);
    return lines;
}

static double distance_to_routes(const char *wkt)
{
    OGRGeometryH routes = legs_of("plan.gpkg", NULL), shape = shapes_parse(wkt);
    const double distance_m = OGR_G_Distance(routes, shape);
    OGR_G_DestroyGeometry(routes);
    OGR_G_DestroyGeometry(shape);
    return distance_m;
}

static double accounted_m2(void)
{
    double area_ha = 0;
    for (mg_fate fate = 0; fate < MG_FATES; fate++)
        area_ha += files_report_number(CPLSPrintf("/cutline_area_ha/%s", mg_fate_name(fate)));
    return area_ha * 1e4;
}

static void refuses_by_name_what_does_not_fit_the_kind_of_plan(void)
{
    static const char *const cases[][2] = {
        {"-overlap 1", "-overlap does nothing without -width"},
        {"-turn_radius 1", "-turn_radius does nothing without -width"},
        {"-headlands 2", "-headlands does nothing without -width"},
        {"-headland_order last", "-headland_order does nothing without -width"},
        {"-missed", "-missed does nothing without -width"},
        {MACHINE "-moves 4", "-moves is for a plan of cells"},
        {MACHINE "-tree spiral", "-tree is for a plan of cells"},
        {MACHINE "-method mfc", "-method mfc plans cells"},
        {MACHINE "-capacity 100", "-capacity 100 counts cells"},
        {MACHINE "-capacity 0.001ha", "give at least 0.0036ha"},
        {MACHINE "-depots cells.csv", "a capacity in -depots cells.csv counts cells"},
        {MACHINE "-overlap 6", "up to 5.4"},
        {MACHINE "-headlands 1.5", "give auto, or a whole number from 0 to 100"},
        {MACHINE "-headlands 0 -headland_order first", "does nothing with -headlands 0"},
        {MACHINE "-roads field.gpkg -road_width 4", "does not fit on roads of -road_width 4"},
        {"-width 0.01", "past the limit for passes 0.01 m apart, which is 0.2 ha"},
        {"-width 90", "narrower than -width 90"},
        {"-width 90 -depot 500050 3999960", "narrower than -width 90"},
        {"-width 60 -turn_radius 50", "needs a circle 160 m across"},
        {MACHINE "-endurance 5", "beyond every robot's endurance"},
        {MACHINE "-done field.gpkg", "nothing is left to work"},
        {MACHINE "-snap 1 -depot 500001 3999960", "raise -snap to 3"},
    };
    ENTER_FIELD(OBLONG);
    files_write_text("cells.csv", "x,y,capacity\n500050,3999960,100\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        CU_ASSERT_TRUE(refuses(CPLSPrintf("%s " FIELD "flat plan.gpkg", cases[i][0]), cases[i][1]));
}

static void reports_a_flat_field_to_its_true_edge(void)
{
    ENTER_FIELD("POLYGON((0.7 0,101 0,101 -80,0.7 -80,0.7 0))");
    CU_ASSERT_TRUE_FATAL(files_run(MACHINE FIELD "-robots 2 -capacity 0.2ha flat plan.gpkg"));
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    const double swept_m2 = files_report_number("/swept_ha") * 1e4;
    CU_ASSERT(swept_m2 > 0.97 * 8024 && files_report_number("/applied_ha") * 1e4 > 0.99 * swept_m2);
    ASSERT_M2("/missed_ha", 8024 - swept_m2, 0.1);
    ASSERT_M2("/area_ha/worked", swept_m2, 0.1);
    ASSERT_M2("/robots/0/swept_ha", swept_m2 - files_report_number("/robots/1/swept_ha") * 1e4, 0.1);
    CU_ASSERT_DOUBLE_EQUAL(accounted_m2(), 8024, 0.1);
    CU_ASSERT(files_report_number("/robots/0/trips") >= 2 && files_report_number("/cells") == 0);
    CU_ASSERT(files_report_number("/lower_bound") > 0 &&
              files_report_number("/lower_bound") <= files_report_number("/makespan"));
    CU_ASSERT_TRUE(files_contains(files_table(), "% of the work), applied"));
}

static void a_job_with_the_placed_depot_gives_the_same_plan(void)
{
    ENTER_FIELD("POLYGON((0 0,97 11,83 -71,9 -64,0 0))");
    CU_ASSERT_TRUE_FATAL(
        files_run(MACHINE FIELD "-overlap 0.5 -headlands 2 -depot_srs EPSG:4326 flat plan.gpkg"));
    const double makespan = files_report_number("/makespan");
    files_write_text(
        "field.mstc",
        CPLSPrintf(MACHINE FIELD "-overlap 0.5 -headlands 2 -depot_srs EPSG:4326 -depot %.12g %.12g flat",
                   files_report_number("/robots/0/depot/0"), files_report_number("/robots/0/depot/1")));
    CU_ASSERT_TRUE_FATAL(files_run("field.mstc again.gpkg"));
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/makespan"), makespan, 0);
}

/* The share of the working length that runs at the bearing, or against it. */
static double share_along(const char *path, double bearing_deg)
{
    OGRGeometryH legs = legs_of(path, "work");
    double along_m = 0;
    for (int i = 0; i < OGR_G_GetGeometryCount(legs); i++) {
        OGRGeometryH leg = OGR_G_GetGeometryRef(legs, i);
        for (int k = 1; k < OGR_G_GetPointCount(leg); k++) {
            const double east_m = OGR_G_GetX(leg, k) - OGR_G_GetX(leg, k - 1),
                         north_m = OGR_G_GetY(leg, k) - OGR_G_GetY(leg, k - 1);
            if (fabs(sin(atan2(east_m, north_m) - bearing_deg * M_PI / 180)) < 1e-3)
                along_m += hypot(east_m, north_m);
        }
    }
    const double share = along_m / OGR_G_Length(legs);
    OGR_G_DestroyGeometry(legs);
    return share;
}

static void swaths_run_at_the_bearing_even_on_a_turned_dem(void)
{
    ENTER_FIELD(OBLONG);
    files_write_raster("turned.tif",
                       (files_raster){.columns = 40,
                                      .rows = 40,
                                      .geotransform = {FILES_LEFT - 200, 8, 6, FILES_TOP, 6, -8}});
    CU_ASSERT_TRUE_FATAL(files_run("-width 3 -headlands 1 -bearing 30 " FIELD "flat plan.gpkg"));
    CU_ASSERT(share_along("plan.gpkg", 30) > 0.75 && files_report_number("/grid/bearing") == 0);
    CU_ASSERT_TRUE_FATAL(files_run("-width 3 -headlands 1 -bearing 0 " FIELD "turned.tif north.gpkg"));
    CU_ASSERT(share_along("north.gpkg", 0) > 0.75);
    ASSERT_M2("/missed_ha", 0, 150);
}

static void keeps_the_clearance_from_exact_shapes(void)
{
    ENTER_FIELD(OBLONG);
    SHAPES_WRITE("things.gpkg", FILES_CRS, "POINT(30.3 -40.1)", "LINESTRING(60 -30,70 -30)");
    CU_ASSERT_TRUE_FATAL(files_run("-width 2 -obstacles things.gpkg -clearance 0.5 " FIELD "flat plan.gpkg"));
    ASSERT_M2("/cutline_area_ha/obstacle", 8000 - 99 * 79 + 10 + 2 * M_PI / 4, 0.1);
    CU_ASSERT_DOUBLE_EQUAL(distance_to_routes("POINT(30.3 -40.1)"), 1.5, 0.05);
    CU_ASSERT_DOUBLE_EQUAL(distance_to_routes("LINESTRING(60 -30,70 -30)"), 1.5, 0.05);
    CU_ASSERT_DOUBLE_EQUAL(distance_to_routes("LINESTRING(0 0,100 0,100 -80,0 -80,0 0)"), 1.5, 0.05);
}

/* Work; a strip to drive over; and two ponds that meet at a corner, and a gap in the cover. */
static void rasters_count_by_their_pixels(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 10, .rows = 6});
    files_write_raster("cover.tif", (files_raster){.columns = 10,
                                                   .rows = 6,
                                                   .has_nodata = true,
                                                   .picture = "1111121111"
                                                              "1111121111"
                                                              "1181121101"
                                                              "1118121111"
                                                              "1111121111"
                                                              "1111121111"});
    CU_ASSERT_TRUE_FATAL(files_run("-width 2 -landcover cover.tif -work 1 -transit 2 dem.tif plan.gpkg"));
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    ASSERT_M2("/area_ha/blocked_cover", 200, 0.01);
    ASSERT_M2("/area_ha/drive_only", 600, 0.01);
    ASSERT_M2("/area_ha/no_data", 100, 0.01);
    ASSERT_M2("/swept_ha", 5100, 50);
    CU_ASSERT(distance_to_routes("MULTIPOLYGON(((20 -20,30 -20,30 -30,20 -30,20 -20)),((30 -30,40 -30,40 "
                                 "-40,30 -40,30 -30)),((80 -20,90 -20,90 -30,80 -30,80 -20)))") > 0.95);
}

static double with_a_pond(double x, double y)
{
    return fabs(x - FILES_LEFT - 34) < 1 && fabs(FILES_TOP - y - 24) < 1 ? 8 : 1;
}

static void a_finer_land_cover_counts_by_its_own_pixels(void)
{
    ENTER_FIELD("POLYGON((5 -5,95 -5,95 -55,5 -55,5 -5))");
    files_write_raster("dem.tif", (files_raster){.columns = 10, .rows = 6});
    files_write_raster("cover.tif",
                       (files_raster){.columns = 49,
                                      .rows = 29,
                                      .value_at = with_a_pond,
                                      .geotransform = {FILES_LEFT + 1, 2, 0, FILES_TOP - 1, 0, -2}});
    CU_ASSERT_TRUE_FATAL(files_run("-width 2 " FIELD "-landcover cover.tif -work 1 dem.tif plan.gpkg"));
    ASSERT_M2("/area_ha/blocked_cover", 4, 0.01);
    CU_ASSERT(distance_to_routes("POLYGON((33 -23,35 -23,35 -25,33 -25,33 -23))") > 0.95);
    CU_ASSERT_TRUE_FATAL(files_run(FIELD "-landcover cover.tif -work 1 dem.tif"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/grid/dx"), 10, 0);
}

static double with_a_void(double x, double y)
{
    return x == FILES_LEFT + 45 && y == FILES_TOP - 25 ? NAN : 0;
}

static void keeps_off_a_void_that_the_cells_do_not_line_up_with(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 10, .rows = 6, .value_at = with_a_void});
    CU_ASSERT_TRUE_FATAL(files_run("-width 2 -tr 6 6 dem.tif plan.gpkg"));
    CU_ASSERT(distance_to_routes("POLYGON((40 -20,50 -20,50 -30,40 -30,40 -20))") > 0.95);
}

static void a_row_of_posts_cuts_ground_off_as_a_fence_would(void)
{
    ENTER_FIELD("POLYGON((0 0,100 0,100 -20,0 -20,0 0))");
    SHAPES_WRITE("posts.gpkg", FILES_CRS, "MULTIPOINT(60 -4,60 -8,60 -12,60 -16,20 -10)");
    CU_ASSERT_TRUE_FATAL(files_run("-width 6 " FIELD "-obstacles posts.gpkg -depot 500040 3999990 flat"));
    ASSERT_M2("/area_ha/unreachable", 800, 50);
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/further_depot/gain_ha") * 1e4, 800, 50);
    CU_ASSERT(files_report_number("/further_depot/depot/0") > FILES_LEFT + 63);
}

static double hillside(double x, double y CPL_UNUSED)
{
    return x < FILES_LEFT + 60 ? 0 : x - FILES_LEFT - 60;
}

static void accounts_for_steep_ground_and_the_rasters_edge(void)
{
    ENTER_FIELD("POLYGON((-20 -3,95 -3,95 -53,-20 -53,-20 -3))");
    files_write_raster("dem.tif", (files_raster){.columns = 10, .rows = 6, .value_at = hillside});
    CU_ASSERT_TRUE_FATAL(files_run("-width 2 " FIELD "dem.tif plan.gpkg"));
    ASSERT_M2("/cutline_area_ha/off_rasters", 20 * 50, 0.1);
    ASSERT_M2("/cutline_area_ha/too_steep", 35 * 50, 0.1);
    ASSERT_M2("/swept_ha", 60 * 50, 20);
    CU_ASSERT_DOUBLE_EQUAL(accounted_m2(), 115 * 50, 0.1);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "off the rasters") &&
                   files_contains(files_warnings(), "too steep"));
}

static void roads_join_fields_and_a_depot_outside_them(void)
{
    ENTER_FIELD(OBLONG, FAR_OBLONG);
    SHAPES_WRITE("roads.gpkg", FILES_CRS, TRACK, "LINESTRING(0 -40,-60 -40,-60 50)");
    CU_ASSERT_TRUE_FATAL(
        files_run(MACHINE FIELD "-roads roads.gpkg -road_width 10.3 -depot 499940 4000050 flat plan.gpkg"));
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    CU_ASSERT_STRING_EQUAL(files_report_text("/robots/0/depot"), "[499940,4000050]");
    ASSERT_M2("/swept_ha", 14000, 400);

    SHAPES_WRITE("fence.gpkg", FILES_CRS, "LINESTRING(130 -90,170 -90)");
    CU_ASSERT_TRUE_FATAL(files_run(MACHINE FIELD "-roads roads.gpkg -obstacles fence.gpkg flat cut.gpkg"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "cut near (500150, 3999910) by an obstacle"));
    ASSERT_M2("/cutline_area_ha/unreachable", 6000, 50);
}

static void tells_of_a_road_width_only_if_it_is_assumed(void)
{
    ENTER_FIELD(OBLONG, FAR_OBLONG);
    SHAPES_WRITE("lines.gpkg", FILES_CRS, TRACK, "LINESTRING(90 -20,110 -20)");
    CU_ASSERT_TRUE(files_run(MACHINE FIELD "-roads lines.gpkg flat"));
    const char *told = strstr(files_warnings(), "taken to be 10.3 m wide");
    CU_ASSERT_TRUE(told && files_contains(told, "-road_width") && !files_contains(told + 1, "taken to be"));

    SHAPES_WRITE("yard.gpkg", FILES_CRS, "POLYGON((90 -60,210 -60,210 -120,90 -120,90 -60))",
                 "LINESTRING(5000 0,5100 0)");
    static const char *const stated[] = {MACHINE "-roads lines.gpkg -road_width 12",
                                         MACHINE "-roads yard.gpkg", "-tr 5 5 -roads lines.gpkg"};
    for (size_t i = 0; i < sizeof stated / sizeof *stated; i++) {
        CU_ASSERT_TRUE(files_run("%s " FIELD "flat", stated[i]));
        CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    }
}

/* A river, of water or of a gap, runs between two banks. */
static bool crosses_river(char river, bool has_heights)
{
    char picture[] = "111.111111.111111.111";
    double heights[21] = {0};
    for (int cell = 3; cell < 21; cell += 7) {
        picture[cell] = river;
        heights[cell] = has_heights ? 0 : NAN;
    }
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 7, .rows = 3, .values = heights});
    files_write_raster("cover.tif",
                       (files_raster){.columns = 7, .rows = 3, .picture = picture, .has_nodata = true});
    SHAPES_WRITE("bridge.gpkg", FILES_CRS, "LINESTRING(20 -15,50 -15)");
    CU_ASSERT_TRUE(files_run("-width 2 -roads bridge.gpkg -landcover cover.tif -work 1 dem.tif plan.gpkg"));
    return files_report_number("/swept_ha") > 0.17;
}

static void a_road_overrides_cover_but_not_missing_heights(void)
{
    CU_ASSERT_TRUE(crosses_river('8', true));
    CU_ASSERT_TRUE(crosses_river('0', true));
    CU_ASSERT_FALSE(crosses_river('0', false));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "by missing heights"));
}

static double terraces(double x, double y CPL_UNUSED)
{
    return x < FILES_LEFT + 130 ? 0 : 20;
}

static void tells_where_a_road_is_too_steep(void)
{
    ENTER_FIELD(OBLONG, FAR_OBLONG);
    files_write_raster("dem.tif", (files_raster){.columns = 30, .rows = 16, .value_at = terraces});
    SHAPES_WRITE("roads.gpkg", FILES_CRS, TRACK);
    CU_ASSERT_TRUE_FATAL(
        files_run(MACHINE FIELD "-roads roads.gpkg -depot 500050 3999960 dem.tif plan.gpkg"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "is cut near (500125, 39999") &&
                   files_contains(files_warnings(), "cannot drive there and back"));
    ASSERT_M2("/swept_ha", 8000, 200);
}

static void tells_of_ground_that_is_cut_off_and_the_advice_works(void)
{
    ENTER_FIELD(OBLONG, FAR_OBLONG);
    CU_ASSERT_TRUE_FATAL(files_run(MACHINE FIELD "-depot 500050 3999960 -tr 10 10 -ground ground.tif flat"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "0.6 ha of workable ground (43%) are cut off"));
    ASSERT_M2("/area_ha/worked", 8000, 5);
    int columns = 0, rows = 0;
    double *states = files_read_raster("ground.tif", &columns, &rows);
    CU_ASSERT_FATAL(states && columns == 30 && rows == 16);
    CU_ASSERT(states[0] == MSTC_WORKED && states[29] == MSTC_NO_DATA &&
              states[30 * 16 - 1] == MSTC_UNREACHABLE);
    free(states);
    CU_ASSERT_TRUE_FATAL(files_run(MACHINE FIELD "-depot 500050 3999960 -depot %f %f flat plan.gpkg",
                                   files_report_number("/further_depot/depot/0"),
                                   files_report_number("/further_depot/depot/1")));
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
}

static void a_gate_that_no_cell_fits_lets_the_true_width_through(void)
{
    ENTER_FIELD(OBLONG);
    SHAPES_WRITE("fence.gpkg", FILES_CRS, "LINESTRING(50 5,50 -38)", "LINESTRING(50 -42,50 -90)");
    CU_ASSERT_TRUE_FATAL(files_run("-tr 3 3 -obstacles fence.gpkg " FIELD "flat"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "true width with -width"));
    CU_ASSERT_TRUE_FATAL(files_run("-tr 3 3 -width 3 -obstacles fence.gpkg " FIELD "flat plan.gpkg"));
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    CU_ASSERT_TRUE_FATAL(files_run(MACHINE "-obstacles fence.gpkg " FIELD "flat wide.gpkg"));
    CU_ASSERT_TRUE(
        files_contains(files_warnings(), "does not fit through the gap of about 4 m near (500050, 3999960)"));
}

static void a_depot_moves_only_as_far_as_the_robot_needs(void)
{
    ENTER_FIELD(OBLONG);
    CU_ASSERT_TRUE_FATAL(files_run(MACHINE FIELD "-depot 500001 3999960 -depot 500070.25 3999950.5 flat"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "depot 1 (500001, 3999960) is within half of -width"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/robots/0/depot/0"), 500003.05, 0.05);
    CU_ASSERT_STRING_EQUAL(files_report_text("/robots/1/depot"), "[500070.25,3999950.5]");
}

static void each_robot_has_its_own_machine(void)
{
    ENTER_FIELD(OBLONG);
    files_write_text("yards.csv", "x,y,capacity,speed\n500010,3999960,0.1ha,3\n500090,3999960,,1\n");
    CU_ASSERT_TRUE_FATAL(files_run("-width 2 -depots yards.csv -refill_time 10 " FIELD "flat plan.gpkg"));
    const double fast_ha = files_report_number("/robots/0/swept_ha");
    CU_ASSERT(fast_ha > 1.5 * files_report_number("/robots/1/swept_ha"));
    CU_ASSERT(files_report_number("/robots/0/trips") >= fast_ha / 0.1 &&
              files_report_number("/robots/1/trips") == 1);

    CU_ASSERT_TRUE_FATAL(files_run("-width 2 -endurance 120 -depot 500010 3999960 " FIELD "flat near.gpkg"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "beyond every robot's endurance"));
    CU_ASSERT_DOUBLE_EQUAL(accounted_m2(), 8000, 0.1);
}

static void done_sweeps_a_track_and_an_earlier_plan_by_the_width(void)
{
    ENTER_FIELD(OBLONG);
    SHAPES_WRITE("track.gpkg", FILES_CRS, "LINESTRING(10 -40,90 -40)",
                 "POLYGON((0 0,10 0,10 -10,0 -10,0 0))");
    CU_ASSERT_TRUE_FATAL(files_run(MACHINE FIELD "-done track.gpkg flat"));
    ASSERT_M2("/cutline_area_ha/done", 80 * 6.02 + 100, 0.1);

    CU_ASSERT_TRUE_FATAL(files_run(MACHINE FIELD "-endurance 120 flat part.gpkg"));
    const double swept_m2 = files_report_number("/swept_ha") * 1e4;
    CU_ASSERT_TRUE_FATAL(files_run(MACHINE FIELD "-done part.gpkg flat plan.gpkg"));
    ASSERT_M2("/cutline_area_ha/done", swept_m2, 0.005 * swept_m2);
    CU_ASSERT(files_report_number("/applied_ha") * 1e4 < 0.6 * 8000);
    CU_ASSERT_DOUBLE_EQUAL(accounted_m2(), 8000, 0.1);
}

typedef struct {
    double done, cancel_from;
} bar;

static int CPL_STDCALL follow(double done, const char *message CPL_UNUSED, void *data)
{
    bar *seen = data;
    CU_ASSERT(done >= seen->done && done <= 1);
    seen->done = done;
    return done < seen->cancel_from;
}

static void the_bar_only_rises_and_a_cancelled_run_writes_nothing(void)
{
    static const double cancel_from[] = {0, 0.05, 0.06, 0.3, 0.8, INFINITY};
    ENTER_FIELD(OBLONG);
    char **arguments = files_arguments(MACHINE FIELD "flat plan.gpkg");
    struct mg_options *options = NULL;
    CU_ASSERT_FATAL(mg_options_parse((const char *const *)arguments, &options));
    for (size_t i = 0; i < sizeof cancel_from / sizeof *cancel_from; i++) {
        mg_result *result = NULL;
        files_forget_messages();
        const bool finished = mg_run(options, follow, &(bar){.cancel_from = cancel_from[i]}, &result);
        CU_ASSERT(finished == (cancel_from[i] > 1) && files_exist("plan.gpkg") == finished);
        CU_ASSERT(finished || (files_error_count() == 1 && files_contains(files_error(), "cancelled")));
        mg_result_free(result);
    }
    mg_options_free(options);
    CSLDestroy(arguments);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(refuses_by_name_what_does_not_fit_the_kind_of_plan),
        SUITE_TEST(reports_a_flat_field_to_its_true_edge),
        SUITE_TEST(a_job_with_the_placed_depot_gives_the_same_plan),
        SUITE_TEST(swaths_run_at_the_bearing_even_on_a_turned_dem),
        SUITE_TEST(keeps_the_clearance_from_exact_shapes),
        SUITE_TEST(rasters_count_by_their_pixels),
        SUITE_TEST(a_finer_land_cover_counts_by_its_own_pixels),
        SUITE_TEST(keeps_off_a_void_that_the_cells_do_not_line_up_with),
        SUITE_TEST(a_row_of_posts_cuts_ground_off_as_a_fence_would),
        SUITE_TEST(accounts_for_steep_ground_and_the_rasters_edge),
        SUITE_TEST(roads_join_fields_and_a_depot_outside_them),
        SUITE_TEST(tells_of_a_road_width_only_if_it_is_assumed),
        SUITE_TEST(a_road_overrides_cover_but_not_missing_heights),
        SUITE_TEST(tells_where_a_road_is_too_steep),
        SUITE_TEST(tells_of_ground_that_is_cut_off_and_the_advice_works),
        SUITE_TEST(a_gate_that_no_cell_fits_lets_the_true_width_through),
        SUITE_TEST(a_depot_moves_only_as_far_as_the_robot_needs),
        SUITE_TEST(each_robot_has_its_own_machine),
        SUITE_TEST(done_sweeps_a_track_and_an_earlier_plan_by_the_width),
        SUITE_TEST(the_bar_only_rises_and_a_cancelled_run_writes_nothing),
    };
    return SUITE_RUN(tests);
}
