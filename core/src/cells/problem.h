/* The routing problem that a method is given: one connected piece of ground, and the robots whose depots
 * stand on it. */
#ifndef MSTC_PROBLEM_H
#define MSTC_PROBLEM_H

#include "cells/loop/share.h"

typedef struct {
    const mstc_ground *ground;
    const mstc_settings *settings;
    const mstc_homes *homes;
    mstc_cells cells;      /* to work: one or more, ascending */
    mstc_cells robots;     /* their numbers in the fleet, ascending */
    size_t drivable_cells; /* all those of the piece */
    mstc_meter meter;
} mstc_problem;

/* The robot at this place in the problem's list. */
static inline const mstc_robot *mstc_problem_robot(const mstc_problem *problem, size_t place)
{
    return &problem->ground->fleet.items[problem->robots.items[place]];
}

/* Searches for ways flood the ground between the work, where so many cells take as long as one of work. */
enum { MSTC_DRIVABLE_CELLS_PER_WORK_CELL = 8 };

/* Whether that ground, and not the work, sets the time that planning takes. */
static inline bool mstc_problem_is_sparse(const mstc_problem *problem)
{
    return problem->drivable_cells / MSTC_DRIVABLE_CELLS_PER_WORK_CELL > problem->cells.count;
}

/* The cells of work on a site of nothing else whose starts would take as long. */
static inline double mstc_problem_size(const mstc_problem *problem)
{
    if (!mstc_problem_is_sparse(problem)) return (double)problem->cells.count;
    return (double)problem->drivable_cells / MSTC_DRIVABLE_CELLS_PER_WORK_CELL;
}

/* Reports the fraction of the problem that is finished. */
static inline mstc_status mstc_problem_report(const mstc_problem *problem, double fraction)
{
    return mstc_report(problem->meter, fraction);
}

/* The problem, with its progress running over only a part of its own. */
static inline mstc_problem mstc_problem_part(const mstc_problem *problem, double from, double to)
{
    mstc_problem part = *problem;
    part.meter = mstc_meter_part(problem->meter, from, to);
    return part;
}

/* Whether there is surely more work than one trip for each robot. */
static inline bool mstc_problem_needs_refills(const mstc_problem *problem)
{
    double loads = 0;
    for (size_t i = 0; i < problem->robots.count; i++) {
        const mstc_robot *robot = mstc_problem_robot(problem, i);
        loads += robot->capacity < robot->range ? robot->capacity : robot->range;
    }
    return loads < (double)problem->cells.count;
}

#endif
