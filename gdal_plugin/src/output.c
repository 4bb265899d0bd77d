#include "output.h"

#include "base/progress.h"
#include "files/paths.h"
#include "files/replace.h"
#include "files/trap.h"
#include "formats/destination.h"
#include "formats/times.h"
#include "grid/datum.h"
#include "maps/rasters.h"
#include "missions/missions.h"

#include <cpl_conv.h>
#include <cpl_string.h>

/* A raster takes about a tenth of the time that the layers do. */
#define RASTER_SHARE 0.1

/* Kept back, so that the bar is full only once the files are closed and in place. */
#define COMMIT_SHARE 0.02

static bool check_file_system(const char *path)
{
    if (!path || mg_path_can_stage(path)) return true;
    CPLError(CE_Failure, CPLE_NotSupported,
             "cannot write %s: output goes to disk or to /vsimem/. Choose a place there.", path);
    return false;
}

/* A missing folder is more often a slip than a wish, so only the destination itself is ever made. */
static bool check_parent(const char *path, const char *to_be_made)
{
    char *parent = mg_path_parent(path);
    const bool ok = mg_path_is_folder(parent) || (to_be_made && mg_path_same(parent, to_be_made));
    if (!ok)
        CPLError(CE_Failure, CPLE_FileIO, "cannot write %s: there is no folder %s. Make it first.", path,
                 parent);
    CPLFree(parent);
    return ok;
}

static bool check_distinct(const char *option, const char *path, const char *other)
{
    if (!other || !mg_path_same(path, other)) return true;
    CPLError(CE_Failure, CPLE_IllegalArg, "%s %s is also the name of another output. Give each its own.",
             option, path);
    return false;
}

static bool check_raster(mg_raster raster, const struct mg_options *options, const char *destination,
                         bool makes_folder)
{
    const char *path = mg_raster_path(raster, options);
    if (!path) return true;
    bool ok = check_file_system(path) && check_distinct(mg_raster_option(raster), path, destination);
    for (mg_raster other = 0; ok && other < raster; other++)
        ok = check_distinct(mg_raster_option(raster), path, mg_raster_path(other, options));
    return ok && check_parent(path, makes_folder ? destination : NULL) && mg_raster_check(raster, options);
}

static bool check_missions(const struct mg_options *options, const char *destination, bool makes_folder)
{
    if (!options->missions) return true;
    if (!destination) {
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "-missions needs a plan, and without a destination none is made. Name one after the DEM.");
        return false;
    }
    char *folder = mg_path_trimmed(options->missions);
    bool ok = check_file_system(folder) && (makes_folder || check_distinct("-missions", folder, destination));
    for (mg_raster raster = 0; ok && raster < MG_RASTERS; raster++)
        ok = check_distinct("-missions", folder, mg_raster_path(raster, options));
    ok = ok && check_parent(folder, makes_folder ? destination : NULL) && mg_missions_check(folder, options);
    CPLFree(folder);
    return ok;
}

static const mg_destination *destination_for(const char *path, const mg_format *format)
{
    static const mg_destination *const by_layout[] = {
        [MG_LAYOUT_FOLDER] = &mg_destination_folder,
        [MG_LAYOUT_GEOPACKAGE] = &mg_destination_geopackage,
        [MG_LAYOUT_ONE_FILE] = &mg_destination_one_file,
        [MG_LAYOUT_SIBLINGS] = &mg_destination_siblings,
    };
    return mg_path_is_stdout(path) ? &mg_destination_stream : by_layout[format->layout];
}

static bool check_destination(const char *path, const struct mg_options *options, bool *makes_folder)
{
    mg_format format;
    if (!mg_path_is_stdout(path) && !(check_file_system(path) && check_parent(path, NULL))) return false;
    if (!mg_format_choose(options, &format)) return false;
    *makes_folder = format.layout == MG_LAYOUT_FOLDER;
    const struct mg_options suited = mg_times_suit_options(&format, options);
    return mg_path_is_stdout(path) || destination_for(path, &format)->check(path, &format, &suited);
}

bool mg_output_check(const struct mg_options *options)
{
    char *destination = options->destination ? mg_path_trimmed(options->destination) : NULL;
    bool makes_folder = false;
    bool ok = !destination || check_destination(destination, options, &makes_folder);
    for (mg_raster raster = 0; ok && raster < MG_RASTERS; raster++)
        ok = check_raster(raster, options, destination, makes_folder);
    ok = ok && check_missions(options, destination, makes_folder);
    CPLFree(destination);
    return ok;
}

