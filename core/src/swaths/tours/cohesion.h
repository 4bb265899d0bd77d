/* Whether a cut leaves each side in one piece, and an order of the passes that follows the ground round its
 * bends. */
#ifndef MSTC_SWATHS_COHESION_H
#define MSTC_SWATHS_COHESION_H

#include "base/heap.h"
#include "swaths/tours/problem.h"

/* Memory for the calls below, which take time in proportion to the passes that they are given. */
typedef struct {
    const mstc_routing *routing;
    uint32_t *place; /* for each pass: 1 + its place among those given, or 0 */
    uint32_t *parent;
    float *piece_m;
    uint32_t *squares;            /* 1 + the place of a pass that crosses each, or 0 */
    struct mstc_reached *reached; /* for each station */
    uint32_t search;
    mstc_meter meter;
    mstc_heap open;
} mstc_cohesion;

/* False if memory is short; release it whatever the result. */
bool mstc_cohesion_fill(mstc_cohesion *cohesion, const mstc_routing *routing, mstc_meter meter);
void mstc_cohesion_release(mstc_cohesion *cohesion);

/* The length of these passes that lies outside their largest connected piece. */
double mstc_stray_m(mstc_cohesion *cohesion, const mstc_keyed *passes, size_t count);

/* Sorts one or more passes from one far end of their ground to the other. False if memory is short, or the
 * plan is cancelled. */
bool mstc_order_along_ground(mstc_cohesion *cohesion, mstc_keyed *passes, size_t count);

#endif
