#include "formats/rings.h"

#include <stdbool.h>

/* The shoelace formula, about the first vertex so that a small ring in degrees keeps its digits. */
static bool is_clockwise(OGRGeometryH ring)
{
    const double x = OGR_G_GetX(ring, 0), y = OGR_G_GetY(ring, 0);
    double twice_area = 0;
    for (int i = 2; i < OGR_G_GetPointCount(ring); i++)
        twice_area += (OGR_G_GetX(ring, i - 1) - x) * (OGR_G_GetY(ring, i) - y) -
                      (OGR_G_GetX(ring, i) - x) * (OGR_G_GetY(ring, i - 1) - y);
    return twice_area < 0;
}

static void reverse(OGRGeometryH ring)
{
    for (int low = 0, high = OGR_G_GetPointCount(ring) - 1; low < high; low++, high--) {
        const double x = OGR_G_GetX(ring, low), y = OGR_G_GetY(ring, low);
        OGR_G_SetPoint_2D(ring, low, OGR_G_GetX(ring, high), OGR_G_GetY(ring, high));
        OGR_G_SetPoint_2D(ring, high, x, y);
    }
}

static void orient_polygon(OGRGeometryH polygon)
{
    for (int i = 0; i < OGR_G_GetGeometryCount(polygon); i++) {
        OGRGeometryH ring = OGR_G_GetGeometryRef(polygon, i);
        if (is_clockwise(ring) != (i > 0)) reverse(ring);
    }
}

void mg_rings_orient(OGRGeometryH polygons)
{
    if (OGR_G_GetGeometryType(polygons) == wkbPolygon)
        orient_polygon(polygons);
    else
        for (int part = 0; part < OGR_G_GetGeometryCount(polygons); part++)
            orient_polygon(OGR_G_GetGeometryRef(polygons, part));
}
