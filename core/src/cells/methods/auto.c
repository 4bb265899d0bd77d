/* The default method: many starts, a short search on the most promising, and a long one on the best. */
#include "base/memory.h"
#include "cells/methods/one_loop.h"
#include "cells/plan/trips.h"
#include "cells/search/search.h"
#include "cells/starts/deal.h"
#include "cells/starts/starts.h"

#include <math.h>

/* More starts find a better shape more often, and each takes as long as a whole plan. At an effort of 1 they
 * hold START_CELLS in all. A share of them is made even at an effort of 0, and the rest grow as its root. */
enum { LOOP_STARTS = 2, FEWEST_STARTS = 3, MOST_STARTS = 40 };
static const double START_CELLS = 3e5, FIXED_STARTS_SHARE = 0.1;

/* From this size, memory and time allow one start at a time, few in all, and one style of loop. */
enum { LARGE_SITE_CELLS = 2000000, LOOP_STYLES = 3 };

/* The tries of all searches at an effort of 1, which trade time for makespan. */
static const double TRIES = 8e7, LEAST_TRIES_PER_CELL = 3, MOST_TRIES_PER_CELL = 12000;

/* Short searches rank the best starts better than their scores do, with tries that the long one then lacks.
 * One that is too short tells nothing, so a thin budget screens fewer starts, or none. */
enum { MOST_SCREENED = 4, LEAST_SCREENING_TRIES_PER_CELL = 250 };
static const double SCREENING_SHARE = 0.3;

/* Too few to divide among threads, so two finalists run side by side, with half the tries each. */
enum { SMALL_PROBLEM_CELLS = 5000 };

/* The makespan's weight beside the mean in a start's promise. Higher trusts the search less to even it out.
 */
static const double MAKESPAN_WEIGHT = 0.3;

/* For reporting progress only: a start takes about as long as this many tries for each cell. */
static const double START_TRIES_PER_CELL = 10;

typedef struct {
    mstc_trips trips;
    mstc_score score;
    unsigned number;
} candidate;

typedef struct {
    candidate candidates[LOOP_STARTS + MOST_STARTS];
    unsigned starts, styles; /* `starts` leaves out those of the one loop */
    double tries;            /* for one search */
    double to_beat;          /* a makespan that is in hand before the one loop is cut */
} multistart;

static size_t candidate_count(const multistart *m)
{
    return LOOP_STARTS + m->starts;
}

typedef mstc_status (*task)(multistart *m, const mstc_problem *problem, size_t index);

/* With an endurance, no start can foresee who gets which trips, so they are dealt again before they count. */
static mstc_status rate(candidate *entry, const mstc_problem *problem, mstc_status status)
{
    if (status == MSTC_OK && mstc_fleet_has_endurance(&problem->ground->fleet) &&
        !mstc_deal_again(problem, &entry->trips, mstc_random_branch(problem->settings->seed, entry->number)))
        status = MSTC_NO_MEMORY;
    entry->score = mstc_trips_score(&entry->trips, problem->ground, &problem->robots);
    if (entry->trips.count == 0) entry->score = (mstc_score){INFINITY, INFINITY, 0};
    return status;
}

typedef struct {
    multistart *m;
    const mstc_problem *problem;
    task run;
} batch;

static mstc_status run_in_batch(void *context, size_t index, int worker, mstc_meter meter)
{
    (void)worker;
    const batch *b = context;
    mstc_problem part = *b->problem;
    part.meter = meter;
    return b->run(b->m, &part, index);
}

/* Runs the task for each index. On a small site the tasks run side by side, and on a large one in turn, each
 * with all the threads. */
static mstc_status for_each(multistart *m, const mstc_problem *problem, size_t count, task run)
{
    bool side_by_side = count > 1 && problem->ground->cells < LARGE_SITE_CELLS;
    mstc_settings settings = *problem->settings;
    if (side_by_side) settings.threads = 1;
    mstc_problem each = *problem;
    each.settings = &settings;
    return mstc_run_tasks(count, side_by_side ? problem->settings->threads : 1, run_in_batch,
                          &(batch){m, &each, run}, problem->meter);
}

/* The first candidate is Balanced-MSTC*'s own plan, so the result is never worse than that. */
static mstc_status cut_one_loop(multistart *m, const mstc_problem *problem)
{
    mstc_loop loop;
    mstc_status status = mstc_problem_loop(problem, &loop);
    for (unsigned i = 0; i < LOOP_STARTS; i++) {
        candidate *entry = &m->candidates[i];
        bool wanted = i == 0 || problem->cells.count < LARGE_SITE_CELLS ||
                      mstc_problem_needs_refills(problem) ||
                      mstc_fleet_has_endurance(&problem->ground->fleet);
        mstc_problem part = mstc_problem_part(problem, 0.7 + 0.15 * i, 0.7 + 0.15 * (i + 1));
        if (status == MSTC_OK && wanted)
            status = mstc_cut_and_drive(&part, &loop, i == 0 ? mstc_cut_balanced : mstc_cut_best, m->to_beat,
                                        &entry->trips);
        entry->number = i;
        status = rate(entry, problem, status);
    }
    mstc_loop_release(&loop);
    return status;
}

static mstc_status make_start(multistart *m, const mstc_problem *problem, size_t index)
{
    if (index == 0) return cut_one_loop(m, problem);
    candidate *entry = &m->candidates[LOOP_STARTS + index - 1];
    entry->number = (unsigned)(LOOP_STARTS + index - 1);
    return rate(entry, problem, mstc_make_start(problem, (unsigned)index - 1, m->styles, &entry->trips));
}

static mstc_status make_later_start(multistart *m, const mstc_problem *problem, size_t index)
{
    return make_start(m, problem, index + 1);
}

