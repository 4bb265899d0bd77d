/* The ground that all the inputs have in common. */
#ifndef MG_SITE_EXTENT_H
#define MG_SITE_EXTENT_H

#include "options/options.h"
#include "raster/source.h"

#include <ogr_api.h>

/* The ground that one input covers: a parallelogram, or a convex polygon within it. */
typedef struct {
    const char *name; /* the file or the option */
    OGRSpatialReferenceH srs;
    double geotransform[6]; /* from the unit square */
    OGRGeometryH hull;      /* borrowed; NULL for the whole parallelogram */
} mg_bound;

mg_bound mg_bound_of_source(const mg_source *source);
mg_bound mg_bound_of_extent(const char *name, const mg_extent *extent, OGRSpatialReferenceH srs);
mg_bound mg_bound_of_hull(const char *name, OGRGeometryH hull); /* in the CRS that the hull carries */

/* A closed ring, with points close enough together to keep its shape in another CRS. */
typedef struct {
    const char *name; /* of the input whose CRS it holds a reference to */
    OGRSpatialReferenceH srs;
    int count;
    double *x, *y;
} mg_outline;

/* Free `outline` even after a failure. */
bool mg_outline_common(const mg_bound *bounds, size_t count, mg_outline *outline);
void mg_outline_free(mg_outline *outline);

/* The outline as a polygon in `srs`, which the caller frees. NULL after CPLError. */
OGRGeometryH mg_outline_polygon(const mg_outline *outline, OGRSpatialReferenceH srs);

/* The middle of the outline's envelope, in `srs`. */
bool mg_outline_middle(const mg_outline *outline, OGRSpatialReferenceH srs, mg_point *middle);

/* The outline's envelope in `srs`, after `geotransform` has been applied to its points. */
bool mg_outline_envelope(const mg_outline *outline, OGRSpatialReferenceH srs, double geotransform[6],
                         OGREnvelope *envelope);

#endif
