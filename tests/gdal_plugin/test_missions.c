/* -missions and -waypoints. */
#include "files.h"
#include "suite.h"

#include "missions/mission.h"
#include "missions/parameters.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <ogr_api.h>

#define PLAN "-depot 500005 3999995 dem.tif "

static void enter_site(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 8, .rows = 6, .fill = 100});
}

/* Drives a part of a trip that goes east a thousandth of a degree a step, and works two steps in three. */
static long drive_part(const char *path, long step)
{
    char **lines = CSLLoad(path);
    CU_ASSERT_TRUE(CSLCount(lines) > 1 && CSLCount(lines) <= 651);
    bool on = true, has_speed = false;
    for (int i = 2; i < CSLCount(lines); i++) {
        char **columns = CSLTokenizeString2(lines[i], "\t", 0);
        CU_ASSERT_EQUAL(CSLCount(columns), 12);
        if (EQUAL(columns[3], "181")) on = EQUAL(columns[5], "1");
        if (EQUAL(columns[3], "178")) has_speed = EQUAL(columns[5], "1.5");
        const long to = (long)(CPLAtof(columns[9]) * 1000 + 0.5);
        if (EQUAL(columns[3], "16")) {
            CU_ASSERT_TRUE(to == step ? !on : to == step + 1 && has_speed && on == (to % 3 != 0));
            step = to;
        }
        CSLDestroy(columns);
    }
    CU_ASSERT_FALSE(on);
    CSLDestroy(lines);
    return step;
}

static void parts_join_and_restore_speed_and_relay(void)
{
    files_enter_scratch();
    mg_mission mission = {.folder = ".", .speed_m_s = 1.5, .most_items = 650};
    CU_ASSERT_TRUE(mg_mission_begin(&mission, 0, (mg_mission_place){0}, 0));
    for (int step = 1; step <= 1000; step++)
        CU_ASSERT_TRUE(
            mg_mission_drive(&mission, (mg_mission_place){.longitude = step / 1e3}, step % 3 != 0));
    CU_ASSERT_TRUE(mg_mission_end(&mission));
    mg_mission_release(&mission);
    long step = 0;
    for (int part = 1; part <= 3; part++)
        step = drive_part(CPLSPrintf("robot_01_trip_001_part_%03d.waypoints", part), step);
    CU_ASSERT_EQUAL(step, 1000);
}

/* The items' commands, as in "16 181 16". It lasts until the next call. */
static const char *commands_in(const char *path)
{
    static char commands[256];
    char **lines = CSLLoad(path);
    *commands = '\0';
    for (int i = 1; i < CSLCount(lines); i++) {
        char **columns = CSLTokenizeString2(lines[i], "\t", 0);
        CPLStrlcat(commands, CPLSPrintf("%s%s", i > 1 ? " " : "", columns[3]), sizeof commands);
        CSLDestroy(columns);
    }
    CSLDestroy(lines);
    return commands;
}

static void no_waypoint_is_repeated(void)
{
    files_enter_scratch();
    const mg_mission_place depot = {0}, away = {.longitude = 0.001};
    mg_mission mission = {.folder = ".", .speed_m_s = 1, .most_items = 16};
    CU_ASSERT_TRUE(mg_mission_begin(&mission, 0, depot, 0) && mg_mission_drive(&mission, depot, true) &&
                   mg_mission_drive(&mission, away, true) && mg_mission_drive(&mission, away, false) &&
                   mg_mission_end(&mission));
    mg_mission_release(&mission);
    CU_ASSERT_STRING_EQUAL(commands_in("robot_01_trip_001.waypoints"), "16 181 16 178 181 93 16 181 93");
}

static void mission_items_limits_a_file(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 12, .rows = 12, .fill = 100});
    CU_ASSERT_TRUE(files_run("-mission_items 16 -missions m " PLAN "plan"));
    char **lines = CSLLoad("m/robot_01_trip_001_part_001.waypoints");
    CU_ASSERT_EQUAL(CSLCount(lines), 1 + 16);
    CSLDestroy(lines);
}

