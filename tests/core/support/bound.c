#include "bound.h"

#include "cells/plan/plan.h"
#include "ground.h"
#include "ground/field.h"

#include <CUnit/CUnit.h>
#include <math.h>

double bound_of_ground(mstc_ground *ground)
{
    mstc_cell depots[SITE_MAX_ROBOTS];
    for (size_t robot = 0; robot < ground->fleet.count; robot++)
        depots[robot] = ground->fleet.items[robot].depot;
    mstc_field_query query = {.sources = depots, .source_count = ground->fleet.count};
    mstc_field field = {0};
    double bound = NAN;
    CU_ASSERT_EQUAL_FATAL(mstc_field_fill(&field, ground, query), MSTC_OK);
    CU_ASSERT_EQUAL(mstc_lower_bound(ground, field.cost, (mstc_meter){0}, &bound), MSTC_OK);
    mstc_field_release(&field);
    mstc_ground_free(ground);
    return bound;
}

double bound_of(const test_site *site)
{
    return bound_of_ground(ground_with_fleet(site));
}
