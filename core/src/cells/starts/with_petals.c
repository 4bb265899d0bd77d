#include "base/heap.h"
#include "base/memory.h"
#include "cells/starts/deal.h"
#include "cells/starts/recipe.h"
#include "cells/starts/zones.h"

#include <math.h>

enum {
    LEAST_LOAD = 8,            /* two blocks */
    OPENING_BUDGET = 20000000, /* positions priced, over all robots */
    MOST_FINE_PLOTS = 6000000
};

typedef struct {
    const mstc_problem *problem;
    mstc_sketch sketch;
    uint32_t *robot_of_plot, *petal_of_plot;
    mstc_cells robot_of_petal;
    mstc_zones zones;
} petal_start;

/* The fine plots nest in the territories' coarse ones. */
static bool confine(petal_start *f, mstc_recipe *recipe)
{
    mstc_sketch coarse;
    mstc_territories territories;
    f->robot_of_plot = mstc_array(f->sketch.plots.count, sizeof *f->robot_of_plot);
    bool ok = mstc_draw_territories(f->problem, recipe, &coarse, &territories) && f->robot_of_plot;
    for (size_t i = 0; ok && i < f->problem->cells.count; i++) {
        mstc_cell cell = f->problem->cells.items[i];
        f->robot_of_plot[mstc_plot_of(&f->sketch, cell)] =
            f->problem->robots.items[territories.holder_of[mstc_plot_of(&coarse, cell)]];
    }
    mstc_territories_release(&territories);
    mstc_sketch_release(&coarse);
    return ok;
}

/* What each petal costs each robot. Robots that share a depot are priced once. */
static bool price_petals(const petal_start *f, float *cost)
{
    const mstc_problem *problem = f->problem;
    size_t robots = problem->robots.count,
           stride = 1 + problem->cells.count / (OPENING_BUDGET / problem->homes->depots.count);
    for (size_t petal = 0; petal < f->zones.count; petal++) {
        const mstc_loop *loop = &f->zones.loops[petal];
        if (!mstc_go_on(problem->meter)) return false;
        double by_depot[MSTC_MAX_ROBOTS];
        for (size_t depot = 0; depot < problem->homes->depots.count; depot++)
            by_depot[depot] = -1;
        for (size_t i = 0; i < robots; i++) {
            uint32_t robot = problem->robots.items[i];
            double *known = &by_depot[problem->homes->depot_of_robot[robot]];
            if (*known < 0) mstc_open_loop(loop, problem->homes, robot, stride, known);
            cost[petal * robots + i] =
                loop->count <= problem->ground->fleet.items[robot].capacity ? (float)*known : INFINITY;
        }
    }
    return true;
}

static float bearing(const mstc_ground *ground, mstc_cell cell, double x, double y)
{
    size_t row = cell / ground->columns;
    return (float)atan2((double)row - y, (double)(cell % ground->columns) - x);
}

/* Gives each robot a wedge of the petals, so that its ground lies together. */
static bool deal_wedges(const petal_start *f, const float *cost, uint32_t *dealt)
{
    const mstc_ground *ground = f->problem->ground;
    size_t petals = f->zones.count, robots = f->problem->robots.count;
    mstc_keyed *order = mstc_array(petals + robots, sizeof *order);
    if (!order) return false;
    mstc_keyed *robot_order = order + petals;
    double x = 0, y = 0, total = 0, given = 0;
    for (size_t i = 0; i < robots; i++) {
        size_t depot = mstc_problem_robot(f->problem, i)->depot, row = depot / ground->columns;
        x += (double)(depot % ground->columns) / (double)robots;
        y += (double)row / (double)robots;
    }
    for (uint32_t i = 0; i < robots; i++)
        robot_order[i] = (mstc_keyed){bearing(ground, mstc_problem_robot(f->problem, i)->depot, x, y), i};
    for (uint32_t i = 0; i < petals; i++) {
        order[i] =
            (mstc_keyed){bearing(ground, f->zones.loops[i].cell[f->zones.loops[i].count / 4], x, y), i};
        total += cost[i * robots];
    }
    mstc_sort_keyed(order, petals);
    mstc_sort_keyed(robot_order, robots);
    for (size_t i = 0; i < petals; i++) {
        double own = cost[order[i].value * robots];
        dealt[order[i].value] =
            robot_order[(size_t)fmin((double)robots - 1, (given + own / 2) / total * (double)robots)].value;
        given += own;
    }
    free(order);
    return true;
}

