/* Puts each layer's style where QGIS looks for it. */
#ifndef MG_LAYERS_STYLES_H
#define MG_LAYERS_STYLES_H

#include "layers/layers.h"

#include <gdal.h>

/* Writes the .qml that goes with the Shapefile at `path`. */
bool mg_styles_write_beside(const char *path, const mg_result *result, const mg_layer *layer);

/* Writes a .qml for every layer of a plan that is a folder of Shapefiles. */
bool mg_styles_write_in_folder(const char *folder, const mg_result *result);

/* Stores a style for every layer of the plan in a GeoPackage, in place of an earlier plan's. */
bool mg_styles_store(GDALDatasetH geopackage, const mg_result *result);

#endif
