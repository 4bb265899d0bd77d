#include "formats/earlier.h"

#include "files/paths.h"

#include <cpl_conv.h>
#include <cpl_string.h>

void mg_earlier_add(const char *path, char ***files)
{
    if (mg_path_exists(path)) *files = CSLAddString(*files, path);
}

void mg_earlier_add_sidecars(const char *stem, const mg_format *format, char ***files)
{
    char **sidecars = format->sidecars ? CSLTokenizeString(format->sidecars) : NULL;
    for (char **sidecar = sidecars; sidecar && *sidecar; sidecar++)
        mg_earlier_add(CPLFormFilename(NULL, stem, *sidecar), files);
    CSLDestroy(sidecars);
}

bool mg_earlier_is_foreign(const char *path, const mg_format *format, mg_layer_kind kind)
{
    if (mg_path_is_stream(path)) return true;
    /* A drawing is known by its name alone, and is never of trajectories. */
    if (format->traits & MG_DRAWING) return kind == MG_LAYER_TRAJECTORIES;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    GDALDatasetH dataset =
        GDALOpenEx(path, GDAL_OF_VECTOR, (const char *const[]){format->driver, NULL}, NULL, NULL);
    OGRLayerH layer = dataset ? GDALDatasetGetLayer(dataset, 0) : NULL;
    const bool foreign = layer && !mg_layer_matches(layer, kind);
    if (dataset) GDALClose(dataset);
    CPLPopErrorHandler();
    return foreign;
}

bool mg_earlier_refuse_foreign(const char *path, const char *layer)
{
    CPLError(CE_Failure, CPLE_AppDefined,
             "%s has a layer %s that is not part of a plan. Move it, or choose another destination.", path,
             layer);
    return false;
}

bool mg_earlier_refuse_plan(const char *path)
{
    CPLError(CE_Failure, CPLE_AppDefined,
             "%s already holds a plan. Add -overwrite to replace it, or choose another destination.", path);
    return false;
}
