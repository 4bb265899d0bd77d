#include "cells/loop/loop.h"

#include "cells/loop/outline.h"
#include "ground/router.h"
#include "ground/walker.h"

struct mstc_looper {
    mstc_outline outline;
    mstc_router *router;
    mstc_meter meter;
};

mstc_looper *mstc_looper_new(const mstc_ground *ground, mstc_meter meter)
{
    mstc_looper *looper = mstc_array(1, sizeof *looper);
    if (!looper) return NULL;
    mstc_outline *outline = &looper->outline;
    outline->ground = ground;
    outline->mark = mstc_array(ground->cells, 1);
    outline->buckets = mstc_array(1, sizeof *outline->buckets);
    looper->meter = meter;
    looper->router = mstc_router_new(ground, meter);
    if (looper->router) outline->parent = mstc_router_scratch(looper->router);
    if (outline->mark && outline->buckets && looper->router) return looper;
    mstc_looper_free(looper);
    return NULL;
}

void mstc_looper_watch(mstc_looper *looper, mstc_meter meter)
{
    looper->meter = meter;
}

void mstc_looper_free(mstc_looper *looper)
{
    if (!looper) return;
    free(looper->outline.mark);
    free(looper->outline.bridges.items);
    mstc_buckets_free(looper->outline.buckets);
    mstc_router_free(looper->router);
    free(looper);
}

/* A place from which a walk along an outline goes on. */
typedef struct {
    mstc_cell cell;
    unsigned heading;
} pose;

typedef struct {
    pose *items;
    size_t count, room;
} poses;

/* Leaves `here` to wait while the outlines across its bridges are walked. */
static bool cross_bridges(const mstc_outline *outline, pose here, poses *waiting)
{
    const mstc_bridge *bridges = outline->bridges.items;
    size_t first = 0;
    for (size_t end = outline->bridges.count; first < end;) {
        size_t middle = first + (end - first) / 2;
        if (bridges[middle].from < here.cell)
            first = middle + 1;
        else
            end = middle;
    }
    if (!MSTC_PUSH(waiting, here)) return false;
    for (size_t i = first; i < outline->bridges.count && bridges[i].from == here.cell; i++)
        if (!(outline->mark[bridges[i].to] & MSTC_LISTED) &&
            !MSTC_PUSH(waiting, ((pose){bridges[i].to, MSTC_EAST})))
            return false;
    return true;
}

/* Takes the rightmost step that is left, and uses it up. */
static bool walk_on(mstc_outline *outline, pose *at)
{
    unsigned heading = mstc_right(at->heading);
    for (int side = 0; side < 4; side++, heading = mstc_left(heading)) {
        if (!(outline->mark[at->cell] & mstc_side_bit(heading))) continue;
        outline->mark[at->cell] ^= mstc_side_bit(heading);
        *at = (pose){mstc_beside(outline->ground, at->cell, heading), heading};
        return true;
    }
    return false;
}

/* Lists the cells in the order in which the walk first meets them. */
static bool list_cells(mstc_outline *outline, mstc_loop *loop)
{
    poses waiting = {0};
    bool ok = MSTC_PUSH(&waiting, ((pose){outline->cells[0], MSTC_EAST}));
    while (ok && waiting.count > 0) {
        pose at = waiting.items[--waiting.count];
        do {
            if (outline->mark[at.cell] & MSTC_LISTED) continue;
            outline->mark[at.cell] |= MSTC_LISTED;
            ok = mstc_go_on_at(outline->meter, loop->count, outline->count);
            if (!ok) break;
            loop->cell[loop->count++] = at.cell;
            if (!(outline->mark[at.cell] & MSTC_BRIDGED)) continue;
            ok = cross_bridges(outline, at, &waiting);
            break;
        } while (walk_on(outline, &at));
    }
    free(waiting.items);
    return ok;
}

static bool link_to(mstc_looper *looper, mstc_cell from, mstc_cell to, mstc_steps *steps)
{
    const mstc_ground *ground = looper->outline.ground;
    for (unsigned exits = ground->exits[from]; exits; exits &= exits - 1) {
        unsigned heading = (unsigned)__builtin_ctz(exits);
        if (mstc_beside(ground, from, heading) == to) return MSTC_PUSH(steps, (uint8_t)heading);
    }
    unsigned heading = steps->count ? steps->items[steps->count - 1] & MSTC_STEP_HEADING : MSTC_NO_HEADING;
    return mstc_route(looper->router, from, heading, to, steps);
}

