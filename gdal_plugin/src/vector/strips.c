/* Calls GEOS itself, as OGR has no buffer with square-cut ends. */
#include "vector/strips.h"

#include "vector/geos.h"
#include "vector/polygons.h"

#include <math.h>

/* A day's track crosses itself so often that one buffer of it would take minutes. */
enum { SIDES_AT_ONCE = 64, CHORDS_PER_QUADRANT = 8 };

/* Passes that just touch are parted again when a file rounds them to a centimetre. */
static const double MOST_SLACK_M = 0.01, MOST_SLACK_WIDTHS = 0.005;

static bool add_strip(GEOSContextHandle_t geos, OGRGeometryH polygons, OGRGeometryH line, double half_m)
{
    GEOSGeometry *centre = mg_to_geos(geos, line);
    GEOSGeometry *strip = centre ? GEOSBufferWithStyle_r(geos, centre, half_m, CHORDS_PER_QUADRANT,
                                                         GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_ROUND, 1)
                                 : NULL;
    OGRGeometryH copy = strip ? mg_from_geos(geos, strip) : NULL;
    const bool ok = copy && mg_polygons_add(polygons, copy, 0);
    OGR_G_DestroyGeometry(copy);
    GEOSGeom_destroy_r(geos, strip);
    GEOSGeom_destroy_r(geos, centre);
    return ok;
}

/* Each stretch shares a side with the next, so that no bend is left out. */
static bool add_strips(OGRGeometryH polygons, OGRGeometryH line, double half_m)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    const int count = OGR_G_GetPointCount(line);
    bool ok = geos != NULL;
    for (int first = 0; ok && first + 1 < count; first += SIDES_AT_ONCE - 1) {
        OGRGeometryH stretch = OGR_G_CreateGeometry(wkbLineString);
        for (int i = first; i < count && i - first <= SIDES_AT_ONCE; i++)
            OGR_G_AddPoint_2D(stretch, OGR_G_GetX(line, i), OGR_G_GetY(line, i));
        ok = add_strip(geos, polygons, stretch, half_m);
        OGR_G_DestroyGeometry(stretch);
    }
    GEOS_finish_r(geos);
    return ok;
}

bool mg_strips_add(OGRGeometryH polygons, OGRGeometryH shape, double width_m, const char *path)
{
    const double half_m = width_m / 2 + fmin(MOST_SLACK_M, MOST_SLACK_WIDTHS * width_m);
    if (OGR_G_GetDimension(shape) == 0 ? mg_polygons_add(polygons, shape, half_m)
                                       : add_strips(polygons, shape, half_m))
        return true;
    CPLError(CE_Failure, CPLE_AppDefined,
             "a line of %s cannot be widened to the tool; thin it with ogr2ogr -simplify.", path);
    return false;
}
