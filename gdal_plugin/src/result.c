#include "result.h"

#include <cpl_string.h>
#include <math.h>
#include <stdio.h>

const uint8_t *mg_result_states(const mg_result *result)
{
    return result->swath_states ? result->swath_states : mstc_ground_states(result->ground);
}

mstc_legs *mg_result_legs(const mg_result *result, size_t robot)
{
    mstc_legs *legs = NULL;
    const mstc_status status = mstc_legs_new(result->plan, robot, &legs);
    if (status == MSTC_OK) return legs;
    CPLError(CE_Failure, CPLE_OutOfMemory, "cannot read the legs of robot %zu: %s.", robot + 1,
             mstc_status_describe(status));
    return NULL;
}

mg_place mg_leg_vertex(const mstc_legs *legs, size_t index)
{
    return (mg_place){mstc_legs_vertex(legs, index, MSTC_X_M), mstc_legs_vertex(legs, index, MSTC_Y_M),
                      mstc_legs_vertex(legs, index, MSTC_Z_M)};
}

mg_place mg_leg_waypoint(const mstc_legs *legs)
{
    return (mg_place){mstc_legs_waypoint(legs, MSTC_X_M), mstc_legs_waypoint(legs, MSTC_Y_M),
                      mstc_legs_waypoint(legs, MSTC_Z_M)};
}

double mg_robot_area_ha(const mg_result *result, size_t robot)
{
    return mstc_plan_measure(result->plan, robot, MSTC_AREA_M2) / MG_M2_PER_HA;
}

double mg_finish_s(const mg_result *result)
{
    double finish_s = 0;
    for (size_t robot = 0; result->plan && robot < mstc_fleet_size(result->fleet->robots); robot++)
        finish_s = fmax(finish_s, mstc_plan_measure(result->plan, robot, MSTC_TIME_S));
    return finish_s;
}

bool mg_leg_next_wait(const mg_result *result, size_t robot, mstc_legs *legs, mg_wait *wait)
{
    if (!mstc_legs_next_wait(legs, &wait->vertex, &wait->wait_s)) return false;
    wait->place = (mg_place){mstc_legs_wait(legs, MSTC_X_M), mstc_legs_wait(legs, MSTC_Y_M),
                             mstc_legs_wait(legs, MSTC_Z_M)};
    const double sets_off_s =
        mstc_plan_trajectory(result->plan, robot, mstc_legs_trip(legs), 0, MSTC_ARRIVAL_S);
    wait->is_parked = mstc_legs_wait(legs, MSTC_ARRIVAL_S) + wait->wait_s / 2 < sets_off_s;
    return true;
}

double mg_area_ha(const mg_grid *grid, size_t cells)
{
    return (double)cells * grid->dx * grid->dy / MG_M2_PER_HA;
}

const char *mg_fate_name(mg_fate fate)
{
    static const char *const names[MG_FATES] = {"worked",    "done",          "drive_only", "unreachable",
                                                "too_steep", "blocked_cover", "obstacle",   "edge",
                                                "no_data",   "off_rasters",   "outside_te"};
    return names[fate];
}

mg_fate mg_fate_of_state(mstc_state state)
{
    static const mg_fate of_state[MG_STATE_COUNT] = {
        [MSTC_NO_DATA] = MG_FATE_NO_DATA,       [MSTC_WORKED] = MG_FATE_WORKED,
        [MSTC_DRIVE_ONLY] = MG_FATE_DRIVE_ONLY, [MSTC_UNREACHABLE] = MG_FATE_UNREACHABLE,
        [MSTC_TOO_STEEP] = MG_FATE_TOO_STEEP,   [MSTC_BLOCKED_COVER] = MG_FATE_BLOCKED_COVER,
        [MSTC_OBSTACLE] = MG_FATE_OBSTACLE};
    return of_state[state];
}

const char *mg_site_name(const struct mg_options *options)
{
    if (!options->flat) return options->dem;
    if (options->cutline) return options->cutline;
    return options->landcover ? options->landcover : "-te";
}

mg_area_words mg_area_in_words(const mg_grid *grid, size_t cells)
{
    return mg_m2_in_words((double)cells * grid->dx * grid->dy);
}

mg_area_words mg_m2_in_words(double area_m2)
{
    const double area_ha = area_m2 / MG_M2_PER_HA;
    mg_area_words words;
    CPLsnprintf(words.text, sizeof words.text, area_ha < 100 ? "%.3g ha" : "%.0f ha", area_ha);
    return words;
}

/* All that a plan misses counts as unreachable, and what lies around the site as no data. */
static void take_swath_areas(const mg_result *result, mg_totals *totals)
{
    const mg_grid *grid = &result->site->grid;
    const double *area_m2 = result->cutline_m2;
    double *area_ha = totals->area_ha, rest_ha = mg_area_ha(grid, grid->columns * grid->rows);
    for (int state = 0; state < MG_STATE_COUNT; state++)
        area_ha[state] = area_m2[mg_fate_of_state(state)] / MG_M2_PER_HA;
    area_ha[MSTC_DRIVE_ONLY] += area_m2[MG_FATE_DONE] / MG_M2_PER_HA;
    area_ha[MSTC_UNREACHABLE] += area_m2[MG_FATE_EDGE] / MG_M2_PER_HA;
    for (int state = 0; state < MG_STATE_COUNT; state++)
        rest_ha -= area_ha[state];
    area_ha[MSTC_NO_DATA] += fmax(rest_ha, 0);
}

mg_totals mg_totals_of(const mg_result *result)
{
    const mg_grid *grid = &result->site->grid;
    const uint8_t *states = mstc_ground_states(result->ground);
    mg_totals totals = {0};
    for (size_t cell = 0, count = grid->columns * grid->rows; cell < count; cell++)
        totals.cells[states[cell]]++;
    for (int state = 0; state < MG_STATE_COUNT; state++)
        totals.area_ha[state] = mg_area_ha(grid, totals.cells[state]);
    if (mg_result_has_swaths(result)) take_swath_areas(result, &totals);

    totals.finish_s = mg_finish_s(result);

    const char *authority = OSRGetAuthorityName(grid->srs, NULL);
    const char *code = OSRGetAuthorityCode(grid->srs, NULL);
    if (authority && code) snprintf(totals.crs_code, sizeof totals.crs_code, "%s:%s", authority, code);
    return totals;
}

void mg_result_free(mg_result *result)
{
    if (!result) return;
    mstc_plan_free(result->plan);
    VSIFree(result->swath_states);
    mstc_site_free(result->swath_site);
    mg_fleet_free(result->fleet);
    mstc_ground_free(result->ground);
    mg_site_free(result->site);
    CSLDestroy(result->warnings);
    VSIFree(result);
}
