#include "swaths/tours/balance.h"

#include "swaths/tours/improve.h"
#include "swaths/tours/nearest.h"
#include "swaths/tours/territories.h"
#include "swaths/tours/trips.h"

/* The share of the kicks that goes into the rounds, where there are several. The best round's trips get the
 * rest. */
static const double ROUNDS_SHARE = 0.7;

/* Past the first rounds a portion moves only this share of the way, since single passes make the finishes
 * jump. */
static const double DAMPING = 0.5;
enum { UNDAMPED_ROUNDS = 2 };

/* Robots that finish within this of each other are level enough. */
static const double LEVEL = 1.005;

typedef struct {
    const mstc_routing *routing;
    mstc_numbers *shares;
    mstc_calls *routes;
    mstc_workspace *spaces; /* for each worker */
    double kicks;
    uint64_t seed;
} fleet_router;

static mstc_workspace *space_of(const fleet_router *f, int worker)
{
    mstc_workspace *space = &f->spaces[worker];
    if (space->node_of) return space;
    if (mstc_linker_fill(&space->linker, f->routing->homes->map))
        space->node_of = mstc_array(f->routing->passes->count, sizeof *space->node_of);
    return space->node_of ? space : NULL;
}

static bool improve_each_trip(const fleet_router *f, size_t robot, double kicks, mstc_random *random,
                              mstc_workspace *space, mstc_meter meter)
{
    mstc_calls *calls = &f->routes[robot];
    for (size_t first = 0, end; first < calls->count; first = end) {
        end = mstc_trip_end(calls, first);
        mstc_meter part =
            mstc_meter_part(meter, (double)first / (double)calls->count, (double)end / (double)calls->count);
        if (!mstc_improve_order(f->routing, robot, calls->items + first, end - first,
                                (size_t)(kicks * (double)(end - first)), random, space, part))
            return false;
    }
    return true;
}

/* Route first, cluster second: one tour through the share is split into trips, and each of those is improved.
 */
static mstc_status route_robot(void *context, size_t robot, int worker, mstc_meter meter)
{
    const fleet_router *f = context;
    const mstc_routing *routing = f->routing;
    mstc_workspace *space = space_of(f, worker);
    mstc_calls *calls = &f->routes[robot];
    mstc_random random = mstc_random_branch(f->seed, robot);
    size_t kicks = (size_t)(f->kicks / 2 * (double)f->shares[robot].count);
    bool ok = space && mstc_order_nearest(routing, robot, &f->shares[robot], space, meter, calls) &&
              mstc_improve_order(routing, robot, calls->items, calls->count, kicks, &random, space,
                                 mstc_meter_part(meter, 0, 0.5)) &&
              mstc_split_into_trips(routing, robot, calls) &&
              improve_each_trip(f, robot, f->kicks / 2, &random, space, mstc_meter_part(meter, 0.5, 1));
    return ok ? MSTC_OK : MSTC_NO_MEMORY;
}

static mstc_status refine_robot(void *context, size_t robot, int worker, mstc_meter meter)
{
    const fleet_router *f = context;
    mstc_workspace *space = space_of(f, worker);
    mstc_random random = mstc_random_branch(f->seed, robot);
    return space && improve_each_trip(f, robot, f->kicks, &random, space, meter) ? MSTC_OK : MSTC_NO_MEMORY;
}

/* Shifts work toward the robots that finished early. Returns the makespan, and sets `earliest`. */
static double apportion(const fleet_router *f, size_t round, double *portions, double *earliest)
{
    size_t robots = f->routing->fleet->count;
    double finish[MSTC_MAX_ROBOTS], makespan = 0, mean = 0;
    *earliest = INFINITY;
    for (size_t robot = 0; robot < robots; robot++) {
        finish[robot] = mstc_route_finish(f->routing, robot, &f->routes[robot]);
        makespan = fmax(makespan, finish[robot]);
        *earliest = fmin(*earliest, finish[robot]);
        mean += finish[robot] / (double)robots;
    }
    for (size_t robot = 0; mean > 0 && robot < robots; robot++)
        portions[robot] *=
            pow(fmax(0.5, fmin(mean / finish[robot], 2)), round < UNDAMPED_ROUNDS ? 1 : DAMPING);
    return makespan;
}

static void swap_routes(mstc_calls *a, mstc_calls *b, size_t robots)
{
    for (size_t robot = 0; robot < robots; robot++) {
        mstc_calls held = a[robot];
        a[robot] = b[robot];
        b[robot] = held;
    }
}

static mstc_status run_rounds(fleet_router *f, mstc_routing_effort effort, mstc_meter meter, mstc_calls *best)
{
    const mstc_fleet *fleet = f->routing->fleet;
    double portions[MSTC_MAX_ROBOTS] = {0}, least = INFINITY;
    for (size_t robot = 0; robot < fleet->count; robot++)
        portions[robot] = 1 / fleet->items[robot].pace;
    for (size_t round = 0; round < effort.rounds; round++) {
        f->seed = mstc_random_branch(effort.seed, round).state;
        if (!mstc_share_passes(f->routing, portions, mstc_meter_nth(meter, round, effort.rounds), f->shares))
            return MSTC_NO_MEMORY;
        mstc_status status = mstc_run_tasks(fleet->count, effort.threads, route_robot, f,
                                            mstc_meter_nth(meter, round, effort.rounds));
        if (status != MSTC_OK) return status;
        double earliest, makespan = apportion(f, round, portions, &earliest);
        if (makespan < least) swap_routes(f->routes, best, fleet->count);
        least = fmin(least, makespan);
        if (makespan <= LEVEL * earliest) break;
    }
    return MSTC_OK;
}

mstc_status mstc_route_fleet(const mstc_routing *routing, mstc_routing_effort effort, mstc_meter meter,
                             mstc_calls *routes)
{
    size_t robots = routing->fleet->count;
    if (robots == 1) effort.rounds = 1;
    double share = effort.rounds > 1 ? ROUNDS_SHARE : 1;
    mstc_calls *tried = mstc_array(robots, sizeof *tried);
    fleet_router f = {routing,
                      mstc_array(robots, sizeof *f.shares),
                      tried,
                      mstc_array((size_t)effort.threads, sizeof *f.spaces),
                      share * effort.kicks / (double)effort.rounds,
                      0};
    mstc_status status = f.shares && tried && f.spaces
                             ? run_rounds(&f, effort, mstc_meter_part(meter, 0, share), routes)
                             : MSTC_NO_MEMORY;
    f.routes = routes;
    f.kicks = (1 - share) * effort.kicks;
    if (status == MSTC_OK && f.kicks > 0)
        status = mstc_run_tasks(robots, effort.threads, refine_robot, &f, mstc_meter_part(meter, share, 1));
    for (size_t robot = 0; f.shares && tried && robot < robots; robot++) {
        free(f.shares[robot].items);
        free(tried[robot].items);
    }
    for (int i = 0; f.spaces && i < effort.threads; i++) {
        mstc_linker_release(&f.spaces[i].linker);
        free(f.spaces[i].node_of);
    }
    free(f.shares);
    free(tried);
    free(f.spaces);
    return status;
}
