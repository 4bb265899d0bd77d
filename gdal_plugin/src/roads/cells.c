#include "roads/cells.h"

#include "grid/blocked.h"
#include "vector/area.h"
#include "vector/merge.h"
#include "vector/polygons.h"

#include <cpl_vsi.h>
#include <string.h>

static size_t cell_count(const mg_road_cells *cells)
{
    return cells->grid->columns * cells->grid->rows;
}

static bool is_drivable(uint8_t state)
{
    return state == MSTC_WORKED || state == MSTC_DRIVE_ONLY;
}

static void mark_run(size_t first, size_t count, double share, void *context)
{
    const mg_road_cells *cells = context;
    memset(cells->marks + first, share >= 1 - cells->grid->max_blocked ? MG_ROAD_WHOLE : MG_ROAD_PART, count);
}

bool mg_roads_mark(mg_road_cells *cells)
{
    cells->marks = VSI_CALLOC_VERBOSE(cell_count(cells), 1);
    return cells->marks && mg_area_visit(cells->grid, cells->roads, mark_run, cells);
}

void mg_roads_override_cover(const mg_road_cells *cells)
{
    uint8_t *cover = cells->grid->cover;
    for (size_t cell = 0; cover && cell < cell_count(cells); cell++)
        if (cells->marks[cell] & MG_ROAD_WHOLE && !is_drivable(cover[cell])) cover[cell] = MSTC_DRIVE_ONLY;
}

/* What is still without data here lacks a height, or is outside -te. */
bool mg_roads_override_slope(const mg_road_cells *cells)
{
    if (!mg_blocked_prepare(cells->grid)) return false;
    uint8_t *cover = cells->grid->cover;
    for (size_t cell = 0; cell < cell_count(cells); cell++) {
        if (cells->marks[cell] & MG_ROAD_WHOLE && cover[cell] != MSTC_NO_DATA && !is_drivable(cover[cell]))
            cover[cell] = MSTC_DRIVE_ONLY;
        if (cells->marks[cell] && is_drivable(cover[cell])) cells->marks[cell] |= MG_ROAD_PASSABLE;
    }
    return true;
}

static void open_run(size_t first, size_t count, double share, void *context)
{
    const mg_road_cells *cells = context;
    uint8_t *cover = cells->grid->cover;
    for (size_t cell = first; share >= 1 - cells->grid->max_blocked && cell < first + count; cell++)
        if (cells->marks[cell] & MG_ROAD_PASSABLE && !is_drivable(cover[cell])) cover[cell] = MSTC_DRIVE_ONLY;
}

/* A cell in a gateway lies partly on the road and partly in the field. */
bool mg_roads_override_cutline(const mg_road_cells *cells, OGRGeometryH cutline, double clearance_m)
{
    OGRGeometryH parts = OGR_G_CreateGeometry(wkbGeometryCollection);
    const bool gathered =
        mg_polygons_add(parts, cells->roads, 0) && mg_polygons_add(parts, cutline, -clearance_m);
    OGRGeometryH both = gathered ? mg_polygons_merge(parts, "-roads") : NULL;
    const bool ok = both && mg_area_visit(cells->grid, both, open_run, (void *)cells);
    OGR_G_DestroyGeometry(both);
    OGR_G_DestroyGeometry(parts);
    return ok;
}

void mg_roads_finish(const mg_road_cells *cells)
{
    uint8_t *cover = cells->grid->cover;
    for (size_t cell = 0; cell < cell_count(cells); cell++)
        if (cells->marks[cell] & MG_ROAD_WHOLE && is_drivable(cover[cell])) cover[cell] |= MSTC_ON_ROAD;
}
