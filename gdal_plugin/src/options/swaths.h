/* Checks the other options against -width. */
#ifndef MG_OPTIONS_SWATHS_H
#define MG_OPTIONS_SWATHS_H

#include "options/options.h"

/* Refuses what a swath plan cannot honour, and makes -bearing the swaths' and not the grid's. `given` has a
 * flag for each row of the table. */
bool mg_options_settle_swaths(const bool *given, struct mg_options *options);

#endif
