#include "swaths/shapes/buckets.h"

typedef struct {
    size_t count;
    mstc_item_ends ends_of;
    const void *context;
    double margin_m;
} filing;

static bool holds(mstc_bucket_range range, size_t column, size_t row)
{
    return column >= range.first_column && column <= range.last_column && row >= range.first_row &&
           row <= range.last_row;
}

/* Counts the item in its buckets, or once there is room files it, counting down. Returns in how many. */
static size_t file_item(mstc_grid_index *index, const filing *f, size_t item)
{
    mstc_point ends[2];
    f->ends_of(f->context, item, ends);
    size_t steps = 1 + (size_t)(mstc_distance(ends[0], ends[1]) / index->side_m), filed = 0;
    mstc_bucket_range before = {1, 0, 1, 0};
    for (size_t step = 0; step < steps; step++) {
        mstc_bucket_range range =
            mstc_index_range(index, mstc_between(ends[0], ends[1], (double)step / (double)steps),
                             mstc_between(ends[0], ends[1], (double)(step + 1) / (double)steps), f->margin_m);
        for (size_t row = range.first_row; row <= range.last_row; row++)
            for (size_t column = range.first_column; column <= range.last_column; column++) {
                if (holds(before, column, row)) continue;
                uint32_t *start = &index->start[row * index->columns + column];
                if (index->items)
                    index->items[--*start] = (uint32_t)item;
                else
                    ++*start;
                filed++;
            }
        before = range;
    }
    return filed;
}

static void lay_out(mstc_grid_index *index, const filing *f, double side_m)
{
    mstc_point corners[4] = {{0, 0}};
    for (size_t item = 0; item < f->count; item++) {
        f->ends_of(f->context, item, corners + (item ? 2 : 0));
        mstc_box box = mstc_box_around(corners, item ? 4 : 2);
        corners[0] = box.low;
        corners[1] = box.high;
    }
    double wide_m = corners[1].x - corners[0].x + 2 * f->margin_m,
           high_m = corners[1].y - corners[0].y + 2 * f->margin_m;
    side_m = mstc_bucket_side_m(side_m, wide_m, high_m);
    *index = (mstc_grid_index){.origin = {corners[0].x - f->margin_m, corners[0].y - f->margin_m},
                               .side_m = side_m,
                               .columns = 1 + (size_t)(wide_m / side_m),
                               .rows = 1 + (size_t)(high_m / side_m)};
}

bool mstc_index_fill(mstc_grid_index *index, size_t count, mstc_item_ends ends_of, const void *context,
                     double side_m, double margin_m)
{
    const filing f = {count, ends_of, context, margin_m};
    lay_out(index, &f, side_m);
    size_t buckets = index->columns * index->rows, entries = 0;
    index->start = mstc_array(buckets + 1, sizeof *index->start);
    for (size_t item = 0; index->start && item < count; item++)
        entries += file_item(index, &f, item);
    index->items = index->start && entries < UINT32_MAX ? mstc_array(entries, sizeof *index->items) : NULL;
    if (!index->items) return false;
    for (size_t bucket = 1; bucket <= buckets; bucket++)
        index->start[bucket] += index->start[bucket - 1];
    for (size_t item = count; item-- > 0;)
        file_item(index, &f, item);
    return true;
}

void mstc_index_release(mstc_grid_index *index)
{
    free(index->start);
    free(index->items);
    *index = (mstc_grid_index){0};
}
