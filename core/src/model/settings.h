#ifndef MSTC_SETTINGS_H
#define MSTC_SETTINGS_H

#include "mstc.h"

struct mstc_settings {
    double max_slope_deg, alpha, beta, turn_cost;
    int moves;
    mstc_method method;
    mstc_tree tree;
    double effort;
    uint64_t seed;
    size_t field_budget_cells; /* the most that the depots' own distance fields may hold together */
    int threads;               /* at least 1; every parallel region asks for this many */
    mstc_progress progress;
    void *progress_context;
};

/* A stretch of the caller's progress bar. One that is all zeros reports nothing. */
typedef struct {
    const mstc_settings *settings;
    double from, to;
} mstc_meter;

static inline mstc_meter mstc_meter_part(mstc_meter meter, double from, double to)
{
    double span = meter.to - meter.from, end = meter.from + to * span;
    return (mstc_meter){meter.settings, meter.from + from * span, to < 1 && end < meter.to ? end : meter.to};
}

/* Tells the caller the fraction of the stretch that is finished, and learns whether to go on. Only for the
 * caller's own thread. */
static inline mstc_status mstc_report(mstc_meter meter, double fraction)
{
    if (!meter.settings || !meter.settings->progress) return MSTC_OK;
    bool go_on =
        meter.settings->progress(mstc_meter_part(meter, 0, fraction).to, meter.settings->progress_context);
    return go_on ? MSTC_OK : MSTC_CANCELLED;
}

#endif
