#include "vector/geos.h"

#include <cpl_vsi.h>

GEOSGeometry *mg_to_geos(GEOSContextHandle_t geos, OGRGeometryH geometry)
{
    size_t size = OGR_G_WkbSizeEx(geometry);
    unsigned char *bytes = VSI_MALLOC_VERBOSE(size);
    GEOSGeometry *copy = bytes && OGR_G_ExportToWkb(geometry, wkbNDR, bytes) == OGRERR_NONE
                             ? GEOSGeomFromWKB_buf_r(geos, bytes, size)
                             : NULL;
    VSIFree(bytes);
    return copy;
}

OGRGeometryH mg_from_geos(GEOSContextHandle_t geos, const GEOSGeometry *geometry)
{
    size_t size = 0;
    OGRGeometryH copy = NULL;
    unsigned char *bytes = GEOSGeomToWKB_buf_r(geos, geometry, &size);
    if (bytes) OGR_G_CreateFromWkbEx(bytes, NULL, &copy, size);
    GEOSFree_r(geos, bytes);
    return copy;
}
