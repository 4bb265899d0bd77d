/* Obstacle lines that go nearly round something: a pond that was walked, or a fence with a gate. */
#ifndef MG_VECTOR_GAPS_H
#define MG_VECTOR_GAPS_H

#include "grid/grid.h"
#include "vector/layer.h"

/* Warns of such gaps on the site. If `closes`, it also visits a line across each, in the grid's CRS. */
bool mg_gaps_visit(const mg_vector_layer *layer, const mg_grid *grid, bool closes, mg_shape_visitor visit,
                   void *context);

#endif
