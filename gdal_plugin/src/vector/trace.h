/* The cells that a point, a line or a polygon's edge touches or comes near. Distances are exact, where a
 * buffer's chords would cut inside them. */
#ifndef MG_VECTOR_TRACE_H
#define MG_VECTOR_TRACE_H

#include "vector/area.h"

/* Visits, in no order, perhaps more than once and with a share of 1, each cell that has any part nearer than
 * `distance_m` to `shape`, which is in the grid's CRS. At a distance of 0, a point or a line takes every cell
 * that it touches, and a polygon's edge only the cells that the polygon enters. */
void mg_trace_visit(const mg_grid *grid, OGRGeometryH shape, double distance_m, mg_run_visitor visit,
                    void *context);

#endif
