/* A .mstc job file: the command's options and the DEM in the syntax of --optfile, with paths relative to the
 * file. Reading one writes nothing and sets none of GDAL's configuration. */
#ifndef MG_OPTIONS_JOB_H
#define MG_OPTIONS_JOB_H

#include "options/options.h"

/* Judges by the extension alone, in any letter case. */
bool mg_job_is_named(const char *path);

/* The job's options and its one DEM, with their paths made absolute, for CSLDestroy; NULL after CPLError.
 * A job is refused if it holds a destination or one of GDAL's general options, or names a job, itself or
 * another. The options that write a file are left out unless `with_outputs`. */
char **mg_job_arguments(const char *path, bool with_outputs);

/* The job without its outputs, then the options in `further`, which override it and may be NULL. The caller
 * frees `*options`. */
bool mg_job_read(const char *path, const char *const *further, struct mg_options **options);

/* As mg_options_parse, but a job may stand in the DEM's place. The other arguments override it. */
bool mg_job_parse_command(const char *const *arguments, struct mg_options **options);

#endif
