/* Shapes that were made here, as a layer that is read like any file's. Each call fails after CPLError. */
#ifndef MG_VECTOR_MEMORY_H
#define MG_VECTOR_MEMORY_H

#include <gdal.h>
#include <ogr_api.h>
#include <stdbool.h>

GDALDatasetH mg_memory_new(void);

/* A dataset of one layer, which has the field "name". */
GDALDatasetH mg_memory_of_shapes(const char *layer_name, OGRSpatialReferenceH srs);

/* Adds a copy of the shape to such a dataset. */
bool mg_memory_add_shape(GDALDatasetH dataset, OGRGeometryH shape, const char *name);

/* Adds a text field, unless the layer has it. */
bool mg_memory_add_field(OGRLayerH layer, const char *name);

#endif
