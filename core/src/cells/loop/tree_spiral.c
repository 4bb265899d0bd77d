/* The tree of Gabriely and Rimon's Spiral-STC: depth first, trying each block's neighbours counter-clockwise.
 */
#include "cells/loop/outline.h"

/* Pushes the crossings out of the piece of a block that is entered at `cell`, so that the rightmost is on
 * top. A crossing is 4 * cell + side. */
static bool enter(mstc_outline *outline, mstc_cell cell, unsigned heading, mstc_cells *stack)
{
    mstc_cell piece[4] = {cell};
    size_t count = 1;
    outline->mark[cell] |= MSTC_ENTERED;
    for (size_t i = 0; i < count; i++)
        for (unsigned side = 0; side < MSTC_HEADINGS; side += 2) {
            if (!(outline->mark[piece[i]] & mstc_side_bit(side))) continue;
            mstc_cell next = mstc_beside(outline->ground, piece[i], side);
            if (outline->mark[next] & MSTC_ENTERED) continue;
            outline->mark[next] |= MSTC_ENTERED;
            piece[count++] = next;
        }
    unsigned side = mstc_reverse(heading);
    for (int turn = 0; turn < 4; turn++, side = mstc_right(side))
        for (size_t i = 0; i < count; i++)
            if (mstc_outline_crosses(outline, piece[i], side) && !MSTC_PUSH(stack, 4 * piece[i] + side / 2))
                return false;
    return true;
}

bool mstc_tree_spiral(mstc_outline *outline)
{
    mstc_cells stack = {0};
    bool ok = true;
    for (size_t i = 0, entered = 0; ok && i < outline->count; i++) {
        if (outline->mark[outline->cells[i]] & MSTC_ENTERED) continue;
        ok = enter(outline, outline->cells[i], MSTC_SOUTH, &stack);
        while (ok && stack.count > 0) {
            uint32_t crossing = stack.items[--stack.count];
            unsigned heading = crossing % 4 * 2;
            mstc_cell next = mstc_beside(outline->ground, crossing / 4, heading);
            if (outline->mark[next] & MSTC_ENTERED) continue;
            ok = mstc_go_on_at(outline->meter, entered++, outline->count / 4) &&
                 enter(outline, next, heading, &stack);
            mstc_outline_join(outline, crossing / 4, heading);
        }
    }
    free(stack.items);
    return ok;
}
