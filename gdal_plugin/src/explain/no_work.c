#include "explain/advice.h"
#include "explain/explain.h"

#include <cpl_string.h>

/* Long enough for every fate at once. */
typedef struct {
    char text[2048];
} clause;

static void add(clause *out, const char *text)
{
    CPLStrlcat(out->text, text, sizeof out->text);
}

/* The cutline's ground, or else the whole grid's. */
static void find_areas(const mg_result *result, double area_m2[MG_FATES])
{
    const mg_totals totals = mg_totals_of(result);
    for (mg_fate fate = 0; fate < MG_FATES; fate++)
        area_m2[fate] = result->cutline_m2[fate];
    for (int state = 0; !result->site->cutline.shape && state < MG_STATE_COUNT; state++)
        area_m2[mg_fate_of_state(state)] = totals.area_ha[state] * MG_M2_PER_HA;
    area_m2[MG_FATE_DONE] = 0;
}

/* Lists the fates that occur, largest first, and returns how many. Without a cutline, missing data goes last:
 * round the edge of a warped raster it is often the most, and seldom the cause. */
static int rank(const double *area_m2, bool no_data_last, mg_fate ranked[MG_FATES])
{
    int count = 0;
    for (mg_fate fate = 0; fate < MG_FATES; fate++) {
        if (area_m2[fate] == 0) continue;
        int at = count++;
        for (;
             at > 0 && area_m2[ranked[at - 1]] < area_m2[fate] && !(no_data_last && fate == MG_FATE_NO_DATA);
             at--)
            ranked[at] = ranked[at - 1];
        ranked[at] = fate;
    }
    return count;
}

void mg_explain_all_done(const mg_result *result, CPLErr severity)
{
    CPLError(severity, CPLE_AppDefined,
             "nothing is left to work in %s, because -done %s covers all that can be worked: if the job "
             "is not finished, keep in that file only what was driven.",
             mg_site_name(result->options), result->options->done);
}

static bool is_all_done(const mg_result *result)
{
    if (mg_result_has_swaths(result)) return result->cutline_m2[MG_FATE_DONE] > 0;
    return result->site->done_cells > 0 && mg_totals_of(result).cells[MSTC_DRIVE_ONLY] > 0;
}

void mg_explain_no_work(const mg_result *result, CPLErr severity)
{
    const char *site = mg_site_name(result->options);
    if (is_all_done(result)) {
        mg_explain_all_done(result, severity);
        return;
    }
    double area_m2[MG_FATES];
    find_areas(result, area_m2);
    mg_fate ranked[MG_FATES] = {MG_FATE_NO_DATA};
    const int count = rank(area_m2, !result->site->cutline.shape, ranked);
    clause reasons = {""};
    if (count == 1) add(&reasons, "all ");
    for (int i = 0; i < count; i++) {
        if (i > 0) add(&reasons, i + 1 < count ? ", " : " and ");
        add(&reasons, mg_m2_in_words(area_m2[ranked[i]]).text);
        add(&reasons, " are ");
        add(&reasons, mg_advice_on(result, ranked[i]).are);
    }
    const mg_fate cause = area_m2[MG_FATE_WORKED] > 0 ? MG_FATE_WORKED : ranked[0];
    CPLError(severity, CPLE_AppDefined, "nothing in %s can be worked, because %s: %s.", site, reasons.text,
             mg_advice_on(result, cause).way_out);
}
