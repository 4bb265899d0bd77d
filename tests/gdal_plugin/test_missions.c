/* -missions and -waypoints. */
#include "files.h"
#include "suite.h"

#include "missions/mission.h"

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
    mg_mission mission = {.folder = ".", .speed_m_s = 1.5};
    mg_mission_begin(&mission, 0, (mg_mission_place){0});
    for (int step = 1; step <= 1000; step++)
        CU_ASSERT_TRUE(
            mg_mission_drive(&mission, (mg_mission_place){.longitude = step / 1e3}, step % 3 != 0));
    CU_ASSERT_TRUE(mg_mission_end(&mission));
    long step = 0;
    for (int part = 1; part <= 3; part++)
        step = drive_part(CPLSPrintf("robot_01_trip_001_part_%03d.waypoints", part), step);
    CU_ASSERT_EQUAL(step, 1000);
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
        SUITE_TEST(overwrite_removes_only_stale_missions),
        SUITE_TEST(each_worked_cell_has_a_waypoint),
    };
    return SUITE_RUN(tests);
}
