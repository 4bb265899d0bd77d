#include "base/progress.h"

#include <cpl_error.h>

bool mg_progress_reading(const char *path, double fraction, GDALProgressFunc progress, void *progress_data)
{
    if (!progress || progress(fraction, NULL, progress_data)) return true;
    CPLError(CE_Failure, CPLE_UserInterrupt, "cancelled while reading %s.", path);
    return false;
}

bool mg_progress_writing(double fraction, GDALProgressFunc progress, void *progress_data)
{
    if (!progress || progress(fraction, NULL, progress_data)) return true;
    CPLError(CE_Failure, CPLE_UserInterrupt, "the run was cancelled.");
    return false;
}
