#include "swaths/shapes/room.h"

static void ends_of_edge(const void *context, size_t item, mstc_point ends[2])
{
    const mstc_segment *edges = context;
    ends[0] = edges[item].a;
    ends[1] = edges[item].b;
}

/* One sweep of a distance transform, from the first bucket on or from the last back. */
static void sweep_depths(mstc_room *room, bool backwards)
{
    size_t columns = room->index.columns, count = columns * room->index.rows;
    uint8_t *first = room->depths + (backwards ? count - 1 : 0);
    ptrdiff_t next = backwards ? -1 : 1, below = next * (ptrdiff_t)columns;
    for (size_t row = 0; row < room->index.rows; row++)
        for (size_t column = 0; column < columns; column++) {
            uint8_t *depth = first + (ptrdiff_t)row * below + (ptrdiff_t)column * next, least = 0;
            if (row > 0 && column > 0 && column + 1 < columns) {
                const uint8_t around[] = {depth[-next], depth[-below - next], depth[-below],
                                          depth[-below + next]};
                least = UINT8_MAX;
                for (int i = 0; i < 4; i++)
                    if (around[i] < least) least = around[i];
            }
            if (*depth > least) *depth = least + 1;
        }
}

static bool find_depths(mstc_room *room)
{
    size_t count = room->index.columns * room->index.rows;
    room->depths = mstc_array(count, sizeof *room->depths);
    if (!room->depths) return false;
    for (size_t i = 0; i < count; i++)
        room->depths[i] = room->index.start[i] < room->index.start[i + 1] ? 0 : UINT8_MAX;
    sweep_depths(room, false);
    sweep_depths(room, true);
    return true;
}

/* How far the robot can surely go from here, in any direction. Negative if an edge is near. */
static inline double open_m(const mstc_room *room, mstc_point at)
{
    const mstc_grid_index *index = &room->index;
    size_t column = mstc_bucket_at(at.x - index->origin.x, index->side_m, index->columns),
           row = mstc_bucket_at(at.y - index->origin.y, index->side_m, index->rows);
    return (room->depths[row * index->columns + column] - 1) * index->side_m;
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
    return mstc_index_fill(&room->index, count, ends_of_edge, room->edges, bucket_m, radius_m) &&
           find_depths(room);
}

void mstc_room_release(mstc_room *room)
{
    free(room->edges);
    mstc_index_release(&room->index);
    free(room->depths);
    room->edges = NULL;
    room->depths = NULL;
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

/* Sphere tracing: open ground is crossed in long steps. */
bool mstc_room_admits(const mstc_room *room, mstc_point from, mstc_point to)
{
    double length_m = mstc_distance(from, to), short_m = 2 * room->index.side_m, along_m = 0;
    for (mstc_segment way = {from, from};; way.a = way.b) {
        double free_m = open_m(room, way.a);
        if (along_m + free_m >= length_m) return true;
        along_m += free_m < short_m ? short_m : free_m;
        way.b = along_m < length_m ? mstc_between(from, to, along_m / length_m) : to;
        if (free_m < short_m && !admits_short(room, way)) return false;
        if (along_m >= length_m) return true;
    }
}

bool mstc_room_is_open(const mstc_room *room, mstc_point centre, double distance_m)
{
    if (open_m(room, centre) >= distance_m) return true;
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
