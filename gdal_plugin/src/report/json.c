#include "report/report.h"
#include "result.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <json.h>
#include <math.h>

/* Every builder below returns NULL when memory runs out, and `put` and `append` pass that upward. */
static bool put(json_object *object, const char *key, json_object *value)
{
    if (object && value && json_object_object_add(object, key, value) == 0) return true;
    json_object_put(value);
    return false;
}

static bool append(json_object *array, json_object *value)
{
    if (array && value && json_object_array_add(array, value) == 0) return true;
    json_object_put(value);
    return false;
}

static json_object *whole_or_null(json_object *value, bool whole)
{
    if (whole) return value;
    json_object_put(value);
    return NULL;
}

/* Twelve digits hold any count exactly, and spare the reader json-c's 0.10000000000000001. */
static json_object *number(double value)
{
    char text[32] = "null";
    if (isfinite(value)) CPLsnprintf(text, sizeof text, "%.12g", value);
    return json_object_new_double_s(value, text);
}

/* JSON is UTF-8, but a file name in a warning may hold any bytes. */
static json_object *string(const char *text)
{
    if (CPLIsUTF8(text, -1)) return json_object_new_string(text);
    char *ascii = CPLForceToASCII(text, -1, '?');
    json_object *value = json_object_new_string(ascii);
    CPLFree(ascii);
    return value;
}

static json_object *crs_of(const mg_grid *grid, const mg_totals *totals)
{
    if (totals->crs_code[0]) return string(totals->crs_code);
    const char *const format[] = {"FORMAT=WKT2_2019", "MULTILINE=NO", NULL};
    char *wkt = NULL;
    json_object *crs = OSRExportToWktEx(grid->srs, &wkt, format) == OGRERR_NONE ? string(wkt) : NULL;
    CPLFree(wkt);
    return crs;
}

static json_object *grid_of(const mg_grid *grid, const mg_totals *totals)
{
    json_object *object = json_object_new_object();
    bool ok = put(object, "crs", crs_of(grid, totals)) && put(object, "columns", number(grid->columns)) &&
              put(object, "rows", number(grid->rows)) && put(object, "dx", number(grid->dx)) &&
              put(object, "dy", number(grid->dy)) && put(object, "bearing", number(mg_grid_top_deg(grid)));
    return whole_or_null(object, ok);
}

static json_object *areas_of(const mg_totals *totals)
{
    json_object *areas = json_object_new_object();
    bool ok = true;
    for (int state = 0; ok && state < MG_STATE_COUNT; state++)
        ok = put(areas, mstc_state_name(state), number(totals->area_ha[state]));
    return whole_or_null(areas, ok);
}

static bool put_cutline(json_object *report, const mg_result *result)
{
    if (!put(report, "cutline_ha", number(result->site->cutline.area_m2 / MG_M2_PER_HA))) return false;
    json_object *areas = json_object_new_object();
    bool ok = true;
    for (mg_fate fate = 0; ok && fate < MG_FATES; fate++)
        ok = put(areas, mg_fate_name(fate), number(result->cutline_m2[fate] / MG_M2_PER_HA));
    return put(report, "cutline_area_ha", whole_or_null(areas, ok));
}

static json_object *point_of(mg_point point)
{
    json_object *pair = json_object_new_array();
    return whole_or_null(pair, append(pair, number(point.x)) && append(pair, number(point.y)));
}

static json_object *robot_of(const mg_result *result, size_t robot)
{
    static const char *const keys[] = {
        [MSTC_CELLS] = "cells",       [MSTC_TRIPS] = "trips",   [MSTC_TURNS] = "turns",
        [MSTC_LENGTH_M] = "length_m", [MSTC_WORK_M] = "work_m", [MSTC_COST] = "cost",
        [MSTC_TIME_S] = "time_s"};
    json_object *object = json_object_new_object();
    bool ok = put(object, "robot", number(robot + 1)) &&
              put(object, "name", string(result->fleet->names[robot])) &&
              put(object, "depot", point_of(result->fleet->depots[robot]));
    for (size_t measure = 0; ok && result->plan && measure < sizeof keys / sizeof *keys; measure++)
        ok = put(object, keys[measure], number(mstc_plan_measure(result->plan, robot, measure)));
    if (ok && result->plan && mg_wants_timetable(result->options))
        ok = put(object, "wait_s", number(mstc_plan_measure(result->plan, robot, MSTC_WAIT_S)));
    if (ok && result->plan && mg_result_has_swaths(result))
        ok = put(object, "swept_ha", number(mg_robot_area_ha(result, robot)));
    return whole_or_null(object, ok);
}

