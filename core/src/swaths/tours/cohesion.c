#include "swaths/tours/cohesion.h"

#include "base/sets.h"

#include <math.h>
#include <string.h>

/* Passes hang together if they cross the same or neighbouring squares of a grid. The squares are a little
 * over a spacing wide, or wider where there would be more than so many on a side. */
static const double SQUARE_SPACINGS = 1.2;
enum { SQUARES = 256 };

struct mstc_reached {
    uint32_t search; /* the last that reached the station */
    float distance_m;
};

bool mstc_cohesion_fill(mstc_cohesion *cohesion, const mstc_routing *routing, mstc_meter meter)
{
    size_t passes = routing->passes->count;
    *cohesion = (mstc_cohesion){
        .routing = routing,
        .meter = meter,
        .place = mstc_array(passes, sizeof *cohesion->place),
        .parent = mstc_array(passes, sizeof *cohesion->parent),
        .piece_m = mstc_array(passes, sizeof *cohesion->piece_m),
        .squares = mstc_array(SQUARES + 2, (SQUARES + 2) * sizeof *cohesion->squares),
        .reached = mstc_array(routing->homes->map->stations.count, sizeof *cohesion->reached)};
    return cohesion->place && cohesion->parent && cohesion->piece_m && cohesion->squares && cohesion->reached;
}

void mstc_cohesion_release(mstc_cohesion *cohesion)
{
    free(cohesion->place);
    free(cohesion->parent);
    free(cohesion->piece_m);
    free(cohesion->squares);
    free(cohesion->reached);
    free(cohesion->open.items);
}

static void mark_places(const mstc_cohesion *c, const mstc_keyed *passes, size_t count, bool given)
{
    for (size_t i = 0; i < count; i++)
        c->place[passes[i].value] = given ? (uint32_t)i + 1 : 0;
}

typedef struct {
    mstc_point origin;
    double side_m;
} squaring;

static squaring squares_over(const mstc_routing *routing, const mstc_keyed *passes, size_t count)
{
    mstc_box box = MSTC_NO_BOX;
    for (size_t end = 0; end < 2 * count; end++) {
        mstc_pose at = routing->passes->items[passes[end / 2].value].ends[end % 2];
        box = mstc_box_with(box, mstc_point_of(at));
    }
    return (squaring){box.low, fmax(SQUARE_SPACINGS * routing->site->spacing_m,
                                    fmax(box.high.x - box.low.x, box.high.y - box.low.y) / SQUARES)};
}

/* Joins a pass to those that came before it in the squares around a point, and leaves it in the middle one.
 */
static void touch(const mstc_cohesion *c, squaring grid, mstc_point at, uint32_t place)
{
    size_t column = mstc_bucket_at(at.x - grid.origin.x, grid.side_m, SQUARES),
           row = mstc_bucket_at(at.y - grid.origin.y, grid.side_m, SQUARES);
    uint32_t *corner = c->squares + row * (SQUARES + 2) + column;
    for (size_t i = 0; i < 9; i++) {
        uint32_t other = corner[i / 3 * (SQUARES + 2) + i % 3];
        if (other) c->parent[mstc_set_of(c->parent, other - 1)] = place;
    }
    corner[SQUARES + 3] = place + 1;
}

static void join_pieces(const mstc_cohesion *c, const mstc_keyed *passes, size_t count)
{
    const mstc_passes *all = c->routing->passes;
    squaring grid = squares_over(c->routing, passes, count);
    memset(c->squares, 0, sizeof *c->squares * (SQUARES + 2) * (SQUARES + 2));
    for (uint32_t i = 0; i < count; i++) {
        const mstc_pass *pass = &all->items[passes[i].value];
        c->parent[i] = i;
        c->piece_m[i] = 0;
        size_t steps = 1 + (size_t)(pass->length_m / grid.side_m);
        for (size_t step = 0; step <= steps; step++)
            touch(c, grid,
                  mstc_point_of(mstc_arcs_at(mstc_pass_arcs(all, passes[i].value), pass->arc_count,
                                             pass->length_m * (double)step / (double)steps)),
                  i);
    }
}

double mstc_stray_m(mstc_cohesion *cohesion, const mstc_keyed *passes, size_t count)
{
    const mstc_routing *routing = cohesion->routing;
    double all_m = 0, largest_m = 0;
    join_pieces(cohesion, passes, count);
    for (uint32_t i = 0; i < count; i++) {
        const mstc_pass *pass = &routing->passes->items[passes[i].value];
        float *piece_m = &cohesion->piece_m[mstc_set_of(cohesion->parent, i)];
        *piece_m += (float)pass->length_m;
        largest_m = fmax(largest_m, *piece_m);
        all_m += pass->length_m;
    }
    return all_m - largest_m;
}

static bool offer(mstc_cohesion *c, uint32_t station, float distance_m)
{
    struct mstc_reached *reached = &c->reached[station];
    if (reached->search == c->search && reached->distance_m <= distance_m) return true;
    *reached = (struct mstc_reached){c->search, distance_m};
    return mstc_heap_push(&c->open, distance_m, station);
}

/* Headings and prices are left out, since the price of a turn would mix up neighbouring rows. */
static bool offer_neighbours(mstc_cohesion *c, mstc_keyed from)
{
    const mstc_roadmap *map = c->routing->homes->map;
    const mstc_pose *stations = map->stations.items;
    const uint32_t *first = map->first_road + 2 * (size_t)from.value;
    for (const mstc_road *road = map->roads + first[0]; road < map->roads + first[2]; road++) {
        uint32_t to = road->to / 2;
        if (!offer(c, to, from.key + (float)mstc_gap(stations[from.value], stations[to]))) return false;
    }
    return true;
}

/* Dijkstra's algorithm. Adds to each pass's key the distances of its ends from the pass `*seed`, times
 * `sign`. Then `*seed` is the farthest. */
static bool add_distances(mstc_cohesion *c, mstc_keyed *passes, size_t count, float sign, uint32_t *seed)
{
    c->search++;
    c->open.count = 0;
    bool ok = offer(c, 2 * *seed, 0) && offer(c, 2 * *seed + 1, 0);
    for (size_t left = 2 * count; ok && left > 0 && c->open.count > 0;) {
        mstc_keyed next = mstc_heap_pop(&c->open);
        if (c->reached[next.value].distance_m < next.key) continue;
        uint32_t pass = next.value / 2;
        if (pass < c->routing->passes->count && c->place[pass]) {
            passes[c->place[pass] - 1].key += sign * next.key;
            *seed = pass;
            left--;
        }
        ok = offer_neighbours(c, next);
    }
    return ok && mstc_go_on(c->meter);
}

bool mstc_order_along_ground(mstc_cohesion *cohesion, mstc_keyed *passes, size_t count)
{
    uint32_t seed = passes[0].value;
    mark_places(cohesion, passes, count, true);
    for (size_t i = 0; i < count; i++)
        passes[i].key = 0;
    bool ok = add_distances(cohesion, passes, count, 0, &seed) &&
              add_distances(cohesion, passes, count, -1, &seed) &&
              add_distances(cohesion, passes, count, 1, &seed);
    mark_places(cohesion, passes, count, false);
    mstc_sort_keyed(passes, count);
    return ok;
}
