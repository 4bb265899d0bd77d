/* The smallest input's outline is cut by each of the others in that other's own CRS. The reverse would fail
 * on a raster of the whole world, which has no shape in a local projection. */
#include "site/extent.h"

#include "grid/crs.h"

#include <cpl_conv.h>
#include <math.h>
#include <string.h>

#define POINTS_ON_RING 256
#define ON_EDGE 1e-12 /* of a bound's side */

mg_bound mg_bound_of_source(const mg_source *source)
{
    const double *pixel = source->geotransform, columns = source->columns, rows = source->rows;
    return (mg_bound){
        source->path,
        source->srs,
        {pixel[0], pixel[1] * columns, pixel[2] * rows, pixel[3], pixel[4] * columns, pixel[5] * rows},
        NULL};
}

mg_bound mg_bound_of_extent(const char *name, const mg_extent *extent, OGRSpatialReferenceH srs)
{
    return (mg_bound){
        name,
        srs,
        {extent->xmin, extent->xmax - extent->xmin, 0, extent->ymax, 0, extent->ymin - extent->ymax},
        NULL};
}

mg_bound mg_bound_of_hull(const char *name, OGRGeometryH hull)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(hull, &box);
    mg_extent extent = {true, box.MinX, box.MinY, box.MaxX, box.MaxY};
    mg_bound bound = mg_bound_of_extent(name, &extent, OGR_G_GetSpatialReference(hull));
    bound.hull = hull;
    return bound;
}

static mg_point point_in(const mg_bound *bound, double across, double down)
{
    mg_point point;
    GDALApplyGeoTransform((double *)bound->geotransform, across, down, &point.x, &point.y);
    return point;
}

static double rough_side_m(const mg_bound *bound)
{
    const double *terms = bound->geotransform;
    return sqrt(fabs(terms[1] * terms[5] - terms[2] * terms[4])) * mg_crs_unit_m(bound->srs);
}

void mg_outline_free(mg_outline *outline)
{
    if (outline->srs) OSRRelease(outline->srs);
    VSIFree(outline->x);
    VSIFree(outline->y);
    *outline = (mg_outline){0};
}

static bool outline_new(const char *name, OGRSpatialReferenceH srs, int count, mg_outline *outline)
{
    OSRReference(srs);
    *outline = (mg_outline){name, srs, count, VSI_CALLOC_VERBOSE(count, sizeof(double)),
                            VSI_CALLOC_VERBOSE(count, sizeof(double))};
    return outline->x && outline->y;
}

static bool outline_of_polygon(OGRGeometryH polygon, const mg_bound *bound, mg_outline *outline)
{
    OGRGeometryH ring = OGR_G_GetGeometryRef(polygon, 0);
    OGR_G_Segmentize(ring, OGR_G_Length(ring) / POINTS_ON_RING);
    if (!outline_new(bound->name, bound->srs, OGR_G_GetPointCount(ring), outline)) return false;
    OGR_G_GetPoints(ring, outline->x, sizeof(double), outline->y, sizeof(double), NULL, 0);
    return true;
}

static bool outline_of_bound(const mg_bound *bound, mg_outline *outline)
{
    if (bound->hull) return outline_of_polygon(bound->hull, bound, outline);
    if (!outline_new(bound->name, bound->srs, POINTS_ON_RING + 1, outline)) return false;
    for (int i = 0; i <= POINTS_ON_RING; i++) {
        double sides = 4.0 * i / POINTS_ON_RING;
        mg_point point = point_in(bound, fmax(0, fmin(1, fmin(sides, 3 - sides))),
                                  fmax(0, fmin(1, fmin(sides - 1, 4 - sides))));
        outline->x[i] = point.x;
        outline->y[i] = point.y;
    }
    return true;
}

static bool move_points(const mg_outline *outline, OGRSpatialReferenceH srs, int count, double *x, double *y)
{
    OGRCoordinateTransformationH transform = NULL;
    if (!mg_crs_transform(outline->srs, srs, outline->name, &transform)) return false;
    mg_crs_move(transform, count, x, y);
    if (transform) OCTDestroyCoordinateTransformation(transform);
    for (int i = 0; i < count; i++) {
        if (isfinite(x[i]) && isfinite(y[i])) continue;
        CPLError(
            CE_Failure, CPLE_AppDefined,
            "%s reaches beyond where '%s' is defined; check its CRS and that x comes before y, or choose a "
            "smaller site with -te.",
            outline->name, OSRGetName(srs));
        return false;
    }
    return true;
}

static bool outline_moved(const mg_outline *outline, OGRSpatialReferenceH srs, mg_outline *moved)
{
    if (!outline_new(outline->name, srs, outline->count, moved)) return false;
    memcpy(moved->x, outline->x, (size_t)outline->count * sizeof(double));
    memcpy(moved->y, outline->y, (size_t)outline->count * sizeof(double));
    return move_points(outline, srs, moved->count, moved->x, moved->y);
}

static bool lies_within(const mg_outline *outline, const mg_bound *bound)
{
    double inverse[6], middle_x = point_in(bound, 0.5, 0.5).x, full_turn = mg_crs_period(bound->srs);
    if (bound->hull || !GDALInvGeoTransform((double *)bound->geotransform, inverse)) return false;
    for (int i = 0; i < outline->count; i++) {
        double across = 0, down = 0;
        GDALApplyGeoTransform(inverse, mg_crs_wrap(outline->x[i], middle_x, full_turn), outline->y[i],
                              &across, &down);
        if (!(fmax(fabs(across - 0.5), fabs(down - 0.5)) <= 0.5 + ON_EDGE)) return false;
    }
    return true;
}

