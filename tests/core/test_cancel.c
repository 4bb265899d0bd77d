/* Cancels while two searches run side by side, and counts the rounds of the one that cannot ask the caller.
 * The linker's --wrap sends each round here. */
#include "cells/methods/methods.h"
#include "cells/plan/trips.h"
#include "cells/search/round.h"
#include "suite.h"
#include "support/landscape.h"

#include <omp.h>
#include <sched.h>
#include <stdatomic.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker gives these names. */
bool __real_mstc_round_run(mstc_round *round, int threads);
bool __wrap_mstc_round_run(mstc_round *round, int threads);
/* NOLINTEND(bugprone-reserved-identifier) */

/* A search that is not stopped runs 200 rounds. One that is stopped runs one, and any that it begins while
 * the caller's thread is still passing the refusal on. */
enum { MOST_ROUNDS_WHEN_STOPPED = 100 };

static atomic_int other_rounds, other_reports;
static atomic_bool refused;

/* The threads meet in their first rounds, so that the refusal finds both searching however they are
 * scheduled. */
bool __wrap_mstc_round_run(mstc_round *round, int threads)
{
    bool callers = omp_get_thread_num() == 0;
    if (!callers) other_rounds++;
    while (omp_get_num_threads() > 1 && (callers ? other_rounds == 0 : !refused))
        sched_yield();
    return __real_mstc_round_run(round, threads);
}

static bool refuse_once_both_search(double fraction, void *context)
{
    (void)fraction;
    (void)context;
    other_reports += omp_get_thread_num() != 0;
    if (other_rounds > 0) refused = true;
    return !refused;
}

static void stops_every_thread_when_cancelled(void)
{
    test_landscape *landscape = landscape_new((landscape_shape){12, 10, .robots = 2});
    landscape->settings->effort = 300;
    landscape->settings->threads = 2;
    mstc_watch watch;
    landscape->problem.meter = mstc_watch_begin(&watch, refuse_once_both_search, NULL, MSTC_MAX_CELLS);
    mstc_trips trips = {0};
    CU_ASSERT_EQUAL(mstc_plan_auto(&landscape->problem, &trips), MSTC_CANCELLED);
    CU_ASSERT_EQUAL(other_reports, 0);
    CU_ASSERT(other_rounds > 0);
    CU_ASSERT(other_rounds <= MOST_ROUNDS_WHEN_STOPPED);
    mstc_trips_release(&trips);
    landscape_free(landscape);
}

int main(void)
{
    enum { SKIPPED = 77 };
    omp_set_dynamic(0);
    if (omp_get_thread_limit() < 2) return SKIPPED;
    const suite_test tests[] = {SUITE_TEST(stops_every_thread_when_cancelled)};
    return SUITE_RUN(tests);
}
