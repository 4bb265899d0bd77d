/* Tells of the work that a swath plan leaves. */
#include "explain/advice.h"
#include "explain/explain.h"
#include "roads/necks.h"

#include <math.h>

/* With a cutline, mg_explain_losses tells of this among the rest. */
static void tell_of_edges(const mg_result *result)
{
    const double *area_m2 = result->cutline_m2, missed_m2 = area_m2[MG_FATE_EDGE];
    const double work_m2 =
        area_m2[MG_FATE_WORKED] + area_m2[MG_FATE_DONE] + area_m2[MG_FATE_UNREACHABLE] + missed_m2;
    if (missed_m2 <= MG_MUCH * work_m2) return;
    const mg_advice advice = mg_advice_on(result, MG_FATE_EDGE);
    CPLError(CE_Warning, CPLE_AppDefined,
             "%s of workable ground (%.0f%%) are missed, because they are %s: %s.",
             mg_m2_in_words(missed_m2).text, 100 * missed_m2 / work_m2, advice.are, advice.way_out);
}

/* The most work that one more depot would gain, beside those of `fleet`, which may be NULL. */
static double gain_m2(const mg_result *result, const mstc_fleet *fleet)
{
    double x_m = 0, y_m = 0, work_m2 = 0;
    return mstc_site_suggest_depot(result->swath_site, fleet, &x_m, &y_m, &work_m2) == MSTC_OK ? work_m2 : 0;
}

static bool tell_of_cut_off(mg_result *result, double cut_off_m2, double work_m2, CPLErr severity_if_all)
{
    if (cut_off_m2 < MG_MUCH * work_m2) return true;
    const struct mg_options *options = result->options;
    const mg_site *site = result->site;
    return (result->swath_states || mg_find_unserved(result)) &&
           (!site->roads || options->flat ||
            mg_roads_warn_of_climbs(site->roads, &site->grid, options->max_slope_deg)) &&
           mg_explain_work_cut_off(result, cut_off_m2, fmax(work_m2 - cut_off_m2, 0), severity_if_all);
}

bool mg_explain_swath_losses(mg_result *result)
{
    if (!mg_accounts_settle(result)) return false;
    const mstc_plan *plan = result->plan;
    const double *area_m2 = result->cutline_m2;
    const double work_m2 = area_m2[MG_FATE_WORKED] + area_m2[MG_FATE_UNREACHABLE] + area_m2[MG_FATE_EDGE];
    const double cut_off_m2 = plan ? mstc_plan_swath_total(plan, MSTC_CUT_OFF_M2) : result->unserved_m2;
    if (!tell_of_cut_off(result, cut_off_m2, work_m2, CE_Warning)) return false;
    if (plan)
        mg_explain_work_out_of_range(result, mstc_plan_swath_total(plan, MSTC_OUT_OF_RANGE_M2), false,
                                     CE_Warning);
    if (result->site->cutline.shape)
        mg_explain_losses(result);
    else
        tell_of_edges(result);
    return true;
}

static bool has_room_to_turn(const mg_result *result)
{
    enum { CHORDS_PER_QUADRANT = 4 };
    const mg_swath_ground *ground = &result->site->swaths;
    const double reach_m = result->options->turn_radius_m + result->options->width_m / 2;
    OGRGeometryH centres = OGR_G_Buffer(mg_swath_ground_drivable(ground), -reach_m, CHORDS_PER_QUADRANT);
    const bool any = !centres || !OGR_G_IsEmpty(centres);
    OGR_G_DestroyGeometry(centres);
    return any;
}

static bool has_endurance(const mg_fleet *fleet)
{
    for (size_t robot = 0; robot < mstc_fleet_size(fleet->robots); robot++)
        if (fleet->machines[robot].endurance_s == 0) return false;
    return true;
}

void mg_explain_no_swaths(mg_result *result)
{
    const struct mg_options *options = result->options;
    const char *site = mg_site_name(options);
    const double work_m2 = result->cutline_m2[MG_FATE_WORKED],
                 elsewhere_m2 = gain_m2(result, result->fleet->robots);
    const double most_m2 = gain_m2(result, NULL);
    if (most_m2 == 0)
        mg_explain_no_work(result, CE_Failure);
    else if (!has_room_to_turn(result))
        CPLError(CE_Failure, CPLE_AppDefined,
                 "nothing in %s can be worked, because a robot of -width %g and -turn_radius %g needs a "
                 "circle %g m across to turn in, and none fits: lower one of them, or give it ground to turn "
                 "on with -roads.",
                 site, options->width_m, options->turn_radius_m,
                 options->width_m + 2 * options->turn_radius_m);
    else if (result->cutline_m2[MG_FATE_DONE] > 0 && work_m2 < MG_MUCH * result->cutline_m2[MG_FATE_DONE])
        mg_explain_all_done(result, CE_Failure);
    else if (has_endurance(result->fleet) && elsewhere_m2 < most_m2)
        mg_explain_work_out_of_range(result, work_m2 - elsewhere_m2, true, CE_Failure);
    else
        tell_of_cut_off(result, work_m2, work_m2, CE_Failure);
}
