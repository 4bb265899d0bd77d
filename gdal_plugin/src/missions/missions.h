/* -missions: a folder with a mission for each trip of the plan, and a parameter file for each robot. */
#ifndef MG_MISSIONS_H
#define MG_MISSIONS_H

#include "files/staging.h"
#include "result.h"

/* Whether `folder` is one or may be made, and any missions in it may be replaced. */
bool mg_missions_check(const char *folder, const struct mg_options *options);

bool mg_missions_stage(const mg_result *result, mg_staging *staging, GDALProgressFunc progress,
                       void *progress_data);

#endif
