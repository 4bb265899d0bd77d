#include "cells/starts/territory.h"

#include "base/memory.h"

#include <math.h>

bool mstc_territories_make(mstc_territories *territories, const mstc_problem *problem,
                           const mstc_sketch *sketch)
{
    *territories = (mstc_territories){
        .problem = problem, .sketch = sketch, .hauls = mstc_problem_needs_refills(problem)};
    territories->holders = mstc_array(problem->robots.count, sizeof *territories->holders);
    territories->holder_of = mstc_array(sketch->plots.count, sizeof *territories->holder_of);
    if (!territories->holders || !territories->holder_of) return false;
    for (size_t i = 0; i < problem->robots.count; i++) {
        mstc_home home = mstc_home_of(problem->homes, problem->robots.items[i]);
        territories->holders[i] = (mstc_holder){.home = home, .portion = 1 / home.robot->pace};
    }
    for (size_t plot = 0; plot < sketch->plots.count; plot++)
        territories->holder_of[plot] = MSTC_NONE;
    return true;
}

void mstc_territories_release(mstc_territories *territories)
{
    free(territories->holders);
    free(territories->holder_of);
    *territories = (mstc_territories){0};
}

float mstc_plot_cost(const mstc_territories *territories, const mstc_holder *holder, const mstc_plot *plot)
{
    const mstc_robot *robot = holder->home.robot;
    if (!territories->hauls && isinf(robot->range)) return plot->cost;
    double way = 2 * mstc_home_way(&holder->home, plot->cell).cost,
           trips = (double)plot->work / robot->capacity;
    /* Toward the end of its range a robot has time for ever fewer cells. Beyond, it is priced as at the end.
     */
    trips = fmax(trips, plot->cost / fmax(robot->range - way, 0.02 * way + 1));
    return plot->cost + (float)(trips * (way + robot->refill));
}

double mstc_territories_level(const mstc_territories *territories)
{
    double cost = 0, rate = 0;
    for (size_t i = 0; i < territories->problem->robots.count; i++) {
        cost += mstc_holder_cost(&territories->holders[i]);
        rate += 1 / territories->holders[i].home.robot->pace;
    }
    return cost / rate;
}

void mstc_territories_price(mstc_territories *territories)
{
    for (size_t i = 0; i < territories->problem->robots.count; i++)
        territories->holders[i].work_cost = territories->holders[i].approach = 0;
    for (size_t i = 0; i < territories->sketch->plots.count; i++) {
        if (territories->holder_of[i] == MSTC_NONE) continue;
        const mstc_plot *plot = &territories->sketch->plots.items[i];
        mstc_holder *holder = &territories->holders[territories->holder_of[i]];
        float way = mstc_home_way(&holder->home, plot->cell).cost;
        if (holder->work_cost == 0 || way < holder->approach) holder->approach = way;
        holder->work_cost += mstc_plot_cost(territories, holder, plot);
    }
}

void mstc_territories_apportion(mstc_territories *territories)
{
    size_t count = territories->problem->robots.count;
    double level = mstc_territories_level(territories);
    for (mstc_holder *holder = territories->holders; holder < territories->holders + count; holder++) {
        double mean = level / holder->home.robot->pace;
        double change =
            (mean - mstc_holder_cost(holder)) / fmax(holder->work_cost + holder->correction, 0.1 * mean);
        holder->portion *= fmin(1.5, fmax(0.6, 1 + (territories->hauls ? 0.6 : 0.9) * change));
    }
}
