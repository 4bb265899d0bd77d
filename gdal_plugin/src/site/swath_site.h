/* Hands a swath plan's ground to the core. */
#ifndef MG_SITE_SWATH_SITE_H
#define MG_SITE_SWATH_SITE_H

#include "site/site.h"

/* Gives `settings` the machine, and makes the core's site, which borrows the grid's heights. The caller frees
 * `*made` even after a failure. */
mstc_status mg_swath_site_new(const struct mg_options *options, const mg_site *site, mstc_settings *settings,
                              mstc_site **made);

/* Whether the work is within the core's limits on its area and its extent. The call above checks this first.
 */
bool mg_swath_work_fits(const struct mg_options *options, const mg_site *site);

#endif
