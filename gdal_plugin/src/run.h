/* The stages of a run in order, from options to a result and its files. */
#ifndef MG_RUN_H
#define MG_RUN_H

#include "result.h"

#include <cpl_progress.h>
#include <mstc.h>

/* Reads the site, places the fleet and, if `plan` is set, plans. It writes no file. `progress` may be NULL.
 * `options` must outlive `*result`, which the caller frees. */
bool mg_result_compute(const struct mg_options *options, bool plan, GDALProgressFunc progress,
                       void *progress_data, mg_result **result);

/* Does all that the options ask: checks the outputs, computes the result and writes it. */
bool mg_run(const struct mg_options *options, GDALProgressFunc progress, void *progress_data,
            mg_result **result);

#endif
