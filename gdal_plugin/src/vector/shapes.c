/* Shapes are cut to a window around the site before they are moved, since a country's border or a far-off
 * feature may have no place in the grid's CRS. */
#include "vector/shapes.h"

#include "grid/crs.h"
#include "grid/datum.h"
#include "vector/geos.h"
#include "vector/repair.h"
#include "vector/watch.h"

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
    int turns; /* of the window that is being cut to */
    mg_shape_visitor visit;
    void *context;
} reader;

static bool move_part(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    const reader *from = context;
    if (!from->to_grid) {
        mg_shape_shift(shape, -from->turns * from->full_turn);
        return from->visit(shape, feature, from->context);
    }
    OGR_G_Segmentize(shape, from->longest_side);
    if (OGR_G_Transform(shape, from->to_grid) == OGRERR_NONE)
        return from->visit(shape, feature, from->context);
    CPLError(CE_Failure, CPLE_AppDefined,
             "feature " CPL_FRMT_GIB " of %s cannot be moved into the grid's CRS; mend or remove it.",
             OGR_F_GetFID(feature), from->layer->path);
    return false;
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

/* An intersection would also split a line wherever it crosses itself, which takes long for a GPS track. */
static OGRGeometryH clipped_line(OGRGeometryH line, OGREnvelope window)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSGeometry *whole = mg_to_geos(geos, line);
    GEOSGeometry *part =
        whole ? GEOSClipByRect_r(geos, whole, window.MinX, window.MinY, window.MaxX, window.MaxY) : NULL;
    OGRGeometryH inside = part ? mg_from_geos(geos, part) : NULL;
    GEOSGeom_destroy_r(geos, whole);
    GEOSGeom_destroy_r(geos, part);
    GEOS_finish_r(geos);
    return inside;
}

static OGRGeometryH clipped(OGRGeometryH shape, OGREnvelope box, OGREnvelope window)
{
    if (box.MinX >= window.MinX && box.MaxX <= window.MaxX && box.MinY >= window.MinY &&
        box.MaxY <= window.MaxY)
        return OGR_G_Clone(shape);
    if (OGR_G_GetDimension(shape) == 1) return clipped_line(shape, window);
    OGRGeometryH frame = polygon_of(window), inside = OGR_G_Intersection(shape, frame);
    OGR_G_DestroyGeometry(frame);
    return inside;
}

static bool cut_part(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    reader *from = context;
    const int most_turns = from->full_turn > 0;
    OGREnvelope box;
    OGR_G_GetEnvelope(shape, &box);
    bool ok = mg_vector_layer_goes_on(from->layer);
    for (from->turns = -most_turns; ok && from->turns <= most_turns; from->turns++) {
        const OGREnvelope window = turned_window(from, from->turns);
        ok = !meet(box, window) ||
             mg_made_parts_visit(from->layer, clipped(shape, box, window), feature, move_part, from);
    }
    return ok;
}

static bool is_near(const reader *from, OGRGeometryH shape)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(shape, &box);
    return meet(box, turned_window(from, -1)) || meet(box, from->window) || meet(box, turned_window(from, 1));
}

static bool repair_part(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    reader *from = context;
    return !is_near(from, shape) || mg_repair_visit(from->layer, shape, feature, cut_part, from);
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

/* GDAL minds the antimeridian only in a geographic CRS. In a cylindrical one, the bounds of a site across it
 * are nearly the whole world, and lack just the site's middle. */
static void bound_across_antimeridian(OGRCoordinateTransformationH to_layer, OGREnvelope box, reader *from)
{
    double x[] = {box.MinX, box.MaxX, box.MaxX, box.MinX}, y[] = {box.MinY, box.MinY, box.MaxY, box.MaxY};
    mg_crs_move(to_layer, 4, x, y);
    from->window.MinX = from->window.MaxX = x[0];
    for (int i = 1; i < 4; i++) {
        from->window.MinX = fmin(from->window.MinX, mg_crs_wrap(x[i], x[0], from->full_turn));
        from->window.MaxX = fmax(from->window.MaxX, mg_crs_wrap(x[i], x[0], from->full_turn));
    }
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
    if (ok && from->full_turn > 0 && OSRIsProjected(from->layer->srs) &&
        window->MaxX - window->MinX > from->full_turn / 2)
        bound_across_antimeridian(to_layer, box, from);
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
        .layer = layer, .full_turn = mg_crs_period(layer->srs), .visit = visit, .context = context};
    if (!find_window(grid, margin_m, &from) ||
        !mg_crs_transform(layer->srs, grid->srs, layer->path, &from.to_grid))
        return false;
    mg_datum_check(grid, layer->srs, layer->path);
    OGR_L_SetSpatialFilterRect(layer->handle, turned_window(&from, -1).MinX, from.window.MinY,
                               turned_window(&from, 1).MaxX, from.window.MaxY);
    mg_watch watch;
    mg_watch_start(&watch, layer->progress, layer->progress_data);
    bool ok = mg_vector_layer_visit(layer, repair_part, &from);
    ok = mg_watch_stop(&watch, layer->path) && ok;
    OGR_L_SetSpatialFilter(layer->handle, NULL);
    if (from.to_grid) OCTDestroyCoordinateTransformation(from.to_grid);
    return ok;
}
