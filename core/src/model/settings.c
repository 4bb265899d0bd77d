#include "model/settings.h"

#include "base/memory.h"

#include <float.h>
#include <math.h>
#include <omp.h>

static const double LEAST_ALPHA = 0.001, GREATEST_WEIGHT = 1000, GREATEST_EFFORT = 1000;
static const double LEAST_WIDTH_M = 0.01, LARGEST_MACHINE_M = 1000, GREATEST_OVERLAP = 0.9 + 1e-12;

mstc_status mstc_settings_new(mstc_settings **settings)
{
    if (!settings) return MSTC_BAD_ARGUMENT;
    *settings = mstc_array(1, sizeof **settings);
    if (!*settings) return MSTC_NO_MEMORY;
    **settings = (mstc_settings){.max_slope_deg = 25,
                                 .alpha = 1.0 / 3,
                                 .beta = 2.0 / 3,
                                 .turn_cost = 0.5,
                                 .moves = 8,
                                 .method = MSTC_METHOD_AUTO,
                                 .tree = MSTC_TREE_MST,
                                 .swath_bearing_deg = NAN,
                                 .headlands = MSTC_HEADLANDS_AUTO,
                                 .effort = 1,
                                 .field_budget_cells = 32000000, /* 160 MB */
                                 .threads = omp_get_max_threads()};
    return MSTC_OK;
}

void mstc_settings_free(mstc_settings *settings)
{
    free(settings);
}

/* NaN lies in no range. */
static mstc_status set_within(double *setting, double value, double least, double greatest)
{
    if (!(value >= least && value <= greatest)) return MSTC_BAD_ARGUMENT;
    *setting = value;
    return MSTC_OK;
}

mstc_status mstc_settings_set_max_slope(mstc_settings *settings, double degrees)
{
    return settings ? set_within(&settings->max_slope_deg, degrees, DBL_TRUE_MIN, 90) : MSTC_BAD_ARGUMENT;
}

mstc_status mstc_settings_set_alpha(mstc_settings *settings, double alpha)
{
    return settings ? set_within(&settings->alpha, alpha, LEAST_ALPHA, GREATEST_WEIGHT) : MSTC_BAD_ARGUMENT;
}

mstc_status mstc_settings_set_beta(mstc_settings *settings, double beta)
{
    return settings ? set_within(&settings->beta, beta, 0, GREATEST_WEIGHT) : MSTC_BAD_ARGUMENT;
}

mstc_status mstc_settings_set_turn_cost(mstc_settings *settings, double steps)
{
    return settings ? set_within(&settings->turn_cost, steps, 0, GREATEST_WEIGHT) : MSTC_BAD_ARGUMENT;
}

mstc_status mstc_settings_set_moves(mstc_settings *settings, int moves)
{
    if (!settings || (moves != 4 && moves != 8)) return MSTC_BAD_ARGUMENT;
    settings->moves = moves;
    return MSTC_OK;
}

mstc_status mstc_settings_set_width(mstc_settings *settings, double width_m, double overlap_m)
{
    if (!settings || !(overlap_m >= 0 && overlap_m <= GREATEST_OVERLAP * width_m)) return MSTC_BAD_ARGUMENT;
    mstc_status status = set_within(&settings->width_m, width_m, LEAST_WIDTH_M, LARGEST_MACHINE_M);
    if (status == MSTC_OK) settings->overlap_m = overlap_m;
    return status;
}

mstc_status mstc_settings_set_turn_radius(mstc_settings *settings, double radius_m)
{
    return settings ? set_within(&settings->turn_radius_m, radius_m, 0, LARGEST_MACHINE_M)
                    : MSTC_BAD_ARGUMENT;
}

mstc_status mstc_settings_set_headlands(mstc_settings *settings, int laps)
{
    if (!settings || laps < MSTC_HEADLANDS_AUTO || laps > MSTC_MAX_HEADLANDS) return MSTC_BAD_ARGUMENT;
    settings->headlands = laps;
    return MSTC_OK;
}

mstc_status mstc_settings_set_headland_order(mstc_settings *settings, mstc_headland_order order)
{
    if (!settings || !mstc_headland_order_name(order)) return MSTC_BAD_ARGUMENT;
    settings->headland_order = order;
    return MSTC_OK;
}

mstc_status mstc_settings_set_bearing(mstc_settings *settings, double degrees)
{
    if (!settings || isinf(degrees)) return MSTC_BAD_ARGUMENT;
    settings->swath_bearing_deg = degrees;
    return MSTC_OK;
}

mstc_status mstc_settings_set_method(mstc_settings *settings, mstc_method method)
{
    if (!settings || !mstc_method_name(method)) return MSTC_BAD_ARGUMENT;
    settings->method = method;
    return MSTC_OK;
}

mstc_status mstc_settings_set_tree(mstc_settings *settings, mstc_tree tree)
{
    if (!settings || !mstc_tree_name(tree)) return MSTC_BAD_ARGUMENT;
    settings->tree = tree;
    return MSTC_OK;
}

mstc_status mstc_settings_set_effort(mstc_settings *settings, double factor)
{
    return settings ? set_within(&settings->effort, factor, 0, GREATEST_EFFORT) : MSTC_BAD_ARGUMENT;
}

mstc_status mstc_settings_set_seed(mstc_settings *settings, uint64_t seed)
{
    if (!settings) return MSTC_BAD_ARGUMENT;
    settings->seed = seed;
    return MSTC_OK;
}

mstc_status mstc_settings_set_threads(mstc_settings *settings, int threads)
{
    if (!settings || threads < 0 || threads > MSTC_MAX_THREADS) return MSTC_BAD_ARGUMENT;
    settings->threads = threads ? threads : omp_get_max_threads();
    return MSTC_OK;
}

void mstc_settings_set_progress(mstc_settings *settings, mstc_progress progress, void *context)
{
    if (!settings) return;
    settings->progress = progress;
    settings->progress_context = context;
}

void mstc_settings_set_ground_progress(mstc_settings *settings, mstc_progress progress, void *context)
{
    if (!settings) return;
    settings->ground_progress = progress;
    settings->ground_progress_context = context;
}
