#include "cells/starts/territory.h"

#include "base/memory.h"

#include <math.h>

/* Toward the end of its range a robot has time for ever fewer cells. A trip is taken to work for at least
 * this share of its way, so that ground out of range is dear but not infinite. Lower repels the robot harder.
 */
static const double LEAST_WORKING_SHARE = 0.02;

/* The share of a robot's error that one cut corrects. Higher converges sooner, but overshoots, the more so
 * with hauling, where the ground that changes hands may cost far more than the robot's mean. */
static const double GAIN = 0.9, HAULING_GAIN = 0.6;

/* These keep one cut from swinging a portion wildly, as it would for a robot with next to no work: its work
 * counts as at least a share of the mean, and the portion's factor is clamped. */
static const double LEAST_WORK_SHARE = 0.1, LEAST_FACTOR = 0.6, MOST_FACTOR = 1.5;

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
    trips = fmax(trips, plot->cost / fmax(robot->range - way, LEAST_WORKING_SHARE * way + 1));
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
        double change = (mean - mstc_holder_cost(holder)) /
                        fmax(holder->work_cost + holder->correction, LEAST_WORK_SHARE * mean);
        holder->portion *=
            fmin(MOST_FACTOR, fmax(LEAST_FACTOR, 1 + (territories->hauls ? HAULING_GAIN : GAIN) * change));
    }
}
