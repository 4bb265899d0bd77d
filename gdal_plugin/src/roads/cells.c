#include "roads/cells.h"

#include "grid/blocked.h"
#include "roads/shapes.h"
#include "vector/merge.h"
#include "vector/polygons.h"
#include "vector/trace.h"

#include <cpl_vsi.h>
#include <math.h>

/* Half, less rounding. */
static const double LEAST_SHARE_AT_END = 0.499;

static size_t cell_count(const mg_road_cells *cells)
{
    return cells->grid->columns * cells->grid->rows;
}

static bool is_drivable(uint8_t state)
{
    return state == MSTC_WORKED || state == MSTC_DRIVE_ONLY;
}

/* A line that ends at a slanting edge leaves a cell between its last and the first whole one. At least half
 * of that cell, and so its centre, lies within the edge. */
static bool is_covered(const mg_road_cells *cells, size_t cell, double share)
{
    return share >= 1 - cells->grid->max_blocked ||
           (cells->marks[cell] & MG_ROAD_END && share >= LEAST_SHARE_AT_END);
}

static void mark_run(size_t first, size_t count, double share, void *context)
{
    const mg_road_cells *cells = context;
    for (size_t cell = first; cell < first + count; cell++)
        cells->marks[cell] |= is_covered(cells, cell, share) ? MG_ROAD_WHOLE : MG_ROAD_PART;
}

typedef struct {
    uint8_t *marks, mark;
} marker;

static void add_mark(size_t first, size_t count, double share CPL_UNUSED, void *context)
{
    const marker *with = context;
    for (size_t cell = first; cell < first + count; cell++)
        with->marks[cell] |= with->mark;
}

static void mark_line(const mg_road_cells *cells, OGRGeometryH line)
{
    const mg_grid *grid = cells->grid;
    mg_trace_visit(grid, line, 0, add_mark, &(marker){cells->marks, MG_ROAD_WHOLE | MG_ROAD_LINE});
    OGRGeometryH end = OGR_G_CreateGeometry(wkbPoint);
    for (int last = 0; last < 2 && !OGR_G_IsEmpty(line); last++) {
        const int index = last ? OGR_G_GetPointCount(line) - 1 : 0;
        OGR_G_SetPoint_2D(end, 0, OGR_G_GetX(line, index), OGR_G_GetY(line, index));
        mg_trace_visit(grid, end, fmax(grid->dx, grid->dy), add_mark, &(marker){cells->marks, MG_ROAD_END});
    }
    OGR_G_DestroyGeometry(end);
}

bool mg_roads_mark(mg_road_cells *cells, OGRGeometryH roads, double width_m, GDALProgressFunc progress,
                   void *progress_data)
{
    cells->marks = VSI_CALLOC_VERBOSE(cell_count(cells), 1);
    cells->areas = cells->marks ? mg_roads_merge(roads, width_m, progress, progress_data) : NULL;
    if (!cells->areas) return false;
    for (int i = 0; width_m == 0 && i < OGR_G_GetGeometryCount(roads); i++) {
        OGRGeometryH road = OGR_G_GetGeometryRef(roads, i);
        if (OGR_G_GetDimension(road) == 1) mark_line(cells, road);
    }
    return mg_area_visit(cells->grid, cells->areas, mark_run, cells);
}

void mg_road_cells_release(mg_road_cells *cells)
{
    OGR_G_DestroyGeometry(cells->areas);
    VSIFree(cells->marks);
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

static void reopen(const mg_road_cells *cells, size_t cell)
{
    uint8_t *cover = cells->grid->cover;
    if (cells->marks[cell] & MG_ROAD_PASSABLE && !is_drivable(cover[cell])) cover[cell] = MSTC_DRIVE_ONLY;
}

static void open_run(size_t first, size_t count, double share, void *context)
{
    const mg_road_cells *cells = context;
    for (size_t cell = first; cell < first + count; cell++)
        if (is_covered(cells, cell, share)) reopen(cells, cell);
}

/* A cell in a gateway lies partly on the road and partly in the field. */
bool mg_roads_override_cutline(const mg_road_cells *cells, OGRGeometryH cutline, double clearance_m)
{
    for (size_t cell = 0; cell < cell_count(cells); cell++)
        if (cells->marks[cell] & MG_ROAD_LINE) reopen(cells, cell);
    OGRGeometryH parts = OGR_G_CreateGeometry(wkbGeometryCollection);
    const bool gathered =
        mg_polygons_add(parts, cells->areas, 0) && mg_polygons_add(parts, cutline, -clearance_m);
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
