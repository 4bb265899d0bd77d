#include "explain/explain.h"

#include <cpl_string.h>

static void explain_too_large(const mg_result *result)
{
    const struct mg_options *options = result->options;
    const size_t least = mstc_ground_least_capacity(result->ground);
    const mg_grid *grid = &result->site->grid;
    const double cell_m2 = grid->dx * grid->dy, load_m2 = options->capacity.area_m2;
    const char *load =
        load_m2 > 0 ? CPLSPrintf("%gha", (double)least * cell_m2 / MG_M2_PER_HA) : CPLSPrintf("%zu", least);
    const double given = load_m2 > 0 ? load_m2 / cell_m2 : options->capacity.cells;
    const char *how_far =
        (double)least > MAX(given, 1) ? CPLSPrintf(", since none below %s can fit", load) : "";
    CPLError(CE_Failure, CPLE_AppDefined,
             "the plan for %s would pass the limit of %d trips or %d steps: raise -capacity%s%s, or give a "
             "larger -tr or a smaller -te.",
             mg_site_name(options), MSTC_MAX_PLAN_TRIPS, MSTC_MAX_PLAN_STEPS,
             options->depots_file ? " and any capacity in -depots" : "", how_far);
}

bool mg_core_ok(const mg_result *result, mstc_status status)
{
    const char *dem = mg_site_name(result->options);
    if (status == MSTC_OK) return true;
    if (status == MSTC_TOO_LARGE)
        explain_too_large(result);
    else if (status == MSTC_NO_MEMORY)
        CPLError(CE_Failure, CPLE_OutOfMemory,
                 "there is not enough memory to plan %s: give a larger -tr or a smaller -te.", dem);
    else
        CPLError(CE_Failure, CPLE_AppDefined, "cannot plan %s: %s.", dem, mstc_status_describe(status));
    return false;
}
