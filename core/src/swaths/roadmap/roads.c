#include "swaths/roadmap/roads.h"

#include "base/heap.h"
#include "base/random.h"
#include "base/sets.h"

#include <string.h>

/* Roads are of three kinds, so that many of one cannot crowd out the others: into a pass with work, onward to
 * any other state, and back the way the robot came. More make shorter ways, and a slower search. */
enum { INTO_WORK, ONWARD, BACK, KINDS };
static const unsigned WANTED[KINDS] = {5, 4, 1};

/* Where the shortest curves all run into the edge, longer ones are tried up to this many in all, of each
 * kind. */
enum { MOST_TRIES = 20, MOST_NEIGHBOURS = 160 };

double mstc_road_reach_m(const mstc_site *site)
{
    return 2 * site->radius_m + 2 * mstc_guide_spacing_m(site);
}

typedef struct {
    mstc_keyed items[KINDS][MOST_TRIES];
    unsigned count[KINDS];
} shortlist;

static void consider(const mstc_roadmap *map, mstc_pose from, uint32_t to, shortlist *list)
{
    mstc_pose pose = mstc_state_pose(map, to);
    int kind = mstc_enters_work(map, to)                                           ? INTO_WORK
               : fabs(mstc_wrapped(pose.heading - from.heading)) > 2 * MSTC_PI / 3 ? BACK
                                                                                   : ONWARD;
    mstc_keyed *items = list->items[kind];
    if (list->count[kind] == MOST_TRIES && mstc_gap(from, pose) >= items[MOST_TRIES - 1].key) return;
    mstc_word words[MSTC_MOST_CURVES];
    mstc_dubins(from, pose, map->site->radius_m, words);
    mstc_keyed entry = {(float)(words[0].length_m +
                                mstc_turn_price(map->site, fabs(words[0].turn[0]) + fabs(words[0].turn[1]) +
                                                               fabs(words[0].turn[2]))),
                        to};
    if (list->count[kind] == MOST_TRIES && entry.key >= items[MOST_TRIES - 1].key) return;
    unsigned at = list->count[kind] < MOST_TRIES ? list->count[kind]++ : MOST_TRIES - 1;
    for (; at > 0 && items[at - 1].key > entry.key; at--)
        items[at] = items[at - 1];
    items[at] = entry;
}

/* Where stations are very many, as with a narrow tool and a wide turn, only some are looked at, and the
 * nearest. */
static void list_neighbours(const mstc_roadmap *map, uint32_t state, shortlist *list)
{
    mstc_pose from = mstc_state_pose(map, state);
    double reach_m = mstc_road_reach_m(map->site);
    mstc_bucket_range range =
        mstc_index_range(&map->index, mstc_point_of(from), mstc_point_of(from), reach_m);
    size_t all = 0, seen = state;
    for (size_t row = range.first_row; row <= range.last_row; row++) {
        const uint32_t *end, *first = mstc_index_row(&map->index, range, row, &end);
        all += (size_t)(end - first);
    }
    for (size_t row = range.first_row, stride = 1 + all / MOST_NEIGHBOURS; row <= range.last_row; row++)
        for (const uint32_t *end, *station = mstc_index_row(&map->index, range, row, &end); station < end;
             station++) {
            double gap_m = mstc_gap(from, map->stations.items[*station]);
            if (gap_m > reach_m ||
                (seen++ % stride != 0 && gap_m > map->site->width_m && *station < 2 * map->passes->count))
                continue;
            for (uint32_t to = 2 * *station; to < 2 * *station + 2; to++)
                if (to != state) consider(map, from, to, list);
        }
}

static float joint_price(const mstc_roadmap *map, uint32_t from, uint32_t to, mstc_tried_joints *tried)
{
    mstc_joint joint = from > (to ^ 1U) ? (mstc_joint){to ^ 1U, from ^ 1U, 0} : (mstc_joint){from, to, 0};
    mstc_joint *slot =
        &tried->slots[mstc_random_branch(joint.from, joint.to).state % (sizeof tried->slots / sizeof joint)];
    if (slot->from != joint.from || slot->to != joint.to)
        *slot = (mstc_joint){joint.from, joint.to, (float)mstc_join_states(map, from, to, INFINITY, NULL)};
    return slot->price;
}

bool mstc_join_neighbours(const mstc_roadmap *map, uint32_t state, mstc_tried_joints *tried,
                          mstc_joints *joints)
{
    shortlist list = {0};
    list_neighbours(map, state, &list);
    for (int kind = 0; kind < KINDS; kind++)
        for (unsigned i = 0, found = 0; i < list.count[kind] && found < WANTED[kind]; i++) {
            uint32_t to = list.items[kind][i].value;
            float price = joint_price(map, state, to, tried);
            if (isinf(price)) continue;
            if (!MSTC_PUSH(joints, ((mstc_joint){state, to, price}))) return false;
            found++;
        }
    return true;
}

