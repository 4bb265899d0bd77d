/* Writes what a run was asked for: the plan's layers, -ground and -slope. */
#ifndef MG_OUTPUT_H
#define MG_OUTPUT_H

#include <cpl_progress.h>
#include <stdbool.h>

struct mg_options;
struct mg_result;

/* Refuses, before any planning, an output that could not or may not be written. */
bool mg_output_check(const struct mg_options *options);

/* Writes every output or none. After a failure or a cancellation, earlier files are as they were.
 * `progress` may be NULL. */
bool mg_output_write(const struct mg_result *result, GDALProgressFunc progress, void *progress_data);

#endif
