#include "record.h"

#include "model/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static mstc_status settings_of(const test_site *site, mstc_settings **settings)
{
    mstc_status status = mstc_settings_new(settings);
    if (status == MSTC_OK) status = mstc_settings_set_max_slope(*settings, site->max_slope_deg);
    if (status == MSTC_OK) status = mstc_settings_set_alpha(*settings, site->alpha);
    if (status == MSTC_OK) status = mstc_settings_set_beta(*settings, site->beta);
    if (status == MSTC_OK) status = mstc_settings_set_turn_cost(*settings, site->turn_cost);
    if (status == MSTC_OK) status = mstc_settings_set_moves(*settings, site->moves);
    if (status == MSTC_OK) status = mstc_settings_set_method(*settings, site->method);
    if (status == MSTC_OK) status = mstc_settings_set_tree(*settings, site->tree);
    if (status == MSTC_OK) status = mstc_settings_set_effort(*settings, site->effort);
    if (status == MSTC_OK) status = mstc_settings_set_seed(*settings, site->seed);
    if (status == MSTC_OK) status = mstc_settings_set_threads(*settings, site->threads);
    if (status == MSTC_OK && site->no_fields) (*settings)->field_budget_cells = 0;
    return status;
}

static mstc_status give_fleet(const test_site *site, mstc_ground *ground)
{
    mstc_fleet *fleet = NULL;
    mstc_status status = site_make_fleet(site, &fleet);
    if (status == MSTC_OK) status = mstc_ground_reach(ground, fleet);
    mstc_fleet_free(fleet);
    return status;
}

mstc_status record_add_leg(test_record *record, test_leg leg, const size_t *corners)
{
    test_leg *legs = realloc(record->legs, (record->leg_count + 1) * sizeof *legs);
    if (!legs) return MSTC_NO_MEMORY;
    record->legs = legs;
    leg.corners = malloc(leg.corner_count * sizeof *corners);
    if (!leg.corners) return MSTC_NO_MEMORY;
    memcpy(leg.corners, corners, leg.corner_count * sizeof *corners);
    legs[record->leg_count++] = leg;
    return MSTC_OK;
}

static mstc_status copy_route(const mstc_plan *plan, size_t robot, test_record *record)
{
    for (mstc_measure measure = 0; measure <= MSTC_TIME_S; measure++)
        record->measures[robot][measure] = mstc_plan_measure(plan, robot, measure);
    record->measures[robot][MSTC_TIME_S] -= mstc_plan_measure(plan, robot, MSTC_WAIT_S);
    double waited_s = 0;
    mstc_legs *legs = NULL;
    mstc_status status = mstc_legs_new(plan, robot, &legs);
    while (status == MSTC_OK && mstc_legs_next(legs)) {
        test_leg leg = {.robot = robot, .trip = mstc_legs_trip(legs), .works = mstc_legs_works(legs)};
        for (mstc_measure measure = 0; measure <= MSTC_TIME_S; measure++)
            leg.measures[measure] = mstc_legs_measure(legs, measure);
        waited_s += mstc_legs_measure(legs, MSTC_WAIT_S);
        for (double time_s; mstc_legs_next_cell(legs, NULL, &time_s);)
            leg.end_s = time_s - waited_s;
        const size_t *corners = mstc_legs_corners(legs, &leg.corner_count);
        status = record_add_leg(record, leg, corners);
    }
    mstc_legs_free(legs);
    return status;
}

mstc_status record_copy(const test_site *site, const test_cells *made, test_record *record)
{
    *record = (test_record){.makespan = mstc_plan_makespan(made->plan),
                            .lower_bound = mstc_plan_lower_bound(made->plan)};
    memcpy(record->states, mstc_ground_states(made->ground), site_cells(site));
    mstc_status status = MSTC_OK;
    for (size_t robot = 0; status == MSTC_OK && robot < site->robot_count; robot++)
        status = copy_route(made->plan, robot, record);
    return status;
}

mstc_status cells_plan(const test_site *site, mstc_progress progress, void *context, test_cells *made)
{
    *made = (test_cells){0};
    mstc_status status = settings_of(site, &made->settings);
    if (status == MSTC_OK)
        status = mstc_ground_new(site->columns, site->rows, site->dx_m, site->dy_m, site->height_m,
                                 site->cover, made->settings, &made->ground);
    if (status == MSTC_OK) status = give_fleet(site, made->ground);
    if (status == MSTC_OK) mstc_settings_set_progress(made->settings, progress, context);
    return status == MSTC_OK ? mstc_plan_new(made->ground, made->settings, &made->plan) : status;
}

void cells_free(test_cells *made)
{
    mstc_plan_free(made->plan);
    mstc_ground_free(made->ground);
    mstc_settings_free(made->settings);
}

mstc_status record_plan(const test_site *site, mstc_progress progress, void *context, test_record *record)
{
    *record = (test_record){0};
    test_cells made;
    mstc_status status = cells_plan(site, progress, context, &made);
    if (status == MSTC_OK) status = record_copy(site, &made, record);
    cells_free(&made);
    return status;
}

static bool leg_equals(const test_leg *a, const test_leg *b)
{
    return a->robot == b->robot && a->trip == b->trip && a->works == b->works &&
           a->corner_count == b->corner_count &&
           memcmp(a->corners, b->corners, a->corner_count * sizeof *a->corners) == 0;
}

bool record_equals(const test_record *a, const test_record *b)
{
    bool equal =
        a->leg_count == b->leg_count && a->makespan == b->makespan && a->lower_bound == b->lower_bound;
    for (size_t i = 0; equal && i < a->leg_count; i++)
        equal = leg_equals(&a->legs[i], &b->legs[i]);
    return equal;
}

double record_total(const test_record *record, mstc_measure measure)
{
    double total = 0;
    for (size_t robot = 0; robot < SITE_MAX_ROBOTS; robot++)
        total += record->measures[robot][measure];
    return total;
}

void record_print(const test_record *record)
{
    printf("makespan %.9g, lower bound %.9g\n", record->makespan, record->lower_bound);
    for (size_t i = 0; i < record->leg_count; i++) {
        const test_leg *leg = &record->legs[i];
        printf("robot %zu, trip %zu, %s, cost %g:", leg->robot, leg->trip, leg->works ? "work" : "transit",
               leg->measures[MSTC_COST]);
        for (size_t corner = 0; corner < leg->corner_count; corner++)
            printf(" %zu", leg->corners[corner]);
        putchar('\n');
    }
}

void record_free(test_record *record)
{
    for (size_t i = 0; i < record->leg_count; i++)
        free(record->legs[i].corners);
    free(record->legs);
    *record = (test_record){0};
}
