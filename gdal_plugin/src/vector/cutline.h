/* -cutline: the polygons that the robots must stay inside. */
#ifndef MG_VECTOR_CUTLINE_H
#define MG_VECTOR_CUTLINE_H

#include "grid/grid.h"
#include "options/options.h"
#include "vector/layer.h"

#include <ogr_api.h>

/* Visits each chosen polygon in the cutline's own CRS, which the polygon carries. `dem_srs` stands in for a
 * missing one, and if it is NULL that is an error. The polygons are not repaired. */
bool mg_cutline_visit(const struct mg_options *options, OGRSpatialReferenceH dem_srs, mg_shape_visitor visit,
                      void *context, GDALProgressFunc progress, void *progress_data);

/* The convex hull of the chosen polygons, which carries their CRS. The caller frees it. NULL after CPLError.
 */
OGRGeometryH mg_cutline_hull(const struct mg_options *options, OGRSpatialReferenceH dem_srs,
                             GDALProgressFunc progress, void *progress_data);

/* The merged polygons in the grid's CRS, whole to at least `margin_m` beyond the grid, of which it needs only
 * the layout. The caller frees them. NULL after CPLError. */
OGRGeometryH mg_cutline_read(const struct mg_options *options, const mg_grid *grid, double margin_m,
                             GDALProgressFunc progress, void *progress_data);

/* Blocks what is outside `area` as no data, and what is within the clearance of its edge as obstacle. */
bool mg_cutline_block(const struct mg_options *options, OGRGeometryH area, mg_grid *grid);

#endif
