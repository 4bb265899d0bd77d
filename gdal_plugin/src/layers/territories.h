/* The outlines of the ground that each robot works. */
#ifndef MG_LAYERS_TERRITORIES_H
#define MG_LAYERS_TERRITORIES_H

#include "layers/vertices.h"
#include "result.h"

typedef struct mg_territories mg_territories;

/* Traces them all. `progress` may be NULL. */
bool mg_territories_new(const mg_result *result, GDALProgressFunc progress, void *progress_data,
                        mg_territories **territories);
void mg_territories_free(mg_territories *territories);

/* A valid multipolygon in the CRS of `vertices`, for OGR_G_DestroyGeometry. NULL after CPLError. */
OGRGeometryH mg_territories_outline(const mg_territories *territories, size_t robot, mg_vertices *vertices);

#endif
