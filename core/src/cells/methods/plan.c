/* From the ground to a checked plan: each connected piece of ground is a problem for the chosen method. */
#include "base/memory.h"
#include "cells/methods/methods.h"
#include "cells/plan/trips.h"
#include "ground/pieces.h"

/* On a smaller grid, the surveys are too quick to be worth a second thread. */
enum { SIDE_BY_SIDE_CELLS = 1000000 };

/* Where the surveys and the methods end on the bar. On a small grid, a search dwarfs the surveys. */
static const double PROGRESS_HOMES = 0.3, PROGRESS_HOMES_BEFORE_SEARCH = 0.05, PROGRESS_PROBLEMS = 0.97;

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

static bool list_work(const mstc_ground *ground, const mstc_piece *piece, mstc_problem *problem)
{
    for (const mstc_run *run = piece->items; run < piece->items + piece->count; run++) {
        problem->drivable_cells += run->end - run->first;
        for (mstc_cell cell = run->first; cell < run->end; cell++) {
            if (!mstc_go_on_at(problem->meter, cell, SIZE_MAX)) return false;
            if (mstc_is_work(ground, cell) && !MSTC_PUSH(&problem->cells, cell)) return false;
        }
    }
    return true;
}

static int by_first_cell(const void *left, const void *right)
{
    const mstc_run *a = left, *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

/* Fills a problem for each piece, at its first robot's index: the robots, and the cells in grid order. */
static bool list_problems(const mstc_ground *ground, mstc_meter meter, mstc_problem *problems)
{
    uint8_t *seen = mstc_array(ground->cells, 1);
    mstc_piece piece = {0};
    bool ok = seen != NULL;
    for (uint32_t robot = 0; ok && robot < ground->fleet.count; robot++) {
        mstc_problem *problem = &problems[ground->piece_of_robot[robot]];
        problem->meter = meter;
        ok = MSTC_PUSH(&problem->robots, robot);
        if (!ok || problem->robots.count > 1) continue;
        ok = mstc_piece_find(&piece, ground, ground->fleet.items[robot].depot, seen);
        if (ok) qsort(piece.items, piece.count, sizeof *piece.items, by_first_cell);
        ok = ok && list_work(ground, &piece, problem);
    }
    free(piece.items);
    free(seen);
    return ok;
}

static mstc_status run_problems(const mstc_homes *homes, const mstc_settings *settings, mstc_meter meter,
                                mstc_trips *trips)
{
    const mstc_ground *ground = homes->ground;
    mstc_problem *problems = mstc_array(ground->fleet.count, sizeof *problems);
    if (!problems) return MSTC_NO_MEMORY;
    mstc_status status = list_problems(ground, meter, problems) ? MSTC_OK : MSTC_NO_MEMORY;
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

static mstc_status find_bound(mstc_cell_plan *plan, mstc_meter meter)
{
    const mstc_fleet *fleet = &plan->ground->fleet;
    mstc_cell depots[MSTC_MAX_ROBOTS];
    for (size_t robot = 0; robot < fleet->count; robot++)
        depots[robot] = fleet->items[robot].depot;
    double bound = 0;
    mstc_field field = {0};
    mstc_status status =
        mstc_field_fill(&field, plan->ground,
                        (mstc_field_query){.sources = depots, .source_count = fleet->count, .meter = meter});
    if (status == MSTC_OK) status = mstc_lower_bound(plan->ground, field.cost, meter, &bound);
    plan->routes.lower_bound = mstc_user_cost(&plan->ground->settings, bound);
    mstc_field_release(&field);
    return status;
}

typedef struct {
    mstc_cell_plan *plan;
    mstc_homes *homes;
} surveys;

static mstc_status run_survey(void *context, size_t index, int worker, mstc_meter meter)
{
    (void)worker;
    const surveys *s = context;
    return index == 0 ? mstc_homes_make(s->homes, s->plan->ground, meter) : find_bound(s->plan, meter);
}

/* The ways home and the bound each need a search of the whole ground, which one thread must make. */
static mstc_status survey(mstc_cell_plan *plan, const mstc_settings *settings, mstc_homes *homes,
                          mstc_meter meter)
{
    bool side_by_side = settings->threads > 1 && plan->ground->cells > SIDE_BY_SIDE_CELLS;
    mstc_status status = mstc_run_tasks(2, side_by_side ? 2 : 1, run_survey, &(surveys){plan, homes},
                                        mstc_meter_part(meter, 0, 0.6));
    return status == MSTC_OK ? mstc_homes_fill_own(homes, settings, mstc_meter_part(meter, 0.6, 1)) : status;
}

static mstc_status make_plan(mstc_cell_plan *plan, const mstc_settings *settings, mstc_meter meter)
{
    mstc_homes homes = {0};
    bool mostly_search = settings->method == MSTC_METHOD_AUTO && plan->ground->cells <= SIDE_BY_SIDE_CELLS;
    double surveyed = mostly_search ? PROGRESS_HOMES_BEFORE_SEARCH : PROGRESS_HOMES;
    mstc_status status = survey(plan, settings, &homes, mstc_meter_part(meter, 0, surveyed));
    if (status == MSTC_OK)
        status =
            run_problems(&homes, settings, mstc_meter_part(meter, surveyed, PROGRESS_PROBLEMS), &plan->trips);
    meter = mstc_meter_part(meter, PROGRESS_PROBLEMS, 1);
    mstc_homes_release(&homes);
    if (status == MSTC_OK && !mstc_trips_sort(&plan->trips, plan->ground->fleet.count))
        status = MSTC_NO_MEMORY;
    if (status == MSTC_OK) status = mstc_plan_verify(plan, mstc_meter_part(meter, 0, 0.5));
    if (status == MSTC_OK) status = mstc_plan_take_measures(plan, mstc_meter_part(meter, 0.5, 1));
    if (status == MSTC_OK) status = mstc_report(meter, 1);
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
    mstc_watch watch;
    mstc_meter meter =
        mstc_watch_begin(&watch, settings->progress, settings->progress_context, ground->cells);
    status = mstc_watch_end(&watch, make_plan(made, settings, meter));
    if (status == MSTC_OK)
        *plan = &made->routes;
    else
        mstc_plan_free(&made->routes);
    return status;
}
