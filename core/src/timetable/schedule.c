/* From a plan to a checked timetable. Each pass after the first favours the robots that finished late, and
 * the best is kept. */
#include "model/settings.h"
#include "timetable/dispatch.h"
#include "timetable/verify.h"

/* At an effort of 1, passes go on until they have tried about so many moves for each step of the plan, within
 * these bounds. That takes less time than the planning did. */
static const double MOVES_PER_STEP = 200, LEAST_MOVES = 4e5, MOST_MOVES = 1.2e7;

/* A timetable that ends within this of the plan is not bettered. On a site too large for a second pass, a
 * trip that loses this share of its time is not either. */
static const double GOOD_ENOUGH = 0.001;

/* The urgencies that are tried lie between these, evenly in their logarithms. */
static const double LEAST_URGENCY = 0.5, MOST_URGENCY = 30;

/* Of what a robot finished late in a pass, the share that the next takes into account, and the share of
 * earlier passes'. */
static const double LEARNT = 0.5, REMEMBERED = 0.7;

static const double PASSES_END = 0.8, CHECK_END = 0.9;

static double latest_s(const double *finish_s, size_t robots)
{
    double latest = 0;
    for (size_t robot = 0; robot < robots; robot++)
        latest = fmax(latest, finish_s[robot]);
    return latest;
}

static void vary(mstc_policy *policy, const mstc_dispatcher *dispatcher)
{
    const mstc_plan *plan = dispatcher->plan;
    double most_lost_s = 0;
    for (size_t robot = 0; robot < plan->robots; robot++)
        most_lost_s = fmax(most_lost_s, dispatcher->finish_s[robot] - plan->measures[robot][MSTC_TIME_S]);
    policy->urgency = LEAST_URGENCY * pow(MOST_URGENCY / LEAST_URGENCY, mstc_random_share(&policy->random));
    for (size_t robot = 0; robot < plan->robots; robot++) {
        double lost_s = dispatcher->finish_s[robot] - plan->measures[robot][MSTC_TIME_S];
        policy->lateness_s[robot] = REMEMBERED * policy->lateness_s[robot] +
                                    LEARNT * (lost_s + most_lost_s * mstc_random_share(&policy->random) / 2);
    }
}

/* `timetables[0]` ends as the best. */
static mstc_status run_passes(mstc_dispatcher *dispatcher, const mstc_settings *settings, mstc_meter meter,
                              mstc_timetable *timetables[2])
{
    const mstc_plan *plan = dispatcher->plan;
    double steps = 0, planned_s = 0, best_s = INFINITY;
    for (size_t robot = 0; robot < plan->robots; robot++) {
        steps += plan->measures[robot][MSTC_LENGTH_M] / dispatcher->terms.step_m;
        planned_s = fmax(planned_s, plan->measures[robot][MSTC_TIME_S]);
    }
    double budget = settings->effort * fmax(LEAST_MOVES, fmin(MOVES_PER_STEP * steps, MOST_MOVES)), spent = 0,
           each = budget / 2;
    mstc_policy policy = {.allowance = 4 * steps > MOST_MOVES ? GOOD_ENOUGH : 0,
                          .random = mstc_random_branch(settings->seed, 0)};
    if (4 * steps > budget) each = budget;
    do {
        mstc_meter part =
            budget > 0 ? mstc_meter_part(meter, spent / budget, (spent + each) / budget) : meter;
        mstc_status status = mstc_dispatch(dispatcher, &policy, part, timetables[1]);
        if (status != MSTC_OK) return status;
        double finish_s = latest_s(dispatcher->finish_s, plan->robots);
        if (finish_s < best_s) {
            mstc_timetable *best = timetables[1];
            timetables[1] = timetables[0];
            timetables[0] = best;
            best_s = finish_s;
        }
        each = (double)dispatcher->sipp.work - spent;
        spent += each;
        vary(&policy, dispatcher);
    } while (spent + each <= budget && best_s > (1 + GOOD_ENOUGH) * planned_s);
    return MSTC_OK;
}

static mstc_status find_timetable(const mstc_plan *plan, double separation_m, double slack_s,
                                  const mstc_settings *settings, mstc_meter meter, mstc_timetable **timetable)
{
    mstc_timetable *timetables[2] = {mstc_array(1, sizeof **timetables), mstc_array(1, sizeof **timetables)};
    mstc_dispatcher *dispatcher = mstc_array(1, sizeof *dispatcher);
    mstc_status status = dispatcher && timetables[0] && timetables[1]
                             ? mstc_dispatcher_fill(dispatcher, plan, separation_m, slack_s, meter)
                             : MSTC_NO_MEMORY;
    if (status == MSTC_OK) status = run_passes(dispatcher, settings, meter, timetables);
    if (status == MSTC_OK && !mstc_timetable_finish(timetables[0], plan->robots, dispatcher->terms.refill_s))
        status = MSTC_NO_MEMORY;
    if (dispatcher) mstc_dispatcher_release(dispatcher);
    free(dispatcher);
    mstc_timetable_free(timetables[1]);
    *timetable = timetables[0];
    return status;
}

mstc_status mstc_plan_schedule(mstc_plan *plan, double separation_m, double slack_s,
                               const mstc_settings *settings)
{
    if (!plan || plan->timetable || !settings ||
        !(separation_m >= 0 && separation_m <= MSTC_MAX_SEPARATION_M) ||
        !(slack_s >= 0 && slack_s <= MSTC_MAX_SLACK_S))
        return MSTC_BAD_ARGUMENT;
    mstc_watch watch;
    mstc_meter meter =
        mstc_watch_begin(&watch, settings->progress, settings->progress_context, MSTC_ITEMS_PER_REPORT);
    mstc_timetable *timetable = NULL;
    mstc_status status = find_timetable(plan, separation_m, slack_s, settings,
                                        mstc_meter_part(meter, 0, PASSES_END), &timetable);
    if (status == MSTC_OK)
        status = mstc_verify_timetable(timetable, separation_m, slack_s,
                                       mstc_meter_part(meter, PASSES_END, CHECK_END));
    if (status == MSTC_OK && separation_m > 0)
        status = plan->reader->follow(plan, timetable, mstc_meter_part(meter, CHECK_END, 1));
    if (status != MSTC_OK) {
        mstc_timetable_free(timetable);
        return mstc_watch_end(&watch, status);
    }
    /* The plan has changed, so it is too late to cancel. */
    plan->timetable = timetable;
    mstc_report(meter, 1);
    return MSTC_OK;
}
