/* A polygon of the cutline that lies inside another is worked, though it may have been drawn as a pond. */
#ifndef MG_VECTOR_NESTED_H
#define MG_VECTOR_NESTED_H

#include "grid/grid.h"
#include "options/options.h"
#include "vector/layer.h"

/* Warns of those that no obstacle excludes. `polygons` is a collection in the grid's CRS, and `names` has the
 * name of each, or "". */
bool mg_nested_warn(const struct mg_options *options, const mg_grid *grid, const mg_vector_layer *cutline,
                    OGRGeometryH polygons, char **names);

#endif
