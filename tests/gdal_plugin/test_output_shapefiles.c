/* The folder of Shapefiles, read back by shapelib so that GDAL is not its own judge. */
#include "files.h"
#include "suite.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>
#include <shapefil.h>

enum { COLUMNS = 8, ROWS = 6 };
#define DEPOT_X (FILES_LEFT + 5)
#define DEPOT_Y (FILES_TOP - 5)
#define PLAN "-depot 500005 3999995 dem.tif "

static double ramp(double x, double y)
{
    return 100 + (x - FILES_LEFT) / 10 + (FILES_TOP - y) / 20;
}

static void enter_site(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = COLUMNS, .rows = ROWS, .value_at = ramp});
}

static double number(DBFHandle table, int record, const char *field)
{
    return DBFReadDoubleAttribute(table, record, DBFGetFieldIndex(table, field));
}

static bool text_has(const char *path, const char *part)
{
    char **lines = CSLLoad(path);
    const bool found = lines && files_contains(lines[0], part);
    CSLDestroy(lines);
    return found;
}

static void assert_fields(const char *path, const char *expected)
{
    DBFHandle table = DBFOpen(path, "rb");
    CU_ASSERT_PTR_NOT_NULL_FATAL(table);
    char names[200] = "", name[12];
    for (int i = 0; i < DBFGetFieldCount(table); i++) {
        DBFGetFieldInfo(table, i, name, NULL, NULL);
        CPLStrlcat(names, CPLSPrintf(i ? " %s" : "%s", name), sizeof names);
    }
    CU_ASSERT_STRING_EQUAL(names, expected);
    DBFClose(table);
}

static void has_the_documented_layers(void)
{
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run("-robots 2 " PLAN "plan/"));
    assert_fields("plan/robot_01.dbf", "robot trip leg kind cells length_m cost time_s area_ha");
    assert_fields("plan/robot_02.dbf", "robot trip leg kind cells length_m cost time_s area_ha");
    assert_fields("plan/depots.dbf", "robot name trips cells length_m work_m cost time_s area_ha");
    CU_ASSERT_FALSE(files_exist("plan/robot_03.shp"));
    CU_ASSERT_TRUE(text_has("plan/robot_02.prj", "UTM_Zone_12N"));
    CU_ASSERT_TRUE(text_has("plan/depots.cpg", "UTF-8"));
}

typedef struct {
    double x, y; /* where the robot is */
    double cells, length_m, cost;
    int times_worked[ROWS][COLUMNS];
} drive;

static int sign(double value)
{
    return (value > 0) - (value < 0);
}

/* Returns the number of cells entered. */
static int drive_straight(drive *robot, double x, double y, bool works)
{
    const int east = sign(x - robot->x), north = sign(y - robot->y);
    const int steps = (int)lround(fmax(fabs(x - robot->x), fabs(y - robot->y)) / FILES_PIXEL);
    for (int i = 0; i < steps; i++) {
        robot->x += east * FILES_PIXEL;
        robot->y += north * FILES_PIXEL;
        const int row = (int)((FILES_TOP - robot->y) / FILES_PIXEL);
        robot->times_worked[row][(int)((robot->x - FILES_LEFT) / FILES_PIXEL)] += works;
    }
    CU_ASSERT_TRUE(robot->x == x && robot->y == y);
    return steps;
}

static void drive_leg(drive *robot, const SHPObject *line, DBFHandle table, int record)
{
    const char *kind = DBFReadStringAttribute(table, record, DBFGetFieldIndex(table, "kind"));
    const bool works = strcmp(kind, "work") == 0;
    CU_ASSERT_TRUE(works || strcmp(kind, "transit") == 0);
    CU_ASSERT_EQUAL(line->nSHPType, SHPT_ARCZ);
    const double *x = line->padfX, *y = line->padfY, *z = line->padfZ;
    CU_ASSERT_TRUE(x[0] == robot->x && y[0] == robot->y);
    int entered = 0;
    double length_m = 0;
    for (int i = 1; i < line->nVertices; i++) {
        CU_ASSERT_DOUBLE_EQUAL(z[i], ramp(x[i], y[i]), 1e-4);
        CU_ASSERT_FALSE(i > 1 && sign(x[i] - x[i - 1]) == sign(x[i - 1] - x[i - 2]) &&
                        sign(y[i] - y[i - 1]) == sign(y[i - 1] - y[i - 2]));
        entered += drive_straight(robot, x[i], y[i], works);
        length_m += hypot(hypot(x[i] - x[i - 1], y[i] - y[i - 1]), z[i] - z[i - 1]);
    }
    CU_ASSERT_EQUAL(number(table, record, "leg"), record + 1);
    CU_ASSERT_EQUAL(number(table, record, "cells"), works ? entered : 0);
    CU_ASSERT_DOUBLE_EQUAL(number(table, record, "length_m"), length_m, 1e-3);
    robot->cells += number(table, record, "cells");
    robot->length_m += length_m;
    robot->cost += number(table, record, "cost");
}

static void drive_route(drive *robot, int index, DBFHandle depots)
{
    SHPHandle shapes = SHPOpen(CPLSPrintf("plan/robot_%02d", index + 1), "rb");
    DBFHandle table = DBFOpen(CPLSPrintf("plan/robot_%02d", index + 1), "rb");
    CU_ASSERT_TRUE_FATAL(shapes && table);
    robot->cells = robot->length_m = robot->cost = 0;
    const int legs = DBFGetRecordCount(table);
    for (int leg = 0; leg < legs; leg++) {
        SHPObject *line = SHPReadObject(shapes, leg);
        CU_ASSERT_EQUAL(number(table, leg, "robot"), index + 1);
        drive_leg(robot, line, table, leg);
        SHPDestroyObject(line);
    }
    CU_ASSERT_TRUE(robot->x == DEPOT_X && robot->y == DEPOT_Y);
    CU_ASSERT_EQUAL(number(depots, index, "trips"), legs ? number(table, legs - 1, "trip") : 0);
    CU_ASSERT_EQUAL(number(depots, index, "cells"), robot->cells);
    CU_ASSERT_DOUBLE_EQUAL(number(depots, index, "length_m"), robot->length_m, 1e-2);
    CU_ASSERT_DOUBLE_EQUAL(number(depots, index, "cost"), robot->cost, 1e-3);
    SHPClose(shapes);
    DBFClose(table);
}

