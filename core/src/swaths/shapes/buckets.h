/* A uniform grid of buckets, which finds the items near a place. */
#ifndef MSTC_SWATHS_BUCKETS_H
#define MSTC_SWATHS_BUCKETS_H

#include "base/squares.h"
#include "swaths/shapes/area.h"

/* The items of bucket b are `items[start[b]]` up to `items[start[b + 1]]`. */
typedef struct {
    mstc_point origin;
    double side_m;
    size_t columns, rows;
    uint32_t *start, *items;
} mstc_grid_index;

/* Buckets, from the first up to and including the last. */
typedef struct {
    size_t first_column, last_column, first_row, last_row;
} mstc_bucket_range;

/* Gives the segment that an item occupies; a point's has two ends alike. */
typedef void (*mstc_item_ends)(const void *context, size_t item, mstc_point ends[2]);

/* Files each item in the buckets within `margin_m` of it. These are `side_m` wide, or wider if they would be
 * very many. False if memory is short; release the index whatever the result. */
bool mstc_index_fill(mstc_grid_index *index, size_t count, mstc_item_ends ends_of, const void *context,
                     double side_m, double margin_m);
void mstc_index_release(mstc_grid_index *index);

/* The buckets that meet the box around two points, `margin_m` wider. */
static inline mstc_bucket_range mstc_index_range(const mstc_grid_index *index, mstc_point a, mstc_point b,
                                                 double margin_m)
{
    mstc_point low = {a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y},
               high = {a.x < b.x ? b.x : a.x, a.y < b.y ? b.y : a.y};
    return (mstc_bucket_range){
        mstc_bucket_at(low.x - margin_m - index->origin.x, index->side_m, index->columns),
        mstc_bucket_at(high.x + margin_m - index->origin.x, index->side_m, index->columns),
        mstc_bucket_at(low.y - margin_m - index->origin.y, index->side_m, index->rows),
        mstc_bucket_at(high.y + margin_m - index->origin.y, index->side_m, index->rows)};
}

/* The items in one row of a range, which lie together. */
static inline const uint32_t *mstc_index_row(const mstc_grid_index *index, mstc_bucket_range range,
                                             size_t row, const uint32_t **end)
{
    *end = index->items + index->start[row * index->columns + range.last_column + 1];
    return index->items + index->start[row * index->columns + range.first_column];
}

static inline mstc_point mstc_between(mstc_point a, mstc_point b, double share)
{
    return (mstc_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

#endif
