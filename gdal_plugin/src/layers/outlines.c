#include "layers/outlines.h"

#include "base/progress.h"
#include "layers/vertices.h"
#include "vector/geos.h"

#include <math.h>

#define NO_ROBOT SIZE_MAX

/* Outlines are snapped to this share of the overhang, which is at most a millimetre. */
static const double SNAP_OVERHANGS = 0.02;

/* Snapping pinches specks off the tips of slivers. The planner leaves out those under this many square widths
 * too. */
static const double SPECK_SQUARES = 0.001;

typedef struct {
    GDALProgressFunc progress;
    void *data;
} listener;

static bool tell(double fraction, void *context)
{
    const listener *to = context;
    return mg_progress_writing(fraction, to->progress, to->data);
}

static bool add_ring(OGRGeometryH polygon, const mg_grid *grid, const double *xy_m, int count)
{
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
    OGR_G_SetPointCount(ring, count + 1);
    const bool has_room = OGR_G_GetPointCount(ring) == count + 1;
    for (int i = 0; has_room && i <= count; i++) {
        const double *point = xy_m + 2 * (size_t)(i % count);
        OGR_G_SetPoint_2D(ring, i, point[0] / grid->dx, point[1] / grid->dy);
    }
    if (has_room && OGR_G_AddGeometryDirectly(polygon, ring) == OGRERR_NONE) return true;
    OGR_G_DestroyGeometry(ring);
    return false;
}

static OGRGeometryH polygons_of(const mstc_area *area, const mg_grid *grid)
{
    OGRGeometryH polygons = OGR_G_CreateGeometry(wkbMultiPolygon), polygon = NULL;
    size_t count = 0;
    bool ok = true, is_hole = false;
    const double *xy_m = NULL;
    for (size_t i = 0; ok && (xy_m = mstc_area_ring(area, i, &count, &is_hole)); i++) {
        if (!is_hole) {
            polygon = OGR_G_CreateGeometry(wkbPolygon);
            ok = OGR_G_AddGeometryDirectly(polygons, polygon) == OGRERR_NONE;
            if (!ok) OGR_G_DestroyGeometry(polygon);
        }
        ok = ok && add_ring(polygon, grid, xy_m, (int)count);
    }
    if (ok) return polygons;
    OGR_G_DestroyGeometry(polygons);
    return NULL;
}

/* Takes over `polygons`. Strips that meet leave vertices a hair from other edges, which would cross them once
 * moved to the output's CRS and rounded. */
static OGRGeometryH snapped(OGRGeometryH polygons, const mg_result *result)
{
    const mg_grid *grid = &result->site->grid;
    const double step = SNAP_OVERHANGS * mg_overhang_m(result->options->width_m) / fmax(grid->dx, grid->dy);
    GEOSContextHandle_t geos = polygons ? GEOS_init_r() : NULL;
    GEOSGeometry *exact = geos ? mg_to_geos(geos, polygons) : NULL;
    OGR_G_DestroyGeometry(polygons);
    if (!geos) return NULL;
    GEOSGeometry *rounded = exact ? GEOSGeom_setPrecision_r(geos, exact, step, 0) : NULL;
    OGRGeometryH copy = NULL;
    if (rounded)
        copy = GEOSisEmpty_r(geos, rounded) ? OGR_G_CreateGeometry(wkbMultiPolygon)
                                            : mg_from_geos(geos, rounded);
    GEOSGeom_destroy_r(geos, exact);
    GEOSGeom_destroy_r(geos, rounded);
    GEOS_finish_r(geos);
    return OGR_G_ForceToMultiPolygon(copy);
}

static void drop_specks(OGRGeometryH polygons, const mg_result *result)
{
    const mg_grid *grid = &result->site->grid;
    const double width_m = result->options->width_m,
                 least = SPECK_SQUARES * width_m * width_m / (grid->dx * grid->dy);
    for (int i = OGR_G_GetGeometryCount(polygons) - 1; i >= 0; i--)
        if (OGR_G_Area(OGR_G_GetGeometryRef(polygons, i)) < least) OGR_G_RemoveGeometry(polygons, i, TRUE);
}

static OGRGeometryH outline(const mg_result *result, size_t robot, listener to)
{
    mstc_settings *settings = NULL;
    mstc_area *area = NULL;
    mstc_status status = mstc_settings_new(&settings);
    if (status == MSTC_OK) {
        mstc_settings_set_progress(settings, tell, &to);
        status = robot == NO_ROBOT ? mstc_plan_missed(result->plan, settings, &area)
                                   : mstc_plan_swept(result->plan, robot, settings, &area);
    }
    OGRGeometryH polygons =
        status == MSTC_OK ? snapped(polygons_of(area, &result->site->grid), result) : NULL;
    if (polygons) drop_specks(polygons, result);
    if (!polygons && status != MSTC_CANCELLED)
        CPLError(CE_Failure, CPLE_AppDefined,
                 "cannot outline the swept ground: %s. Leave out -territories, -missed and -preview.",
                 mstc_status_describe(status == MSTC_OK ? MSTC_BAD_SHAPE : status));
    mstc_area_free(area);
    mstc_settings_free(settings);
    return polygons;
}

OGRGeometryH mg_outline_swept(const mg_result *result, size_t robot, GDALProgressFunc progress,
                              void *progress_data)
{
    return outline(result, robot, (listener){progress, progress_data});
}

OGRGeometryH mg_outline_missed(const mg_result *result, GDALProgressFunc progress, void *progress_data)
{
    return outline(result, NO_ROBOT, (listener){progress, progress_data});
}
