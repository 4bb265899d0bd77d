/* Plans a site through the public interface, and copies all that can be read of the plan into plain data. */
#ifndef MSTC_TESTS_CORE_RECORD_H
#define MSTC_TESTS_CORE_RECORD_H

#include "site.h"

enum { RECORD_MEASURES = MSTC_TIME_S + 1 };

typedef struct {
    size_t robot, trip;
    bool works;
    size_t *corners;
    size_t corner_count;
    double measures[RECORD_MEASURES];
    double end_s; /* when the robot enters the last cell */
} test_leg;

typedef struct {
    uint8_t states[SITE_MAX_CELLS];
    test_leg *legs; /* by robot, then in driving order */
    size_t leg_count;
    double measures[SITE_MAX_ROBOTS][RECORD_MEASURES];
    double makespan, lower_bound;
} test_record;

typedef struct {
    mstc_settings *settings;
    mstc_ground *ground;
    mstc_plan *plan;
} test_cells;

/* The plan borrows the site. Free `made` whatever the result. */
mstc_status cells_plan(const test_site *site, mstc_progress progress, void *context, test_cells *made);
void cells_free(test_cells *made);

/* The record's times leave waits out. */
mstc_status record_copy(const test_site *site, const test_cells *made, test_record *record);

/* The library's first status other than MSTC_OK, if any. Free the record either way. `progress` may be NULL.
 */
mstc_status record_plan(const test_site *site, mstc_progress progress, void *context, test_record *record);

/* Appends a leg, with a copy of `corners` in place of its own. */
mstc_status record_add_leg(test_record *record, test_leg leg, const size_t *corners);

/* Whether the two have the same legs and exactly the same makespan and bound. */
bool record_equals(const test_record *a, const test_record *b);

double record_total(const test_record *record, mstc_measure measure); /* over the fleet */
void record_print(const test_record *record);
void record_free(test_record *record);

#endif
