#include "files/inputs.h"

#include "files/paths.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <gdal.h>

static char **files_of(const char *name, unsigned kind)
{
    if (mg_path_is_stream(name)) return NULL; /* it cannot be read twice */
    CPLPushErrorHandler(CPLQuietErrorHandler);
    GDALDatasetH dataset = GDALOpenEx(name, kind, NULL, NULL, NULL);
    char **files = dataset ? GDALGetFileList(dataset) : NULL;
    if (dataset) GDALClose(dataset);
    CPLPopErrorHandler();
    CPLErrorReset();
    return files;
}

/* A mosaic may have thousands of tiles, so only a VRT is opened, or a file that `paths` may be sidecars of.
 */
static bool may_lead_to(const char *file, char **paths)
{
    if (mg_path_is_virtual(file) && !mg_path_can_stage(file)) return false;
    if (mg_path_is_stream(file)) return false;
    for (char **path = paths; *path; path++)
        if (STARTS_WITH(CPLGetFilename(*path), CPLGetBasename(file))) return true;
    return GDALIdentifyDriverEx(file, 0, (const char *const[]){"VRT", "OGR_VRT", NULL}, NULL) != NULL;
}

static const char *find_same(char **paths, const char *file)
{
    for (char **path = paths; *path; path++)
        if (mg_path_same(*path, file)) return *path;
    return NULL;
}

/* The first of `paths` that reading `input` reads, or NULL. */
static const char *first_read(const char *input, unsigned kind, char **paths)
{
    const char *found = find_same(paths, input);
    char **queue = CSLAddString(NULL, input);
    for (int next = 0; !found && queue[next]; next++) {
        char **files = files_of(queue[next], kind);
        for (char **file = files; !found && file && *file; file++) {
            found = find_same(paths, *file);
            if (may_lead_to(*file, paths) && !find_same(queue, *file)) queue = CSLAddString(queue, *file);
        }
        CSLDestroy(files);
    }
    CSLDestroy(queue);
    return found;
}

static bool spared(const char *role, const char *input, unsigned kind, char **paths)
{
    const char *found = input ? first_read(input, kind, paths) : NULL;
    if (found)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s is an input, read for %s %s, and is never replaced. Give the output another name.",
                 found, role, input);
    return !found;
}

bool mg_inputs_spared(const struct mg_options *options, char **paths)
{
    if (!paths || !*paths) return true;
    bool ok = spared("the DEM", options->dem, GDAL_OF_RASTER, paths) &&
              spared("-landcover", options->landcover, GDAL_OF_RASTER, paths) &&
              spared("-cutline", options->cutline, GDAL_OF_VECTOR, paths) &&
              spared("-done", options->done, GDAL_OF_VECTOR, paths) &&
              spared("-depots", options->depots_file, GDAL_OF_VECTOR, paths);
    for (char **obstacles = options->obstacles; ok && obstacles && *obstacles; obstacles++)
        ok = spared("-obstacles", *obstacles, GDAL_OF_VECTOR, paths);
    for (char **roads = options->roads; ok && roads && *roads; roads++)
        ok = spared("-roads", *roads, GDAL_OF_VECTOR, paths);
    return ok;
}
