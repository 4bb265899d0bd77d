#include "vector/polygons.h"

#include "vector/layer.h"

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
