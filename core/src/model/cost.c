#include "model/cost.h"

#include <math.h>

mstc_slope_term mstc_slope_term_of(const mstc_settings *settings, float least_deg)
{
    float range_deg = (float)fmax(settings->max_slope_deg - least_deg, 1e-12);
    return (mstc_slope_term){least_deg, range_deg, (float)(settings->beta / settings->alpha / range_deg)};
}

void mstc_fleet_count_in_costs(mstc_fleet *fleet, double step_m)
{
    double fastest = 0;
    for (size_t robot = 0; robot < fleet->count; robot++)
        fastest = fmax(fastest, fleet->items[robot].speed_m_s);
    for (mstc_robot *robot = fleet->items; robot < fleet->items + fleet->count; robot++) {
        robot->range = robot->endurance_s * robot->speed_m_s / step_m;
        robot->refill = robot->refill_s * robot->speed_m_s / step_m;
        robot->pace = fastest / robot->speed_m_s;
    }
}
