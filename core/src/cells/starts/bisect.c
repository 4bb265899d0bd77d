/* Recursive bisection. A region's plots and its robots are put in order along it, and both are halved. */
#include "base/heap.h"
#include "base/memory.h"
#include "cells/starts/territory.h"

#include <math.h>

/* Many plots are equally far between two ends. This much of their place along a line breaks the ties, so that
 * the cut is clean. More would straighten it across winding ground. */
static const float TIE_BREAK = 0.01F;

/* The second is any angle of more than a circle: it keeps bearings positive, and spans the fan's beginnings.
 */
static const float CIRCLE = 6.2831853F, OVER_A_CIRCLE = 7;

typedef struct {
    mstc_keyed *plots, *holders;
    size_t plot_count, holder_count;
    mstc_random random;
} region;

typedef struct {
    mstc_territories *territories;
    const mstc_plot *plots;
    mstc_cut_shape shape;
    float fan_x, fan_y, fan_start;
    float *distance;
    uint32_t *reached, *wanted, search; /* the number of the last search that reached, or wanted, each plot */
    mstc_heap open;
    size_t settled; /* plots, over all searches */
} cutter;

/* Sets `distance` from a plot to all of the region's, and finds the farthest of them. */
static bool measure_from(cutter *c, const region *r, uint32_t pole, uint32_t *farthest)
{
    const mstc_sketch *sketch = c->territories->sketch;
    c->search++;
    for (size_t i = 0; i < r->plot_count; i++)
        c->wanted[r->plots[i].value] = c->search;
    c->open.count = 0;
    c->reached[pole] = c->search;
    c->distance[pole] = 0;
    *farthest = pole;
    if (!mstc_heap_push(&c->open, 0, pole)) return false;
    for (size_t left = r->plot_count; left > 0 && c->open.count > 0;) {
        mstc_keyed next = mstc_heap_pop(&c->open);
        if (next.key > c->distance[next.value]) continue;
        if (!mstc_go_on_at(c->territories->problem->meter, c->settled++, SIZE_MAX)) return false;
        if (c->wanted[next.value] == c->search) {
            left--;
            *farthest = next.value;
        }
        for (const mstc_plot_edge *edge = mstc_edges_of(sketch, next.value);
             edge < mstc_edges_of(sketch, next.value + 1); edge++) {
            float distance = next.key + edge->cost;
            if (c->reached[edge->to] == c->search && c->distance[edge->to] <= distance) continue;
            c->reached[edge->to] = c->search;
            c->distance[edge->to] = distance;
            if (!mstc_heap_push(&c->open, distance, edge->to)) return false;
        }
    }
    return true;
}

static float key_along(const cutter *c, uint32_t plot, float x, float y)
{
    return x * c->plots[plot].x + y * c->plots[plot].y;
}

static bool order_geodesic(cutter *c, region *r, float x, float y)
{
    uint32_t start = r->plots[0].value, near_end, far_end;
    for (size_t i = 1; i < r->plot_count; i++)
        if (key_along(c, r->plots[i].value, x, y) < key_along(c, start, x, y)) start = r->plots[i].value;
    if (!measure_from(c, r, start, &far_end)) return false;
    for (size_t i = 0; i < r->plot_count; i++)
        r->plots[i].key = c->distance[r->plots[i].value] + TIE_BREAK * key_along(c, r->plots[i].value, x, y);
    if (!measure_from(c, r, far_end, &near_end)) return false;
    for (size_t i = 0; i < r->plot_count; i++)
        r->plots[i].key -= c->distance[r->plots[i].value];
    for (size_t i = 0; i < r->holder_count; i++) {
        const mstc_home *home = &c->territories->holders[r->holders[i].value].home;
        r->holders[i].key =
            mstc_home_way(home, c->plots[start].cell).cost - mstc_home_way(home, c->plots[far_end].cell).cost;
    }
    return true;
}

/* A straight cut runs across the region's longer side, with a step in it where the portions need one. */
static float straight_key(const cutter *c, const mstc_plot *plot, bool by_columns)
{
    const mstc_ground *ground = c->territories->problem->ground;
    const mstc_sketch *sketch = c->territories->sketch;
    size_t column = (plot->cell % ground->columns + sketch->column_shift) / sketch->side;
    size_t row = (plot->cell / ground->columns + sketch->row_shift) / sketch->side;
    if (by_columns) return (float)column + (float)(row * sketch->side) / (float)(ground->rows + sketch->side);
    return (float)row + (float)(column * sketch->side) / (float)(ground->columns + sketch->side);
}

static bool wider_than_tall(const cutter *c, const region *r)
{
    float west = INFINITY, east = 0, north = INFINITY, south = 0;
    for (size_t i = 0; i < r->plot_count; i++) {
        const mstc_plot *plot = &c->plots[r->plots[i].value];
        west = fminf(west, plot->x);
        east = fmaxf(east, plot->x);
        north = fminf(north, plot->y);
        south = fmaxf(south, plot->y);
    }
    return east - west > south - north;
}

static float key_of(const cutter *c, uint32_t index, bool by_columns)
{
    const mstc_plot *plot = &c->plots[index];
    if (c->shape == MSTC_CUT_STRAIGHT) return straight_key(c, plot, by_columns);
    return fmodf(atan2f(plot->y - c->fan_y, plot->x - c->fan_x) + c->fan_start + OVER_A_CIRCLE, CIRCLE);
}

static uint32_t depot_plot(const mstc_territories *territories, size_t holder)
{
    return mstc_plot_of(territories->sketch, territories->holders[holder].home.robot->depot);
}

