/* -obstacles and -clearance. A step stays within drivable cells, a diagonal one within four, so blocking each
 * cell that a shape comes near keeps the whole route away from it. */
#ifndef MG_VECTOR_OBSTACLES_H
#define MG_VECTOR_OBSTACLES_H

#include "grid/grid.h"
#include "options/options.h"
#include "vector/layer.h"

#include <ogr_api.h>

/* Blocks the cells that any chosen shape in any layer of the files touches or is within the clearance of.
 * Sets
 * `*shapes` to a collection of them, which the caller frees even after a failure. */
bool mg_obstacles_block(const struct mg_options *options, mg_grid *grid, OGRGeometryH *shapes,
                        GDALProgressFunc progress, void *progress_data);

/* Visits the same shapes, in the grid's CRS. */
bool mg_obstacles_visit(const struct mg_options *options, const mg_grid *grid, mg_shape_visitor visit,
                        void *context, GDALProgressFunc progress, void *progress_data);

/* Blocks the cells within the clearance of the edge of `area`, which is in the grid's CRS. The grid must have
 * its cover. */
void mg_obstacles_block_edge(OGRGeometryH area, double clearance_m, mg_grid *grid);

#endif
