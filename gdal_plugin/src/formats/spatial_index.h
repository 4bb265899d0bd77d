/* A GeoPackage's spatial indexes, built as the features are written. GDAL would build them all as it closes
 * the file, with no progress and no way to cancel. */
#ifndef MG_FORMATS_SPATIAL_INDEX_H
#define MG_FORMATS_SPATIAL_INDEX_H

#include "layers/layers.h"

/* Returns a layer's creation options, changed so that GDAL builds none. */
char **mg_spatial_index_withhold(char **layer_options);

bool mg_spatial_index_wanted(const mg_result *result, mg_layer_kind kind);

/* Call the first once the layer has its fields, and the second after each feature, with the count so far. */
bool mg_spatial_index_start(GDALDatasetH geopackage, OGRLayerH layer);
bool mg_spatial_index_keep_up(OGRLayerH layer, size_t features);

#endif
