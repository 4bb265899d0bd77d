#include "vector/polygons.h"

#include "vector/layer.h"
#include "vector/memory.h"

#include <gdal_alg.h>
#include <math.h>

enum { CHORDS_PER_QUADRANT = 16 }; /* a chord then cuts 0.12% of the radius off its arc */

static bool add_polygon(OGRGeometryH part, OGRFeatureH feature CPL_UNUSED, void *collection)
{
    return OGR_G_GetDimension(part) < 2 || OGR_G_AddGeometry(collection, part) == OGRERR_NONE;
}

bool mg_polygons_add(OGRGeometryH collection, OGRGeometryH shape, double distance_m)
{
    if (distance_m == 0) return mg_parts_visit(shape, NULL, add_polygon, collection);
    OGRGeometryH grown = OGR_G_Buffer(shape, distance_m, CHORDS_PER_QUADRANT);
    const bool ok = grown && mg_parts_visit(grown, NULL, add_polygon, collection);
    OGR_G_DestroyGeometry(grown);
    return ok;
}

typedef struct {
    OGRGeometryH window, kept;
    OGRPreparedGeometryH prepared;
} clipping;

static bool clip_part(OGRGeometryH polygon, OGRFeatureH feature CPL_UNUSED, void *context)
{
    const clipping *clip = context;
    if (OGRPreparedGeometryContains(clip->prepared, polygon)) return mg_polygons_add(clip->kept, polygon, 0);
    /* The move between CRSs may have pushed a hole through the shell that it touched. */
    OGRGeometryH valid = OGR_G_Buffer(polygon, 0, 1),
                 inside = valid ? OGR_G_Intersection(valid, clip->window) : NULL;
    const bool ok = inside && mg_polygons_add(clip->kept, inside, 0);
    OGR_G_DestroyGeometry(valid);
    OGR_G_DestroyGeometry(inside);
    return ok;
}

OGRGeometryH mg_polygons_clip(OGRGeometryH shape, OGRGeometryH window, const char *subject)
{
    clipping clip = {window, OGR_G_CreateGeometry(wkbMultiPolygon), OGRCreatePreparedGeometry(window)};
    const bool ok = clip.prepared && mg_parts_visit(shape, NULL, clip_part, &clip);
    OGRDestroyPreparedGeometry(clip.prepared);
    if (ok) return clip.kept;
    OGR_G_DestroyGeometry(clip.kept);
    CPLError(CE_Failure, CPLE_AppDefined,
             "the polygons of %s cannot be cut to the site; mend them with ogr2ogr -makevalid.", subject);
    return NULL;
}

OGRGeometryH mg_hull_around(OGRGeometryH shape, const mg_grid *grid)
{
    OGRGeometryH both = OGR_G_CreateGeometry(wkbGeometryCollection);
    OGR_G_AddGeometryDirectly(both, mg_grid_outline(grid, 0));
    OGRGeometryH hull = OGR_G_AddGeometry(both, shape) == OGRERR_NONE ? OGR_G_ConvexHull(both) : NULL;
    if (hull) OGR_G_AssignSpatialReference(hull, grid->srs);
    OGR_G_DestroyGeometry(both);
    return hull;
}

/* Takes over what GEOS made, which may have lines and points too. NULL is its failure. */
static OGRGeometryH polygons_alone(OGRGeometryH made, const char *subject)
{
    if (made && OGR_G_GetGeometryType(made) == wkbMultiPolygon) return made;
    OGRGeometryH polygons = OGR_G_CreateGeometry(wkbMultiPolygon);
    const bool ok = made && mg_polygons_add(polygons, made, 0);
    OGR_G_DestroyGeometry(made);
    if (ok) return polygons;
    OGR_G_DestroyGeometry(polygons);
    CPLError(CE_Failure, CPLE_AppDefined,
             "the shapes of %s cannot be joined to the site; mend them with ogr2ogr -makevalid.", subject);
    return NULL;
}

OGRGeometryH mg_polygons_grown(OGRGeometryH shape, double distance_m, double sagitta_m, const char *subject)
{
    if (!shape) return NULL;
    const double chord_angle = 2 * acos(1 - sagitta_m / fmax(fabs(distance_m), sagitta_m));
    return polygons_alone(OGR_G_Buffer(shape, distance_m, (int)ceil(M_PI / 2 / chord_angle)), subject);
}

OGRGeometryH mg_polygons_overlay(OGRGeometryH shape, OGRGeometryH (*operation)(OGRGeometryH, OGRGeometryH),
                                 OGRGeometryH other, const char *subject)
{
    if (!shape || !other) return shape;
    OGRGeometryH made = operation(shape, other);
    OGR_G_DestroyGeometry(shape);
    return polygons_alone(made, subject);
}

/* Where two cells meet at a corner, GDAL may draw a ring that touches itself. A buffer of 0 parts it. */
static bool add_outlines(OGRLayerH layer, OGRGeometryH polygons)
{
    bool ok = true;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; ok && (feature = OGR_L_GetNextFeature(layer));) {
        OGRGeometryH outline = OGR_F_GetGeometryRef(feature);
        CPLPushErrorHandler(CPLQuietErrorHandler);
        OGRGeometryH valid = OGR_G_IsValid(outline) ? OGR_G_Clone(outline) : OGR_G_Buffer(outline, 0, 1);
        CPLPopErrorHandler();
        ok = valid && mg_polygons_add(polygons, valid, 0);
        OGR_G_DestroyGeometry(valid);
        OGR_F_Destroy(feature);
    }
    return ok;
}

OGRGeometryH mg_polygons_of_cells(const mg_grid *grid, const uint8_t *mask, GDALProgressFunc progress,
                                  void *progress_data)
{
    GDALDatasetH raster = mg_grid_wrap(grid, mask, GDT_Byte), store = raster ? mg_memory_new() : NULL;
    OGRLayerH layer = store ? GDALDatasetCreateLayer(store, "outlines", NULL, wkbPolygon, NULL) : NULL;
    GDALRasterBandH band = layer ? GDALGetRasterBand(raster, 1) : NULL;
    OGRGeometryH polygons = OGR_G_CreateGeometry(wkbMultiPolygon);
    const bool ok = band && GDALPolygonize(band, band, layer, -1, NULL, progress, progress_data) == CE_None &&
                    add_outlines(layer, polygons);
    if (store) GDALClose(store);
    if (raster) GDALClose(raster);
    if (ok) return polygons;
    OGR_G_DestroyGeometry(polygons);
    return polygons_alone(NULL, "the rasters");
}
