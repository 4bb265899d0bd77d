/* How distance, slope and turns become cost and time. Inside the library a cost is counted in units of alpha,
 * so a level step of `step_m` costs 1. */
#ifndef MSTC_COST_H
#define MSTC_COST_H

#include "model/fleet.h"
#include "model/settings.h"

/* The slope at which a step costs beta more than on the level: the paper's Eq. 3 runs from level ground to
 * this, its own threshold. It is not the slope limit, or loosening that would stretch a battery. */
#define MSTC_REFERENCE_SLOPE_DEG 25.0

/* What slope adds to a step, or to each `step_m` of a longer way. */
typedef struct {
    float cost_per_deg;
} mstc_slope_term;

mstc_slope_term mstc_slope_term_of(const mstc_settings *settings);

/* `slope_deg` is from 0 to 90, uphill or down. */
static inline float mstc_slope_cost(const mstc_slope_term *term, float slope_deg)
{
    return term->cost_per_deg * slope_deg;
}

static inline double mstc_turn_cost(const mstc_settings *settings, double right_angles)
{
    return settings->turn_cost * right_angles;
}

/* A cost as the user sees it. */
static inline double mstc_user_cost(const mstc_settings *settings, double cost)
{
    return cost * settings->alpha;
}

static inline double mstc_driving_s(const mstc_robot *robot, double step_m, double cost)
{
    return cost * step_m / robot->speed_m_s;
}

/* The time that a robot has spent refilling when it sets off on a trip, counted from 0. */
static inline double mstc_refilling_s(const mstc_robot *robot, size_t trip)
{
    return (double)trip * robot->refill_s;
}

/* Sets each robot's range, refill and pace. */
void mstc_fleet_count_in_costs(mstc_fleet *fleet, double step_m);

#endif
