#include "swaths/roadmap/finder.h"

#include <string.h>

bool mstc_finder_fill(mstc_finder *finder, const mstc_roadmap *map)
{
    *finder = (mstc_finder){.map = map,
                            .arrivals = mstc_array(mstc_state_count(map), sizeof *finder->arrivals),
                            .marks = mstc_array(mstc_state_count(map), sizeof *finder->marks)};
    return finder->arrivals && finder->marks;
}

void mstc_finder_release(mstc_finder *finder)
{
    free(finder->arrivals);
    free(finder->marks);
    free(finder->open.items);
    *finder = (mstc_finder){0};
}

static void offer(mstc_finder *finder, uint32_t state, mstc_arrival arrival)
{
    uint32_t mark = finder->marks[state];
    if (mark > finder->search || (mark == finder->search && finder->arrivals[state].price <= arrival.price))
        return;
    finder->marks[state] = finder->search;
    finder->arrivals[state] = arrival;
    const mstc_pose *stations = finder->map->stations.items;
    float onward =
        finder->goal == MSTC_NO_STATE ? 0 : (float)mstc_gap(stations[state / 2], stations[finder->goal / 2]);
    finder->failed |= !mstc_heap_push(&finder->open, arrival.price + onward, state);
}

void mstc_finder_start(mstc_finder *finder, uint32_t from, uint32_t goal)
{
    if (finder->search > UINT32_MAX - 4) {
        memset(finder->marks, 0, mstc_state_count(finder->map) * sizeof *finder->marks);
        finder->search = 0;
    }
    finder->search += 2;
    finder->open.count = 0;
    finder->goal = goal;
    offer(finder, from, (mstc_arrival){from, false, 0});
}

uint32_t mstc_finder_next(mstc_finder *finder, double dearest)
{
    const mstc_roadmap *map = finder->map;
    while (finder->open.count > 0 && finder->open.items[0].key <= dearest) {
        uint32_t state = mstc_heap_pop(&finder->open).value;
        if (finder->marks[state] > finder->search) continue;
        finder->marks[state]++;
        for (const mstc_road *road = map->roads + map->first_road[state];
             road < map->roads + map->first_road[state + 1]; road++)
            offer(finder, road->to,
                  (mstc_arrival){state, road->along_pass, finder->arrivals[state].price + road->price});
        return state;
    }
    return MSTC_NO_STATE;
}

/* After this many states in a row to which no cheaper curve leads, farther ones are not tried. */
enum { MOST_MISSES = 6 };

/* `way` runs from its last item to its first. Returns the place of the farthest state that a curve serves
 * better. */
static size_t farthest_shortcut(const mstc_roadmap *map, const mstc_arrival *arrivals, const uint32_t *way,
                                size_t from)
{
    size_t best = from - 1;
    for (size_t to = from - 1; to-- > 0 && best - to <= MOST_MISSES;) {
        double by_roads = arrivals[way[to]].price - arrivals[way[from]].price;
        if (mstc_join_states(map, way[from], way[to], by_roads, NULL) < by_roads) best = to;
    }
    return best;
}

bool mstc_trace_way(const mstc_roadmap *map, const mstc_arrival *arrivals, uint32_t state, mstc_path *path)
{
    mstc_numbers way = {0};
    bool ok = MSTC_PUSH(&way, state);
    for (; ok && arrivals[state].from != state; state = arrivals[state].from)
        ok = MSTC_PUSH(&way, arrivals[state].from);
    for (size_t from = way.count - 1, to; ok && from > 0; from = to) {
        to = farthest_shortcut(map, arrivals, way.items, from);
        uint32_t end = way.items[from] / 2;
        if (to + 1 == from && arrivals[way.items[to]].along_pass)
            ok = mstc_path_extend(path, mstc_pass_arcs(map->passes, end / 2),
                                  map->passes->items[end / 2].arc_count, end % 2);
        else
            ok = isfinite(mstc_join_states(map, way.items[from], way.items[to], INFINITY, path));
    }
    free(way.items);
    return ok;
}
