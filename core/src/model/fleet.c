#include "model/fleet.h"

#include "base/memory.h"

#include <math.h>

static const double LEAST_SPEED_M_S = 0.001, GREATEST_SPEED_M_S = 1000, LONGEST_S = 1e9;

mstc_status mstc_fleet_new(mstc_fleet **fleet)
{
    if (!fleet) return MSTC_BAD_ARGUMENT;
    *fleet = mstc_array(1, sizeof **fleet);
    return *fleet ? MSTC_OK : MSTC_NO_MEMORY;
}

void mstc_fleet_free(mstc_fleet *fleet)
{
    if (!fleet) return;
    free(fleet->items);
    free(fleet);
}

mstc_status mstc_fleet_add(mstc_fleet *fleet, size_t depot_cell, size_t capacity)
{
    if (!fleet || fleet->for_swaths || depot_cell >= MSTC_MAX_CELLS) return MSTC_BAD_ARGUMENT;
    if (fleet->count == MSTC_MAX_ROBOTS) return MSTC_TOO_LARGE;
    if (capacity == 0 || capacity > MSTC_MAX_CELLS) capacity = MSTC_MAX_CELLS;
    mstc_robot robot = {.depot = (uint32_t)depot_cell,
                        .capacity = (uint32_t)capacity,
                        .speed_m_s = 1,
                        .endurance_s = INFINITY};
    return MSTC_PUSH(fleet, robot) ? MSTC_OK : MSTC_NO_MEMORY;
}

mstc_status mstc_fleet_add_at(mstc_fleet *fleet, double x_m, double y_m, double load_m2)
{
    if (!fleet || (fleet->count > 0 && !fleet->for_swaths) || !isfinite(x_m + y_m) || !(load_m2 >= 0))
        return MSTC_BAD_ARGUMENT;
    if (fleet->count == MSTC_MAX_ROBOTS) return MSTC_TOO_LARGE;
    mstc_robot robot = {.x_m = x_m,
                        .y_m = y_m,
                        .load_m2 = load_m2 > 0 ? load_m2 : INFINITY,
                        .speed_m_s = 1,
                        .endurance_s = INFINITY};
    if (!MSTC_PUSH(fleet, robot)) return MSTC_NO_MEMORY;
    fleet->for_swaths = true;
    return MSTC_OK;
}

static bool accepts(const mstc_fleet *fleet, size_t robot, double value, double least, double greatest)
{
    return robot < mstc_fleet_size(fleet) && value >= least && value <= greatest;
}

mstc_status mstc_fleet_set_speed(mstc_fleet *fleet, size_t robot, double speed_m_s)
{
    if (!accepts(fleet, robot, speed_m_s, LEAST_SPEED_M_S, GREATEST_SPEED_M_S)) return MSTC_BAD_ARGUMENT;
    fleet->items[robot].speed_m_s = speed_m_s;
    return MSTC_OK;
}

mstc_status mstc_fleet_set_endurance(mstc_fleet *fleet, size_t robot, double endurance_s)
{
    if (!accepts(fleet, robot, endurance_s, 0, LONGEST_S)) return MSTC_BAD_ARGUMENT;
    fleet->items[robot].endurance_s = endurance_s > 0 ? endurance_s : INFINITY;
    return MSTC_OK;
}

mstc_status mstc_fleet_set_refill_time(mstc_fleet *fleet, size_t robot, double refill_s)
{
    if (!accepts(fleet, robot, refill_s, 0, LONGEST_S)) return MSTC_BAD_ARGUMENT;
    fleet->items[robot].refill_s = refill_s;
    return MSTC_OK;
}

bool mstc_fleet_has_endurance(const mstc_fleet *fleet)
{
    for (size_t robot = 0; robot < fleet->count; robot++)
        if (isfinite(fleet->items[robot].endurance_s)) return true;
    return false;
}

bool mstc_fleet_has_mixed_speeds(const mstc_fleet *fleet)
{
    for (size_t robot = 1; robot < fleet->count; robot++)
        if (fleet->items[robot].speed_m_s != fleet->items[0].speed_m_s) return true;
    return false;
}

size_t mstc_fleet_size(const mstc_fleet *fleet)
{
    return fleet ? fleet->count : 0;
}

size_t mstc_fleet_depot(const mstc_fleet *fleet, size_t robot)
{
    return robot < mstc_fleet_size(fleet) && !fleet->for_swaths ? fleet->items[robot].depot : SIZE_MAX;
}
