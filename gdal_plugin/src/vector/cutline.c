#include "vector/cutline.h"

#include "grid/blocked.h"
#include "grid/crs.h"
#include "vector/area.h"
#include "vector/merge.h"
#include "vector/obstacles.h"
#include "vector/shapes.h"

#include <cpl_string.h>
#include <string.h>

static OGRLayerH named_layer(GDALDatasetH dataset, const char *path, const char *name)
{
    OGRLayerH layer = GDALDatasetGetLayerByName(dataset, name);
    if (layer) return layer;
    char names[400] = "";
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        if (i > 0) CPLStrlcat(names, ", ", sizeof names);
        CPLStrlcat(names, OGR_L_GetName(GDALDatasetGetLayer(dataset, i)), sizeof names);
    }
    CPLError(CE_Failure, CPLE_IllegalArg, "-cl %s is not a layer of %s; choose one of: %s.", name, path,
             names);
    return NULL;
}

static OGRLayerH first_layer(GDALDatasetH dataset, const char *path)
{
    OGRLayerH first = NULL;
    int count = 0;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        if (mg_vector_layer_has_geometry(layer) && count++ == 0) first = layer;
    }
    if (count == 0)
        CPLError(CE_Failure, CPLE_IllegalArg, "-cutline %s has no geometry; give a file of polygons.", path);
    if (count > 1)
        CPLError(CE_Warning, CPLE_AppDefined,
                 "-cutline %s has %d layers, and the first, %s, is used; choose one with -cl.", path, count,
                 OGR_L_GetName(first));
    return first;
}

/* A database judges the condition only when a feature is asked for. */
static bool choose_features(OGRLayerH layer, const char *path, const char *where)
{
    CPLErrorReset();
    CPLPushErrorHandler(CPLQuietErrorHandler);
    bool ok = OGR_L_SetAttributeFilter(layer, where) == OGRERR_NONE;
    if (ok) OGR_F_Destroy(OGR_L_GetNextFeature(layer));
    CPLPopErrorHandler();
    if (ok && CPLGetLastErrorType() != CE_Failure) return true;
    CPLError(CE_Failure, CPLE_IllegalArg,
             "-cwhere \"%s\" does not fit %s (%s); ogrinfo -al -so lists its fields.", where, path,
             CPLSPrintf("%.500s", CPLGetLastErrorMsg()));
    return false;
}

/* The caller closes `*dataset` if this succeeds. */
static bool open_cutline(const struct mg_options *options, OGRSpatialReferenceH dem_srs,
                         GDALProgressFunc progress, void *progress_data, GDALDatasetH *dataset,
                         mg_vector_layer *layer)
{
    const char *path = options->cutline;
    if (!mg_vector_open("-cutline", path, dataset)) return false;
    OGRLayerH handle = options->cutline_layer ? named_layer(*dataset, path, options->cutline_layer)
                                              : first_layer(*dataset, path);
    if (!handle || (options->cutline_where && !choose_features(handle, path, options->cutline_where))) {
        GDALClose(*dataset);
        return false;
    }
    *layer = mg_vector_layer_of(path, handle, dem_srs, progress, progress_data);
    return true;
}

typedef struct {
    OGRSpatialReferenceH srs;
    mg_shape_visitor visit;
    void *context;
} polygon_filter;

static bool pass_polygon(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    const polygon_filter *filter = context;
    if (OGR_G_GetDimension(shape) != 2) return true;
    OGR_G_AssignSpatialReference(shape, filter->srs);
    return filter->visit(shape, feature, filter->context);
}

bool mg_cutline_visit(const struct mg_options *options, OGRSpatialReferenceH dem_srs, mg_shape_visitor visit,
                      void *context, GDALProgressFunc progress, void *progress_data)
{
    GDALDatasetH dataset = NULL;
    mg_vector_layer layer;
    if (!open_cutline(options, dem_srs, progress, progress_data, &dataset, &layer)) return false;
    const bool ok = mg_vector_layer_visit(&layer, pass_polygon, &(polygon_filter){layer.srs, visit, context});
    GDALClose(dataset);
    return ok;
}

typedef struct {
    OGRGeometryH line; /* through the corners of all the polygons */
    double full_turn;
} corners;

