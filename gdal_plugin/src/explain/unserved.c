/* The work of a swath plan that no depot leads to. The room is where the robot's centre may be, and a piece
 * of it with a depot serves the ground around it. */
#include "explain/explain.h"
#include "vector/centres.h"
#include "vector/polygons.h"

#include <cpl_vsi.h>
#include <string.h>

/* In widths. The room is a little too large, so that every depot is in it, and it serves square corners. */
static const double ROOM_INSET = 0.47, SERVED_AROUND = 0.7, SAGITTA = 0.01;

static OGRGeometryH pieces_with_a_depot(const mg_result *result, OGRGeometryH room)
{
    OGRGeometryH pieces = OGR_G_CreateGeometry(wkbMultiPolygon),
                 depots = mg_places_as_points(&result->site->grid, result->fleet->places,
                                              result->fleet->depot_count);
    for (int i = 0; i < OGR_G_GetGeometryCount(room); i++)
        if (OGR_G_Intersects(OGR_G_GetGeometryRef(room, i), depots))
            OGR_G_AddGeometry(pieces, OGR_G_GetGeometryRef(room, i));
    OGR_G_DestroyGeometry(depots);
    return pieces;
}

static OGRGeometryH unserved_work(const mg_result *result)
{
    const mg_swath_ground *ground = &result->site->swaths;
    const double width_m = result->options->width_m;
    const char *site = mg_site_name(result->options);
    OGRGeometryH room =
        mg_polygons_grown(mg_swath_ground_drivable(ground), -ROOM_INSET * width_m, SAGITTA * width_m, site);
    OGRGeometryH pieces = room ? pieces_with_a_depot(result, room) : NULL;
    OGRGeometryH served = mg_polygons_grown(pieces, SERVED_AROUND * width_m, SAGITTA * width_m, site);
    OGRGeometryH rest =
        served ? mg_polygons_overlay(OGR_G_Clone(ground->work), OGR_G_Difference, served, site) : NULL;
    OGR_G_DestroyGeometry(room);
    OGR_G_DestroyGeometry(pieces);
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
