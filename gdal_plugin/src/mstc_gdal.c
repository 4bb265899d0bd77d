/* The public calls. */
#include "mstc_gdal.h"

#include "explain/explain.h"
#include "files/paths.h"
#include "options/help.h"
#include "options/job.h"
#include "options/optfile.h"
#include "output.h"
#include "report/report.h"
#include "run.h"

static bool data_goes_to_stdout(const mstc_gdal_options *options)
{
    return options->destination && mg_path_is_stdout(options->destination);
}

char **mstc_gdal_expand_optfiles(const char *const *arguments)
{
    return mg_optfiles_expand(arguments);
}

mstc_gdal_options *mstc_gdal_options_new(const char *const *arguments)
{
    mstc_gdal_options *options = NULL;
    if (!mg_job_parse_command(arguments, &options)) return NULL;
    if (options->json && data_goes_to_stdout(options))
        CPLError(CE_Warning, CPLE_IllegalArg,
                 "the -json report is left out, because %s takes standard output: write the plan to a file "
                 "to have both.",
                 options->destination);
    return options;
}

void mstc_gdal_options_free(mstc_gdal_options *options)
{
    mg_options_free(options);
}

bool mstc_gdal_options_want_json(const mstc_gdal_options *options)
{
    return options->json && !data_goes_to_stdout(options);
}

bool mstc_gdal_options_want_table(const mstc_gdal_options *options)
{
    return !options->json && !options->quiet && !data_goes_to_stdout(options);
}

mstc_gdal_result *mstc_gdal_run(const mstc_gdal_options *options, GDALProgressFunc progress,
                                void *progress_data)
{
    VALIDATE_POINTER1(options, "mstc_gdal_run", NULL);
    mstc_gdal_result *result = NULL;
    return mg_run(options, progress, progress_data, &result) ? result : NULL;
}

void mstc_gdal_result_free(mstc_gdal_result *result)
{
    mg_result_free(result);
}

static struct mg_options without_outputs(const struct mg_options *options)
{
    struct mg_options bare = *options;
    bare.destination = bare.format = bare.ground = bare.slope = bare.preview = bare.missions = NULL;
    bare.dataset_options = bare.layer_options = NULL;
    bare.territories = bare.waypoints = bare.missed = bare.trajectories = false;
    return bare;
}

static bool write_with(const mg_result *result, const struct mg_options *options, GDALProgressFunc progress,
                       void *progress_data)
{
    mg_result as_written = *result;
    as_written.options = options;
    return mg_output_write(&as_written, progress ? progress : GDALDummyProgress, progress_data);
}

bool mstc_gdal_result_write_legs(mstc_gdal_result *result, const char *path, GDALProgressFunc progress,
                                 void *progress_data)
{
    VALIDATE_POINTER1(result, "mstc_gdal_result_write_legs", false);
    VALIDATE_POINTER1(path, "mstc_gdal_result_write_legs", false);
    if (!result->plan) {
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "cannot write %s: there is no plan. Give the run a destination.", path);
        return false;
    }
    struct mg_options options = without_outputs(result->options);
    options.destination = (char *)path;
    options.format = (char *)"FlatGeobuf";
    return write_with(result, &options, progress, progress_data);
}

bool mstc_gdal_result_write_preview(mstc_gdal_result *result, const char *path, GDALProgressFunc progress,
                                    void *progress_data)
{
    VALIDATE_POINTER1(result, "mstc_gdal_result_write_preview", false);
    VALIDATE_POINTER1(path, "mstc_gdal_result_write_preview", false);
    const bool lacks_states = result->plan && mg_result_has_swaths(result) && !result->swath_states;
    if (lacks_states && !mg_find_unserved(result)) return false;
    struct mg_options options = without_outputs(result->options);
    options.preview = (char *)path;
    return write_with(result, &options, progress, progress_data);
}

char *mstc_gdal_result_json(const mstc_gdal_result *result)
{
    VALIDATE_POINTER1(result, "mstc_gdal_result_json", NULL);
    return mg_report_json(result);
}

char *mstc_gdal_result_table(const mstc_gdal_result *result)
{
    VALIDATE_POINTER1(result, "mstc_gdal_result_table", NULL);
    return mg_report_table(result);
}

char *mstc_gdal_help(void)
{
    return mg_help_text();
}
