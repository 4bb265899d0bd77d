#include "view.h"

#include "cache.h"
#include "layers/features.h"
#include "open_options.h"
#include "stamp.h"

#include <cpl_conv.h>

typedef struct {
    mg_features *features; /* NULL before the first feature and after the last */
    GIntBig number;        /* of the current feature */
    GIntBig count;         /* -1 until the end has been seen */
} cursor;

struct mg_view {
    mg_cached *cached;
    mg_vertices *vertices;
    int layer_count;
    cursor cursors[];
};

/* Set while this thread reads a plan's inputs. */
static _Thread_local const char *opening;

static mg_cached *acquire(const char *name, CSLConstList open_options)
{
    struct mg_options *options = NULL;
    if (!mg_open_options_parse(name, open_options, &options)) return NULL;
    return mg_cache_acquire(options, mg_stamp_new(name, open_options, options));
}

/* GDAL would leave an index beside a gzipped input. The caller's setting is put back. */
static mg_cached *acquire_without_writing(const char *name, CSLConstList open_options)
{
    static const char setting[] = "CPL_VSIL_GZIP_WRITE_PROPERTIES";
    const char *earlier = CPLGetThreadLocalConfigOption(setting, NULL);
    char *kept = earlier ? CPLStrdup(earlier) : NULL;
    CPLSetThreadLocalConfigOption(setting, "NO");
    mg_cached *cached = acquire(name, open_options);
    CPLSetThreadLocalConfigOption(setting, kept);
    CPLFree(kept);
    return cached;
}

static mg_view *view_of(mg_cached *cached)
{
    const size_t layers = mg_layer_count(mg_cached_result(cached));
    mg_view *view = VSI_CALLOC_VERBOSE(1, sizeof *view + layers * sizeof(cursor));
    if (!view || !mg_cached_vertices(cached, &view->vertices)) {
        VSIFree(view);
        mg_cache_release(cached);
        return NULL;
    }
    view->cached = cached;
    view->layer_count = (int)layers;
    for (size_t i = 0; i < layers; i++)
        view->cursors[i].count = -1;
    return view;
}

mg_view *mg_view_open(const char *name, CSLConstList open_options)
{
    if (opening) {
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "an input of %s leads to the job %s, but a job cannot read itself or another job: write "
                 "that plan to a file, and name the file",
                 opening, name);
        return NULL;
    }
    opening = name;
    if (STARTS_WITH_CI(name, MG_VIEW_PREFIX)) name += strlen(MG_VIEW_PREFIX);
    mg_cached *cached = acquire_without_writing(name, open_options);
    opening = NULL;
    return cached ? view_of(cached) : NULL;
}

static void rewind_cursor(cursor *at)
{
    mg_features_free(at->features);
    at->features = NULL;
    at->number = 0;
}

void mg_view_close(mg_view *view)
{
    if (!view) return;
    for (int i = 0; i < view->layer_count; i++)
        rewind_cursor(&view->cursors[i]);
    mg_vertices_free(view->vertices);
    mg_cache_release(view->cached);
    VSIFree(view);
}

int mg_view_layer_count(const mg_view *view)
{
    return view->layer_count;
}

OGRFeatureDefnH mg_view_definition(const mg_view *view, int layer)
{
    const mg_layer described = mg_layer_at(mg_cached_result(view->cached), (size_t)layer);
    OGRFeatureDefnH definition = mg_features_define(&described);
    OGR_GFld_SetSpatialRef(OGR_FD_GetGeomFieldDefn(definition, 0), mg_vertices_crs(view->vertices));
    return definition;
}

/* Passing a feature costs little, since no geometry is made. */
static bool seek(mg_view *view, int layer, GIntBig number)
{
    cursor *at = &view->cursors[layer];
    if (number < 1 || (at->count >= 0 && number > at->count)) return false;
    if (number < at->number) rewind_cursor(at);
    if (!at->features) {
        const mg_result *result = mg_cached_result(view->cached);
        const mg_layer described = mg_layer_at(result, (size_t)layer);
        if (!mg_features_new(result, &described, view->vertices, NULL, NULL, &at->features)) return false;
    }
    while (at->number < number && mg_features_next(at->features))
        at->number++;
    if (at->number == number) return true;
    if (!mg_features_failed(at->features)) at->count = at->number;
    rewind_cursor(at);
    return false;
}

OGRFeatureH mg_view_feature(mg_view *view, int layer, OGRFeatureDefnH definition, GIntBig number)
{
    OGRFeatureH feature = seek(view, layer, number) ? OGR_F_Create(definition) : NULL;
    if (!feature) return NULL;
    OGR_F_SetFID(feature, number);
    if (mg_features_fill(view->cursors[layer].features, feature)) return feature;
    OGR_F_Destroy(feature);
    return NULL;
}

GIntBig mg_view_feature_count(mg_view *view, int layer)
{
    seek(view, layer, GINTBIG_MAX);
    return view->cursors[layer].count;
}

void mg_view_forget_plans(void)
{
    mg_cache_clear();
}
