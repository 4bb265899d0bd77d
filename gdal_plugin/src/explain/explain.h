/* Says where the ground went, and why a run failed, in the command's terms. */
#ifndef MG_EXPLAIN_H
#define MG_EXPLAIN_H

#include "result.h"

#include <cpl_error.h>

/* Whether the core succeeded. If not, says why. */
bool mg_core_ok(const mg_result *result, mstc_status status);

/* Fills `result->cutline_m2` from the cells' states as they now are, if there is a cutline. For swaths it is
 * filled from the shapes, and the plan if there is one. */
bool mg_accounts_settle(mg_result *result);

/* Call it after mg_accounts_settle. Warns of any of the cutline that is off the rasters, and of a large loss.
 */
void mg_explain_losses(const mg_result *result);

/* Call it before mstc_ground_reach, and after mg_accounts_settle. Raises an error or a warning that gives the
 * site's hectares by what keeps them from being worked. */
void mg_explain_no_work(const mg_result *result, CPLErr severity);

/* The same where -done is the reason. */
void mg_explain_all_done(const mg_result *result, CPLErr severity);

/* Call it after mstc_ground_reach. Where much of the work is cut off from every depot, says so and fills
 * `result->further_depot`. Where all of it is, the message has the given severity; else it is a warning. */
bool mg_explain_cut_off(mg_result *result, CPLErr severity_if_all);

/* Call it after mstc_ground_reach. Where any work is beyond every robot's endurance, says so. Where that
 * leaves nothing to work, the message has the given severity; else it is a warning. */
bool mg_explain_out_of_range(mg_result *result, CPLErr severity_if_all);

/* The two above, for areas that the caller has measured. */
bool mg_explain_work_cut_off(mg_result *result, double cut_off_m2, double connected_m2,
                             CPLErr severity_if_all);
bool mg_explain_work_out_of_range(mg_result *result, double beyond_m2, bool is_all, CPLErr severity_if_all);

/* For swaths, once the fleet is placed: fills `result->unserved_m2` and `result->swath_states`. A plan has
 * better figures, so only maps, advice and a run with no plan need this. */
bool mg_find_unserved(mg_result *result);

/* For swaths, once they are planned or else once the fleet is placed: settles the accounts, and warns of each
 * large loss. */
bool mg_explain_swath_losses(mg_result *result);

/* Raises the error for a swath plan of which the core could sweep nothing. */
void mg_explain_no_swaths(mg_result *result);

/* Where the timetable costs much time, warns of where the robots queue. `progress` stays at its end, but may
 * cancel. */
bool mg_explain_queues(const mg_result *result, GDALProgressFunc progress, void *progress_data);

#endif