static bool stage_layers(const mg_result *result, mg_staging *staging, void *scaled_progress)
{
    const struct mg_options *options = result->options;
    mg_format format;
    if (!mg_format_choose(options, &format)) return false;
    mg_times_warn_if_left_out(&format, options);
    const struct mg_options suited = mg_times_suit_options(&format, options);
    mg_result as_written = *result;
    as_written.options = &suited;
    mg_writing writing = {.result = &as_written,
                          .format = &format,
                          .progress = GDALScaledProgress,
                          .progress_data = scaled_progress};
    OGRSpatialReferenceH crs = mg_format_crs(&format, options, result->site->grid.dem_srs);
    const char *subject = options->t_srs ? "-t_srs" : options->destination;
    mg_datum_check(&result->site->grid, crs, subject);
    bool ok = mg_vertices_new(&result->site->grid, options->width_m, crs, subject, &writing.vertices);
    OSRRelease(crs);
    if (!ok) return false;

    char *path = mg_path_trimmed(options->destination);
    mg_trap trap;
    mg_trap_begin(&trap);
    ok = mg_trap_end(&trap, destination_for(path, &format)->stage(path, &writing, staging), path);
    CPLFree(path);
    mg_vertices_free(writing.vertices);
    return ok;
}

static bool stage_raster(mg_raster raster, const mg_result *result, mg_staging *staging,
                         void *scaled_progress)
{
    mg_trap trap;
    mg_trap_begin(&trap);
    const bool staged = mg_raster_stage(raster, result, staging, GDALScaledProgress, scaled_progress);
    return mg_trap_end(&trap, staged, mg_raster_path(raster, result->options));
}

/* The progress bar, shared out among the outputs. */
typedef struct {
    GDALProgressFunc progress;
    void *data;
    double filled, total;
} shares;

static void *next_share(shares *bar, double share)
{
    const double from = bar->filled / bar->total;
    bar->filled += share;
    return GDALCreateScaledProgress(from, bar->filled / bar->total, bar->progress, bar->data);
}

static bool stage_plan(const mg_result *result, mg_staging *staging, shares *bar)
{
    void *scaled = next_share(bar, 1);
    const bool ok = stage_layers(result, staging, scaled);
    GDALDestroyScaledProgress(scaled);
    return ok;
}

static bool stage_rasters(const mg_result *result, mg_staging *staging, shares *bar)
{
    bool ok = true;
    for (mg_raster raster = 0; ok && raster < MG_RASTERS; raster++) {
        if (!mg_raster_path(raster, result->options)) continue;
        void *scaled = next_share(bar, RASTER_SHARE);
        ok = stage_raster(raster, result, staging, scaled);
        GDALDestroyScaledProgress(scaled);
    }
    return ok;
}

static bool stage_missions(const mg_result *result, mg_staging *staging, shares *bar)
{
    void *scaled = next_share(bar, 1);
    const bool ok = mg_missions_stage(result, staging, GDALScaledProgress, scaled);
    GDALDestroyScaledProgress(scaled);
    return ok;
}

/* Only now are all the names known, since a driver may add files of its own. */
static bool check_replaced(const mg_staging *staging, const struct mg_options *options)
{
    char **files = NULL;
    const bool ok = mg_staging_replaced(staging, &files) && mg_may_replace(files, options);
    CSLDestroy(files);
    return ok;
}

/* Layers in files come first, since a raster may lie in the folder that they make. A stream comes last, since
 * it cannot be taken back. */
static bool stage_all(const mg_result *result, mg_staging *staging, GDALProgressFunc progress, void *data)
{
    const struct mg_options *options = result->options;
    const bool has_layers = result->plan && options->destination;
    const bool streams = has_layers && mg_path_is_stdout(options->destination);
    const bool has_missions = result->plan && options->missions;
    shares bar = {.progress = progress, .data = data, .total = has_layers + has_missions + COMMIT_SHARE};
    for (mg_raster raster = 0; raster < MG_RASTERS; raster++)
        if (mg_raster_path(raster, options)) bar.total += RASTER_SHARE;
    return (!has_layers || streams || stage_plan(result, staging, &bar)) &&
           (!has_missions || stage_missions(result, staging, &bar)) && stage_rasters(result, staging, &bar) &&
           check_replaced(staging, options) &&
           (streams ? stage_plan(result, staging, &bar)
                    : mg_progress_writing(bar.filled / bar.total, progress, data));
}

/* The check is made again, since files may have appeared while the plan was made. */
bool mg_output_write(const struct mg_result *result, GDALProgressFunc progress, void *progress_data)
{
    mg_staging *staging = NULL;
    const bool ok = mg_output_check(result->options) && mg_staging_new(&staging) &&
                    stage_all(result, staging, progress, progress_data) && mg_staging_commit(staging);
    mg_staging_free(staging);
    return ok;
}
