/* All outlines spread over the ground between them at once, breadth first. Where two meet is a bridge, so the
 * shortest gaps are bridged first. */
#include "cells/loop/outline.h"

static bool add_bridge(mstc_outline *outline, mstc_cell from, mstc_cell to)
{
    outline->mark[from] |= MSTC_BRIDGED;
    return MSTC_PUSH(&outline->bridges, ((mstc_bridge){from, to}));
}

static bool spread_from(mstc_outline *outline, mstc_cell cell, mstc_cell origin, mstc_cells *reached)
{
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading += 2) {
        if (!mstc_can_step(outline->ground, cell, heading)) continue;
        mstc_cell next = mstc_beside(outline->ground, cell, heading);
        if (outline->mark[next] & MSTC_MEMBER) continue;
        if (outline->mark[next]) {
            mstc_cell other = outline->parent[next];
            if (!mstc_outline_unite(outline, origin, other)) continue;
            if (!add_bridge(outline, origin, other) || !add_bridge(outline, other, origin)) return false;
        } else {
            if (!MSTC_PUSH(reached, next)) return false;
            outline->mark[next] = MSTC_ENTERED;
            outline->parent[next] = origin;
        }
    }
    return true;
}

static int by_ends(const void *left, const void *right)
{
    const mstc_bridge *a = left, *b = right;
    if (a->from != b->from) return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

bool mstc_outline_bridge(mstc_outline *outline)
{
    mstc_cells reached = {0};
    bool ok = true;
    outline->bridges.count = 0;
    for (size_t i = 0; ok && outline->pieces > 1 && i < outline->count; i++)
        ok = mstc_go_on_at(outline->meter, i, SIZE_MAX) &&
             spread_from(outline, outline->cells[i], outline->cells[i], &reached);
    for (size_t i = 0; ok && outline->pieces > 1 && i < reached.count; i++)
        ok = mstc_go_on_at(outline->meter, i, SIZE_MAX) &&
             spread_from(outline, reached.items[i], outline->parent[reached.items[i]], &reached);
    for (size_t i = 0; i < reached.count; i++)
        outline->mark[reached.items[i]] = 0;
    free(reached.items);
    if (outline->bridges.count > 0)
        qsort(outline->bridges.items, outline->bridges.count, sizeof(mstc_bridge), by_ends);
    return ok;
}
