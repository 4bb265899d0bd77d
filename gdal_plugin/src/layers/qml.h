/* A layer's look, in QGIS's style language. */
#ifndef MG_LAYERS_QML_H
#define MG_LAYERS_QML_H

#include "layers/layers.h"

/* The whole document, for CPLFree. NULL after CPLError. */
char *mg_qml_for(const mg_result *result, const mg_layer *layer);

#endif
