/* Finds the polygons of -cutline: in which layers they are, or which lines stand for them. */
#ifndef MG_VECTOR_BOUNDARY_H
#define MG_VECTOR_BOUNDARY_H

#include "options/options.h"
#include "vector/layer.h"

/* Sets `*layer` to the chosen features, which may have other shapes beside their polygons. `dem_srs` may be
 * NULL. The caller closes `*dataset` if this succeeds. */
bool mg_boundary_open(const struct mg_options *options, OGRSpatialReferenceH dem_srs,
                      GDALProgressFunc progress, void *progress_data, GDALDatasetH *dataset,
                      mg_vector_layer *layer);

/* Raises the error for a cutline that has no area. */
void mg_boundary_refuse(const struct mg_options *options);

#endif
