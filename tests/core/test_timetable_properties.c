/* Schedules seeded random plans: of swaths for every eighth seed, and else of cells. To try other seeds:
 * core_timetable_properties FIRST COUNT */
#include "suite.h"
#include "support/check.h"
#include "support/random_site.h"
#include "support/swath_check.h"
#include "support/timetable_check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define PICK(seed, values) ((values)[random_below(seed, sizeof(values) / sizeof((values)[0]))])

enum { SWATHS_EVERY = 8 };

static uint64_t first_seed = 0, seed_count = 96;

typedef struct {
    test_site site;
    test_cells cells;
    test_field field;
    test_swaths swaths;
    mstc_plan *plan; /* NULL if there is no work */
    mstc_settings *settings;
    double separation_m, slack_s;
} job;

static void plan_cells(uint64_t seed, int threads, job *j)
{
    uint64_t stream = seed;
    test_site *site = &j->site;
    *site = site_random((site_kind)(seed % SITE_KINDS), seed, 12, 2 + random_below(&stream, 5));
    site_set_capacity(site, random_below(&stream, 3) ? 1 + random_below(&stream, 12) : 0);
    if (random_below(&stream, 2)) site_mix_fleet(site, seed);
    if (random_below(&stream, 3) == 0) site_limit_endurance(site, seed);
    if (random_below(&stream, 2))
        for (size_t robot = 1; robot < site->robot_count; robot++)
            site->robots[robot].depot = site->robots[0].depot;
    site->effort = 0;
    site->threads = threads;
    mstc_status status = cells_plan(site, NULL, NULL, &j->cells);
    CU_ASSERT(status == MSTC_OK || status == MSTC_NO_WORK);
    j->plan = j->cells.plan;
    j->settings = j->cells.settings;
    j->separation_m = fmin(site->dx_m, site->dy_m);
}

static void plan_swaths(uint64_t seed, int threads, job *j)
{
    test_field *field = &j->field;
    *field = field_random(seed);
    if (field->robot_count == 1) field->robots[field->robot_count++] = field->robots[0];
    field->effort = 0;
    field->threads = threads;
    mstc_status status = field_plan(field, &j->swaths);
    CU_ASSERT(status == MSTC_OK || status == MSTC_NO_WORK);
    j->plan = j->swaths.plan;
    j->settings = j->swaths.settings;
    j->separation_m = field->width_m;
}

/* False if there is no plan. Free the job either way. */
static bool plan_job(uint64_t seed, int threads, job *j)
{
    static const double separations[] = {0.1, 0.7, 1, 1, 1.5, 2, 4, 50},
                        slacks_s[] = {0, 0, 0.3, 2, 20, 1000}, efforts[] = {0, 0.02, 0.05};
    *j = (job){0};
    if (seed % SWATHS_EVERY == 0)
        plan_swaths(seed / SWATHS_EVERY, threads, j);
    else
        plan_cells(seed, threads, j);
    seed = ~seed * 0x9E3779B97F4A7C15U;
    j->separation_m *= PICK(&seed, separations);
    j->slack_s = PICK(&seed, slacks_s);
    return j->plan && mstc_settings_set_effort(j->settings, PICK(&seed, efforts)) == MSTC_OK;
}

static void free_job(job *j)
{
    cells_free(&j->cells);
    swaths_free(&j->swaths);
}

static const char *plan_fault(const job *j)
{
    if (j->swaths.plan) return swath_fault(&j->field, j->plan);
    test_record record;
    bool holds =
        record_copy(&j->site, &j->cells, &record) == MSTC_OK && check_record(&j->site, &record) == FAULT_NONE;
    record_free(&record);
    return holds ? NULL : "the plan breaks a rule of cells";
}

static const char *schedule(const job *j)
{
    mstc_status status = mstc_plan_schedule(j->plan, j->separation_m, j->slack_s, j->settings);
    return status == MSTC_OK ? NULL : mstc_status_describe(status);
}

typedef const char *(*property)(job *j, uint64_t seed);

