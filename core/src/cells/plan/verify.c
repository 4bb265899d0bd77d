/* The last check before a plan is handed over: every trip is driven again, step by step. It adds up the costs
 * itself, since a fault in the walker that the planners share would otherwise pass its own check. */
#include "base/memory.h"
#include "cells/plan/plan.h"

/* Sets the trip's cells in `worked` and returns how many they are, or 0 if the trip breaks a rule or the call
 * is cancelled. */
static size_t drive(const mstc_ground *ground, const mstc_trip *trip, uint8_t *worked, mstc_meter meter)
{
    const mstc_robot *robot = &ground->fleet.items[trip->robot];
    mstc_cell cell = robot->depot;
    size_t load = 0;
    unsigned before = MSTC_NO_HEADING;
    double cost = 0;
    for (size_t i = 0; i < trip->steps.count; i++) {
        if (!mstc_go_on_at(meter, i, trip->steps.count)) return 0;
        unsigned step = trip->steps.items[i], heading = step & MSTC_STEP_HEADING;
        if (step > (MSTC_STEP_HEADING | MSTC_STEP_WORKS) || !mstc_can_step(ground, cell, heading)) return 0;
        cost += (double)mstc_step_cost(ground, cell, heading) + ground->turn[before][heading];
        before = heading;
        cell = mstc_beside(ground, cell, heading);
        if (!(step & MSTC_STEP_WORKS)) continue;
        if (!mstc_is_work(ground, cell) || worked[cell]) return 0;
        worked[cell] = 1;
        load++;
    }
    return cell == robot->depot && load <= robot->capacity && cost <= robot->range ? load : 0;
}

static bool is_valid(const mstc_cell_plan *plan, uint8_t *worked, mstc_meter meter)
{
    const mstc_ground *ground = plan->ground;
    size_t total = 0;
    for (size_t i = 0; i < plan->trips.count; i++) {
        const mstc_trip *trip = &plan->trips.items[i];
        if (trip->robot >= ground->fleet.count || (i > 0 && trip->robot < trip[-1].robot)) return false;
        mstc_meter part = mstc_meter_nth(meter, i, plan->trips.count);
        size_t load = mstc_go_on(part) ? drive(ground, trip, worked, part) : 0;
        if (load == 0) return false;
        total += load;
    }
    return total == ground->work_cells;
}

mstc_status mstc_plan_verify(const mstc_cell_plan *plan, mstc_meter meter)
{
    uint8_t *worked = mstc_array(plan->ground->cells, 1);
    if (!worked) return MSTC_NO_MEMORY;
    bool valid = is_valid(plan, worked, meter);
    free(worked);
    return valid ? MSTC_OK : MSTC_INVALID_PLAN;
}
