/* From the ground to a checked plan: each connected piece of ground is a problem for the chosen method. */
#include "base/memory.h"
#include "cells/methods/methods.h"
#include "cells/plan/trips.h"
#include "ground/pieces.h"

/* On a smaller grid, the surveys are too quick to be worth a second thread. */
enum { SIDE_BY_SIDE_CELLS = 1000000 };

static const double PROGRESS_HOMES = 0.12, PROGRESS_PROBLEMS = 0.97;

static mstc_status run_method(const mstc_problem *problem, mstc_trips *trips)
{
    switch (problem->settings->method) {
    case MSTC_METHOD_NAIVE:
        return mstc_plan_naive(problem, trips);
    case MSTC_METHOD_MSTC_NB:
        return mstc_plan_mstc_nb(problem, trips);
    case MSTC_METHOD_MSTC_BO:
        return mstc_plan_mstc_bo(problem, trips);
    case MSTC_METHOD_MFC:
        return mstc_plan_mfc(problem, trips);
    case MSTC_METHOD_AUTO:
        return mstc_plan_auto(problem, trips);
    case MSTC_METHOD_BALANCED:
        return mstc_plan_balanced(problem, trips);
    }
    return MSTC_BAD_ARGUMENT;
}

static bool list_work(const mstc_ground *ground, const mstc_piece *piece, mstc_cells *cells)
{
    for (const mstc_run *run = piece->items; run < piece->items + piece->count; run++)
        for (mstc_cell cell = run->first; cell < run->end; cell++)
            if (mstc_is_work(ground, cell) && !MSTC_PUSH(cells, cell)) return false;
    return true;
}

static int by_first_cell(const void *left, const void *right)
{
    const mstc_run *a = left, *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

/* Fills a problem for each piece, at its first robot's index: the robots, and the cells in grid order. */
static bool list_problems(const mstc_ground *ground, mstc_problem *problems)
{
    uint8_t *seen = mstc_array(ground->cells, 1);
    mstc_piece piece = {0};
    bool ok = seen != NULL;
    for (uint32_t robot = 0; ok && robot < ground->fleet.count; robot++) {
        mstc_problem *problem = &problems[ground->piece_of_robot[robot]];
        ok = MSTC_PUSH(&problem->robots, robot);
        if (!ok || problem->robots.count > 1) continue;
        ok = mstc_piece_find(&piece, ground, ground->fleet.items[robot].depot, seen);
        if (ok) qsort(piece.items, piece.count, sizeof *piece.items, by_first_cell);
        ok = ok && list_work(ground, &piece, &problem->cells);
    }
    free(piece.items);
    free(seen);
    return ok;
}

static mstc_status run_problems(const mstc_homes *homes, const mstc_settings *settings, mstc_trips *trips)
{
    const mstc_ground *ground = homes->ground;
    mstc_problem *problems = mstc_array(ground->fleet.count, sizeof *problems);
    if (!problems) return MSTC_NO_MEMORY;
    mstc_status status = list_problems(ground, problems) ? MSTC_OK : MSTC_NO_MEMORY;
    mstc_meter meter = {settings, PROGRESS_HOMES, PROGRESS_PROBLEMS};
    size_t cells_planned = 0;
    for (mstc_problem *problem = problems; problem < problems + ground->fleet.count; problem++) {
        double from = (double)cells_planned / (double)ground->work_cells;
        cells_planned += problem->cells.count;
        problem->ground = ground;
        problem->settings = settings;
        problem->homes = homes;
        problem->meter = mstc_meter_part(meter, from, (double)cells_planned / (double)ground->work_cells);
        if (status == MSTC_OK && problem->cells.count > 0) status = mstc_problem_report(problem, 0);
        if (status == MSTC_OK && problem->cells.count > 0) status = run_method(problem, trips);
        free(problem->cells.items);
        free(problem->robots.items);
    }
    free(problems);
    return status;
}

static mstc_status find_bound(mstc_cell_plan *plan)
{
    const mstc_fleet *fleet = &plan->ground->fleet;
    mstc_cell depots[MSTC_MAX_ROBOTS];
    for (size_t robot = 0; robot < fleet->count; robot++)
        depots[robot] = fleet->items[robot].depot;
    double bound = 0;
    mstc_field field = {0};
    mstc_status status = mstc_field_fill(&field, plan->ground,
                                         (mstc_field_query){.sources = depots, .source_count = fleet->count});
    if (status == MSTC_OK) status = mstc_lower_bound(plan->ground, field.cost, &bound);
    plan->routes.lower_bound = mstc_user_cost(&plan->ground->settings, bound);
    mstc_field_release(&field);
    return status;
}

/* The ways home and the bound each need a search of the whole ground, which one thread must make. */
static mstc_status survey(mstc_cell_plan *plan, const mstc_settings *settings, mstc_homes *homes)
{
    mstc_status status[2] = {MSTC_OK, MSTC_OK};
    bool side_by_side = settings->threads > 1 && plan->ground->cells > SIDE_BY_SIDE_CELLS;
#pragma omp parallel for if (side_by_side) num_threads(2) schedule(static, 1)
    for (int task = 0; task < 2; task++)
        status[task] = task == 0
                           ? mstc_homes_make(homes, plan->ground, (mstc_meter){settings, 0, PROGRESS_HOMES})
                           : find_bound(plan);
    if (status[0] != MSTC_OK || status[1] != MSTC_OK) return status[status[0] == MSTC_OK];
    return mstc_homes_fill_own(homes, settings);
}

static mstc_status make_plan(mstc_cell_plan *plan, const mstc_settings *settings)
{
    mstc_homes homes = {0};
    mstc_status status = survey(plan, settings, &homes);
    if (status == MSTC_OK) status = run_problems(&homes, settings, &plan->trips);
    mstc_homes_release(&homes);
    if (status == MSTC_OK && !mstc_trips_sort(&plan->trips, plan->ground->fleet.count))
        status = MSTC_NO_MEMORY;
    if (status == MSTC_OK) status = mstc_plan_verify(plan);
    if (status == MSTC_OK) status = mstc_plan_take_measures(plan);
    if (status == MSTC_OK) status = mstc_report((mstc_meter){settings, 0, 1}, 1);
    return status;
}

mstc_status mstc_plan_new(const mstc_ground *ground, const mstc_settings *settings, mstc_plan **plan)
{
    if (!plan) return MSTC_BAD_ARGUMENT;
    *plan = NULL;
    if (!ground || !settings || ground->fleet.count == 0) return MSTC_BAD_ARGUMENT;
    if (settings->method != MSTC_METHOD_AUTO &&
        (mstc_fleet_has_endurance(&ground->fleet) || mstc_fleet_has_mixed_speeds(&ground->fleet)))
        return MSTC_NEEDS_AUTO;
    if (ground->work_cells == 0) return MSTC_NO_WORK;
    mstc_status status = mstc_plan_check_size(ground);
    if (status != MSTC_OK) return status;
    mstc_cell_plan *made = mstc_cell_plan_new(ground);
    if (!made) return MSTC_NO_MEMORY;
    status = make_plan(made, settings);
    if (status == MSTC_OK)
        *plan = &made->routes;
    else
        mstc_plan_free(&made->routes);
    return status;
}
