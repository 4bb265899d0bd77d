/* Shapes are cut to a window around the site before they are moved, since a country's border or a far-off
 * feature may have no place in the grid's CRS. */
#include "vector/shapes.h"

#include "grid/crs.h"

#include <cpl_conv.h>
#include <math.h>

#define SPARE_M 10.0        /* keeps the window's edge out of reach */
#define SPARE_SHARE 0.01    /* of the window's size, for the same */
#define LONGEST_SIDE_M 20.0 /* a side this long bends by about 0.01 mm between CRSs */
#define POINTS_ON_SIDE 64

typedef struct {
    const mg_vector_layer *layer;
    OGRCoordinateTransformationH to_grid; /* NULL if the layer is in the grid's CRS */
    OGREnvelope window;                   /* in the layer's CRS, like the next two */
    double full_turn, longest_side;
    mg_shape_visitor visit;
    void *context;
} reader;

static bool refuse(const reader *from, OGRFeatureH feature, const char *failure)
{
    CPLError(CE_Failure, CPLE_AppDefined, "feature " CPL_FRMT_GIB " of %s cannot be %s; mend or remove it.",
             OGR_F_GetFID(feature), from->layer->path, failure);
    return false;
}

static bool move_part(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    const reader *from = context;
    if (from->to_grid) {
        OGR_G_Segmentize(shape, from->longest_side);
        if (OGR_G_Transform(shape, from->to_grid) != OGRERR_NONE)
            return refuse(from, feature, "moved into the grid's CRS");
    }
    return from->visit(shape, feature, from->context);
}

/* Frees `parts`, which is NULL if GEOS failed to make them. */
static bool pass_on(OGRGeometryH parts, OGRFeatureH feature, mg_shape_visitor next, reader *from)
{
    if (!parts) return refuse(from, feature, "repaired and cut to the site");
    bool ok = mg_parts_visit(parts, feature, next, from);
    OGR_G_DestroyGeometry(parts);
    return ok;
}

static OGRGeometryH polygon_of(OGREnvelope box)
{
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing), polygon = OGR_G_CreateGeometry(wkbPolygon);
    OGR_G_AddPoint_2D(ring, box.MinX, box.MinY);
    OGR_G_AddPoint_2D(ring, box.MaxX, box.MinY);
    OGR_G_AddPoint_2D(ring, box.MaxX, box.MaxY);
    OGR_G_AddPoint_2D(ring, box.MinX, box.MaxY);
    OGR_G_CloseRings(ring);
    OGR_G_AddGeometryDirectly(polygon, ring);
    return polygon;
}

static bool meet(OGREnvelope a, OGREnvelope b)
{
    return a.MinX <= b.MaxX && b.MinX <= a.MaxX && a.MinY <= b.MaxY && b.MinY <= a.MaxY;
}

/* The window as it is some full turns of longitude further east. */
static OGREnvelope turned_window(const reader *from, int turns)
{
    OGREnvelope window = from->window;
    window.MinX += turns * from->full_turn;
    window.MaxX += turns * from->full_turn;
    return window;
}

static bool cut_to(OGREnvelope window, OGRGeometryH shape, OGRFeatureH feature, reader *from)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(shape, &box);
    if (!meet(box, window)) return true;
    if (box.MinX >= window.MinX && box.MaxX <= window.MaxX && box.MinY >= window.MinY &&
        box.MaxY <= window.MaxY)
        return pass_on(OGR_G_Clone(shape), feature, move_part, from);
    OGRGeometryH frame = polygon_of(window), inside = OGR_G_Intersection(shape, frame);
    OGR_G_DestroyGeometry(frame);
    return pass_on(inside, feature, move_part, from);
}

static bool cut_part(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    reader *from = context;
    int most_turns = from->full_turn > 0;
    bool ok = true;
    for (int turns = -most_turns; ok && turns <= most_turns; turns++)
        ok = cut_to(turned_window(from, turns), shape, feature, from);
    return ok;
}

static bool cut_thin_part(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    return OGR_G_GetDimension(shape) == 2 || cut_part(shape, feature, context);
}

static bool is_valid(OGRGeometryH shape)
{
    CPLPushErrorHandler(CPLQuietErrorHandler);
    bool valid = OGR_G_IsValid(shape);
    CPLPopErrorHandler();
    CPLErrorReset();
    return valid;
}

