/* -bearing auto: the direction of rows that costs least, on an estimate. */
#ifndef MG_SITE_BEARING_H
#define MG_SITE_BEARING_H

#include "grid/grid.h"
#include "options/options.h"

/* Whole degrees, from 0 to 179, judged on the unturned `grid`. */
double mg_bearing_choose(const struct mg_options *options, const mg_grid *grid);

#endif
