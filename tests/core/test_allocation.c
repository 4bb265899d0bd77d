/* Fails allocations in turn: for each chain of calls that asks for memory, its first request and its last.
 * The linker's --wrap sends the library's calls here. The plans are made on one thread, so they repeat. */
#include "suite.h"
#include "support/check.h"
#include "support/field.h"
#include "support/timetable_check.h"

#include <errno.h>
#include <execinfo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
void __wrap_free(void *block);

enum { MOST_CHAINS = 1 << 14, MOST_CALLS = 64 };

typedef struct {
    uint64_t hash;
    long first, last; /* its requests in the latest survey; 0 if it made none, or has been failed since */
    bool failed;
} call_chain;

static call_chain chains[MOST_CHAINS];
static long live_blocks, requests;
static long failing_request = -1; /* counted from 1; 0 surveys the chains; -1 does neither */

static void note_chain(void)
{
    void *calls[MOST_CALLS];
    uint64_t hash = 1;
    for (int i = backtrace(calls, MOST_CALLS); i-- > 0;)
        hash = (hash ^ (uintptr_t)calls[i]) * 0x9E3779B97F4A7C15U;
    for (size_t probe = 0; probe < MOST_CHAINS; probe++) {
        call_chain *chain = &chains[((hash >> 32) + probe) % MOST_CHAINS];
        if (chain->hash && chain->hash != hash) continue;
        chain->hash = hash;
        if (chain->failed) return;
        if (!chain->first) chain->first = requests;
        chain->last = requests;
        return;
    }
    abort();
}

static bool grants_request(void)
{
    requests++;
    if (!failing_request) note_chain();
    if (requests == failing_request) errno = ENOMEM;
    return requests != failing_request;
}

static void *counted(void *block)
{
    if (block) live_blocks++;
    return block;
}

void *__wrap_malloc(size_t size)
{
    return grants_request() ? counted(__real_malloc(size)) : NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return grants_request() ? counted(__real_calloc(count, size)) : NULL;
}

void *__wrap_realloc(void *block, size_t size)
{
    if (!block) return __wrap_malloc(size);
    return grants_request() ? __real_realloc(block, size) : NULL;
}

void __wrap_free(void *block)
{
    if (block) live_blocks--;
    __real_free(block);
}

/* Uses the library and frees all that it was given. */
typedef mstc_status (*test_problem)(const test_site *site);

/* A problem must report a failed allocation, or else succeed without it. Neither way may it leak. */
static bool survives(test_problem problem, const test_site *site, long request)
{
    long live_before = live_blocks;
    requests = 0;
    errno = 0;
    failing_request = request;
    mstc_status status = problem(site);
    failing_request = -1;
    long leaked = live_blocks - live_before;
    bool answered = status == MSTC_OK || (status == MSTC_NO_MEMORY && request > 0);
    if (answered && !leaked && requests > 0 && requests >= request) return true;
    printf("\nFailing allocation %ld of %ld leaks %ld blocks: %s\n", request, requests, leaked,
           mstc_status_describe(status));
    if (site) site_print(site);
    return false;
}

/* A chain that has been failed for another method or tree in this test is not failed again. */
static bool survives_each_failure(test_problem problem, const test_site *site)
{
    bool survived = survives(problem, site, 0);
    for (call_chain *chain = chains; chain < chains + MOST_CHAINS; chain++) {
        if (!chain->first) continue;
        survived = survived && survives(problem, site, chain->first) &&
                   (chain->last == chain->first || survives(problem, site, chain->last));
        *chain = (call_chain){.hash = chain->hash, .failed = true};
    }
    return survived;
}

static mstc_status plan_and_check(const test_site *site)
{
    test_record record;
    mstc_status status = record_plan(site, NULL, NULL, &record);
    if (status == MSTC_OK && check_record(site, &record) != FAULT_NONE) status = MSTC_INVALID_PLAN;
    record_free(&record);
    return status;
}

static bool refuse_late(double done, void *context)
{
    (void)context;
    return done < 0.5;
}

