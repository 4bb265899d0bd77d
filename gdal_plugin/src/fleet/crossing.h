/* What lies in the way when a depot is moved in a straight line. A depot may leave whatever it stands in,
 * such as a pond or a steep bank: only what it meets after that is crossed. */
#ifndef MG_FLEET_CROSSING_H
#define MG_FLEET_CROSSING_H

#include "options/options.h"
#include "site/site.h"

typedef struct mg_crossings mg_crossings;

/* For moves of up to -snap from a place that is given in cells from the grid's top left corner, and may be
 * off the grid. The caller frees the result. NULL after CPLError. */
mg_crossings *mg_crossings_new(const struct mg_options *options, const mg_site *site, double column,
                               double row);
void mg_crossings_free(mg_crossings *crossings);

/* What the move to a place crosses, in words such as "an obstacle"; NULL if nothing. */
const char *mg_crossing_to(const mg_crossings *crossings, mg_place to);

#endif
