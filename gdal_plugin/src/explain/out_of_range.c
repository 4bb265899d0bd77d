#include "explain/explain.h"
#include "result.h"

bool mg_explain_out_of_range(mg_result *result, CPLErr severity_if_all)
{
    const size_t beyond = mstc_ground_work_out_of_range(result->ground);
    if (beyond == 0) return true;
    result->told_of_unreachable = true;
    const mg_area_words area = mg_area_in_words(&result->site->grid, beyond);
    const char *way_out =
        result->options->depots_file
            ? "raise -endurance or -speed, or those columns of -depots, or add a depot nearer"
            : "raise -endurance or -speed, or add a -depot nearer";
    if (mg_totals_of(result).cells[MSTC_WORKED] == 0) {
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
