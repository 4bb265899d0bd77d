/* Rings from lines that are closed or nearly so, alone or end to end, as a walk with a GPS gives them. */
#ifndef MG_VECTOR_RINGS_H
#define MG_VECTOR_RINGS_H

#include "vector/layer.h"

/* All of it is borrowed. The shapes are in the layer's CRS. */
typedef struct {
    OGRGeometryH polygon; /* not repaired; NULL for lines that do not close */
    OGRGeometryH gaps;    /* the straight lines that close it, if any */
    const char *name;     /* of one of its features, or "" */
    double widest_gap_m;  /* for lines that do not close, between their ends */
    double length_m, unused_m;
} mg_ring;

typedef bool (*mg_ring_visitor)(const mg_ring *ring, void *context);

/* Joins the lines that pass the layer's filters, the nearest ends first, and visits each outcome. */
bool mg_rings_visit(const mg_vector_layer *layer, mg_ring_visitor visit, void *context);

#endif