static json_object *robots_of(const mg_result *result)
{
    json_object *robots = json_object_new_array();
    bool ok = true;
    for (size_t robot = 0; ok && robot < mstc_fleet_size(result->fleet->robots); robot++)
        ok = append(robots, robot_of(result, robot));
    return whole_or_null(robots, ok);
}

static json_object *further_depot_of(const mg_result *result)
{
    const mg_further_depot *further = &result->further_depot;
    json_object *object = json_object_new_object();
    bool ok = put(object, "depot", point_of(further->point)) &&
              put(object, "gain_ha", number(further->area_m2 / MG_M2_PER_HA));
    return whole_or_null(object, ok);
}

static json_object *warnings_of(const mg_result *result)
{
    json_object *warnings = json_object_new_array();
    bool ok = true;
    for (char **warning = result->warnings; ok && warning && *warning; warning++)
        ok = append(warnings, string(*warning));
    return whole_or_null(warnings, ok);
}

static bool put_swaths(json_object *report, const mstc_plan *plan)
{
    return put(report, "swept_ha", number(mstc_plan_swath_total(plan, MSTC_SWEPT_M2) / MG_M2_PER_HA)) &&
           put(report, "missed_ha", number(mstc_plan_swath_total(plan, MSTC_MISSED_M2) / MG_M2_PER_HA)) &&
           put(report, "applied_ha", number(mstc_plan_swath_total(plan, MSTC_APPLIED_M2) / MG_M2_PER_HA));
}

static bool put_timetable(json_object *report, const mg_result *result)
{
    return put(report, "separation_m", number(result->options->separation_m)) &&
           put(report, "slack_s", number(result->options->slack_s)) &&
           put(report, "unhindered_finish_s", number(result->unhindered_s));
}

static bool put_plan(json_object *report, const mg_result *result, const mg_totals *totals)
{
    return put(report, "method", string(mstc_method_name(result->options->method))) &&
           put(report, "makespan", number(mstc_plan_makespan(result->plan))) &&
           put(report, "lower_bound", number(mstc_plan_lower_bound(result->plan))) &&
           put(report, "finish_s", number(totals->finish_s)) &&
           (result->options->separation_m == 0 || put_timetable(report, result)) &&
           (!mg_result_has_swaths(result) || put_swaths(report, result->plan));
}

static json_object *report_of(const mg_result *result)
{
    mg_totals totals = mg_totals_of(result);
    json_object *report = json_object_new_object();
    bool ok =
        (!result->plan || put_plan(report, result, &totals)) &&
        put(report, "cells", number(mg_result_has_swaths(result) ? 0 : totals.cells[MSTC_WORKED])) &&
        put(report, "grid", grid_of(&result->site->grid, &totals)) &&
        put(report, "area_ha", areas_of(&totals)) &&
        (!result->site->cutline.shape || put_cutline(report, result)) &&
        put(report, "depot_placed", json_object_new_boolean(result->fleet->depot_placed)) &&
        (result->further_depot.area_m2 == 0 || put(report, "further_depot", further_depot_of(result))) &&
        put(report, "robots", robots_of(result)) && put(report, "warnings", warnings_of(result));
    return whole_or_null(report, ok);
}

char *mg_report_json(const mg_result *result)
{
    const int style = JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE;
    json_object *report = report_of(result);
    size_t length = 0;
    const char *json = report ? json_object_to_json_string_length(report, style, &length) : NULL;
    char *text = json ? VSIMalloc(length + sizeof "\n") : NULL;
    if (text)
        snprintf(text, length + sizeof "\n", "%s\n", json);
    else
        CPLError(CE_Failure, CPLE_OutOfMemory, "there is not enough memory for the -json report.");
    json_object_put(report);
    return text;
}
