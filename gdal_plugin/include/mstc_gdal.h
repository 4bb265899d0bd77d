/* libmstc_gdal: the gdal_mstc command as a library call, in the manner of gdal_utils.h.
 *
 *     const char *arguments[] = {"-robots", "4", "dem.tif", "plan.gpkg", NULL};
 *     GDALAllRegister();
 *     mstc_gdal_options *options = mstc_gdal_options_new(arguments);
 *     mstc_gdal_result *result = options ? mstc_gdal_run(options, GDALTermProgress, NULL) : NULL;
 *     mstc_gdal_result_free(result);
 *     mstc_gdal_options_free(options);
 *
 * With "-width" among the arguments it plans laps and swaths, and otherwise cells.
 * A function that fails says why through CPLError and returns NULL. Every `free` accepts NULL. */
#ifndef MSTC_GDAL_H
#define MSTC_GDAL_H

#include <cpl_progress.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct mg_options mstc_gdal_options;
typedef struct mg_result mstc_gdal_result;

/* A copy of `arguments` for CSLDestroy, with each "--optfile file" replaced by the file's arguments. Unlike
 * GDALGeneralCmdLineProcessor, it reads a byte-order mark, UTF-16 and Windows-1252. */
char **mstc_gdal_expand_optfiles(const char *const *arguments);

/* Takes the command's arguments, the DEM and any destination among them, without the program's name and
 * ending with NULL. They are copied. GDAL's general options are for GDALGeneralCmdLineProcessor.
 * A .mstc job file may stand in the DEM's place, and the other arguments then override it. */
mstc_gdal_options *mstc_gdal_options_new(const char *const *arguments);
void mstc_gdal_options_free(mstc_gdal_options *options);

/* What the options ask a command to show: neither, if the destination is /vsistdout/. The library itself
 * prints nothing. */
bool mstc_gdal_options_want_json(const mstc_gdal_options *options);
bool mstc_gdal_options_want_table(const mstc_gdal_options *options); /* and a progress bar */

/* Maps the ground, plans it if there is a destination, and writes every output or none. `progress` may be
 * NULL, and cancels the run by returning FALSE. `options` must outlive the result. */
mstc_gdal_result *mstc_gdal_run(const mstc_gdal_options *options, GDALProgressFunc progress,
                                void *progress_data);
void mstc_gdal_result_free(mstc_gdal_result *result);

/* Each writes one more file from a result, whatever its run wrote: the legs as the layer `paths` of a
 * FlatGeobuf file, with the depots beside it, or the picture of -preview. Only one thread at a time may use
 * a result. */
bool mstc_gdal_result_write_legs(mstc_gdal_result *result, const char *path, GDALProgressFunc progress,
                                 void *progress_data);
bool mstc_gdal_result_write_preview(mstc_gdal_result *result, const char *path, GDALProgressFunc progress,
                                    void *progress_data);

/* Each returns text that ends in a newline, for VSIFree. */
char *mstc_gdal_result_json(const mstc_gdal_result *result);
char *mstc_gdal_result_table(const mstc_gdal_result *result);
char *mstc_gdal_help(void);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