static mstc_status plan_and_cancel(const test_site *site)
{
    test_record record;
    mstc_status status = record_plan(site, refuse_late, NULL, &record);
    record_free(&record);
    if (status == MSTC_OK) return MSTC_INVALID_PLAN;
    return status == MSTC_CANCELLED ? MSTC_OK : status;
}

static mstc_status map_the_ground(const test_site *site)
{
    float slope_deg[SITE_MAX_CELLS];
    size_t depot = 0, cells_gained = 0;
    mstc_settings *settings = NULL;
    mstc_ground *ground = NULL;
    mstc_status status =
        mstc_slope(site->columns, site->rows, site->dx_m, site->dy_m, site->height_m, slope_deg);
    if (status == MSTC_OK) status = mstc_settings_new(&settings);
    if (status == MSTC_OK)
        status = mstc_ground_new(site->columns, site->rows, site->dx_m, site->dy_m, site->height_m,
                                 site->cover, settings, &ground);
    if (status == MSTC_OK) status = mstc_ground_suggest_depot(ground, &depot, &cells_gained);
    mstc_ground_free(ground);
    mstc_settings_free(settings);
    return status;
}

static bool every_method_survives(test_problem problem, test_site site)
{
    memset(chains, 0, sizeof chains);
    for (site.method = 0; mstc_method_name(site.method); site.method++)
        for (site.tree = 0; mstc_tree_name(site.tree); site.tree++)
            if (!survives_each_failure(problem, &site)) return false;
    return true;
}

/* Separate pieces, a road, partial blocks, and depots both shared and apart. */
static test_site varied_site(void)
{
    /* clang-format off */
    test_site site = site_from_picture("D..==.#D",
                                       ".#.==D#.",
                                       "...#?.#.");
    /* clang-format on */
    site_add_robot(&site, 0, 0);
    return site;
}

static void maps_the_ground(void)
{
    test_site site = varied_site();
    CU_ASSERT(survives_each_failure(map_the_ground, &site));
}

static void plans_without_a_capacity(void)
{
    CU_ASSERT(every_method_survives(plan_and_check, varied_site()));
}

static void plans_with_a_capacity(void)
{
    test_site site = varied_site();
    site_set_capacity(&site, 2);
    CU_ASSERT(every_method_survives(plan_and_check, site));
}

static void plans_with_unequal_capacities(void)
{
    test_site site = site_from_picture("D..D...");
    site.robots[0].capacity = 1;
    CU_ASSERT(every_method_survives(plan_and_check, site));
}

/* So little effort searches by tiles. */
static void plans_in_tiles_without_fields(void)
{
    test_site site = site_from_picture("D...#..", "......D");
    site.no_fields = true;
    site.effort = 0.004;
    CU_ASSERT(every_method_survives(plan_and_check, site));
}

/* Petals are dealt from wedges in one yard, and kept in territories where the depots are apart. */
static void plans_petals(void)
{
    for (size_t depot = 0; depot <= 19; depot += 19) {
        test_site site = site_level(5, 4);
        site_add_robot(&site, 0, 8);
        site_add_robot(&site, depot, 8);
        site.effort = 0;
        CU_ASSERT(survives_each_failure(plan_and_check, &site));
    }
}

/* The robots of short range must pass cells on, and the last cells are beyond them all. */
static void plans_with_an_endurance(void)
{
    for (int no_fields = 0; no_fields <= 1; no_fields++) {
        test_site site = site_from_picture("D...=D....", "..#.......");
        site_add_robot(&site, 0, 3);
        site.robots[0].endurance_s = 4;
        site.robots[1].endurance_s = 8;
        site.robots[2].endurance_s = 4;
        site.robots[2].speed_m_s = 2;
        site.robots[2].refill_s = 5;
        site.no_fields = no_fields;
        site.effort = 0.004;
        CU_ASSERT(survives_each_failure(plan_and_check, &site));
    }
}

static void cancels(void)
{
    CU_ASSERT(every_method_survives(plan_and_cancel, site_from_picture("D..D#D.")));
}

static test_field swath_field;

