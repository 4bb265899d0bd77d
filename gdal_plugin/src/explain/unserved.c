/* The work of a swath plan that no depot leads to. The room is where the robot's centre may be, and a piece
 * of it with a depot serves the ground around it. */
#include "explain/explain.h"
#include "vector/centres.h"
#include "vector/polygons.h"

#include <cpl_vsi.h>
#include <string.h>

/* In widths. The room is a little too large, so that every depot is in it, and it serves square corners. */
static const double ROOM_INSET = 0.47, SERVED_AROUND = 0.7, SAGITTA = 0.01;

static OGRGeometryH grown_inside(const mg_result *result, OGRGeometryH ring, double widths)
{
    const double width_m = result->options->width_m;
    OGRGeometryH inside = OGR_G_CreateGeometry(wkbPolygon);
    OGRGeometryH grown =
        OGR_G_AddGeometry(inside, ring) == OGRERR_NONE
            ? mg_polygons_grown(inside, widths * width_m, SAGITTA * width_m, mg_site_name(result->options))
            : NULL;
    OGR_G_DestroyGeometry(inside);
    return grown;
}

/* Takes over `polygons`, which may be NULL after a failure. */
static bool gather(OGRGeometryH all, OGRGeometryH polygons)
{
    const bool ok = polygons && mg_polygons_add(all, polygons, 0);
    OGR_G_DestroyGeometry(polygons);
    return ok;
}

static OGRGeometryH united(OGRGeometryH polygons)
{
    return OGR_G_GetGeometryCount(polygons) < 2 ? OGR_G_Clone(polygons) : OGR_G_UnionCascaded(polygons);
}

/* One buffer of the whole takes GEOS the holes times the vertices, and cannot be cancelled. */
static OGRGeometryH grown_by_rings(const mg_result *result, OGRGeometryH polygon, double widths)
{
    const char *site = mg_site_name(result->options);
    OGRGeometryH holes = OGR_G_CreateGeometry(wkbMultiPolygon);
    bool ok = true;
    for (int i = 1; ok && i < OGR_G_GetGeometryCount(polygon); i++)
        ok = gather(holes, grown_inside(result, OGR_G_GetGeometryRef(polygon, i), -widths));
    OGRGeometryH merged = ok ? united(holes) : NULL;
    OGRGeometryH shell = merged ? grown_inside(result, OGR_G_GetGeometryRef(polygon, 0), widths) : NULL;
    OGRGeometryH grown = mg_polygons_overlay(shell, OGR_G_Difference, merged, site);
    OGR_G_DestroyGeometry(holes);
    OGR_G_DestroyGeometry(merged);
    return grown;
}

/* Those of `pieces` that hold a depot, each grown. They may overlap. */
static OGRGeometryH grown_around_depots(const mg_result *result, OGRGeometryH pieces, double widths)
{
    OGRGeometryH all = OGR_G_CreateGeometry(wkbMultiPolygon),
                 depots = mg_places_as_points(&result->site->grid, result->fleet->places,
                                              result->fleet->depot_count);
    bool ok = true;
    for (int i = 0; ok && i < OGR_G_GetGeometryCount(pieces); i++) {
        OGRGeometryH piece = OGR_G_GetGeometryRef(pieces, i);
        if (OGR_G_Intersects(piece, depots)) ok = gather(all, grown_by_rings(result, piece, widths));
    }
    OGR_G_DestroyGeometry(depots);
    if (ok) return all;
    OGR_G_DestroyGeometry(all);
    return NULL;
}

static OGRGeometryH unserved_work(const mg_result *result)
{
    const mg_swath_ground *ground = &result->site->swaths;
    const char *site = mg_site_name(result->options);
    OGRGeometryH room = grown_around_depots(result, mg_swath_ground_drivable(ground), -ROOM_INSET);
    OGRGeometryH around = room ? grown_around_depots(result, room, SERVED_AROUND) : NULL;
    OGRGeometryH served = around ? united(around) : NULL;
    OGRGeometryH rest =
        served ? mg_polygons_overlay(OGR_G_Clone(ground->work), OGR_G_Difference, served, site) : NULL;
    OGR_G_DestroyGeometry(room);
    OGR_G_DestroyGeometry(around);
    OGR_G_DestroyGeometry(served);
    return mg_polygons_overlay(rest, OGR_G_Difference, ground->done, site);
}

static void mark_run(size_t first, size_t count, double share CPL_UNUSED, void *context)
{
    uint8_t *states = context;
    for (size_t cell = first; cell < first + count; cell++)
        if (states[cell] == MSTC_WORKED) states[cell] = MSTC_UNREACHABLE;
}

bool mg_find_unserved(mg_result *result)
{
    const mg_grid *grid = &result->site->grid;
    OGRGeometryH unserved = unserved_work(result);
    result->swath_states = unserved ? VSI_MALLOC2_VERBOSE(grid->columns, grid->rows) : NULL;
    if (result->swath_states) {
        memcpy(result->swath_states, mstc_ground_states(result->ground), grid->columns * grid->rows);
        result->unserved_m2 = OGR_G_Area(unserved);
    }
    const bool ok = result->swath_states && mg_centres_visit(grid, unserved, mark_run, result->swath_states);
    OGR_G_DestroyGeometry(unserved);
    return ok;
}
