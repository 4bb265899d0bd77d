/* Says where the ground went, and why a run failed, in the command's terms. */
#ifndef MG_EXPLAIN_H
#define MG_EXPLAIN_H

#include "result.h"

#include <cpl_error.h>

/* Whether the core succeeded. If not, says why. */
bool mg_core_ok(const mg_result *result, mstc_status status);

/* Call it before mstc_ground_reach. Raises an error or a warning that gives the site's hectares by what keeps
 * them from being worked. */
void mg_explain_no_work(const mg_result *result, CPLErr severity);

/* Call it after mstc_ground_reach. Where much of the work is cut off from every depot, says so and fills
 * `result->further_depot`. Where all of it is, the message has the given severity; else it is a warning. */
bool mg_explain_cut_off(mg_result *result, CPLErr severity_if_all);

/* Call it after mstc_ground_reach. Where any work is beyond every robot's endurance, says so. Where that
 * leaves nothing to work, the message has the given severity; else it is a warning. */
bool mg_explain_out_of_range(const mg_result *result, CPLErr severity_if_all);

#endif
