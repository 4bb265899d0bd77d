/* Kruskal's algorithm, with each edge weighed by what it adds to the loop. An edge's turns depend on the
 * joins beside it, but only ever grow, so it is weighed again when it comes up and put back if it has become
 * dearer. */
#include "cells/loop/outline.h"

enum { AHEAD = 8 };

typedef struct {
    mstc_outline *outline;
    float widest;    /* no edge weighs more than this, or less than its negative */
    unsigned favour; /* the heading that wins ties */
} kruskal;

static size_t key_of(const kruskal *k, mstc_cell cell, unsigned heading)
{
    float weight = mstc_outline_join_cost(k->outline, cell, heading);
    if (heading != k->favour) weight += k->outline->style.bias;
    float key = (weight / k->widest + 1) * 0.5F * MSTC_BUCKETS;
    return key < 0 ? 0 : key >= MSTC_BUCKETS ? MSTC_BUCKETS - 1 : (size_t)key;
}

static bool enqueue(const kruskal *k, size_t key, mstc_cell cell, unsigned heading)
{
    mstc_cells *bucket = mstc_bucket(k->outline->buckets, key);
    return MSTC_PUSH(bucket, 2 * cell + (heading == MSTC_NORTH));
}

static bool enqueue_all(const kruskal *k, unsigned heading)
{
    const mstc_outline *outline = k->outline;
    for (size_t i = 0; i < outline->count; i++) {
        if (!mstc_go_on_at(outline->meter, i, SIZE_MAX)) return false;
        mstc_cell cell = outline->cells[i];
        if (!mstc_outline_crosses(outline, cell, heading)) continue;
        mstc_cell lane = mstc_outline_right_lane(outline, cell, heading);
        if (lane != MSTC_NONE && lane != cell) continue;
        if (!enqueue(k, key_of(k, cell, heading), cell, heading)) return false;
    }
    return true;
}

static bool consider(const kruskal *k, size_t key, uint32_t edge)
{
    mstc_outline *outline = k->outline;
    mstc_cell cell = edge / 2;
    unsigned heading = edge % 2 ? MSTC_NORTH : MSTC_EAST;
    mstc_cell across = mstc_beside(outline->ground, cell, heading);
    if (mstc_outline_root(outline, cell) == mstc_outline_root(outline, across)) return true;
    size_t now = key_of(k, cell, heading);
    if (now > key) return enqueue(k, now, cell, heading);
    mstc_outline_join(outline, cell, heading);
    return true;
}

/* The edges of a bucket lie all over the grid, so ask early for the memory that one will need. */
static void prefetch(const mstc_outline *outline, uint32_t edge)
{
    const mstc_ground *ground = outline->ground;
    mstc_cell cell = edge / 2, above = cell >= ground->columns ? mstc_beside(ground, cell, MSTC_NORTH) : cell;
    __builtin_prefetch(&outline->parent[cell]);
    __builtin_prefetch(&outline->parent[above]);
    __builtin_prefetch(&outline->mark[cell]);
    __builtin_prefetch(&outline->mark[above]);
    __builtin_prefetch(&ground->exits[cell]);
    __builtin_prefetch(&ground->exits[above]);
    __builtin_prefetch(&ground->cost[cell]);
    __builtin_prefetch(&ground->cost[above]);
}

/* Rows run the long way, which needs the fewest turns. */
static unsigned long_way(const mstc_outline *outline)
{
    size_t ends_east = 0, ends_north = 0;
    for (size_t i = 0; i < outline->count; i++) {
        ends_east += !mstc_outline_crosses(outline, outline->cells[i], MSTC_EAST);
        ends_north += !mstc_outline_crosses(outline, outline->cells[i], MSTC_NORTH);
    }
    return ends_east <= ends_north ? MSTC_EAST : MSTC_NORTH;
}

bool mstc_tree_minimum(mstc_outline *outline)
{
    const mstc_ground *ground = outline->ground;
    kruskal k = {outline,
                 2 * (ground->max_step_cost + ground->turn[MSTC_EAST][MSTC_WEST]) + outline->style.bias,
                 long_way(outline)};
    if (outline->style.crosswise) k.favour = MSTC_NORTH - k.favour;
    bool ok = enqueue_all(&k, k.favour) && enqueue_all(&k, MSTC_NORTH - k.favour);
    for (size_t key = 0, taken = 0; key < MSTC_BUCKETS; key++) {
        mstc_cells *bucket = mstc_bucket(outline->buckets, key);
        for (size_t i = 0; ok && outline->pieces > 1 && i < bucket->count; i++) {
            if (i + AHEAD < bucket->count) prefetch(outline, bucket->items[i + AHEAD]);
            ok =
                mstc_go_on_at(outline->meter, taken++, outline->count) && consider(&k, key, bucket->items[i]);
        }
        bucket->count = 0;
    }
    return ok;
}
