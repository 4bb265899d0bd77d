#include "explain/explain.h"
#include "landcover/labels_survey.h"
#include "result.h"

#include <cpl_string.h>

static const struct {
    const char *are, *way_out;
} REASONS[MG_STATE_COUNT] = {
    [MSTC_NO_DATA] = {"without data", "check -te, -b and the rasters' nodata values"},
    [MSTC_WORKED] = {"in cells with no step out of them", "raise -max_slope, or give a smaller -tr"},
    [MSTC_DRIVE_ONLY] = {"only for driving over", "name the classes to work in -work"},
    [MSTC_TOO_STEEP] = {"too steep", "raise -max_slope, or check the heights' unit against -z_unit"},
    [MSTC_BLOCKED_COVER] = {"of blocked classes", "check -scheme, or name the classes to work in -work"},
    [MSTC_OBSTACLE] = {"obstacles or kept clear",
                       "lower -clearance, give a smaller -tr, or check any -obstacles"},
};

/* Long enough for every state at once. */
typedef struct {
    char text[768];
} clause;

static void add(clause *out, const char *text)
{
    CPLStrlcat(out->text, text, sizeof out->text);
}

static void add_reason(clause *out, const mg_result *result, mstc_state state)
{
    const mg_blocking_class class =
        state == MSTC_BLOCKED_COVER ? mg_blocking_class_of_grid(result->site->landcover, &result->site->grid)
                                    : (mg_blocking_class){"", 0};
    const bool alone = class.name[0] && class.share > 0.9995;
    if (!alone) add(out, REASONS[state].are);
    if (class.name[0]) add(out, alone ? class.name : CPLSPrintf(" (chiefly %s)", class.name));
    if (state == MSTC_NO_DATA && result->options->cutline) add(out, " or outside -cutline");
}

/* Lists the states that occur, largest first, and returns how many. Missing data goes last: round the edge
 * of a field or a warped raster it is often the most, and seldom the cause. */
static int rank_states(const mg_totals *totals, mstc_state ranked[MG_STATE_COUNT])
{
    int count = 0;
    for (int state = MSTC_NO_DATA + 1; state < MG_STATE_COUNT; state++) {
        if (totals->cells[state] == 0) continue;
        int at = count++;
        for (; at > 0 && totals->cells[ranked[at - 1]] < totals->cells[state]; at--)
            ranked[at] = ranked[at - 1];
        ranked[at] = state;
    }
    if (totals->cells[MSTC_NO_DATA] > 0) ranked[count++] = MSTC_NO_DATA;
    return count;
}

void mg_explain_no_work(const mg_result *result, CPLErr severity)
{
    const mg_totals totals = mg_totals_of(result);
    if (result->site->done_cells > 0 && totals.cells[MSTC_DRIVE_ONLY] > 0) {
        CPLError(severity, CPLE_AppDefined,
                 "nothing is left to work in %s, because -done %s covers all that can be worked: if the job "
                 "is not finished, keep in that file only what was driven.",
                 result->options->dem, result->options->done);
        return;
    }
    mstc_state ranked[MG_STATE_COUNT] = {MSTC_NO_DATA};
    const int count = rank_states(&totals, ranked);
    clause reasons = {""};
    if (count == 1) add(&reasons, "all ");
    for (int i = 0; i < count; i++) {
        if (i > 0) add(&reasons, i + 1 < count ? ", " : " and ");
        add(&reasons, mg_area_in_words(&result->site->grid, totals.cells[ranked[i]]).text);
        add(&reasons, " are ");
        add_reason(&reasons, result, ranked[i]);
    }
    const mstc_state cause = totals.cells[MSTC_WORKED] > 0 ? MSTC_WORKED : ranked[0];
    CPLError(severity, CPLE_AppDefined, "nothing in %s can be worked, because %s: %s.", result->options->dem,
             reasons.text, REASONS[cause].way_out);
}
