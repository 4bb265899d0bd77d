/* From shares of loops to trips. */
#include "base/memory.h"
#include "cells/loop/split.h"
#include "cells/plan/trips.h"
#include "ground/range.h"

#include <math.h>

static bool follow_loop(const mstc_loop *loop, size_t first, size_t last, mstc_steps *steps)
{
    if (first == last) return true;
    size_t from = loop->link[mstc_loop_wrap(loop, first)], to = loop->link[mstc_loop_wrap(loop, last)];
    if (from < to) return mstc_steps_append(steps, loop->steps.items + from, to - from);
    return mstc_steps_append(steps, loop->steps.items + from, loop->steps.count - from) &&
           mstc_steps_append(steps, loop->steps.items, to);
}

/* A cell is worked by entering it, so a trip whose first cell is the depot works that one on its return. */
static bool trip_steps(const mstc_loop *loop, const mstc_home *home, size_t first, size_t last,
                       mstc_steps *steps)
{
    const mstc_ground *ground = home->homes->ground;
    steps->count = 0;
    if (!mstc_field_way_out(home->field, ground, loop->cell[mstc_loop_wrap(loop, first)], steps))
        return false;
    size_t way_out = steps->count;
    if (!follow_loop(loop, first, last, steps)) return false;
    if (!mstc_field_way_back(home->field, ground, loop->cell[mstc_loop_wrap(loop, last)], steps))
        return false;
    if (steps->count == 0 && !mstc_step_out_and_back(ground, home->robot->depot, steps)) return false;
    steps->items[(way_out ? way_out : steps->count) - 1] |= MSTC_STEP_WORKS;
    return true;
}

typedef struct {
    mstc_trips *trips;
    mstc_meter meter; /* for the depot in hand */
    size_t total_steps;
    mstc_steps steps;
    mstc_cells loads;   /* of the trips of one share */
    mstc_cells too_far; /* for the robots whose shares they were in */
    mstc_field field;   /* for a depot that keeps none */
} driver;

/* Drives one trip over `count` positions, or sets `count` to 0 if that is past the robot's range after all:
 * the split has seen to the range, but its costs are rounded. */
static mstc_status drive_trip(driver *d, const mstc_share *share, const mstc_home *home, size_t first,
                              size_t *count)
{
    const mstc_ground *ground = home->homes->ground;
    mstc_cell cell = share->loop->cell[mstc_loop_wrap(share->loop, first)];
    if (*count == 1 && mstc_lone_trip_cost(ground, home->field, cell) > home->robot->range)
        return MSTC_PUSH(&d->too_far, cell) ? MSTC_OK : MSTC_NO_MEMORY;
    if (!trip_steps(share->loop, home, first, first + *count - 1, &d->steps)) return MSTC_NO_MEMORY;
    if (!mstc_trips_add(d->trips, ground, share->robot, &d->steps)) return MSTC_NO_MEMORY;
    if (d->trips->items[d->trips->count - 1].cost > home->robot->range) {
        free(d->trips->items[--d->trips->count].steps.items);
        *count = 0;
        return MSTC_OK;
    }
    d->total_steps += d->steps.count;
    return d->total_steps > MSTC_MAX_PLAN_STEPS || d->trips->count > MSTC_MAX_PLAN_TRIPS ? MSTC_TOO_LARGE
                                                                                         : MSTC_OK;
}

static mstc_status drive(driver *d, const mstc_share *share, const mstc_home *home)
{
    mstc_status status = mstc_split(share, home, &d->loads) ? MSTC_OK : MSTC_NO_MEMORY;
    for (size_t i = 0, first = share->first; status == MSTC_OK && i < d->loads.count; i++)
        for (size_t left = d->loads.items[i], wanted = left; status == MSTC_OK && left > 0;) {
            if (!mstc_go_on(d->meter)) return MSTC_CANCELLED;
            size_t count = wanted;
            status = drive_trip(d, share, home, first, &count);
            if (count == 0 && wanted == 1) status = MSTC_INVALID_PLAN;
            first += count;
            left -= count;
            wanted = count ? left : wanted - 1 - wanted / 16;
        }
    return status;
}

