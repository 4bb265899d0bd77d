/* Holds a swath plan to its rules, from its vertices alone and with neither the library's geometry nor GEOS.
 */
#ifndef MSTC_TESTS_CORE_SWATH_CHECK_H
#define MSTC_TESTS_CORE_SWATH_CHECK_H

#include "field.h"

typedef struct {
    test_point from, to;
    double rise_m, arrival_s;
    size_t robot, trip;
    bool works;
} test_step;

typedef struct {
    test_step *items;
    size_t count, room;
} test_steps;

/* Every robot's, in driving order, with times that leave waits out. Free `items`. */
test_steps steps_of(const mstc_plan *plan, size_t robots);

/* The first rule that the plan breaks, or NULL. The costs must be the defaults. */
const char *swath_fault(const test_field *field, const mstc_plan *plan);

#endif
