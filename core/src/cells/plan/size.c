/* How large a plan must be, found without planning or allocating.
 *
 * A trip goes out to its farthest cell and back, so it has at least twice as many steps as its cells lie from
 * the nearest depot on average. Summed over the trips, that is twice the distances of all the work, divided
 * by the capacity. Distances are taken from the near edges of tiles and through anything in the way, so they
 * are never too long. */
#include "cells/plan/plan.h"

/* A grid has at most about this many tiles along a side, so that a thousand depots are still quick. */
enum { TILES_PER_SIDE = 64, LEAST_TILE_SIDE = 16 };

typedef struct {
    size_t first, end;
} span;

typedef struct {
    size_t column, row;
} place;

static size_t greater(size_t a, size_t b)
{
    return a > b ? a : b;
}

static span tile_span(size_t first, size_t total)
{
    size_t end = first + greater(total / TILES_PER_SIDE, LEAST_TILE_SIDE);
    return (span){first, end < total ? end : total};
}

static size_t gap(span tile, size_t at)
{
    if (at < tile.first) return tile.first - at;
    return at < tile.end ? 0 : at - tile.end + 1;
}

static uint64_t steps_to_tile(const mstc_ground *ground, const place *depots, span columns, span rows)
{
    size_t least = SIZE_MAX;
    for (size_t robot = 0; robot < ground->fleet.count; robot++) {
        size_t across = gap(columns, depots[robot].column), down = gap(rows, depots[robot].row);
        size_t steps = ground->settings.moves == 4 ? across + down : greater(across, down);
        if (steps < least) least = steps;
    }
    return least;
}

static uint64_t work_in_tile(const mstc_ground *ground, span columns, span rows)
{
    uint32_t count = 0;
    for (size_t row = rows.first; row < rows.end; row++) {
        const uint8_t *state = ground->state + row * ground->columns;
        for (size_t column = columns.first; column < columns.end; column++)
            count += state[column] == MSTC_WORKED;
    }
    return count;
}

/* The sum is below the square of MSTC_MAX_CELLS, which fits with room to spare. */
static uint64_t steps_to_all_work(const mstc_ground *ground)
{
    place depots[MSTC_MAX_ROBOTS];
    for (size_t robot = 0; robot < ground->fleet.count; robot++) {
        mstc_cell depot = ground->fleet.items[robot].depot;
        depots[robot] = (place){depot % ground->columns, depot / ground->columns};
    }
    uint64_t sum = 0;
    for (span rows = {0}; rows.end < ground->rows;) {
        rows = tile_span(rows.end, ground->rows);
        for (span columns = {0}; columns.end < ground->columns;) {
            columns = tile_span(columns.end, ground->columns);
            sum += work_in_tile(ground, columns, rows) * steps_to_tile(ground, depots, columns, rows);
        }
    }
    return sum;
}

size_t mstc_ground_least_capacity(const mstc_ground *ground)
{
    if (!ground || ground->fleet.count == 0) return 0;
    size_t for_trips = (ground->work_cells + MSTC_MAX_PLAN_TRIPS - 1) / MSTC_MAX_PLAN_TRIPS;
    uint64_t for_steps = (2 * steps_to_all_work(ground) + MSTC_MAX_PLAN_STEPS - 1) / MSTC_MAX_PLAN_STEPS;
    return greater(for_trips, (size_t)for_steps);
}

mstc_status mstc_plan_check_size(const mstc_ground *ground)
{
    size_t least = mstc_ground_least_capacity(ground);
    for (size_t robot = 0; robot < ground->fleet.count; robot++)
        if (ground->fleet.items[robot].capacity >= least) return MSTC_OK;
    return MSTC_TOO_LARGE;
}