/* The halves of a polygon that was split at the antimeridian are brought together again. */
static bool add_corners(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *context)
{
    const corners *all = context;
    if (OGR_G_GetDimension(shape) != 2) return true;
    OGRGeometryH ring = OGR_G_GetGeometryRef(shape, 0);
    OGREnvelope box;
    OGR_G_GetEnvelope(ring, &box);
    double middle = (box.MinX + box.MaxX) / 2;
    double shift =
        OGR_G_IsEmpty(all->line) ? 0 : mg_crs_wrap(middle, OGR_G_GetX(all->line, 0), all->full_turn) - middle;
    for (int i = 0; i < OGR_G_GetPointCount(ring); i++)
        OGR_G_AddPoint_2D(all->line, OGR_G_GetX(ring, i) + shift, OGR_G_GetY(ring, i));
    return true;
}

static OGRGeometryH hull_of(const struct mg_options *options, OGRGeometryH line)
{
    OGRGeometryH hull = OGR_G_ConvexHull(line);
    if (hull && !OGR_G_IsEmpty(hull) && OGR_G_GetDimension(hull) == 2) return hull;
    OGR_G_DestroyGeometry(hull);
    if (options->cutline_where)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "-cwhere \"%s\" picks no polygon of %s; check its values with ogrinfo.",
                 options->cutline_where, options->cutline);
    else
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "-cutline %s has no polygon; give an area, and lines or points with -obstacles.",
                 options->cutline);
    return NULL;
}

OGRGeometryH mg_cutline_hull(const struct mg_options *options, OGRSpatialReferenceH dem_srs,
                             GDALProgressFunc progress, void *progress_data)
{
    GDALDatasetH dataset = NULL;
    mg_vector_layer layer;
    if (!open_cutline(options, dem_srs, progress, progress_data, &dataset, &layer)) return NULL;
    corners all = {OGR_G_CreateGeometry(wkbLineString), mg_crs_full_turn(layer.srs)};
    OGRGeometryH hull = mg_vector_layer_visit(&layer, add_corners, &all) ? hull_of(options, all.line) : NULL;
    if (hull) OGR_G_AssignSpatialReference(hull, layer.srs);
    OGR_G_DestroyGeometry(all.line);
    GDALClose(dataset);
    return hull;
}

static bool add_polygon(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *polygons)
{
    return OGR_G_GetDimension(shape) != 2 || OGR_G_AddGeometry(polygons, shape) == OGRERR_NONE;
}

OGRGeometryH mg_cutline_read(const struct mg_options *options, const mg_grid *grid, double margin_m,
                             GDALProgressFunc progress, void *progress_data)
{
    GDALDatasetH dataset = NULL;
    mg_vector_layer layer;
    if (!open_cutline(options, grid->dem_srs, progress, progress_data, &dataset, &layer)) return NULL;
    OGRGeometryH polygons = OGR_G_CreateGeometry(wkbGeometryCollection);
    bool ok = mg_shapes_visit(&layer, grid, margin_m, add_polygon, polygons);
    OGRGeometryH area = ok ? mg_polygons_merge(polygons, layer.path) : NULL;
    OGR_G_DestroyGeometry(polygons);
    GDALClose(dataset);
    return area;
}

typedef struct {
    mg_grid *grid;
    size_t next; /* the first cell not yet judged */
    bool any_inside;
} sweep;

static void block_up_to(sweep *outside, size_t cell)
{
    memset(outside->grid->cover + outside->next, MSTC_NO_DATA, cell - outside->next);
}

static void block_outside(size_t first, size_t count, double share_inside, void *context)
{
    sweep *outside = context;
    block_up_to(outside, first);
    outside->next = first + count;
    outside->any_inside = true;
    for (size_t cell = first; share_inside < 1 && cell < outside->next; cell++)
        mg_blocked_add(outside->grid, cell, 1 - share_inside, MSTC_NO_DATA);
}

static bool block_all_outside(OGRGeometryH area, const char *path, mg_grid *grid)
{
    sweep outside = {.grid = grid};
    if (!mg_blocked_prepare(grid) || !mg_area_visit(grid, area, block_outside, &outside)) return false;
    block_up_to(&outside, grid->columns * grid->rows);
    if (!outside.any_inside)
        CPLError(CE_Failure, CPLE_AppDefined,
                 "no polygon of -cutline %s lies on the site; give rasters and a -te that cover one.", path);
    return outside.any_inside;
}

bool mg_cutline_block(const struct mg_options *options, OGRGeometryH area, mg_grid *grid)
{
    if (!block_all_outside(area, options->cutline, grid)) return false;
    if (options->clearance_m > 0) mg_obstacles_block_edge(area, options->clearance_m, grid);
    return true;
}
