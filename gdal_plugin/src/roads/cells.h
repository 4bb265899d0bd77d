/* The cells under the roads, which are opened again after each input that a road overrides has blocked them.
 * A cell that is opened is only driven over. */
#ifndef MG_ROADS_CELLS_H
#define MG_ROADS_CELLS_H

#include "grid/grid.h"
#include "options/options.h"

/* A cell's marks. */
enum {
    MG_ROAD_WHOLE = 1,    /* it is road */
    MG_ROAD_PART = 2,     /* a road covers some of it */
    MG_ROAD_PASSABLE = 4, /* the rasters let it be driven */
    MG_ROAD_LINE = 8,     /* a line with no width touches it */
    MG_ROAD_END = 16      /* such a line ends within a step of it */
};

typedef struct {
    mg_grid *grid;
    OGRGeometryH areas; /* the roads that have a width */
    uint8_t *marks;     /* for each cell */
} mg_road_cells;

void mg_road_cells_release(mg_road_cells *cells);

/* Call these in this order. `roads` holds lines and polygons. If `width_m` is 0, a line opens only the cells
 * that it touches, so that no pond beside it is opened. */
bool mg_roads_mark(mg_road_cells *cells, OGRGeometryH roads, double width_m, GDALProgressFunc progress,
                   void *progress_data);
void mg_roads_override_cover(const mg_road_cells *cells);
bool mg_roads_override_slope(const mg_road_cells *cells);
bool mg_roads_override_cutline(const mg_road_cells *cells, OGRGeometryH cutline, double clearance_m);

/* Call it once no more cells will be blocked. It adds MSTC_ON_ROAD to the cover. */
void mg_roads_finish(const mg_road_cells *cells);

#endif
