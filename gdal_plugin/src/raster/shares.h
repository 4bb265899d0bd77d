/* Measures how much of each cell lies on pixels of each state. */
#ifndef MG_RASTER_SHARES_H
#define MG_RASTER_SHARES_H

#include "raster/patches.h"

#include <mstc.h>

/* The share of a cell's area in each mstc_state. Sharing an edge with a pixel gives no share of it. */
typedef struct {
    double of[MSTC_OBSTACLE + 1];
} mg_shares;

/* Takes a block of cells that all have these shares. */
typedef void (*mg_shares_visitor)(mg_grid *grid, mg_box cells, const mg_shares *shares);

/* Visits each of the patch's cells once. `states` holds its pixels' states, row by row. */
void mg_shares_visit(mg_grid *grid, const mg_patch *patch, const uint8_t *states, mg_shares_visitor visit);

#endif
