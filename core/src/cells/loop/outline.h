/* The outline of a spanning tree of 2x2 blocks, held as the side steps that leave each cell.
 *
 * Each connected piece of a block starts with its own closed outline, run counter-clockwise: a ring for a
 * whole block, there and back for a part of one. A tree edge joins two outlines into one. Always taking the
 * rightmost step then leads once around the tree. */
#ifndef MSTC_OUTLINE_H
#define MSTC_OUTLINE_H

#include "base/buckets.h"
#include "cells/loop/loop.h"

/* Bits 0 to 3 of a mark are the steps east, north, west and south. */
enum { MSTC_MEMBER = 16, MSTC_ENTERED = 32, MSTC_BRIDGED = 64, MSTC_LISTED = 128 };

/* Two cells, in separate outlines, between which the loop crosses other ground. */
typedef struct {
    mstc_cell from, to;
} mstc_bridge;

typedef struct {
    const mstc_ground *ground;
    const mstc_cell *cells; /* the members */
    size_t count, pieces;   /* `pieces` counts the outlines not yet joined */
    mstc_loop_style style;
    uint8_t *mark; /* all 0 between loops */
    mstc_cell
        *parent; /* union-find over the members; elsewhere, the member from which bridging reached a cell */
    mstc_buckets *buckets;
    mstc_meter meter; /* for the stage in hand */
    struct {
        mstc_bridge *items; /* each in both directions, sorted */
        size_t count, room;
    } bridges;
} mstc_outline;

static inline unsigned mstc_left(unsigned heading)
{
    return (heading + 2) & 7U;
}

static inline unsigned mstc_right(unsigned heading)
{
    return (heading + 6) & 7U;
}

static inline uint8_t mstc_side_bit(unsigned heading)
{
    return (uint8_t)(1U << (heading / 2));
}

/* Marks the members and outlines each piece of each block. False if cancelled. */
bool mstc_outline_blocks(mstc_outline *outline);

mstc_cell mstc_outline_root(mstc_outline *outline, mstc_cell member);

/* Counts the outlines of two members as one. False if they were one already. */
bool mstc_outline_unite(mstc_outline *outline, mstc_cell a, mstc_cell b);

/* Whether the side step from `member` may be driven and ends on a member in another block. */
bool mstc_outline_crosses(const mstc_outline *outline, mstc_cell member, unsigned heading);

/* For a crossing step: if both cells on that side of the block can cross together, the right-hand one of
 * them, and otherwise MSTC_NONE. */
mstc_cell mstc_outline_right_lane(const mstc_outline *outline, mstc_cell member, unsigned heading);

/* What joining across a crossing step adds to the loop's cost. Other joins never lower it. */
float mstc_outline_join_cost(const mstc_outline *outline, mstc_cell member, unsigned heading);

/* Joins across a crossing step, unless both ends are in one outline. Returns whether it did. */
bool mstc_outline_join(mstc_outline *outline, mstc_cell member, unsigned heading);

/* The trees. Each joins all outlines that touch. False if memory is short, or if cancelled. */
bool mstc_tree_minimum(mstc_outline *outline);
bool mstc_tree_spiral(mstc_outline *outline);

/* Finds the bridges that join the outlines which do not touch. False if memory is short, or if cancelled. */
bool mstc_outline_bridge(mstc_outline *outline);

#endif