static mstc_status plan_swaths(const test_site *site)
{
    (void)site;
    test_field field = swath_field;
    test_swaths made;
    mstc_area *missed = NULL, *swept = NULL;
    mstc_legs *legs = NULL;
    mstc_status status = field_plan(&field, &made);
    if (status == MSTC_OK) status = mstc_legs_new(made.plan, 0, &legs);
    if (status == MSTC_OK) status = mstc_plan_missed(made.plan, NULL, &missed);
    if (status == MSTC_OK) status = mstc_plan_swept(made.plan, 0, NULL, &swept);
    if (status == MSTC_OK)
        status = mstc_site_suggest_depot(made.site, NULL, &(double){0}, &(double){0}, NULL);
    mstc_legs_free(legs);
    mstc_area_free(missed);
    mstc_area_free(swept);
    swaths_free(&made);
    return status;
}

/* The work's two polygons overlap, and the depot must be moved. */
static void plans_swaths(void)
{
    swath_field = field_rectangle(6, 5, 1, 0);
    area_add_box(&swath_field.work, 2, 2, 2.3, 2.3, true);
    area_add_box(&swath_field.work, 5, 0, 7, 2, false);
    area_add_box(&swath_field.road, -2, 0, 1, 2, false);
    area_add_box(&swath_field.done, 0, 0, 2, 1, false);
    swath_field.robots[0] = swath_field.robots[1] = (test_machine){.depot = {-3, 1}, .load_m2 = 15};
    swath_field.robot_count = 2;
    swath_field.cell_m = 2;
    CU_ASSERT(survives_each_failure(plan_swaths, NULL));
    swath_field = field_rectangle(6, 5, 1, 0.8);
    swath_field.effort = 0.0005;
    CU_ASSERT(survives_each_failure(plan_swaths, NULL));
}

/* Only the scheduling is counted and failed. A plan that it fails on is as it was, and can be scheduled. */
static mstc_status schedule(const test_site *site)
{
    long failing = failing_request;
    failing_request = -1;
    test_field field = swath_field;
    test_cells cells = {0};
    test_swaths swaths = {0};
    mstc_status status = site ? cells_plan(site, NULL, NULL, &cells) : field_plan(&field, &swaths);
    mstc_plan *plan = site ? cells.plan : swaths.plan;
    const mstc_settings *settings = site ? cells.settings : swaths.settings;
    uint64_t before = plan_hash(plan);
    requests = 0;
    failing_request = failing;
    if (status == MSTC_OK) status = mstc_plan_schedule(plan, 1, 0.5, settings);
    failing_request = -1;
    long made = requests;
    if (status == MSTC_NO_MEMORY &&
        (plan_hash(plan) != before || mstc_plan_schedule(plan, 1, 0.5, settings) != MSTC_OK))
        status = MSTC_INVALID_PLAN;
    if (status == MSTC_OK && timetable_fault(plan, 1, 0.5)) status = MSTC_INVALID_PLAN;
    requests = made;
    cells_free(&cells);
    swaths_free(&swaths);
    return status;
}

static void schedules(void)
{
    test_site site = site_from_picture("D==..", "###..");
    site_add_robot(&site, 0, 0);
    site_set_capacity(&site, 1);
    site.effort = 0.001;
    CU_ASSERT(survives_each_failure(schedule, &site));
    swath_field = field_rectangle(5, 4, 1, 0);
    swath_field.robots[0].load_m2 = 8;
    swath_field.robots[swath_field.robot_count++] = swath_field.robots[0];
    CU_ASSERT(survives_each_failure(schedule, NULL));
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(maps_the_ground),
                                SUITE_TEST(plans_without_a_capacity),
                                SUITE_TEST(plans_with_a_capacity),
                                SUITE_TEST(plans_with_unequal_capacities),
                                SUITE_TEST(plans_in_tiles_without_fields),
                                SUITE_TEST(plans_petals),
                                SUITE_TEST(plans_with_an_endurance),
                                SUITE_TEST(cancels),
                                SUITE_TEST(plans_swaths),
                                SUITE_TEST(schedules)};
    return SUITE_RUN(tests);
}
