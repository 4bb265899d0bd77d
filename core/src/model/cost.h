/* How distance, slope and turns become cost and time. Inside the library a cost is counted in units of alpha,
 * so a level step of `step_m` costs 1. */
#ifndef MSTC_COST_H
#define MSTC_COST_H

#include "model/fleet.h"
#include "model/settings.h"

/* What slope adds to a step: the paper's Eq. 3, divided by alpha. */
typedef struct {
    float least_deg, range_deg, cost_per_deg;
} mstc_slope_term;

/* `least_deg` is the paper's theta_min. */
mstc_slope_term mstc_slope_term_of(const mstc_settings *settings, float least_deg);

static inline float mstc_slope_cost(const mstc_slope_term *term, float slope_deg)
{
    float excess_deg = slope_deg - term->least_deg;
    excess_deg = excess_deg > 0 ? excess_deg : 0;
    excess_deg = excess_deg < term->range_deg ? excess_deg : term->range_deg;
    return term->cost_per_deg * excess_deg;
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