/* Where the outline would retrace its steps or cross a bridge, the loop takes the cheapest way instead. */
static mstc_status link_cells(mstc_looper *looper, mstc_loop *loop)
{
    mstc_steps *steps = &loop->steps;
    mstc_meter meter = mstc_meter_part(looper->meter, 0.85, 1);
    for (size_t i = 0; i < loop->count; i++) {
        if (!mstc_go_on_at(meter, i, loop->count)) return MSTC_CANCELLED;
        if (!link_to(looper, loop->cell[i], loop->cell[mstc_loop_wrap(loop, i + 1)], steps))
            return MSTC_NO_MEMORY;
        if (steps->count > MSTC_MAX_PLAN_STEPS) return MSTC_TOO_LARGE;
        steps->items[steps->count - 1] |= MSTC_STEP_WORKS;
        loop->link[i + 1] = (uint32_t)steps->count;
    }
    return MSTC_OK;
}

static void sum_costs(const mstc_ground *ground, mstc_loop *loop)
{
    unsigned before = loop->steps.items[loop->steps.count - 1] & MSTC_STEP_HEADING;
    mstc_walker walker = mstc_walker_at(ground, loop->cell[0], before);
    for (size_t i = 0, position = 0; i < loop->steps.count; i++) {
        mstc_walker_step(&walker, loop->steps.items[i]);
        if (!(loop->steps.items[i] & MSTC_STEP_WORKS)) continue;
        double *base = &loop->along_stretch[++position / MSTC_LOOP_STRETCH];
        if (position % MSTC_LOOP_STRETCH == 0) *base = walker.cost;
        loop->along_within[position] = (float)(walker.cost - *base);
    }
}

/* Gives the outline's next stage its part of the bar. False if cancelled. */
static bool begin_stage(mstc_looper *looper, double from, double to)
{
    looper->outline.meter = mstc_meter_part(looper->meter, from, to);
    return mstc_go_on(looper->outline.meter);
}

static mstc_status order_cells(mstc_looper *looper, mstc_loop *loop)
{
    mstc_outline *outline = &looper->outline;
    bool spiral = outline->style.tree == MSTC_TREE_SPIRAL;
    bool ok = begin_stage(looper, 0, 0.2) && mstc_outline_blocks(outline);
    ok = ok && begin_stage(looper, 0.2, 0.7) &&
         (spiral ? mstc_tree_spiral(outline) : mstc_tree_minimum(outline));
    ok = ok && begin_stage(looper, 0.7, 0.85) && mstc_outline_bridge(outline) && list_cells(outline, loop);
    for (size_t i = 0; i < outline->count; i++)
        outline->mark[outline->cells[i]] = 0;
    return ok ? MSTC_OK : MSTC_NO_MEMORY;
}

mstc_status mstc_loop_through(mstc_looper *looper, const mstc_cell *cells, size_t count,
                              mstc_loop_style style, mstc_loop *loop)
{
    *loop =
        (mstc_loop){.cell = mstc_dense_array(count, sizeof *loop->cell),
                    .link = mstc_dense_array(count + 1, sizeof *loop->link),
                    .along_stretch = mstc_array(count / MSTC_LOOP_STRETCH + 1, sizeof *loop->along_stretch),
                    .along_within = mstc_dense_array(count + 1, sizeof *loop->along_within)};
    if (!loop->cell || !loop->link || !loop->along_stretch || !loop->along_within) return MSTC_NO_MEMORY;
    mstc_outline *outline = &looper->outline;
    outline->cells = cells;
    outline->count = count;
    outline->style = style;
    mstc_status status = order_cells(looper, loop);
    if (status != MSTC_OK || count == 1) return status;
    status = link_cells(looper, loop);
    if (status == MSTC_OK) sum_costs(outline->ground, loop);
    return status;
}

void mstc_loop_release(mstc_loop *loop)
{
    free(loop->cell);
    free(loop->link);
    free(loop->steps.items);
    free(loop->along_stretch);
    free(loop->along_within);
    *loop = (mstc_loop){0};
}
