/* The DEM `flat`: level ground at height 0, wherever the other inputs lie. */
#ifndef MG_SITE_FLAT_H
#define MG_SITE_FLAT_H

#include "options/options.h"
#include "raster/source.h"

/* Refuses options that leave the site or its cells unknown. */
bool mg_flat_check(const struct mg_options *options);

/* The CRS for a cutline that has none: that of -s_srs, the land cover or -te_srs. Borrowed; may be NULL. */
OGRSpatialReferenceH mg_flat_fallback_srs(const struct mg_options *options, const mg_source *labels);

/* A source with a CRS and no pixels. `cutline` carries its CRS, and like `labels` may be NULL. */
mg_source mg_flat_source(const struct mg_options *options, const mg_source *labels, OGRGeometryH cutline);

bool mg_flat_heights(mg_grid *grid);

/* The file or option whose CRS stands in for the DEM's. */
const char *mg_flat_crs_giver(const struct mg_options *options);

#endif
