/* Makes a shape one that GEOS takes. */
#ifndef MG_VECTOR_REPAIR_H
#define MG_VECTOR_REPAIR_H

#include "vector/layer.h"

/* Visits the shape if it is valid. Otherwise visits the ground that its rings wind around as polygons, and
 * what has no width as lines or slivers. */
bool mg_repair_visit(const mg_vector_layer *layer, OGRGeometryH shape, OGRFeatureH feature,
                     mg_shape_visitor visit, void *context);

#endif