/* Each group tries its nearest stations of other groups, as in Boruvka's algorithm. To keep that quick on a
 * large site, only so many stations stand for all the others. */
enum { MOST_SAMPLED = 4000, TRIES_PER_GROUP = 24, JOINTS_PER_GROUP = 3, GROUP_ROUNDS = 8 };

typedef struct {
    const mstc_roadmap *map;
    uint32_t *parent, *size;
    mstc_joints *joints;
} grouping;

static uint32_t group_of(const grouping *g, uint32_t station)
{
    return mstc_set_of(g->parent, station);
}

static void unite(const grouping *g, uint32_t a, uint32_t b)
{
    a = group_of(g, a);
    b = group_of(g, b);
    if (a == b) return;
    g->parent[b] = a;
    g->size[a] += g->size[b];
}

/* For each of the stations that stand for their groups: the gap to the nearest of another group, and that
 * one. */
static bool find_nearest(const grouping *g, mstc_meter meter, mstc_joints *pairs)
{
    const mstc_poses *stations = &g->map->stations;
    mstc_numbers sampled = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < stations->count; i++) {
        size_t stride = 1 + g->size[group_of(g, i)] / (MOST_SAMPLED / 4);
        if (i % stride == 0 && (sampled.count < MOST_SAMPLED || group_of(g, i) == i))
            ok = MSTC_PUSH(&sampled, i);
    }
    for (size_t i = 0; ok && i < sampled.count && i < 2 * MOST_SAMPLED; i++) {
        mstc_joint pair = {sampled.items[i], MSTC_NO_STATE, INFINITY};
        for (size_t k = 0, own = group_of(g, pair.from); k < sampled.count; k++) {
            float gap_m = (float)mstc_gap(stations->items[pair.from], stations->items[sampled.items[k]]);
            if (gap_m < pair.price && group_of(g, sampled.items[k]) != own)
                pair = (mstc_joint){pair.from, sampled.items[k], gap_m};
        }
        ok = (pair.to == MSTC_NO_STATE || MSTC_PUSH(pairs, pair)) && mstc_go_on(meter);
    }
    free(sampled.items);
    return ok;
}

static int nearest_first(const void *left, const void *right)
{
    const mstc_joint *a = left, *b = right;
    if (a->price != b->price) return a->price < b->price ? -1 : 1;
    return (a->from > b->from) - (a->from < b->from);
}

/* `tried` counts for each group, and a success counts as many tries. */
static bool try_pairs(const grouping *g, const mstc_joints *pairs, uint32_t *tried)
{
    for (const mstc_joint *pair = pairs->items; pair < pairs->items + pairs->count; pair++) {
        uint32_t *tries = &tried[group_of(g, pair->from)];
        size_t before = g->joints->count;
        for (uint32_t i = 0; *tries < TRIES_PER_GROUP && i < 4; i++) {
            mstc_joint joint = {2 * pair->from + i / 2, 2 * pair->to + i % 2, 0};
            joint.price = (float)mstc_join_states(g->map, joint.from, joint.to, INFINITY, NULL);
            if (isfinite(joint.price) && !MSTC_PUSH(g->joints, joint)) return false;
        }
        *tries += g->joints->count > before ? TRIES_PER_GROUP / JOINTS_PER_GROUP : 1;
    }
    return true;
}

bool mstc_join_groups(const mstc_roadmap *map, mstc_meter meter, mstc_joints *joints)
{
    size_t count = map->stations.count, united = 0;
    uint32_t *memory = mstc_array(count, 3 * sizeof *memory);
    if (!memory) return false;
    grouping g = {map, memory, memory + count, joints};
    for (uint32_t i = 0; i < count; i++) {
        g.parent[i] = i;
        g.size[i] = 1;
        if (i % 2 && i / 2 < map->passes->count) unite(&g, i - 1, i);
    }
    mstc_joints pairs = {0};
    bool ok = true;
    for (int round = 0; ok && round < GROUP_ROUNDS && (round == 0 || united < joints->count); round++) {
        for (; united < joints->count; united++)
            unite(&g, joints->items[united].from / 2, joints->items[united].to / 2);
        if (count == 0 || g.size[group_of(&g, 0)] == count) break;
        pairs.count = 0;
        ok = find_nearest(&g, meter, &pairs);
        if (pairs.count > 1) qsort(pairs.items, pairs.count, sizeof *pairs.items, nearest_first);
        memset(memory + 2 * count, 0, count * sizeof *memory);
        ok = ok && try_pairs(&g, &pairs, memory + 2 * count);
    }
    free(pairs.items);
    free(memory);
    return ok;
}
