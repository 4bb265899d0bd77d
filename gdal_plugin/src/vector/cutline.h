/* -cutline: the polygons that the robots must stay inside. */
#ifndef MG_VECTOR_CUTLINE_H
#define MG_VECTOR_CUTLINE_H

#include "grid/grid.h"
#include "options/options.h"

#include <ogr_api.h>

/* The convex hull of the chosen polygons, which carries their CRS. The caller frees it. NULL after CPLError.
 */
OGRGeometryH mg_cutline_hull(const struct mg_options *options, OGRSpatialReferenceH dem_srs,
                             GDALProgressFunc progress, void *progress_data);

/* Blocks what is outside the cutline as no data, and what is within the clearance of its edge as obstacle.
 * Sets `*area` to its merged polygons, which the caller frees even after a failure. */
bool mg_cutline_block(const struct mg_options *options, mg_grid *grid, OGRGeometryH *area,
                      GDALProgressFunc progress, void *progress_data);

#endif