static void assert_plan_covers_site(int robots)
{
    DBFHandle depots = DBFOpen("plan/depots", "rb");
    CU_ASSERT_PTR_NOT_NULL_FATAL(depots);
    CU_ASSERT_EQUAL(DBFGetRecordCount(depots), robots);
    drive robot = {.x = DEPOT_X, .y = DEPOT_Y};
    for (int index = 0; index < robots; index++)
        drive_route(&robot, index, depots);
    for (int cell = 0; cell < ROWS * COLUMNS; cell++)
        CU_ASSERT_EQUAL(robot.times_worked[cell / COLUMNS][cell % COLUMNS], 1);
    DBFClose(depots);
}

static void legs_chain_and_work_each_cell_once(void)
{
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run("-robots 3 -capacity 7 " PLAN "plan"));
    assert_plan_covers_site(3);
}

static void an_idle_robot_has_an_empty_layer(void)
{
    enter_site();
    CU_ASSERT_TRUE_FATAL(files_run("-robots 101 " PLAN "plan"));
    assert_plan_covers_site(101);
}

static void assert_depot_at(const char *path, double x, double y)
{
    SHPHandle shapes = SHPOpen(path, "rb");
    CU_ASSERT_PTR_NOT_NULL_FATAL(shapes);
    SHPObject *point = SHPReadObject(shapes, 0);
    CU_ASSERT_EQUAL(point->nSHPType, SHPT_POINTZ);
    CU_ASSERT_DOUBLE_EQUAL(point->padfX[0], x, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(point->padfY[0], y, 1e-6);
    CU_ASSERT_DOUBLE_EQUAL(point->padfZ[0], ramp(DEPOT_X, DEPOT_Y), 1e-4);
    SHPDestroyObject(point);
    SHPClose(shapes);
}

static void t_srs_moves_x_and_y_but_not_z(void)
{
    enter_site();
    CU_ASSERT_TRUE(files_run(PLAN "utm"));
    assert_depot_at("utm/depots", DEPOT_X, DEPOT_Y);
    CU_ASSERT_TRUE(files_run("-t_srs EPSG:4326 " PLAN "degrees"));
    assert_depot_at("degrees/depots", -110.99994442, 36.14467302);
    CU_ASSERT_TRUE(files_run("-t_srs EPSG:4326+6360 " PLAN "feet"));
    assert_depot_at("feet/depots", -110.99994442, 36.14467302);
}

static void passes_layer_options_and_warns_once(void)
{
    enter_site();
    CU_ASSERT_TRUE(files_run("-robots 3 -lco SPATIAL_INDEX=YES -lco COLOUR=RED " PLAN "plan"));
    CU_ASSERT_TRUE(files_exist("plan/robot_03.qix"));
    const char *warning = strstr(files_warnings(), "COLOUR");
    CU_ASSERT_TRUE(warning && !strstr(warning + 1, "COLOUR"));
}

static void overwrite_replaces_the_plan_and_nothing_else(void)
{
    enter_site();
    VSIMkdir("plan", 0777);
    const char *const others[] = {"plan/notes.txt", "plan/robot_arm.shp", "plan/robot_01.txt",
                                  "plan/robot_1.shp"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        files_write_text(others[i], "mine");
    CU_ASSERT_TRUE(files_run("-robots 3 -lco SPATIAL_INDEX=YES " PLAN "plan"));

    CU_ASSERT_FALSE(files_run("-robots 2 " PLAN "plan"));
    CU_ASSERT_TRUE(files_contains(files_error(), "-overwrite"));
    assert_plan_covers_site(3);

    CU_ASSERT_TRUE(files_run("-robots 2 -overwrite " PLAN "plan"));
    assert_plan_covers_site(2);
    CU_ASSERT_FALSE(files_exist("plan/robot_03.shp") || files_exist("plan/robot_03.dbf"));
    CU_ASSERT_FALSE(files_exist("plan/robot_01.qix"));
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        CU_ASSERT_TRUE(text_has(others[i], "mine"));
}

static void keeps_a_depots_layer_that_is_not_a_plans(void)
{
    enter_site();
    VSIMkdir("plan", 0777);
    SHPClose(SHPCreate("plan/depots", SHPT_POINT));
    DBFHandle table = DBFCreate("plan/depots");
    DBFAddField(table, "owner", FTString, 10, 0);
    DBFClose(table);
    CU_ASSERT_FALSE(files_run("-overwrite " PLAN "plan"));
    CU_ASSERT_TRUE(files_contains(files_error(), "not part of a plan"));
    assert_fields("plan/depots.dbf", "owner");
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(has_the_documented_layers),
        SUITE_TEST(legs_chain_and_work_each_cell_once),
        SUITE_TEST(an_idle_robot_has_an_empty_layer),
        SUITE_TEST(t_srs_moves_x_and_y_but_not_z),
        SUITE_TEST(passes_layer_options_and_warns_once),
        SUITE_TEST(overwrite_replaces_the_plan_and_nothing_else),
        SUITE_TEST(keeps_a_depots_layer_that_is_not_a_plans),
    };
    return SUITE_RUN(tests);
}