/* In a geographic CRS the ring starts near `near_x` and never jumps at the antimeridian. */
static OGRGeometryH polygon_of(const mg_outline *outline, double near_x)
{
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing), polygon = OGR_G_CreateGeometry(wkbPolygon);
    double full_turn = mg_crs_period(outline->srs);
    for (int i = 0; i < outline->count; i++) {
        near_x = mg_crs_wrap(outline->x[i], near_x, full_turn);
        OGR_G_AddPoint_2D(ring, near_x, outline->y[i]);
    }
    OGR_G_CloseRings(ring);
    OGR_G_AddGeometryDirectly(polygon, ring);
    return polygon;
}

/* The convex hull of what two outlines in one CRS share, or NULL if that has no area.
 * `near_x` is the middle of `b`. */
static OGRGeometryH overlap_of(const mg_outline *a, const mg_outline *b, double near_x)
{
    OGRGeometryH first = polygon_of(a, near_x), second = polygon_of(b, b->x[0]);
    CPLPushErrorHandler(CPLQuietErrorHandler);
    OGRGeometryH shared = OGR_G_Intersection(first, second);
    OGRGeometryH hull = shared && !OGR_G_IsEmpty(shared) ? OGR_G_ConvexHull(shared) : NULL;
    CPLPopErrorHandler();
    OGR_G_DestroyGeometry(first);
    OGR_G_DestroyGeometry(second);
    OGR_G_DestroyGeometry(shared);
    if (hull && OGR_G_GetDimension(hull) == 2) return hull;
    OGR_G_DestroyGeometry(hull);
    return NULL;
}

static OGREnvelope envelope_of(const mg_outline *outline)
{
    OGREnvelope box = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (int i = 0; i < outline->count; i++)
        box = (OGREnvelope){fmin(box.MinX, outline->x[i]), fmax(box.MaxX, outline->x[i]),
                            fmin(box.MinY, outline->y[i]), fmax(box.MaxY, outline->y[i])};
    return box;
}

static void refuse_apart(const mg_outline *outline, const mg_outline *edge)
{
    OGREnvelope box = envelope_of(edge);
    CPLError(
        CE_Failure, CPLE_AppDefined,
        "%s has no ground in common with %s, which covers %.9g %.9g %.9g %.9g in '%s'; give inputs of one "
        "place, and -te_srs if -te is not in the DEM's CRS.",
        outline->name, edge->name, box.MinX, box.MinY, box.MaxX, box.MaxY, OSRGetName(edge->srs));
}

/* Replaces `outline` by the part of `moved`, its copy in the bound's CRS, that is inside the bound. */
static bool keep_overlap(const mg_outline *moved, const mg_bound *bound, mg_outline *outline)
{
    mg_outline edge = {0};
    bool ok = outline_of_bound(bound, &edge);
    OGRGeometryH overlap = ok ? overlap_of(moved, &edge, point_in(bound, 0.5, 0.5).x) : NULL;
    if (ok && !overlap) refuse_apart(moved, &edge);
    mg_outline_free(outline);
    ok = overlap && outline_of_polygon(overlap, bound, outline);
    OGR_G_DestroyGeometry(overlap);
    mg_outline_free(&edge);
    return ok;
}

static bool cut_to_bound(mg_outline *outline, const mg_bound *bound)
{
    mg_outline moved = {0};
    bool ok = outline_moved(outline, bound->srs, &moved) &&
              (lies_within(&moved, bound) || keep_overlap(&moved, bound, outline));
    mg_outline_free(&moved);
    return ok;
}

bool mg_outline_common(const mg_bound *bounds, size_t count, mg_outline *outline)
{
    size_t smallest = 0;
    for (size_t i = 1; i < count; i++)
        if (rough_side_m(&bounds[i]) < rough_side_m(&bounds[smallest])) smallest = i;
    bool ok = outline_of_bound(&bounds[smallest], outline);
    for (size_t i = 0; ok && i < count; i++)
        ok = i == smallest || cut_to_bound(outline, &bounds[i]);
    return ok;
}

OGRGeometryH mg_outline_polygon(const mg_outline *outline, OGRSpatialReferenceH srs)
{
    mg_outline moved = {0};
    OGRGeometryH polygon = outline_moved(outline, srs, &moved) ? polygon_of(&moved, moved.x[0]) : NULL;
    mg_outline_free(&moved);
    return polygon;
}

bool mg_outline_middle(const mg_outline *outline, OGRSpatialReferenceH srs, mg_point *middle)
{
    OGREnvelope box = envelope_of(outline);
    *middle = (mg_point){(box.MinX + box.MaxX) / 2, (box.MinY + box.MaxY) / 2};
    return move_points(outline, srs, 1, &middle->x, &middle->y);
}

bool mg_outline_envelope(const mg_outline *outline, OGRSpatialReferenceH srs, double geotransform[6],
                         OGREnvelope *envelope)
{
    mg_outline moved = {0};
    bool ok = outline_moved(outline, srs, &moved);
    for (int i = 0; ok && i < moved.count; i++)
        GDALApplyGeoTransform(geotransform, moved.x[i], moved.y[i], &moved.x[i], &moved.y[i]);
    if (ok) *envelope = envelope_of(&moved);
    mg_outline_free(&moved);
    return ok;
}
