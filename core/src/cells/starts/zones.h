/* The cells to work, gathered into zones with a loop through each. A zone is a territory or a petal. */
#ifndef MSTC_ZONES_H
#define MSTC_ZONES_H

#include "cells/starts/sketch.h"

typedef struct {
    mstc_loop *loops; /* an empty zone's has no cells */
    size_t count;
} mstc_zones;

/* Loops each zone in up to `styles` ways and keeps the cheapest. Release `zones` whatever the result. */
mstc_status mstc_zones_loop(mstc_zones *zones, const mstc_problem *problem, const mstc_sketch *sketch,
                            const uint32_t *zone_of_plot, size_t count, unsigned styles);
void mstc_zones_release(mstc_zones *zones);

/* The whole loop as one robot's share, opened where that costs least. Sets `cost` to that of a single trip.
 * Looks only at every `stride`th position. */
mstc_share mstc_open_loop(const mstc_loop *loop, const mstc_homes *homes, uint32_t robot, size_t stride,
                          double *cost);

#endif