static bool is_near(const reader *from, OGRGeometryH shape)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(shape, &box);
    return meet(box, turned_window(from, -1)) || meet(box, from->window) || meet(box, turned_window(from, 1));
}

/* GEOS takes no line of one point and no ring of fewer than four. */
static void pad(OGRGeometryH line, int least_points)
{
    while (!OGR_G_IsEmpty(line) && OGR_G_GetPointCount(line) < least_points)
        OGR_G_AddPoint_2D(line, OGR_G_GetX(line, 0), OGR_G_GetY(line, 0));
}

/* GEOS's "structure" repair keeps all the ground that a ring winds around, and its "linework" repair keeps
 * the spikes that the first drops. */
static bool repair_part(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    reader *from = context;
    if (!is_near(from, shape)) return true;
    if (OGR_G_GetDimension(shape) == 1) pad(shape, 2);
    for (int ring = 0; ring < OGR_G_GetGeometryCount(shape); ring++)
        pad(OGR_G_GetGeometryRef(shape, ring), 4);
    if (is_valid(shape)) return cut_part(shape, feature, from);
    char *structure[] = {"METHOD=STRUCTURE", NULL};
    return pass_on(OGR_G_MakeValidEx(shape, structure), feature, cut_part, from) &&
           pass_on(OGR_G_MakeValid(shape), feature, cut_thin_part, from);
}

static OGREnvelope around_grid(const mg_grid *grid, double margin_m)
{
    OGREnvelope box = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (int corner = 0; corner < 4; corner++) {
        double x = 0, y = 0;
        GDALApplyGeoTransform((double *)grid->geotransform, corner & 1 ? grid->columns : 0,
                              corner & 2 ? grid->rows : 0, &x, &y);
        box = (OGREnvelope){fmin(box.MinX, x), fmax(box.MaxX, x), fmin(box.MinY, y), fmax(box.MaxY, y)};
    }
    margin_m += SPARE_M + SPARE_SHARE * (margin_m + hypot(box.MaxX - box.MinX, box.MaxY - box.MinY));
    return (OGREnvelope){box.MinX - margin_m, box.MaxX + margin_m, box.MinY - margin_m, box.MaxY + margin_m};
}

static bool find_window(const mg_grid *grid, double margin_m, reader *from)
{
    OGREnvelope box = around_grid(grid, margin_m), *window = &from->window;
    OGRCoordinateTransformationH to_layer = NULL;
    *window = box;
    if (!mg_crs_transform(grid->srs, from->layer->srs, from->layer->path, &to_layer)) return false;
    if (!to_layer) return true;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    bool ok = OCTTransformBounds(to_layer, box.MinX, box.MinY, box.MaxX, box.MaxY, &window->MinX,
                                 &window->MinY, &window->MaxX, &window->MaxY, POINTS_ON_SIDE);
    CPLPopErrorHandler();
    OCTDestroyCoordinateTransformation(to_layer);
    if (window->MaxX < window->MinX) window->MaxX += from->full_turn;
    from->longest_side = LONGEST_SIDE_M / mg_crs_unit_m(from->layer->srs);
    if (ok && isfinite((window->MaxX - window->MinX) * (window->MaxY - window->MinY))) return true;
    CPLError(
        CE_Failure, CPLE_AppDefined,
        "the site and %g m around it have no place in '%s', the CRS of %s; check that CRS and -clearance.",
        margin_m, OSRGetName(from->layer->srs), from->layer->path);
    return false;
}

bool mg_shapes_visit(const mg_vector_layer *layer, const mg_grid *grid, double margin_m,
                     mg_shape_visitor visit, void *context)
{
    reader from = {
        .layer = layer, .full_turn = mg_crs_full_turn(layer->srs), .visit = visit, .context = context};
    if (!find_window(grid, margin_m, &from) ||
        !mg_crs_transform(layer->srs, grid->srs, layer->path, &from.to_grid))
        return false;
    OGR_L_SetSpatialFilterRect(layer->handle, turned_window(&from, -1).MinX, from.window.MinY,
                               turned_window(&from, 1).MaxX, from.window.MaxY);
    bool ok = mg_vector_layer_visit(layer, repair_part, &from);
    OGR_L_SetSpatialFilter(layer->handle, NULL);
    if (from.to_grid) OCTDestroyCoordinateTransformation(from.to_grid);
    return ok;
}
