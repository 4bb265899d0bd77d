/* The cells under the roads, which are opened again after each input that a road overrides has blocked them.
 * A cell that is opened is only driven over. */
#ifndef MG_ROADS_CELLS_H
#define MG_ROADS_CELLS_H

#include "grid/grid.h"
#include "options/options.h"

/* A cell's marks: a road covers it but for -max_blocked, or a part of it; the rasters let it be driven. */
enum { MG_ROAD_WHOLE = 1, MG_ROAD_PART = 2, MG_ROAD_PASSABLE = 4 };

typedef struct {
    mg_grid *grid;
    OGRGeometryH roads; /* borrowed */
    uint8_t *marks;     /* for each cell; for VSIFree */
} mg_road_cells;

/* Call these in this order. */
bool mg_roads_mark(mg_road_cells *cells);
void mg_roads_override_cover(const mg_road_cells *cells);
bool mg_roads_override_slope(const mg_road_cells *cells);
bool mg_roads_override_cutline(const mg_road_cells *cells, OGRGeometryH cutline, double clearance_m);

/* Call it once no more cells will be blocked. It adds MSTC_ON_ROAD to the cover. */
void mg_roads_finish(const mg_road_cells *cells);

#endif
