/* A plan as layers of a GeoPackage. One that exists is changed as a copy, which then takes its place. */
#include "files/inputs.h"
#include "files/paths.h"
#include "formats/destination.h"
#include "formats/earlier.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#define DRIVER "GPKG"

/* For update, since otherwise GDAL refuses a GeoPackage that has no vector layer. */
static GDALDatasetH open_for_update(const char *path)
{
    return GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_UPDATE, (const char *const[]){DRIVER, NULL}, NULL, NULL);
}

/* SQLite's logs hold changes that a copy would miss, and would be played back onto the new file. */
static bool check_not_in_use(const char *path)
{
    const char *const logs[] = {"-wal", "-journal"};
    for (size_t i = 0; i < sizeof logs / sizeof *logs; i++) {
        if (!mg_path_exists(CPLSPrintf("%s%s", path, logs[i]))) continue;
        CPLError(CE_Failure, CPLE_FileIO,
                 "%s is open in another program, as its %s file shows. Close it there, or choose another "
                 "destination.",
                 path, logs[i]);
        return false;
    }
    return true;
}

static bool is_of_a_plan(OGRLayerH layer)
{
    mg_layer_kind kind;
    return mg_layer_named(OGR_L_GetName(layer), &kind) && mg_layer_matches(layer, kind);
}

/* Somebody else's layer in the way comes first, since -overwrite is no way out of that. */
static bool check_layers(GDALDatasetH dataset, const char *path, const struct mg_options *options)
{
    bool has_plan = false;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        mg_layer_kind kind;
        if (is_of_a_plan(layer))
            has_plan = true;
        else if (mg_layer_named(OGR_L_GetName(layer), &kind) && mg_layer_wanted(kind, options))
            return mg_earlier_refuse_foreign(path, OGR_L_GetName(layer));
    }
    return !has_plan || options->overwrite || mg_earlier_refuse_plan(path);
}

/* A layer picked by -cl is the same after the plan has joined it. An input that is the whole file is not. */
static bool check_inputs(const char *path, const struct mg_options *options)
{
    struct mg_options others = *options;
    mg_layer_kind kind;
    if (options->cutline && options->cutline_layer && mg_path_same(path, options->cutline) &&
        !mg_layer_named(options->cutline_layer, &kind))
        others.cutline = NULL;
    return mg_inputs_spared(&others, (char *[]){(char *)path, NULL});
}

static bool check(const char *path, const mg_format *format CPL_UNUSED, const struct mg_options *options)
{
    char *target = mg_path_followed(path);
    const bool unused = check_not_in_use(target);
    CPLFree(target);
    if (!unused) return false;
    if (!mg_path_exists(path)) return true;
    if (!check_inputs(path, options)) return false;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    GDALDatasetH dataset = mg_path_is_stream(path) ? NULL : open_for_update(path);
    CPLPopErrorHandler();
    if (!dataset) {
        CPLError(CE_Failure, CPLE_OpenFailed,
                 "%s exists and is not a GeoPackage that can be changed. Remove it, or choose another "
                 "destination.",
                 path);
        return false;
    }
    const bool ok = check_layers(dataset, path, options);
    GDALClose(dataset);
    return ok;
}

static bool delete_earlier_plan(GDALDatasetH dataset, const mg_writing *writing)
{
    for (int i = GDALDatasetGetLayerCount(dataset) - 1; i >= 0; i--)
        if (is_of_a_plan(GDALDatasetGetLayer(dataset, i)) &&
            (GDALDatasetDeleteLayer(dataset, i) != OGRERR_NONE || !mg_writing_advance(writing, 0)))
            return false;
    return true;
}

static bool copy_file(const char *path, const char *copy, const mg_writing *writing)
{
    CPLErrorReset();
    VSILFILE *from = VSIFOpenL(path, "rb"), *to = VSIFOpenL(copy, "wb");
    const bool ok = from && to && mg_writing_copy(writing, 0, from, to);
    if (from) VSIFCloseL(from);
    return to && VSIFCloseL(to) == 0 && ok;
}

static GDALDatasetH open_staged(const char *path, const char *staged, const mg_writing *writing)
{
    if (!mg_path_exists(path)) return mg_dataset_create(staged, writing);
    if (copy_file(path, staged, writing) && mg_path_size(staged) == mg_path_size(path))
        return open_for_update(staged);
    CPLError(CE_Failure, CPLE_FileIO, "a working copy of it could not be made");
    return NULL;
}

static bool write_file(const char *path, const char *staged, const mg_writing *writing)
{
    GDALDatasetH dataset = open_staged(path, staged, writing);
    if (!dataset) return false;
    const bool ok = GDALDatasetStartTransaction(dataset, FALSE) == OGRERR_NONE &&
                    delete_earlier_plan(dataset, writing) && mg_dataset_fill(dataset, writing) &&
                    GDALDatasetCommitTransaction(dataset) == OGRERR_NONE;
    GDALClose(dataset);
    return ok;
}

static bool stage(const char *path, const mg_writing *writing, mg_staging *staging)
{
    char *target = mg_path_followed(path), *staged = mg_staging_amend_file(staging, target);
    const bool ok = staged && write_file(target, staged, writing);
    CPLFree(staged);
    CPLFree(target);
    return ok;
}

const mg_destination mg_destination_geopackage = {check, stage};
