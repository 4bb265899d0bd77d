#include "ground/range.h"

#include "base/memory.h"

#include <float.h>
#include <math.h>

static unsigned cheapest_exit(const mstc_ground *ground, mstc_cell cell)
{
    unsigned best = (unsigned)__builtin_ctz(ground->exits[cell]);
    for (unsigned heading = best + 1; heading < MSTC_HEADINGS; heading++)
        if (mstc_can_step(ground, cell, heading) &&
            mstc_step_cost(ground, cell, heading) < mstc_step_cost(ground, cell, best))
            best = heading;
    return best;
}

bool mstc_step_out_and_back(const mstc_ground *ground, mstc_cell depot, mstc_steps *steps)
{
    unsigned out = cheapest_exit(ground, depot);
    return MSTC_PUSH(steps, (uint8_t)out) && MSTC_PUSH(steps, (uint8_t)mstc_reverse(out));
}

double mstc_lone_trip_cost(const mstc_ground *ground, const mstc_field *field, mstc_cell cell)
{
    double way = field->cost[cell];
    if (way == 0) way = mstc_step_cost(ground, cell, cheapest_exit(ground, cell));
    /* Each step rounds twice by half an epsilon, and a way has no more steps than its cost or the grid's
     * cells. */
    double rounding = fmin(way, (double)ground->cells) * FLT_EPSILON;
    return 2 * way * (1 + rounding) + ground->turn[MSTC_EAST][MSTC_WEST];
}

/* Of robots that share a depot, only the first of those with the longest range matters. */
static bool is_outranged(const mstc_fleet *fleet, size_t robot)
{
    const mstc_robot *own = &fleet->items[robot];
    for (const mstc_robot *other = fleet->items; other < fleet->items + fleet->count; other++)
        if (other->depot == own->depot &&
            (other->range > own->range || (other->range == own->range && other < own)))
            return true;
    return false;
}

/* `strain` is the least share of a robot's range that each cell takes, or 0 while no robot can reach it. */
static mstc_status try_robot(const mstc_ground *ground, size_t index, mstc_field *field, float *strain,
                             uint16_t *surest, mstc_meter meter)
{
    const mstc_robot *robot = &ground->fleet.items[index];
    mstc_field_query query = {.sources = &robot->depot,
                              .source_count = 1,
                              .with_turns = true,
                              .horizon = robot->range / 2,
                              .meter = meter};
    mstc_status status = mstc_field_fill(field, ground, query);
    for (mstc_cell cell = 0; status == MSTC_OK && cell < ground->cells; cell++) {
        if (!mstc_go_on_at(meter, cell, SIZE_MAX)) return MSTC_CANCELLED;
        if (isinf(field->cost[cell])) continue;
        double cost = mstc_lone_trip_cost(ground, field, cell);
        float share = (float)(cost / fmin(robot->range, 1e20));
        if (cost > robot->range || (strain[cell] > 0 && strain[cell] <= share)) continue;
        strain[cell] = share;
        surest[cell] = (uint16_t)index;
    }
    return status;
}

mstc_status mstc_ground_limit_range(mstc_ground *ground, const uint8_t *connected, mstc_meter meter)
{
    float *strain = mstc_array(ground->cells, sizeof *strain);
    uint16_t *surest = mstc_array(ground->cells, sizeof *surest);
    mstc_field field = {0};
    mstc_status status = strain && surest ? MSTC_OK : MSTC_NO_MEMORY;
    for (size_t robot = 0; status == MSTC_OK && robot < ground->fleet.count; robot++)
        if (!is_outranged(&ground->fleet, robot))
            status = try_robot(ground, robot, &field, strain, surest,
                               mstc_meter_nth(meter, robot, ground->fleet.count));
    if (status == MSTC_OK) status = mstc_report(meter, 1);
    for (mstc_cell cell = 0; status == MSTC_OK && cell < ground->cells; cell++) {
        if (!connected[cell] || strain[cell] > 0) continue;
        ground->work_out_of_range += mstc_is_work(ground, cell);
        ground->state[cell] = MSTC_UNREACHABLE;
    }
    mstc_field_release(&field);
    free(strain);
    if (status == MSTC_OK)
        ground->surest_robot = surest;
    else
        free(surest);
    return status;
}

size_t mstc_ground_work_out_of_range(const mstc_ground *ground)
{
    return ground ? ground->work_out_of_range : 0;
}