/* Where each depot's field must be made anew, driving the far-flung shares of one loop is the slowest step of
 * all. So that comes last, and is left out if it cannot win. */
static mstc_status make_starts(multistart *m, const mstc_problem *problem)
{
    m->to_beat = INFINITY;
    if (mstc_home_of(problem->homes, problem->robots.items[0]).field)
        return for_each(m, problem, 1 + m->starts, make_start);
    mstc_problem first = mstc_problem_part(problem, 0, 0.6), last = mstc_problem_part(problem, 0.6, 1);
    mstc_status status = for_each(m, &first, m->starts, make_later_start);
    for (size_t i = LOOP_STARTS; i < candidate_count(m); i++)
        m->to_beat = fmin(m->to_beat, m->candidates[i].score.makespan);
    return status == MSTC_OK ? cut_one_loop(m, &last) : status;
}

static mstc_status improve(multistart *m, const mstc_problem *problem, size_t index)
{
    candidate *entry = &m->candidates[index];
    uint64_t seed = problem->settings->seed + 1000003 * (uint64_t)m->tries + entry->number;
    return rate(entry, problem, mstc_search(problem, m->tries, seed, &entry->trips));
}

/* The search evens the robots out, so a start's mean cost says more of its promise than its makespan does. */
static double promise(mstc_score score)
{
    return score.mean + score.turn_penalty + MAKESPAN_WEIGHT * score.makespan;
}

static int by_promise(const void *left, const void *right)
{
    const candidate *a = left, *b = right;
    double first = promise(a->score), second = promise(b->score);
    if (first != second) return first < second ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* The quickest plan, unless one that is still no slower than Balanced-MSTC*'s is much tidier. */
static candidate *best_candidate(multistart *m)
{
    candidate *best = m->candidates;
    double limit = m->to_beat;
    for (candidate *entry = m->candidates; entry < m->candidates + candidate_count(m); entry++) {
        if (mstc_score_beats(entry->score, best->score)) best = entry;
        if (entry->number == 0) limit = fmin(limit, entry->score.makespan);
    }
    for (candidate *entry = m->candidates; entry < m->candidates + candidate_count(m); entry++)
        if (entry->score.makespan <= limit &&
            mstc_penalized_makespan(entry->score) < mstc_penalized_makespan(best->score))
            best = entry;
    return best;
}

static mstc_status search_candidates(multistart *m, const mstc_problem *problem, double tries)
{
    qsort(m->candidates, candidate_count(m), sizeof(candidate), by_promise);
    size_t screened =
        (size_t)fmin(MOST_SCREENED, 2 * floor(SCREENING_SHARE * tries / (double)problem->cells.count /
                                              LEAST_SCREENING_TRIES_PER_CELL / 2));
    while (screened > 0 && (screened > candidate_count(m) || m->candidates[screened - 1].trips.count == 0))
        screened--;
    mstc_status status = MSTC_OK;
    double screening_share = screened > 1 ? SCREENING_SHARE : 0;
    if (screening_share > 0) {
        mstc_problem part = mstc_problem_part(problem, 0, screening_share);
        m->tries = screening_share * tries / (double)screened;
        status = for_each(m, &part, screened, improve);
        qsort(m->candidates, screened, sizeof(candidate), by_promise);
    }
    size_t finalists = screened > 1 && problem->cells.count < SMALL_PROBLEM_CELLS ? 2 : 1;
    mstc_problem part = mstc_problem_part(problem, screening_share, 1);
    m->tries = (1 - screening_share) * tries / (double)finalists;
    if (status == MSTC_OK) status = for_each(m, &part, finalists, improve);
    return status;
}

/* A small site gets as many tries for each cell as do any good; a larger one shares a budget that grows
 * slowly. */
static double tries_for(const mstc_problem *problem)
{
    double per_cell =
        fmin(MOST_TRIES_PER_CELL, TRIES / (double)problem->ground->work_cells + LEAST_TRIES_PER_CELL);
    return problem->settings->effort * per_cell * (double)problem->cells.count;
}

static unsigned starts_for(const mstc_problem *problem)
{
    double cells = fmax((double)problem->ground->work_cells, mstc_problem_size(problem));
    double affordable = fmin(START_CELLS / cells, MOST_STARTS) *
                        (FIXED_STARTS_SHARE + (1 - FIXED_STARTS_SHARE) * sqrt(problem->settings->effort));
    return (unsigned)fmax(problem->cells.count < LARGE_SITE_CELLS ? FEWEST_STARTS : 1,
                          fmin(affordable, MOST_STARTS));
}

mstc_status mstc_plan_auto(const mstc_problem *problem, mstc_trips *trips)
{
    multistart *m = mstc_array(1, sizeof *m);
    if (!m) return MSTC_NO_MEMORY;
    m->starts = starts_for(problem);
    m->styles = problem->cells.count < LARGE_SITE_CELLS ? LOOP_STYLES : 1;
    /* The larger the problem, the more of its time goes into the starts. */
    double tries = tries_for(problem),
           start_tries = START_TRIES_PER_CELL * (1 + m->starts) * mstc_problem_size(problem);
    double starts_share = start_tries / (start_tries + tries);
    mstc_problem part = mstc_problem_part(problem, 0, starts_share),
                 rest = mstc_problem_part(problem, starts_share, 1);
    mstc_status status = make_starts(m, &part);
    if (status == MSTC_OK && problem->settings->effort > 0) status = search_candidates(m, &rest, tries);
    if (status == MSTC_OK && !mstc_trips_take(trips, &best_candidate(m)->trips)) status = MSTC_NO_MEMORY;
    for (size_t i = 0; i < candidate_count(m); i++)
        mstc_trips_release(&m->candidates[i].trips);
    free(m);
    return status;
}
