/* A plan's figures, whichever planner made it. */
#include "route/route.h"

#include <math.h>
#include <stdlib.h>

void mstc_plan_free(mstc_plan *plan)
{
    if (!plan) return;
    free(plan->measures);
    plan->reader->free_plan(plan);
}

double mstc_plan_measure(const mstc_plan *plan, size_t robot, mstc_measure measure)
{
    if (!plan || robot >= plan->robots || (unsigned)measure >= MSTC_MEASURES) return NAN;
    return plan->measures[robot][measure];
}

double mstc_plan_makespan(const mstc_plan *plan)
{
    if (!plan) return NAN;
    double makespan = 0;
    for (size_t robot = 0; robot < plan->robots; robot++)
        makespan = fmax(makespan, plan->measures[robot][MSTC_COST]);
    return makespan;
}

double mstc_plan_lower_bound(const mstc_plan *plan)
{
    return plan ? plan->lower_bound : NAN;
}
