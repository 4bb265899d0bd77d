#include "explain/explain.h"
#include "result.h"

bool mg_explain_work_out_of_range(mg_result *result, double beyond_m2, bool is_all, CPLErr severity_if_all)
{
    if (beyond_m2 == 0) return true;
    result->told_of_unreachable = true;
    const mg_area_words area = mg_m2_in_words(beyond_m2);
    const char *way_out =
        result->options->depots_file
            ? "raise -endurance or -speed, or those columns of -depots, or add a depot nearer"
            : "raise -endurance or -speed, or add a -depot nearer";
    if (is_all) {
        CPLError(severity_if_all, CPLE_AppDefined,
                 "nothing in %s can be worked, because all %s of workable ground that a depot leads to are "
                 "beyond every robot's endurance: %s.",
                 mg_site_name(result->options), area.text, way_out);
        return severity_if_all != CE_Failure;
    }
    CPLError(CE_Warning, CPLE_AppDefined,
             "%s of workable ground are beyond every robot's endurance, and are left as unreachable: %s.",
             area.text, way_out);
    return true;
}

bool mg_explain_out_of_range(mg_result *result, CPLErr severity_if_all)
{
    const mg_grid *grid = &result->site->grid;
    const size_t beyond = mstc_ground_work_out_of_range(result->ground);
    return beyond == 0 ||
           mg_explain_work_out_of_range(result, (double)beyond * grid->dx * grid->dy,
                                        mg_totals_of(result).cells[MSTC_WORKED] == 0, severity_if_all);
}
