#include "cells/loop/outline.h"

#include "base/sets.h"

/* The corner of its block that a cell fills, named by the heading with which the block's ring leaves it. */
static unsigned corner(const mstc_outline *outline, mstc_cell cell)
{
    static const uint8_t leaving[2][2] = {{MSTC_SOUTH, MSTC_WEST}, {MSTC_EAST, MSTC_NORTH}};
    uint32_t columns = (uint32_t)outline->ground->columns;
    return leaving[(cell / columns + outline->style.row_shift) & 1U]
                  [(cell % columns + outline->style.column_shift) & 1U];
}

static bool leads_to_member(const mstc_outline *outline, mstc_cell cell, unsigned heading)
{
    return mstc_can_step(outline->ground, cell, heading) &&
           (outline->mark[mstc_beside(outline->ground, cell, heading)] & MSTC_MEMBER);
}

static bool has_step(const mstc_outline *outline, mstc_cell cell, unsigned heading)
{
    return outline->mark[cell] & mstc_side_bit(heading);
}

mstc_cell mstc_outline_root(mstc_outline *outline, mstc_cell member)
{
    return mstc_set_of(outline->parent, member);
}

bool mstc_outline_unite(mstc_outline *outline, mstc_cell a, mstc_cell b)
{
    a = mstc_outline_root(outline, a);
    b = mstc_outline_root(outline, b);
    if (a == b) return false;
    outline->parent[a < b ? b : a] = a < b ? a : b;
    outline->pieces--;
    return true;
}

static bool ring_closes(const mstc_outline *outline, mstc_cell cell, unsigned heading)
{
    for (int side = 0; side < 4; side++, heading = mstc_left(heading)) {
        if (!leads_to_member(outline, cell, heading)) return false;
        cell = mstc_beside(outline->ground, cell, heading);
    }
    return true;
}

bool mstc_outline_blocks(mstc_outline *outline)
{
    outline->pieces = outline->count;
    for (size_t i = 0; i < outline->count; i++) {
        outline->mark[outline->cells[i]] = MSTC_MEMBER;
        outline->parent[outline->cells[i]] = outline->cells[i];
    }
    for (size_t i = 0; i < outline->count; i++) {
        if (!mstc_go_on_at(outline->meter, i, outline->count)) return false;
        mstc_cell cell = outline->cells[i];
        unsigned heading = corner(outline, cell);
        if (!leads_to_member(outline, cell, heading)) continue;
        mstc_cell next = mstc_beside(outline->ground, cell, heading);
        outline->mark[cell] |= mstc_side_bit(heading);
        if (!ring_closes(outline, cell, heading)) outline->mark[next] |= mstc_side_bit(mstc_reverse(heading));
        mstc_outline_unite(outline, cell, next);
    }
    return true;
}

bool mstc_outline_crosses(const mstc_outline *outline, mstc_cell member, unsigned heading)
{
    unsigned along = corner(outline, member);
    return heading != along && heading != mstc_left(along) && leads_to_member(outline, member, heading);
}

mstc_cell mstc_outline_right_lane(const mstc_outline *outline, mstc_cell member, unsigned heading)
{
    const mstc_ground *ground = outline->ground;
    mstc_cell right = member;
    if (corner(outline, member) != mstc_left(heading)) {
        if (!mstc_can_step(ground, member, mstc_right(heading))) return MSTC_NONE;
        right = mstc_beside(ground, member, mstc_right(heading));
    }
    if (!has_step(outline, right, mstc_left(heading))) return MSTC_NONE;
    mstc_cell left = mstc_beside(ground, right, mstc_left(heading));
    bool both = mstc_can_step(ground, right, heading) && mstc_can_step(ground, left, heading) &&
                has_step(outline, mstc_beside(ground, left, heading), mstc_right(heading));
    return both ? right : MSTC_NONE;
}

/* The turns gained by opening the side of a block that runs from `cell` along `heading`: at each of its ends,
 * one more if the outline runs straight on there, and one fewer if it turns. */
static int turns_gained(const mstc_outline *outline, mstc_cell cell, unsigned heading)
{
    const mstc_ground *ground = outline->ground;
    unsigned back = mstc_reverse(heading);
    bool straight_in =
        mstc_can_step(ground, cell, back) && has_step(outline, mstc_beside(ground, cell, back), heading);
    bool straight_out = has_step(outline, mstc_beside(ground, cell, heading), heading);
    return 2 * (straight_in + straight_out) - 2;
}

/* A saved U-turn counts for a little more than its two turns, so that an odd row is driven straight and back,
 * not in zigzags that cost the same. */
static const float SAVED_U_TURN = -2.1F;

/* The turns gained where a single crossing leaves `cell`. Carrying on from the tip of a row saves its U-turn.
 */
static float spur_turns(const mstc_outline *outline, mstc_cell cell, unsigned heading)
{
    return outline->mark[cell] % MSTC_MEMBER == mstc_side_bit(mstc_reverse(heading)) ? SAVED_U_TURN : 2;
}

float mstc_outline_join_cost(const mstc_outline *outline, mstc_cell member, unsigned heading)
{
    const mstc_ground *ground = outline->ground;
    float turn = ground->turn[MSTC_EAST][MSTC_NORTH];
    mstc_cell right = mstc_outline_right_lane(outline, member, heading);
    if (right == MSTC_NONE) {
        float turns = spur_turns(outline, member, heading) +
                      spur_turns(outline, mstc_beside(ground, member, heading), mstc_reverse(heading));
        return 2 * mstc_step_cost(ground, member, heading) + turns * turn;
    }
    mstc_cell left = mstc_beside(ground, right, mstc_left(heading)),
              far_left = mstc_beside(ground, left, heading);
    int turns = turns_gained(outline, right, mstc_left(heading)) +
                turns_gained(outline, far_left, mstc_right(heading));
    float added = mstc_step_cost(ground, right, heading) + mstc_step_cost(ground, left, heading);
    float removed = mstc_step_cost(ground, right, mstc_left(heading)) +
                    mstc_step_cost(ground, far_left, mstc_right(heading));
    return added - removed + (float)turns * turn;
}

bool mstc_outline_join(mstc_outline *outline, mstc_cell member, unsigned heading)
{
    const mstc_ground *ground = outline->ground;
    if (!mstc_outline_unite(outline, member, mstc_beside(ground, member, heading))) return false;
    mstc_cell out = mstc_outline_right_lane(outline, member, heading), back;
    if (out == MSTC_NONE) {
        out = member;
        back = mstc_beside(ground, member, heading);
    } else {
        back = mstc_beside(ground, mstc_beside(ground, out, heading), mstc_left(heading));
        outline->mark[out] ^= mstc_side_bit(mstc_left(heading));
        outline->mark[back] ^= mstc_side_bit(mstc_right(heading));
    }
    outline->mark[out] |= mstc_side_bit(heading);
    outline->mark[back] |= mstc_side_bit(mstc_reverse(heading));
    return true;
}
