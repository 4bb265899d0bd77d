/* Where a robot leaves its share of a loop to refill. */
#ifndef MSTC_SPLIT_H
#define MSTC_SPLIT_H

#include "cells/loop/share.h"

/* Replaces `loads` with the number of cells on each trip. False if memory is short. */
bool mstc_split(const mstc_share *share, const mstc_home *home, mstc_cells *loads);

/* Finds the best refill points for as much of the share as costs no more than `budget`, refills included.
 * Sets `count` to that many cells and `cost` to their cost. `loads` may be NULL. */
bool mstc_split_best(const mstc_share *share, const mstc_home *home, double budget, size_t *count,
                     double *cost, mstc_cells *loads);

#endif
