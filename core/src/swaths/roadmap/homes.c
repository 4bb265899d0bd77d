/* Lazy Theta*: Dijkstra's algorithm, in which each state also tries a curve from the state two before it. So
 * the ways cross open ground in straight lines. */
#include "swaths/roadmap/homes.h"

#include "swaths/site/pieces.h"

/* A depot is joined to its nearest stations until so many states are reached. */
enum { DEPOT_ROADS = 48, MOST_DEPOT_TRIES = 1500 };

/* A curve stands for earlier roads only up to this many guides' spacings, since pricing it takes time in
 * proportion. */
static const double LONGEST_SHORTCUT_SPACINGS = 500;

/* 1.6 GB. */
static const double MOST_ARRIVALS = 2e8;

typedef struct {
    const mstc_roadmap *map;
    mstc_point depot;
    mstc_arrival *arrivals;
    bool *settled;
    mstc_heap open;
} home_search;

static double price_from_depot(const mstc_roadmap *map, mstc_point depot, uint32_t state,
                               mstc_curve *backwards)
{
    return mstc_join_point(map->site, mstc_state_pose(map, state ^ 1U), depot, backwards);
}

static bool offer(home_search *s, uint32_t state, mstc_arrival arrival)
{
    if (s->settled[state] || arrival.price >= s->arrivals[state].price) return true;
    s->arrivals[state] = arrival;
    return mstc_heap_push(&s->open, arrival.price, state);
}

static bool leave_depot(home_search *s)
{
    const mstc_poses *stations = &s->map->stations;
    mstc_heap nearest = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < stations->count; i++)
        ok = mstc_heap_push(&nearest, (float)mstc_distance(s->depot, mstc_point_of(stations->items[i])), i);
    for (size_t tries = 0; ok && nearest.count > 0 && s->open.count < DEPOT_ROADS && tries < MOST_DEPOT_TRIES;
         tries++) {
        uint32_t station = mstc_heap_pop(&nearest).value;
        for (uint32_t state = 2 * station; ok && state < 2 * station + 2; state++)
            ok = offer(s, state,
                       (mstc_arrival){state, false, (float)price_from_depot(s->map, s->depot, state, NULL)});
    }
    free(nearest.items);
    return ok;
}

/* Skips the state before this one, if one curve can. */
static void take_shortcut(home_search *s, uint32_t state)
{
    mstc_arrival *arrival = &s->arrivals[state], before = s->arrivals[arrival->from];
    if (arrival->from == state) return;
    bool from_depot = before.from == arrival->from;
    mstc_point start = from_depot ? s->depot : mstc_point_of(s->map->stations.items[before.from / 2]);
    if (mstc_distance(start, mstc_point_of(s->map->stations.items[state / 2])) >
        LONGEST_SHORTCUT_SPACINGS * mstc_guide_spacing_m(s->map->site))
        return;
    double start_price = from_depot ? 0 : s->arrivals[before.from].price;
    double price = start_price + (from_depot ? price_from_depot(s->map, s->depot, state, NULL)
                                             : mstc_join_states(s->map, before.from, state,
                                                                arrival->price - start_price, NULL));
    if (price < arrival->price)
        *arrival = (mstc_arrival){from_depot ? state : before.from, false, (float)price};
}

static mstc_status search_from(void *context, size_t depot, int worker, mstc_meter meter)
{
    (void)worker;
    const mstc_home_ways *homes = context;
    const mstc_roadmap *map = homes->map;
    size_t states = mstc_state_count(map), count = 0;
    home_search s = {map,
                     homes->depots.items[depot],
                     homes->arrivals + depot * states,
                     mstc_array(states, sizeof *s.settled),
                     {0}};
    for (size_t state = 0; state < states; state++)
        s.arrivals[state].price = INFINITY;
    bool ok = s.settled && leave_depot(&s);
    while (ok && s.open.count > 0) {
        uint32_t state = mstc_heap_pop(&s.open).value;
        if (s.settled[state]) continue;
        s.settled[state] = true;
        take_shortcut(&s, state);
        for (const mstc_road *road = map->roads + map->first_road[state];
             ok && road < map->roads + map->first_road[state + 1]; road++)
            ok = offer(&s, road->to,
                       (mstc_arrival){state, road->along_pass, s.arrivals[state].price + road->price});
        ok = ok && mstc_go_on_at(meter, count++, states);
    }
    free(s.settled);
    free(s.open.items);
    return ok ? MSTC_OK : MSTC_NO_MEMORY;
}

static bool list_depots(mstc_home_ways *homes, const mstc_fleet *fleet)
{
    homes->depot_of_robot = mstc_array(fleet->count, sizeof *homes->depot_of_robot);
    for (size_t robot = 0; homes->depot_of_robot && robot < fleet->count; robot++) {
        mstc_point own = mstc_depot_of(&fleet->items[robot]);
        uint32_t depot = 0;
        while (depot < homes->depots.count && mstc_distance(homes->depots.items[depot], own) > 0)
            depot++;
        if (depot == homes->depots.count && !MSTC_PUSH(&homes->depots, own)) return false;
        homes->depot_of_robot[robot] = depot;
    }
    return homes->depot_of_robot != NULL;
}

mstc_status mstc_home_ways_fill(mstc_home_ways *homes, const mstc_roadmap *map, const mstc_fleet *fleet,
                                int threads, mstc_meter meter)
{
    *homes = (mstc_home_ways){.map = map};
    if (!list_depots(homes, fleet)) return MSTC_NO_MEMORY;
    if ((double)homes->depots.count * (double)mstc_state_count(map) > MOST_ARRIVALS) return MSTC_TOO_LARGE;
    homes->arrivals = mstc_array(homes->depots.count * mstc_state_count(map), sizeof *homes->arrivals);
    return homes->arrivals ? mstc_run_tasks(homes->depots.count, threads, search_from, homes, meter)
                           : MSTC_NO_MEMORY;
}

void mstc_home_ways_release(mstc_home_ways *homes)
{
    free(homes->depots.items);
    free(homes->depot_of_robot);
    free(homes->arrivals);
    *homes = (mstc_home_ways){0};
}

bool mstc_trace_way_out(const mstc_home_ways *homes, size_t robot, uint32_t end, mstc_path *path)
{
    uint32_t depot = homes->depot_of_robot[robot], first = mstc_entering(end);
    const mstc_arrival *arrivals = homes->arrivals + depot * mstc_state_count(homes->map);
    while (arrivals[first].from != first)
        first = arrivals[first].from;
    mstc_curve curve;
    return isfinite(price_from_depot(homes->map, homes->depots.items[depot], first, &curve)) &&
           mstc_path_extend(path, curve.arcs, MSTC_CURVE_ARCS, true) &&
           mstc_trace_way(homes->map, arrivals, mstc_entering(end), path);
}
