/* Calls GEOS itself, as OGR has no buffer that keeps corners sharp. */
#include "vector/merge.h"

#include "vector/geos.h"

#include <cpl_conv.h>
#include <math.h>

#define HALF_CRACK_M 0.001
#define MITRE_LIMIT 100.0
#define SPECK_EDGE_M 2.0 /* a ring shorter than this is no parcel, and seldom a crack between two */
#define MOST_SPECKS 300  /* a buffer takes about a second for these, and a minute for a dense tangle's */

static GEOSGeometry *grow(GEOSContextHandle_t geos, const GEOSGeometry *geometry, double by_m)
{
    return GEOSBufferWithStyle_r(geos, geometry, by_m, 1, GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_MITRE, MITRE_LIMIT);
}

/* A buffer this thin can lose a ring to rounding, which shows in the area. */
static bool differs_by_cracks(GEOSContextHandle_t geos, const GEOSGeometry *before, const GEOSGeometry *after)
{
    double before_m2 = 0, after_m2 = 0, edge_m = 0;
    return GEOSArea_r(geos, before, &before_m2) && GEOSArea_r(geos, after, &after_m2) &&
           GEOSLength_r(geos, before, &edge_m) && fabs(after_m2 - before_m2) <= edge_m * HALF_CRACK_M;
}

static bool is_speck(GEOSContextHandle_t geos, const GEOSGeometry *ring)
{
    double edge_m = 0;
    return ring && GEOSLength_r(geos, ring, &edge_m) && edge_m < SPECK_EDGE_M;
}

static bool is_ragged(GEOSContextHandle_t geos, const GEOSGeometry *area)
{
    int specks = 0;
    for (int i = 0; specks <= MOST_SPECKS && i < GEOSGetNumGeometries_r(geos, area); i++) {
        const GEOSGeometry *polygon = GEOSGetGeometryN_r(geos, area, i);
        specks += is_speck(geos, GEOSGetExteriorRing_r(geos, polygon));
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos, polygon); hole++)
            specks += is_speck(geos, GEOSGetInteriorRingN_r(geos, polygon, hole));
    }
    return specks > MOST_SPECKS;
}

static OGRGeometryH without_cracks(GEOSContextHandle_t geos, const GEOSGeometry *merged)
{
    GEOSGeometry *grown = is_ragged(geos, merged) ? NULL : grow(geos, merged, HALF_CRACK_M);
    GEOSGeometry *closed = grown ? grow(geos, grown, -HALF_CRACK_M) : NULL;
    OGRGeometryH result =
        mg_from_geos(geos, closed && differs_by_cracks(geos, merged, closed) ? closed : merged);
    GEOSGeom_destroy_r(geos, grown);
    GEOSGeom_destroy_r(geos, closed);
    return result;
}

OGRGeometryH mg_polygons_merge(OGRGeometryH polygons, const char *path)
{
    if (OGR_G_GetGeometryCount(polygons) < 2) return OGR_G_Clone(polygons);
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSGeometry *parts = mg_to_geos(geos, polygons);
    /* Where a hole touched its shell, the move between CRSs may have pushed it through. */
    GEOSGeometry *merged = parts ? GEOSUnaryUnion_r(geos, parts) : NULL;
    if (parts && !merged) merged = grow(geos, parts, 0);
    OGRGeometryH result = merged ? without_cracks(geos, merged) : NULL;
    GEOSGeom_destroy_r(geos, parts);
    GEOSGeom_destroy_r(geos, merged);
    GEOS_finish_r(geos);
    if (!result)
        CPLError(CE_Failure, CPLE_AppDefined,
                 "the polygons of %s cannot be merged; mend them with ogr2ogr -makevalid, or choose fewer.",
                 path);
    return result;
}