static bool sets(const char *path, const char *setting)
{
    char **lines = CSLLoad(path);
    const bool found = CSLFindString(lines, setting) >= 0;
    CSLDestroy(lines);
    return found;
}

static void each_robot_has_its_parameters(void)
{
    enter_site();
    files_write_text("d.csv", "x,y,speed\n500005,3999995,1.5\n500075,3999995,0.4\n");
    CU_ASSERT_TRUE(files_run("-tr 4 5 -depots d.csv -missions m dem.tif plan"));
    CU_ASSERT_TRUE(sets("m/robot_01.param", "WP_SPEED,1.5") && sets("m/robot_02.param", "WP_SPEED,0.4"));
    CU_ASSERT_TRUE(sets("m/robot_02.param", "WP_RADIUS,0.4") &&
                   sets("m/robot_02.param", "WP_PIVOT_ANGLE,30"));
    CU_ASSERT_TRUE(sets("m/robot_02.param", "RELAY1_FUNCTION,1"));

    files_write_text("m/robot_02_mine.param", "mine");
    CU_ASSERT_TRUE(files_run("-overwrite -missions m " PLAN "plan"));
    CU_ASSERT_TRUE(!files_exist("m/robot_02.param") && files_exist("m/robot_02_mine.param"));
}

static void a_turning_radius_rules_out_pivots(void)
{
    files_enter_scratch();
    CU_ASSERT_TRUE(
        mg_parameters_write(".", 0, (mg_driving){.speed_m_s = 1, .corner_cut_m = 3, .turn_radius_m = 4.5}));
    CU_ASSERT_TRUE(sets("robot_01.param", "TURN_RADIUS,4.5") && sets("robot_01.param", "WP_PIVOT_ANGLE,0"));
    CU_ASSERT_TRUE(sets("robot_01.param", "WP_RADIUS,2"));
}

static void overwrite_removes_only_stale_missions(void)
{
    enter_site();
    CU_ASSERT_TRUE(files_run("-capacity 10 -missions plan/m " PLAN "plan"));
    files_write_text("plan/m/robot_01_trip_002_mine.waypoints", "mine");
    CU_ASSERT_FALSE(files_run("-missions plan/m " PLAN "other"));
    CU_ASSERT_TRUE(!files_exist("other") && files_exist("plan/m/robot_01_trip_005.waypoints"));
    CU_ASSERT_TRUE(files_run("-overwrite -missions plan/m " PLAN "plan"));
    CU_ASSERT_FALSE(files_exist("plan/m/robot_01_trip_005.waypoints"));
    CU_ASSERT_TRUE(files_exist("plan/m/robot_01_trip_002_mine.waypoints"));
}

static void each_worked_cell_has_a_waypoint(void)
{
    const struct {
        const char *file;
        int points;
    } cases[] = {{"plan", 48}, {"p.gpkg", 48}, {"p.kml", 48}, {"p.gpx", 50}};
    enter_site();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        CU_ASSERT_TRUE(files_run("-waypoints -robots 2 -capacity 9 " PLAN "%s", cases[i].file));
        GDALDatasetH dataset = GDALOpenEx(cases[i].file, GDAL_OF_VECTOR, NULL, NULL, NULL);
        CU_ASSERT_EQUAL(OGR_L_GetFeatureCount(GDALDatasetGetLayerByName(dataset, "waypoints"), TRUE),
                        cases[i].points);
        GDALClose(dataset);
    }
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(parts_join_and_restore_speed_and_relay),
        SUITE_TEST(no_waypoint_is_repeated),
        SUITE_TEST(mission_items_limits_a_file),
        SUITE_TEST(each_robot_has_its_parameters),
        SUITE_TEST(a_turning_radius_rules_out_pivots),
        SUITE_TEST(overwrite_removes_only_stale_missions),
        SUITE_TEST(each_worked_cell_has_a_waypoint),
    };
    return SUITE_RUN(tests);
}
