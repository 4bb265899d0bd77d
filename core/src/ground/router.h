/* The cheapest way between two cells, by A*. Turns count as they do in a field, up to a limit. */
#ifndef MSTC_ROUTER_H
#define MSTC_ROUTER_H

#include "ground/steps.h"

typedef struct mstc_router mstc_router;

/* NULL if memory is short. A search touches only the memory of the cells that it reaches. */
mstc_router *mstc_router_new(const mstc_ground *ground, mstc_meter meter);

/* Four bytes for each cell, which the caller may use between searches. */
void *mstc_router_scratch(mstc_router *router);

void mstc_router_free(mstc_router *router);

/* Appends the steps from `from`, entered with `heading`, to `to`. The two must be connected. False if
 * memory is short or the call is cancelled. */
bool mstc_route(mstc_router *router, mstc_cell from, unsigned heading, mstc_cell to, mstc_steps *steps);

/* The cost between two cells were the ground level and open. No way is cheaper. */
float mstc_level_cost(const mstc_ground *ground, mstc_cell from, mstc_cell to);

#endif
