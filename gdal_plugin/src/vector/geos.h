/* Passes shapes to GEOS and back, for what OGR does not offer. */
#ifndef MG_VECTOR_GEOS_H
#define MG_VECTOR_GEOS_H

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <ogr_api.h>

/* Each returns a copy for the caller to free, or NULL. */
GEOSGeometry *mg_to_geos(GEOSContextHandle_t geos, OGRGeometryH geometry);
OGRGeometryH mg_from_geos(GEOSContextHandle_t geos, const GEOSGeometry *geometry);

#endif
