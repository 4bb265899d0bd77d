#include "vector/layer.h"

#include "base/progress.h"
#include "grid/crs.h"

#include <cpl_string.h>
#include <math.h>

#define ARC_STEP_DEG 0.25      /* keeps a chord within 2.4 millionths of the radius from its arc */
#define MOST_COORDINATE 1e12   /* past any CRS's range */
#define ANTIMERIDIAN_JUMP 0.97 /* of a full turn: a side this wide goes the short way round */

const char *const mg_vector_open_options[] = {"@WRITE_GFS=NO", NULL};

/* A VRT opens a layer's source on first use, and if that fails the layer looks empty. */
GDALDatasetH mg_vector_open_whole(const char *path, unsigned flags)
{
    GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR | flags, NULL, mg_vector_open_options, NULL);
    if (!dataset || !EQUAL(GDALGetDriverShortName(GDALGetDatasetDriver(dataset)), "OGR_VRT")) return dataset;
    CPLErrorReset();
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset) && CPLGetLastErrorType() != CE_Failure; i++)
        OGR_L_GetLayerDefn(GDALDatasetGetLayer(dataset, i));
    if (CPLGetLastErrorType() != CE_Failure) return dataset;
    GDALClose(dataset);
    return NULL;
}

bool mg_vector_open(const char *option, const char *path, GDALDatasetH *dataset)
{
    CPLErrorReset();
    CPLPushErrorHandler(CPLQuietErrorHandler);
    *dataset = mg_vector_open_whole(path, GDAL_OF_VERBOSE_ERROR);
    CPLPopErrorHandler();
    if (*dataset) return true;
    CPLError(CE_Failure, CPLE_OpenFailed,
             "%s %s cannot be opened (%s); give a vector file that ogrinfo reads.", option, path,
             CPLSPrintf("%.500s", CPLGetLastErrorMsg()));
    return false;
}

/* A GeoPackage spells "no CRS" as one named "Undefined geographic SRS" or "Undefined Cartesian SRS". */
OGRSpatialReferenceH mg_vector_layer_srs(OGRLayerH handle)
{
    OGRSpatialReferenceH srs = OGR_L_GetSpatialRef(handle);
    const char *name = srs ? OSRGetName(srs) : NULL;
    return name && !STARTS_WITH_CI(name, "Undefined ") ? srs : NULL;
}

mg_vector_layer mg_vector_layer_of(const char *path, OGRLayerH handle, OGRSpatialReferenceH dem_srs,
                                   GDALProgressFunc progress, void *progress_data)
{
    mg_vector_layer layer = {path, handle, mg_vector_layer_srs(handle), progress, progress_data};
    if (layer.srs) return layer;
    CPLError(CE_Warning, CPLE_AppDefined,
             "%s has no CRS and is taken to be in the DEM's; if it is not, assign one with ogr2ogr -a_srs.",
             path);
    layer.srs = dem_srs;
    return layer;
}

bool mg_vector_layer_has_geometry(OGRLayerH handle)
{
    return OGR_L_GetGeomType(handle) != wkbNone;
}

bool mg_parts_visit(OGRGeometryH geometry, OGRFeatureH feature, mg_shape_visitor visit, void *context)
{
    if (OGR_G_IsEmpty(geometry)) return true;
    OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (type == wkbPoint || type == wkbLineString || OGR_GT_IsSubClassOf(type, wkbPolygon))
        return visit(geometry, feature, context);
    bool ok = true;
    for (int i = 0; ok && i < OGR_G_GetGeometryCount(geometry); i++)
        ok = mg_parts_visit(OGR_G_GetGeometryRef(geometry, i), feature, visit, context);
    return ok;
}

/* Carries longitudes on past the antimeridian. Returns whether all the coordinates are usable. */
static bool tidy_points(OGRGeometryH geometry, double full_turn)
{
    int parts = OGR_G_GetGeometryCount(geometry);
    for (int i = 0; i < parts; i++)
        if (!tidy_points(OGR_G_GetGeometryRef(geometry, i), full_turn)) return false;
    if (parts > 0 || OGR_G_IsEmpty(geometry)) return true;
    double before = OGR_G_GetX(geometry, 0), shift = 0;
    for (int i = 0; i < OGR_G_GetPointCount(geometry); i++) {
        double x = OGR_G_GetX(geometry, i), y = OGR_G_GetY(geometry, i), jump = fabs(x - before);
        if (!(fabs(x) < MOST_COORDINATE && fabs(y) < MOST_COORDINATE)) return false;
        if (jump > ANTIMERIDIAN_JUMP * full_turn && jump < full_turn)
            shift += copysign(full_turn, before - x);
        if (shift != 0) OGR_G_SetPoint_2D(geometry, i, x + shift, y);
        before = x;
    }
    return true;
}

static bool visit_feature(const mg_vector_layer *layer, double full_turn, OGRFeatureH feature,
                          mg_shape_visitor visit, void *context)
{
    OGRGeometryH stored = OGR_F_GetGeometryRef(feature);
    if (!stored) return true;
    OGR_G_FlattenTo2D(stored);
    bool ok = tidy_points(stored, full_turn);
    OGRGeometryH geometry = ok ? OGR_G_GetLinearGeometry(stored, ARC_STEP_DEG, NULL) : NULL;
    if (!geometry) {
        CPLError(CE_Failure, CPLE_AppDefined,
                 "feature " CPL_FRMT_GIB " of %s has a coordinate that is no place; mend or remove it.",
                 OGR_F_GetFID(feature), layer->path);
        return false;
    }
    OGR_G_CloseRings(geometry);
    ok = mg_parts_visit(geometry, feature, visit, context);
    OGR_G_DestroyGeometry(geometry);
    return ok;
}

/* `*feature` is NULL at the end. Drivers tell of a damaged feature only by raising an error. */
static bool read_feature(const mg_vector_layer *layer, OGRFeatureH *feature)
{
    CPLErrorReset();
    CPLPushErrorHandler(CPLQuietErrorHandler);
    *feature = OGR_L_GetNextFeature(layer->handle);
    CPLPopErrorHandler();
    if (CPLGetLastErrorType() == CE_None) return true;
    const char *cause = CPLSPrintf("%.500s", CPLGetLastErrorMsg());
    if (CPLGetLastErrorType() == CE_Warning) {
        CPLError(CE_Warning, CPLE_AppDefined, "%s: %s", layer->path, cause);
        return true;
    }
    CPLError(CE_Failure, CPLE_FileIO, "%s cannot be read to its end (%s); mend it or fetch it again.",
             layer->path, cause);
    return false;
}

bool mg_vector_layer_visit(const mg_vector_layer *layer, mg_shape_visitor visit, void *context)
{
    double full_turn = mg_crs_full_turn(layer->srs);
    OGR_L_ResetReading(layer->handle);
    for (;;) {
        OGRFeatureH feature = NULL;
        bool ok = mg_progress_reading(layer->path, 0, layer->progress, layer->progress_data) &&
                  read_feature(layer, &feature) &&
                  (!feature || visit_feature(layer, full_turn, feature, visit, context));
        if (!feature) return ok;
        OGR_F_Destroy(feature);
        if (!ok) return false;
    }
}
