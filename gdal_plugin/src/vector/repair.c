#include "vector/repair.h"

#include "vector/winding.h"

typedef struct {
    const mg_vector_layer *layer;
    mg_shape_visitor visit;
    void *context;
} repairer;

static bool is_valid(OGRGeometryH shape)
{
    CPLPushErrorHandler(CPLQuietErrorHandler);
    bool valid = OGR_G_IsValid(shape);
    CPLPopErrorHandler();
    CPLErrorReset();
    return valid;
}

/* GEOS takes no line of one point and no ring of fewer than four. */
static void pad(OGRGeometryH line, int least_points)
{
    while (!OGR_G_IsEmpty(line) && OGR_G_GetPointCount(line) < least_points)
        OGR_G_AddPoint_2D(line, OGR_G_GetX(line, 0), OGR_G_GetY(line, 0));
}

static bool pass_thin_part(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    const repairer *with = context;
    return OGR_G_GetDimension(shape) == 2 || with->visit(shape, feature, with->context);
}

/* GEOS's "structure" repair keeps all the ground that a ring winds around, and its "linework" repair keeps
 * the spikes that the first drops. */
static bool repair_with_geos(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    const repairer *with = context;
    if (is_valid(shape)) return with->visit(shape, feature, with->context);
    char *structure[] = {"METHOD=STRUCTURE", NULL};
    return mg_made_parts_visit(with->layer, OGR_G_MakeValidEx(shape, structure), feature, with->visit,
                               with->context) &&
           mg_made_parts_visit(with->layer, OGR_G_MakeValid(shape), feature, pass_thin_part, context);
}

static bool is_tangled(OGRGeometryH shape)
{
    for (int ring = 0; ring < OGR_G_GetGeometryCount(shape); ring++)
        if (mg_ring_is_tangled(OGR_G_GetGeometryRef(shape, ring))) return true;
    return false;
}

/* Frees `shape`. */
static OGRGeometryH made_valid(OGRGeometryH shape)
{
    if (!shape || is_valid(shape)) return shape;
    OGRGeometryH valid = OGR_G_MakeValidEx(shape, (char *[]){"METHOD=STRUCTURE", NULL});
    OGR_G_DestroyGeometry(shape);
    return valid;
}

/* Frees both. As in GEOS's repair, a hole that lies outside its shell is ground. */
static OGRGeometryH without_hole(OGRGeometryH ground, OGRGeometryH shell, OGRGeometryH hole)
{
    OGRGeometryH rest = NULL;
    if (hole)
        rest = OGR_G_Intersects(shell, hole) ? OGR_G_Difference(ground, hole) : OGR_G_Union(ground, hole);
    OGR_G_DestroyGeometry(ground);
    OGR_G_DestroyGeometry(hole);
    return rest;
}

static bool repair_tangle(OGRGeometryH polygon, OGRFeatureH feature, repairer *with)
{
    const int rings = OGR_G_GetGeometryCount(polygon);
    OGRGeometryH shell = mg_ring_ground(with->layer, OGR_G_GetGeometryRef(polygon, 0));
    if (!shell) return false;
    if (rings > 1) shell = made_valid(shell);
    OGRGeometryH ground = shell ? OGR_G_Clone(shell) : NULL;
    bool ok = true;
    for (int ring = 1; ground && ring < rings; ring++) {
        OGRGeometryH hole = mg_ring_ground(with->layer, OGR_G_GetGeometryRef(polygon, ring));
        ok = hole != NULL;
        ground = without_hole(ground, shell, made_valid(hole));
    }
    OGR_G_DestroyGeometry(shell);
    return ok && mg_made_parts_visit(with->layer, ground, feature, repair_with_geos, with);
}

bool mg_repair_visit(const mg_vector_layer *layer, OGRGeometryH shape, OGRFeatureH feature,
                     mg_shape_visitor visit, void *context)
{
    repairer with = {layer, visit, context};
    if (OGR_G_GetDimension(shape) == 1) pad(shape, 2);
    for (int ring = 0; ring < OGR_G_GetGeometryCount(shape); ring++)
        pad(OGR_G_GetGeometryRef(shape, ring), 4);
    if (is_valid(shape)) return visit(shape, feature, context);
    return is_tangled(shape) ? repair_tangle(shape, feature, &with) : repair_with_geos(shape, feature, &with);
}
