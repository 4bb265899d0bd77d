#include "swaths/shapes/room.h"

static void ends_of_edge(const void *context, size_t item, mstc_point ends[2])
{
    const mstc_segment *edges = context;
    ends[0] = edges[item].a;
    ends[1] = edges[item].b;
}

bool mstc_room_fill(mstc_room *room, const mstc_area *area, double radius_m, double bucket_m)
{
    *room = (mstc_room){.radius_m = radius_m, .edges = mstc_array(area->points.count, sizeof *room->edges)};
    if (!room->edges) return false;
    size_t count = 0;
    for (const mstc_ring *ring = area->rings.items; ring < area->rings.items + area->rings.count; ring++)
        for (size_t i = 0; i < ring->count; i++)
            room->edges[count++] =
                (mstc_segment){mstc_ring_point(area, ring, i), mstc_ring_point(area, ring, i + 1)};
    return mstc_index_fill(&room->index, count, ends_of_edge, room->edges, bucket_m, radius_m);
}

void mstc_room_release(mstc_room *room)
{
    free(room->edges);
    mstc_index_release(&room->index);
    room->edges = NULL;
}

static inline double squared_distance(mstc_point point, mstc_segment to)
{
    double x = to.b.x - to.a.x, y = to.b.y - to.a.y, px = point.x - to.a.x, py = point.y - to.a.y;
    double along = px * x + py * y, squared = x * x + y * y;
    if (along <= 0) return px * px + py * py;
    if (along >= squared) return (px - x) * (px - x) + (py - y) * (py - y);
    return (px * y - py * x) * (px * y - py * x) / squared;
}

static inline double side_of(mstc_segment line, mstc_point point)
{
    return (line.b.x - line.a.x) * (point.y - line.a.y) - (line.b.y - line.a.y) * (point.x - line.a.x);
}

/* An edge's far end is the next edge's near end, so one end of each is enough. */
static inline bool comes_near(mstc_segment way, mstc_segment edge, double squared)
{
    return squared_distance(way.b, edge) < squared || squared_distance(edge.a, way) < squared ||
           squared_distance(way.a, edge) < squared ||
           (side_of(way, edge.a) * side_of(way, edge.b) < 0 &&
            side_of(edge, way.a) * side_of(edge, way.b) < 0);
}

static bool admits_short(const mstc_room *room, mstc_segment way)
{
    mstc_bucket_range range = mstc_index_range(&room->index, way.a, way.b, 0);
    for (size_t row = range.first_row; row <= range.last_row; row++)
        for (const uint32_t *end, *edge = mstc_index_row(&room->index, range, row, &end); edge < end; edge++)
            if (comes_near(way, room->edges[*edge], room->radius_m * room->radius_m)) return false;
    return true;
}

bool mstc_room_admits(const mstc_room *room, mstc_point from, mstc_point to)
{
    size_t steps = 1 + (size_t)(mstc_distance(from, to) / (2 * room->index.side_m));
    mstc_segment way = {from, from};
    for (size_t step = 1; step <= steps; step++) {
        way = (mstc_segment){way.b, mstc_between(from, to, (double)step / (double)steps)};
        if (!admits_short(room, way)) return false;
    }
    return true;
}

bool mstc_room_is_open(const mstc_room *room, mstc_point centre, double distance_m)
{
    mstc_bucket_range range = mstc_index_range(&room->index, centre, centre, distance_m);
    for (size_t row = range.first_row; row <= range.last_row; row++) {
        const uint32_t *end, *first = mstc_index_row(&room->index, range, row, &end);
        if (first < end) return false;
    }
    return true;
}

double mstc_room_clearance_m(const mstc_room *room, mstc_point point)
{
    mstc_bucket_range range = mstc_index_range(&room->index, point, point, 0);
    double least = room->radius_m * room->radius_m;
    for (const uint32_t *end, *edge = mstc_index_row(&room->index, range, range.first_row, &end); edge < end;
         edge++)
        least = fmin(least, squared_distance(point, room->edges[*edge]));
    return sqrt(least);
}