/* Deals the petals anew, beginning from their territories, or else from wedges. */
static bool deal_petals(petal_start *f, mstc_random random)
{
    const mstc_cells *robots = &f->problem->robots;
    size_t petals = f->zones.count;
    float *cost = mstc_array(petals, robots->count * sizeof *cost);
    if (!cost) return false;
    uint32_t place_of_robot[MSTC_MAX_ROBOTS], *dealt = f->robot_of_petal.items;
    for (uint32_t i = 0; i < robots->count; i++)
        place_of_robot[robots->items[i]] = i;
    for (size_t petal = 0; petal < petals; petal++)
        dealt[petal] = place_of_robot[dealt[petal]];
    bool ok = price_petals(f, cost) && (f->robot_of_plot || deal_wedges(f, cost, dealt)) &&
              mstc_deal(f->problem, cost, petals, dealt, random);
    for (size_t petal = 0; petal < petals; petal++)
        dealt[petal] = robots->items[dealt[petal]];
    free(cost);
    return ok;
}

static mstc_status drive_petals(const petal_start *f, mstc_trips *trips)
{
    mstc_shares shares = mstc_shares_blank(f->zones.count);
    if (!shares.items) return MSTC_NO_MEMORY;
    for (size_t petal = 0; petal < shares.count; petal++) {
        double cost;
        shares.items[petal] = mstc_open_loop(&f->zones.loops[petal], f->problem->homes,
                                             f->robot_of_petal.items[petal], 1, &cost);
    }
    mstc_status status =
        mstc_shares_drive(&shares, f->problem->homes, mstc_meter_part(f->problem->meter, 0.9, 1), trips);
    free(shares.items);
    return status;
}

static mstc_status grow(petal_start *f, mstc_recipe *recipe)
{
    if (!mstc_sketch_fill(&f->sketch, f->problem) || (recipe->territories && !confine(f, recipe)))
        return MSTC_NO_MEMORY;
    f->petal_of_plot = mstc_array(f->sketch.plots.count, sizeof *f->petal_of_plot);
    if (!f->petal_of_plot || !mstc_grow_petals(f->problem, &f->sketch, f->robot_of_plot, recipe->petals,
                                               f->petal_of_plot, &f->robot_of_petal))
        return MSTC_NO_MEMORY;
    mstc_problem part = mstc_problem_part(f->problem, 0.4, 0.9);
    return mstc_zones_loop(&f->zones, &part, &f->sketch, f->petal_of_plot, f->robot_of_petal.count,
                           recipe->styles);
}

mstc_status mstc_start_with_petals(const mstc_problem *problem, mstc_recipe recipe, mstc_trips *trips)
{
    uint32_t least = MSTC_MAX_CELLS, most = 0;
    for (size_t i = 0; i < problem->robots.count; i++) {
        uint32_t capacity = mstc_problem_robot(problem, i)->capacity;
        if (capacity < least) least = capacity;
        if (capacity > most) most = capacity;
    }
    if (least < LEAST_LOAD ||
        (uint64_t)(problem->cells.count / least) * problem->robots.count > MSTC_MOST_PRICES ||
        problem->cells.count / 4 > MOST_FINE_PLOTS)
        return MSTC_OK;
    if (least >= problem->cells.count) return MSTC_OK;
    recipe.territories |= least != most || mstc_fleet_has_mixed_speeds(&problem->ground->fleet);
    petal_start f = {
        .problem = problem,
        .sketch = {.side = 2, .column_shift = recipe.column_shift, .row_shift = recipe.row_shift}};
    mstc_status status = grow(&f, &recipe);
    mstc_sketch_release(&f.sketch);
    if (status == MSTC_OK && !deal_petals(&f, recipe.random)) status = MSTC_NO_MEMORY;
    if (status == MSTC_OK) status = drive_petals(&f, trips);
    free(f.robot_of_plot);
    free(f.petal_of_plot);
    free(f.robot_of_petal.items);
    mstc_zones_release(&f.zones);
    return status;
}