/* Searches from a depot only as far as its robots' shares. */
static mstc_status fill_field(driver *d, const mstc_shares *shares, const mstc_homes *homes, uint32_t depot,
                              mstc_meter meter)
{
    mstc_cells targets = {0};
    bool listed = true;
    for (const mstc_share *share = shares->items; share < shares->items + shares->count; share++) {
        if (homes->depot_of_robot[share->robot] != depot) continue;
        /* A single trip needs only its two ends. */
        const mstc_robot *robot = &homes->ground->fleet.items[share->robot];
        bool single = share->count > 1 && share->count <= robot->capacity && isinf(robot->range);
        for (size_t i = 0; listed && i < share->count; i += single ? share->count - 1 : 1)
            listed = MSTC_PUSH(&targets, share->loop->cell[mstc_loop_wrap(share->loop, share->first + i)]);
    }
    mstc_status status = listed ? MSTC_OK : MSTC_NO_MEMORY;
    mstc_field_query query = {.sources = &homes->depots.items[depot],
                              .source_count = 1,
                              .with_turns = true,
                              .targets = targets.items,
                              .target_count = targets.count,
                              .meter = meter};
    if (listed && targets.count > 0) status = mstc_field_fill(&d->field, homes->ground, query);
    free(targets.items);
    return status;
}

static mstc_status drive_all(driver *d, const mstc_shares *shares, const mstc_homes *homes, mstc_meter meter)
{
    bool kept = mstc_home_of(homes, 0).field != NULL;
    mstc_status status = MSTC_OK;
    for (uint32_t depot = 0; status == MSTC_OK && shares->count > 0 && depot < homes->depots.count; depot++) {
        d->meter = mstc_meter_nth(meter, depot, homes->depots.count);
        if (!kept) status = fill_field(d, shares, homes, depot, d->meter);
        for (size_t i = 0; status == MSTC_OK && i < shares->count; i++) {
            if (homes->depot_of_robot[shares->items[i].robot] != depot) continue;
            mstc_home home = mstc_home_of(homes, shares->items[i].robot);
            if (!kept) home.field = &d->field;
            status = drive(d, &shares->items[i], &home);
        }
    }
    return status;
}

static int ascending(const void *left, const void *right)
{
    mstc_cell a = *(const mstc_cell *)left, b = *(const mstc_cell *)right;
    return (a > b) - (a < b);
}

/* Makes a share for each robot of the cells in `too_far` that it is surest to reach. */
static mstc_status share_anew(const driver *d, const mstc_ground *ground, mstc_loop *loops,
                              mstc_shares *shares)
{
    mstc_looper *looper = mstc_looper_new(ground, mstc_meter_part(d->meter, 0, 0));
    mstc_cell *cells = mstc_array(d->too_far.count, sizeof *cells);
    mstc_status status = looper && cells ? MSTC_OK : MSTC_NO_MEMORY;
    qsort(d->too_far.items, d->too_far.count, sizeof *cells, ascending);
    for (uint32_t robot = 0; status == MSTC_OK && robot < ground->fleet.count; robot++) {
        size_t count = 0;
        for (size_t i = 0; i < d->too_far.count; i++)
            if (ground->surest_robot[d->too_far.items[i]] == robot) cells[count++] = d->too_far.items[i];
        if (count == 0) continue;
        status = mstc_loop_through(looper, cells, count, (mstc_loop_style){0}, &loops[robot]);
        if (!MSTC_PUSH(shares, ((mstc_share){&loops[robot], 0, count, robot, MSTC_REFILL_WHERE_BEST})))
            status = MSTC_NO_MEMORY;
    }
    mstc_looper_free(looper);
    free(cells);
    return status;
}

static mstc_status drive_the_rest(driver *d, const mstc_homes *homes, mstc_meter meter)
{
    size_t robots = homes->ground->fleet.count;
    mstc_shares shares = {0};
    mstc_loop *loops = mstc_array(robots, sizeof *loops);
    if (!loops) return MSTC_NO_MEMORY;
    mstc_status status = share_anew(d, homes->ground, loops, &shares);
    if (status == MSTC_OK) status = drive_all(d, &shares, homes, meter);
    for (size_t robot = 0; robot < robots; robot++)
        mstc_loop_release(&loops[robot]);
    free(loops);
    free(shares.items);
    return status;
}

mstc_status mstc_shares_drive(const mstc_shares *shares, const mstc_homes *homes, mstc_meter meter,
                              mstc_trips *trips)
{
    driver d = {.trips = trips};
    mstc_status status = drive_all(&d, shares, homes, mstc_meter_part(meter, 0, 0.9));
    if (status == MSTC_OK && d.too_far.count > 0)
        status = drive_the_rest(&d, homes, mstc_meter_part(meter, 0.9, 1));
    free(d.steps.items);
    free(d.loads.items);
    free(d.too_far.items);
    mstc_field_release(&d.field);
    return status;
}
