#ifndef MSTC_SETTINGS_H
#define MSTC_SETTINGS_H

#include "model/progress.h"

struct mstc_settings {
    double max_slope_deg, alpha, beta, turn_cost;
    int moves;
    mstc_method method;
    mstc_tree tree;
    double width_m, overlap_m, turn_radius_m, swath_bearing_deg;
    int headlands;
    mstc_headland_order headland_order;
    double effort;
    uint64_t seed;
    size_t field_budget_cells; /* the most that the depots' own distance fields may hold together */
    int threads;               /* at least 1; every parallel region asks for this many */
    mstc_progress progress, ground_progress;
    void *progress_context, *ground_progress_context;
};

#endif
