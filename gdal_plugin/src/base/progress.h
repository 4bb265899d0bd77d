/* Reports progress to a callback that may cancel. */
#ifndef MG_BASE_PROGRESS_H
#define MG_BASE_PROGRESS_H

#include <cpl_progress.h>
#include <stdbool.h>

/* Each is false after CPLError if the callback cancels. `progress` may be NULL. */
bool mg_progress_reading(const char *path, double fraction, GDALProgressFunc progress, void *progress_data);
bool mg_progress_writing(double fraction, GDALProgressFunc progress, void *progress_data);

#endif
