/* The ground that a tangled ring winds around. A logger that stands still for 5,000 fixes draws three million
 * crossings, and GEOS would build a face for each. */
#ifndef MG_VECTOR_WINDING_H
#define MG_VECTOR_WINDING_H

#include "vector/layer.h"

/* Whether the ring crosses itself too often for GEOS to repair it quickly. */
bool mg_ring_is_tangled(OGRGeometryH ring);

/* A multipolygon of where the winding number is not 0, but for specks deep in a dense tangle. The caller
 * frees it. NULL after CPLError. */
OGRGeometryH mg_ring_ground(const mg_vector_layer *layer, OGRGeometryH ring);

#endif
