#include "model/cost.h"

#include <math.h>

mstc_slope_term mstc_slope_term_of(const mstc_settings *settings)
{
    return (mstc_slope_term){(float)(settings->beta / settings->alpha / MSTC_REFERENCE_SLOPE_DEG)};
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
