/* Reads the shapes that lie on or near a site into the grid's CRS. */
#ifndef MG_VECTOR_SHAPES_H
#define MG_VECTOR_SHAPES_H

#include "grid/grid.h"
#include "vector/layer.h"

/* Visits all that the layer has within `margin_m` of the grid, and perhaps more. Shapes are cut off further
 * out than that. Polygons are repaired, and what has no width in them comes as lines. A side that is straight
 * in the layer's CRS keeps its course. */
bool mg_shapes_visit(const mg_vector_layer *layer, const mg_grid *grid, double margin_m,
                     mg_shape_visitor visit, void *context);

#endif
