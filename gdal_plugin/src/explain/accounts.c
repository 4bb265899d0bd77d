/* Gives every square metre of the cutline its fate. */
#include "explain/explain.h"
#include "vector/area.h"

#include <math.h>

/* A cell that only the cutline blocks is lost to its edge. */
static mg_fate fate_of(const mg_result *result, size_t cell, mstc_state state, double share_inside)
{
    const mg_site *site = result->site;
    const mstc_state under = site->raster_cover[cell] & ~MSTC_ON_ROAD;
    if (isnan(site->grid.height_m[cell])) return MG_FATE_NO_DATA;
    if (state == MSTC_NO_DATA) return under == MSTC_WORKED ? MG_FATE_EDGE : mg_fate_of_state(under);
    if (mg_grid_cover(&site->grid, cell) != MSTC_DRIVE_ONLY || under != MSTC_WORKED)
        return mg_fate_of_state(state);
    if (!(site->raster_cover[cell] & MSTC_ON_ROAD)) return MG_FATE_DONE;
    return share_inside < 1 - site->grid.max_blocked ? MG_FATE_EDGE : MG_FATE_DRIVE_ONLY;
}

static void add_run(size_t first, size_t count, double share, void *context)
{
    mg_result *result = context;
    const uint8_t *states = mstc_ground_states(result->ground);
    const double area_m2 = share * result->site->grid.dx * result->site->grid.dy;
    for (size_t cell = first; cell < first + count; cell++)
        result->cutline_m2[fate_of(result, cell, states[cell], share)] += area_m2;
}

static void add_raster_run(size_t first, size_t count, double share, void *context)
{
    mg_result *result = context;
    const mg_site *site = result->site;
    for (size_t cell = first; cell < first + count; cell++)
        result->cutline_m2[mg_fate_of_state(site->raster_cover[cell])] +=
            share * site->grid.dx * site->grid.dy;
}

/* What is left of `whole_m2`, unless that is only rounding. */
static double rest_of(double whole_m2, double part_m2)
{
    return whole_m2 - part_m2 > 1e-7 * whole_m2 ? whole_m2 - part_m2 : 0;
}

static bool settle_swaths(mg_result *result)
{
    const mg_site *site = result->site;
    double *area_m2 = result->cutline_m2;
    if (!mg_area_visit(&site->grid, site->swaths.open, add_raster_run, result)) return false;
    area_m2[MG_FATE_OBSTACLE] = rest_of(site->swaths.all_m2, OGR_G_Area(site->swaths.open));
    area_m2[MG_FATE_DONE] = site->swaths.done ? OGR_G_Area(site->swaths.done) : 0;
    area_m2[MG_FATE_WORKED] = rest_of(OGR_G_Area(site->swaths.work), area_m2[MG_FATE_DONE]);
    const double work_m2 = area_m2[MG_FATE_WORKED];
    if (!result->plan) {
        area_m2[MG_FATE_WORKED] = rest_of(work_m2, result->unserved_m2);
        area_m2[MG_FATE_UNREACHABLE] = result->unserved_m2;
        return true;
    }
    area_m2[MG_FATE_WORKED] = mstc_plan_swath_total(result->plan, MSTC_SWEPT_M2);
    area_m2[MG_FATE_UNREACHABLE] = mstc_plan_swath_total(result->plan, MSTC_CUT_OFF_M2) +
                                   mstc_plan_swath_total(result->plan, MSTC_OUT_OF_RANGE_M2);
    area_m2[MG_FATE_EDGE] = rest_of(work_m2, area_m2[MG_FATE_WORKED] + area_m2[MG_FATE_UNREACHABLE]);
    return true;
}

bool mg_accounts_settle(mg_result *result)
{
    const mg_boundary *cutline = &result->site->cutline;
    if (!cutline->shape && !mg_result_has_swaths(result)) return true;
    double *area_m2 = result->cutline_m2, rest_m2 = cutline->area_m2;
    for (mg_fate fate = 0; fate < MG_FATES; fate++)
        area_m2[fate] = 0;
    area_m2[MG_FATE_OFF_RASTERS] = cutline->off_rasters_m2;
    area_m2[MG_FATE_OUTSIDE_TE] = cutline->outside_te_m2;
    if (mg_result_has_swaths(result)) return settle_swaths(result);
    if (!mg_area_visit(&result->site->grid, cutline->covered, add_run, result)) return false;
    for (mg_fate fate = 0; fate < MG_FATES; fate++)
        rest_m2 -= area_m2[fate];
    /* The grid ends at the last cell whose centre is within the cutline's extent. */
    if (rest_m2 > 1e-9 * cutline->area_m2) area_m2[MG_FATE_EDGE] += rest_m2;
    return true;
}
