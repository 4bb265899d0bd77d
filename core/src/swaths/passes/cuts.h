/* Finds the straight cut that best lets two parts of a field have directions of their own. */
#ifndef MSTC_SWATHS_CUTS_H
#define MSTC_SWATHS_CUTS_H

#include "swaths/passes/direction.h"

typedef struct {
    mstc_segment ends;
    double length_m, heading;
} mstc_edge;

/* A connected part of a field, without its small details. */
typedef struct {
    struct {
        mstc_edge *items; /* the longest first, each with the ground on its left */
        size_t count, room;
    } edges;
    mstc_slope_samples slopes;
    double detail_m; /* how far the edges may be from the part's own */
} mstc_part_outline;

void mstc_outline_rose(const mstc_part_outline *outline, mstc_rose *rose);

/* Returns about what the best cut saves, and sets `cut` to a pose on it, heading along it. */
double mstc_best_cut(const mstc_part_outline *outline, const mstc_direction_prices *prices, mstc_pose *cut);

#endif
