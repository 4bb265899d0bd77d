#include "swaths/roadmap/roadmap.h"

#include "swaths/roadmap/roads.h"

enum { STATES_PER_TASK = 512 };

double mstc_join_states(const mstc_roadmap *map, uint32_t from, uint32_t to, double longest_m,
                        mstc_path *path)
{
    bool backwards = from > (to ^ 1U);
    mstc_curve curve;
    double price = mstc_join(map->site, mstc_state_pose(map, backwards ? to ^ 1U : from),
                             mstc_state_pose(map, backwards ? from ^ 1U : to), longest_m, &curve);
    return !path || isinf(price) || mstc_path_extend(path, curve.arcs, MSTC_CURVE_ARCS, backwards) ? price
                                                                                                   : NAN;
}

static void ends_of_station(const void *context, size_t item, mstc_point ends[2])
{
    ends[0] = ends[1] = mstc_point_of(((const mstc_pose *)context)[item]);
}

static bool list_stations(mstc_roadmap *map, const mstc_poses *guides)
{
    mstc_poses *stations = &map->stations;
    if (!MSTC_RESERVE(stations, 2 * map->passes->count + guides->count)) return false;
    for (size_t end = 0; end < 2 * map->passes->count; end++)
        stations->items[stations->count++] = map->passes->items[end / 2].ends[end % 2];
    for (size_t i = 0; i < guides->count; i++)
        stations->items[stations->count++] = guides->items[i];
    return mstc_index_fill(&map->index, stations->count, ends_of_station, stations->items,
                           mstc_road_reach_m(map->site) / 2, 0);
}

typedef struct {
    const mstc_roadmap *map;
    mstc_joints *found; /* by each task */
} joining;

static mstc_status join_some(void *context, size_t task, int worker, mstc_meter meter)
{
    (void)worker;
    const joining *j = context;
    mstc_tried_joints tried = {0};
    for (size_t state = task * STATES_PER_TASK;
         state < (task + 1) * STATES_PER_TASK && state < mstc_state_count(j->map); state++)
        if (!mstc_join_neighbours(j->map, (uint32_t)state, &tried, &j->found[task])) return MSTC_NO_MEMORY;
    return mstc_report(meter, 1);
}

static mstc_status find_joints(const mstc_roadmap *map, int threads, mstc_meter meter, mstc_joints *joints)
{
    size_t tasks = 1 + mstc_state_count(map) / STATES_PER_TASK;
    joining j = {map, mstc_array(tasks, sizeof *j.found)};
    if (!j.found) return MSTC_NO_MEMORY;
    mstc_status status = mstc_run_tasks(tasks, threads, join_some, &j, meter);
    for (size_t task = 0; task < tasks; task++) {
        for (size_t i = 0; status == MSTC_OK && i < j.found[task].count; i++)
            if (!MSTC_PUSH(joints, j.found[task].items[i])) status = MSTC_NO_MEMORY;
        free(j.found[task].items);
    }
    free(j.found);
    return status == MSTC_OK && !mstc_join_groups(map, mstc_meter_part(meter, 1, 1), joints) ? MSTC_NO_MEMORY
                                                                                             : status;
}

/* Counts the road, or once there is room files it, counting down. */
static void file_road(mstc_roadmap *map, uint32_t from, mstc_road road)
{
    if (map->roads)
        map->roads[--map->first_road[from]] = road;
    else
        map->first_road[from]++;
}

static void file_roads(mstc_roadmap *map, const mstc_joints *joints)
{
    for (const mstc_joint *joint = joints->items; joint < joints->items + joints->count; joint++) {
        file_road(map, joint->from, (mstc_road){joint->to, false, joint->price});
        file_road(map, joint->to ^ 1U, (mstc_road){joint->from ^ 1U, false, joint->price});
    }
    for (uint32_t end = 0; end < 2 * map->passes->count; end++)
        file_road(map, mstc_entering(end),
                  (mstc_road){mstc_leaving(end ^ 1U), true, (float)map->passes->items[end / 2].price});
}

/* A road is often found from both of its ends. */
static void drop_repeats(mstc_roadmap *map)
{
    uint32_t kept = 0;
    for (size_t state = 0; state < mstc_state_count(map); state++) {
        uint32_t first = kept;
        for (uint32_t i = map->first_road[state]; i < map->first_road[state + 1]; i++) {
            uint32_t same = first;
            while (same < kept && map->roads[same].to != map->roads[i].to)
                same++;
            if (same == kept || map->roads[i].price < map->roads[same].price)
                map->roads[same] = map->roads[i];
            kept += same == kept;
        }
        map->first_road[state] = first;
    }
    map->first_road[mstc_state_count(map)] = kept;
}

static bool build(mstc_roadmap *map, const mstc_joints *joints)
{
    size_t states = mstc_state_count(map), roads = 2 * (joints->count + map->passes->count);
    map->first_road = roads < UINT32_MAX ? mstc_array(states + 1, sizeof *map->first_road) : NULL;
    if (!map->first_road) return false;
    file_roads(map, joints);
    for (size_t state = 1; state <= states; state++)
        map->first_road[state] += map->first_road[state - 1];
    map->roads = mstc_array(roads, sizeof *map->roads);
    if (!map->roads) return false;
    file_roads(map, joints);
    drop_repeats(map);
    return true;
}

mstc_status mstc_roadmap_fill(mstc_roadmap *map, const mstc_site *site, const mstc_passes *passes,
                              const mstc_poses *guides, int threads, mstc_meter meter)
{
    *map = (mstc_roadmap){.site = site, .passes = passes};
    mstc_joints joints = {0};
    mstc_status status =
        list_stations(map, guides) ? find_joints(map, threads, meter, &joints) : MSTC_NO_MEMORY;
    if (status == MSTC_OK && !build(map, &joints)) status = MSTC_NO_MEMORY;
    free(joints.items);
    return status;
}

void mstc_roadmap_release(mstc_roadmap *map)
{
    free(map->stations.items);
    mstc_index_release(&map->index);
    free(map->first_road);
    free(map->roads);
    *map = (mstc_roadmap){0};
}
