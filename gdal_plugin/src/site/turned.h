/* A grid turned by -bearing. */
#ifndef MG_SITE_TURNED_H
#define MG_SITE_TURNED_H

#include "grid/grid.h"
#include "options/options.h"

/* Turns a north-up lattice clockwise about its origin. */
void mg_turn_lattice(mg_grid *grid, double bearing_deg);

/* A turned grid overhangs -te: this makes no data of the cells whose centres are outside it. */
bool mg_turned_clip(const struct mg_options *options, mg_grid *grid);

#endif
