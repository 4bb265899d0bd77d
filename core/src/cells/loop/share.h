/* A robot's share of a loop: what it costs, and the trips that work it. */
#ifndef MSTC_SHARE_H
#define MSTC_SHARE_H

#include "cells/loop/loop.h"
#include "ground/homes.h"

typedef enum {
    MSTC_REFILL_WHEN_EMPTY, /* as in the paper */
    MSTC_REFILL_WHERE_BEST
} mstc_refill;

typedef struct {
    const mstc_loop *loop;
    size_t first, count; /* `first` is less than the loop's count */
    uint32_t robot;
    mstc_refill refill;
} mstc_share;

typedef struct {
    mstc_share *items;
    size_t count, room;
} mstc_shares;

/* `count` zeroed shares. Its `items` are NULL if memory is short, and the caller frees them. */
mstc_shares mstc_shares_blank(size_t count);

/* A trip that works positions i to j costs mstc_cost_to_open(i) + mstc_cost_to_close(j). */
double mstc_cost_to_open(const mstc_loop *loop, const mstc_home *home, size_t position);
double mstc_cost_to_close(const mstc_loop *loop, const mstc_home *home, size_t position);

/* When the robot finishes the share, if it refills whenever it is empty. See mstc_robot for the unit. */
double mstc_share_cost(const mstc_share *share, const mstc_homes *homes);

/* Adds the trips of all the shares. Cells beyond their robot's range go to one that can reach them. */
mstc_status mstc_shares_drive(const mstc_shares *shares, const mstc_homes *homes, mstc_meter meter,
                              mstc_trips *trips);

#endif