/* Orders the holders by range, and returns how many come before the widest gap in it. That is 0 if all are
 * alike. */
static size_t order_by_range(const cutter *c, region *r)
{
    for (size_t i = 0; i < r->holder_count; i++)
        r->holders[i].key = (float)fmin(c->territories->holders[r->holders[i].value].home.robot->range, 1e20);
    mstc_sort_keyed(r->holders, r->holder_count);
    /* Only gaps in the middle half count, so that the halving stays shallow. */
    size_t before = 0;
    float widest = 1;
    for (size_t i = (r->holder_count + 3) / 4; i <= r->holder_count * 3 / 4; i++) {
        if (r->holders[i].key <= widest * r->holders[i - 1].key) continue;
        widest = r->holders[i].key / r->holders[i - 1].key;
        before = i;
    }
    return before;
}

/* Puts the region in order, and sets how many of the holders go to its first part. */
static bool order(cutter *c, region *r, size_t *holders)
{
    size_t short_of_range = c->shape == MSTC_CUT_RINGS ? order_by_range(c, r) : 0;
    if (short_of_range > 0) {
        *holders = short_of_range;
        for (size_t i = 0; i < r->plot_count; i++)
            r->plots[i].key = c->territories->problem->homes->nearest.cost[c->plots[r->plots[i].value].cell];
    } else if (c->shape == MSTC_CUT_GEODESIC) {
        float x = (float)mstc_random_share(&r->random) - 0.5F,
              y = (float)mstc_random_share(&r->random) - 0.5F;
        if (!order_geodesic(c, r, x, y)) return false;
    } else {
        bool by_columns = wider_than_tall(c, r);
        for (size_t i = 0; i < r->plot_count; i++)
            r->plots[i].key = key_of(c, r->plots[i].value, by_columns);
        for (size_t i = 0; i < r->holder_count; i++)
            r->holders[i].key = key_of(c, depot_plot(c->territories, r->holders[i].value), by_columns);
    }
    mstc_sort_keyed(r->plots, r->plot_count);
    mstc_sort_keyed(r->holders, r->holder_count);
    return true;
}

/* How many of the plots go with the first `holders`. */
static size_t plots_for(const cutter *c, const region *r, size_t holders)
{
    double first_portion = 0, portion = 0, cost = 0;
    for (size_t i = 0; i < r->holder_count; i++) {
        portion += c->territories->holders[r->holders[i].value].portion;
        if (i + 1 == holders) first_portion = portion;
    }
    for (size_t i = 0; i < r->plot_count; i++)
        cost += c->plots[r->plots[i].value].cost;
    size_t count = 0;
    for (double left = cost * first_portion / portion;
         count < r->plot_count && 2 * left > c->plots[r->plots[count].value].cost;)
        left -= c->plots[r->plots[count++].value].cost;
    return count;
}

static bool divide(cutter *c, region whole)
{
    region waiting[32] = {whole}; /* quarter by quarter, MSTC_MAX_ROBOTS are divided in under 25 levels */
    for (size_t count = 1; count > 0;) {
        region r = waiting[--count];
        if (r.holder_count == 1 || r.plot_count == 0) {
            for (size_t i = 0; i < r.plot_count; i++)
                c->territories->holder_of[r.plots[i].value] = r.holders[0].value;
            continue;
        }
        uint64_t bits = mstc_random_bits(&r.random);
        size_t holders = (r.holder_count + (bits & 1U)) / 2;
        if (!mstc_go_on(c->territories->problem->meter) || !order(c, &r, &holders)) return false;
        size_t plots = plots_for(c, &r, holders);
        waiting[count++] = (region){r.plots, r.holders, plots, holders, mstc_random_branch(bits, 1)};
        waiting[count++] = (region){r.plots + plots, r.holders + holders, r.plot_count - plots,
                                    r.holder_count - holders, mstc_random_branch(bits, 2)};
    }
    return true;
}

static void list_all(cutter *c, region *whole)
{
    const mstc_territories *territories = c->territories;
    for (uint32_t plot = 0; plot < territories->sketch->plots.count; plot++)
        if (c->plots[plot].work) whole->plots[whole->plot_count++].value = plot;
    for (uint32_t holder = 0; holder < whole->holder_count; holder++) {
        whole->holders[holder].value = holder;
        c->fan_x += c->plots[depot_plot(territories, holder)].x / (float)whole->holder_count;
        c->fan_y += c->plots[depot_plot(territories, holder)].y / (float)whole->holder_count;
    }
    c->fan_start = OVER_A_CIRCLE * (float)mstc_random_share(&whole->random);
}

bool mstc_territories_cut(mstc_territories *territories, mstc_cut_shape shape, mstc_random random)
{
    size_t plots = territories->sketch->plots.count, holders = territories->problem->robots.count;
    cutter c = {.territories = territories, .plots = territories->sketch->plots.items, .shape = shape};
    c.distance = mstc_array(plots, sizeof *c.distance);
    c.reached = mstc_array(plots, sizeof *c.reached);
    c.wanted = mstc_array(plots, sizeof *c.wanted);
    region whole = {mstc_array(plots, sizeof(mstc_keyed)), mstc_array(holders, sizeof(mstc_keyed)), 0,
                    holders, random};
    bool ok = c.distance && c.reached && c.wanted && whole.plots && whole.holders;
    if (ok) list_all(&c, &whole);
    ok = ok && divide(&c, whole);
    if (ok) mstc_territories_price(territories);
    free(c.distance);
    free(c.reached);
    free(c.wanted);
    free(c.open.items);
    free(whole.plots);
    free(whole.holders);
    return ok;
}
