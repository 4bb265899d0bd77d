/* Makes the features of one layer, one at a time, without knowing where they go. */
#ifndef MG_LAYERS_FEATURES_H
#define MG_LAYERS_FEATURES_H

#include "layers/layers.h"
#include "layers/vertices.h"

typedef struct mg_features mg_features;

/* Starts before the layer's first feature. Borrows `result` and `vertices`. `progress`, which may be NULL,
 * can cancel the tracing of outlines. */
bool mg_features_new(const mg_result *result, const mg_layer *layer, mg_vertices *vertices,
                     GDALProgressFunc progress, void *progress_data, mg_features **features);
void mg_features_free(mg_features *features);

/* A layer's name, geometry type and fields, for OGR_FD_Release. */
OGRFeatureDefnH mg_features_define(const mg_layer *layer);

/* The layer's geometry type and fields. It lasts as long as `features` or any feature made from it. */
OGRFeatureDefnH mg_features_definition(const mg_features *features);

/* Moves to the next feature; false at the end, or after CPLError if mg_features_failed. */
bool mg_features_next(mg_features *features);
bool mg_features_failed(const mg_features *features);

/* Sets the geometry and fields of `feature`, which has that definition.
 * One feature may be filled again and again, which reuses its geometry. */
bool mg_features_fill(const mg_features *features, OGRFeatureH feature);

/* The share of the layer up to the current feature, from 0 to 1. */
double mg_features_fraction(const mg_features *features);

#endif
