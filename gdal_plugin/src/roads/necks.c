/* The room is where the robot's centre may be. What is taken out of it cuts a road if it joined two pieces of
 * what is left. */
#include "roads/necks.h"

#include "roads/cuts.h"
#include "vector/area.h"
#include "vector/polygons.h"

#include <cpl_vsi.h>
#include <math.h>

enum { MOST_WARNINGS = 5 };

/* Coarse chords will do for advice. */
static const double SAGITTA_WIDTHS = 0.01;

static OGRGeometryH room_in(OGRGeometryH ground, double width_m)
{
    return mg_polygons_grown(ground, -width_m / 2, SAGITTA_WIDTHS * width_m, "-roads");
}

static int pieces_touched(OGRGeometryH lost, OGRGeometryH room, double width_m)
{
    OGRGeometryH around = OGR_G_Buffer(lost, SAGITTA_WIDTHS * width_m, 1);
    OGRPreparedGeometryH prepared = around ? OGRCreatePreparedGeometry(around) : NULL;
    int count = 0;
    for (int i = 0; prepared && i < OGR_G_GetGeometryCount(room); i++)
        count += OGRPreparedGeometryIntersects(prepared, OGR_G_GetGeometryRef(room, i));
    OGRDestroyPreparedGeometry(prepared);
    OGR_G_DestroyGeometry(around);
    return count;
}

/* Fills `places` with the middles of the first cuts, and counts those. */
static int find_cuts(OGRGeometryH before, OGRGeometryH after, double width_m, mg_point places[MOST_WARNINGS])
{
    if (OGR_G_Area(after) >= OGR_G_Area(before)) return 0;
    OGRGeometryH taken = mg_polygons_overlay(OGR_G_Clone(before), OGR_G_Difference, after, "-roads");
    OGRGeometryH room = room_in(after, width_m),
                 near = mg_polygons_grown(taken, width_m / 2, SAGITTA_WIDTHS * width_m, "-roads");
    OGRGeometryH whole = room_in(before, width_m),
                 lost = whole ? mg_polygons_overlay(near, OGR_G_Intersection, whole, "-roads") : near;
    int count = 0;
    for (int i = 0; room && lost && count < MOST_WARNINGS && i < OGR_G_GetGeometryCount(lost); i++) {
        OGRGeometryH part = OGR_G_GetGeometryRef(lost, i);
        if (pieces_touched(part, room, width_m) < 2) continue;
        OGREnvelope box;
        OGR_G_GetEnvelope(part, &box);
        places[count++] = (mg_point){(box.MinX + box.MaxX) / 2, (box.MinY + box.MaxY) / 2};
    }
    OGR_G_DestroyGeometry(taken);
    OGR_G_DestroyGeometry(room);
    OGR_G_DestroyGeometry(whole);
    OGR_G_DestroyGeometry(lost);
    return count;
}

static void warn_of_cuts(OGRGeometryH before, OGRGeometryH after, double width_m, const mg_grid *grid,
                         const char *cause)
{
    mg_point places[MOST_WARNINGS];
    CPLPushErrorHandler(CPLQuietErrorHandler);
    const int count = find_cuts(before, after, width_m, places);
    CPLPopErrorHandler();
    for (int i = 0; i < count; i++)
        mg_roads_warn_of_cut(grid, places[i].x, places[i].y, cause);
}

void mg_roads_warn_of_necks(OGRGeometryH roads, OGRGeometryH with_heights, OGRGeometryH clear, double width_m,
                            const mg_grid *grid)
{
    warn_of_cuts(roads, with_heights, width_m, grid, MG_CUT_BY_NO_HEIGHTS);
    warn_of_cuts(with_heights, clear, width_m, grid, MG_CUT_BY_OBSTACLE);
}

static void mark_run(size_t first, size_t count, double share CPL_UNUSED, void *context)
{
    const mg_road_cells *cells = context;
    for (size_t cell = first; cell < first + count; cell++) {
        if (isnan(cells->grid->height_m[cell])) continue;
        cells->marks[cell] = MG_ROAD_WHOLE;
        cells->grid->cover[cell] = MSTC_DRIVE_ONLY | MSTC_ON_ROAD;
    }
}

bool mg_roads_warn_of_climbs(OGRGeometryH roads, const mg_grid *grid, double max_slope_deg)
{
    mg_grid only_roads = *grid;
    only_roads.cover = VSI_CALLOC_VERBOSE(grid->columns, grid->rows);
    mg_road_cells cells = {.grid = &only_roads,
                           .marks = only_roads.cover ? VSI_CALLOC_VERBOSE(grid->columns, grid->rows) : NULL};
    const bool ok = cells.marks && mg_area_visit(grid, roads, mark_run, &cells) &&
                    mg_roads_warn_of_cuts(&cells, max_slope_deg);
    VSIFree(cells.marks);
    VSIFree(only_roads.cover);
    return ok;
}