/* A stride that is odd meets both kinds of plan. */
static void holds_for_seeds(property fault_of, uint64_t stride)
{
    uint64_t tried = 0, planned = 0;
    for (uint64_t seed = first_seed; seed < first_seed + seed_count; seed += stride, tried++) {
        job j;
        bool has_plan = plan_job(seed, 1, &j);
        const char *fault = has_plan ? fault_of(&j, seed) : NULL;
        if (fault)
            printf("\nSeed %llu, %g m, %g s: %s\n", (unsigned long long)seed, j.separation_m, j.slack_s,
                   fault);
        CU_ASSERT_PTR_NULL(fault);
        planned += has_plan;
        free_job(&j);
    }
    CU_ASSERT(planned >= tried * 3 / 4);
}

static const char *broken_rule(job *j, uint64_t seed)
{
    (void)seed;
    const char *fault = schedule(j);
    if (!fault) fault = timetable_fault(j->plan, j->separation_m, j->slack_s);
    return fault ? fault : plan_fault(j);
}

static void keeps_the_rules(void)
{
    holds_for_seeds(broken_rule, 1);
}

static size_t meetings_beyond_slack;

static const char *meeting_when_late(job *j, uint64_t seed)
{
    j->slack_s += 1;
    const char *fault = schedule(j);
    double least_m = (1 - 1e-5) * j->separation_m;
    for (uint64_t day = 0; !fault && day < 20; day++)
        if (closest_when_late_m(j->plan, j->slack_s, seed + day) < least_m) fault = "late robots meet";
    meetings_beyond_slack += !fault && closest_when_late_m(j->plan, 3 * j->slack_s, seed) < least_m;
    return fault;
}

static void robots_that_are_late_within_the_slack_never_meet(void)
{
    holds_for_seeds(meeting_when_late, 3);
    CU_ASSERT(meetings_beyond_slack > 0);
}

static const char *change_with_threads(job *j, uint64_t seed)
{
    job other;
    bool alike = plan_job(seed, 2 + (int)(seed % 3), &other) && !schedule(j) && !schedule(&other) &&
                 plan_hash(j->plan) == plan_hash(other.plan);
    free_job(&other);
    return alike ? NULL : "the threads matter";
}

static void schedules_alike_on_any_number_of_threads(void)
{
    holds_for_seeds(change_with_threads, 11);
}

static const char *change_with_no_separation(job *j, uint64_t seed)
{
    (void)seed;
    uint64_t before = routes_hash(j->plan);
    j->separation_m = 0;
    const char *fault = schedule(j);
    if (!fault) fault = timetable_fault(j->plan, 0, j->slack_s);
    return fault || routes_hash(j->plan) == before ? fault : "the plan has changed";
}

static void no_separation_leaves_the_plan_unchanged(void)
{
    holds_for_seeds(change_with_no_separation, 5);
}

static bool is_before(double fraction, void *end)
{
    return fraction < *(double *)end;
}

static const char *change_when_cancelled(job *j, uint64_t seed)
{
    (void)seed;
    double ends[] = {0, 0.1, 0.8, 0.9, 0.94};
    uint64_t before = plan_hash(j->plan);
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        mstc_settings_set_progress(j->settings, is_before, &ends[i]);
        if (mstc_plan_schedule(j->plan, j->separation_m, j->slack_s, j->settings) != MSTC_CANCELLED)
            return "not cancelled";
        if (plan_hash(j->plan) != before) return "the plan has changed";
    }
    mstc_settings_set_progress(j->settings, NULL, NULL);
    return broken_rule(j, seed);
}

static void cancelling_leaves_the_plan_as_it_was(void)
{
    holds_for_seeds(change_when_cancelled, 13);
}

int main(int argc, char **argv)
{
    if (argc == 3) {
        first_seed = strtoull(argv[1], NULL, 10);
        seed_count = strtoull(argv[2], NULL, 10);
    }
    const suite_test tests[] = {SUITE_TEST(keeps_the_rules),
                                SUITE_TEST(robots_that_are_late_within_the_slack_never_meet),
                                SUITE_TEST(schedules_alike_on_any_number_of_threads),
                                SUITE_TEST(no_separation_leaves_the_plan_unchanged),
                                SUITE_TEST(cancelling_leaves_the_plan_as_it_was)};
    return SUITE_RUN(tests);
}
