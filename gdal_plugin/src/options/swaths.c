#include "options/swaths.h"

#include "options/table.h"

#include <cpl_error.h>
#include <math.h>

static const double MOST_OVERLAP_WIDTHS = 0.9; /* as mstc_settings_set_width has it */

static bool check_cell_options(const bool *given)
{
    for (size_t i = 0; i < mg_option_count; i++) {
        if (!given[i] || !mg_option_table[i].cells_only) continue;
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s is for a plan of cells, and -width asks for swaths: leave one of them out.",
                 mg_option_table[i].name);
        return false;
    }
    return true;
}

static bool check_values(const struct mg_options *options)
{
    const double width_m = options->width_m;
    if (options->method != MSTC_METHOD_AUTO)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "-method %s plans cells, and -width asks for swaths: use -method auto, or leave -width out.",
                 mstc_method_name((mstc_method)options->method));
    else if (options->capacity.cells > 0)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "-capacity %d counts cells, and a plan with -width has none: give an area, such as 2.5ha.",
                 options->capacity.cells);
    else if (options->overlap_m > MOST_OVERLAP_WIDTHS * width_m)
        CPLError(
            CE_Failure, CPLE_IllegalArg,
            "-overlap %g leaves a pass of -width %g little or no new ground: give it in metres, up to %g.",
            options->overlap_m, width_m, MOST_OVERLAP_WIDTHS * width_m);
    else if (options->road_width_m > 0 && options->road_width_m < width_m)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "a robot of -width %g does not fit on roads of -road_width %g: raise that, or leave it out.",
                 width_m, options->road_width_m);
    else if (options->headlands == 0 && options->headland_order != MSTC_HEADLANDS_ANY)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "-headland_order does nothing with -headlands 0: leave one of them out.");
    else
        return true;
    return false;
}

bool mg_options_settle_swaths(const bool *given, struct mg_options *options)
{
    options->swath_bearing_deg = NAN;
    if (!mg_wants_swaths(options)) return true;
    if (given[mg_option_named("-bearing") - mg_option_table] && options->bearing_deg != MG_BEARING_AUTO)
        options->swath_bearing_deg = options->bearing_deg;
    options->bearing_deg = 0;
    return check_cell_options(given) && check_values(options);
}
