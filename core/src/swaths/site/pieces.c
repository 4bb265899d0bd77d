#include "swaths/site/pieces.h"

#include "swaths/shapes/geos.h"

bool mstc_area_holds(const mstc_area *area, mstc_point point)
{
    bool inside = false;
    for (const mstc_ring *ring = area->rings.items; ring < area->rings.items + area->rings.count; ring++)
        for (size_t i = 0; i < ring->count; i++) {
            mstc_point a = mstc_ring_point(area, ring, i), b = mstc_ring_point(area, ring, i + 1);
            if ((a.y > point.y) != (b.y > point.y))
                inside ^= point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
        }
    return inside;
}

bool mstc_robot_fits(const mstc_site *site, mstc_point point)
{
    return mstc_room_admits(&site->room, point, point) && mstc_area_holds(&site->drivable, point);
}

bool mstc_area_holds_a_depot(const mstc_area *area, const mstc_fleet *fleet)
{
    for (size_t robot = 0; robot < mstc_fleet_size(fleet); robot++)
        if (mstc_area_holds(area, mstc_depot_of(&fleet->items[robot]))) return true;
    return false;
}

static bool add_polygon(mstc_area *to, const mstc_area *polygon)
{
    for (const mstc_ring *ring = polygon->rings.items; ring < polygon->rings.items + polygon->rings.count;
         ring++)
        if (mstc_area_add_ring(to, (const double *)(polygon->points.items + ring->first), ring->count,
                               ring->is_hole) != MSTC_OK)
            return false;
    return true;
}

static bool add_those_within(mstc_geos geos, const mstc_area *area, const GEOSPreparedGeometry *pieces,
                             mstc_area *served)
{
    bool ok = true;
    for (size_t ring = 0; ok && ring < area->rings.count;) {
        mstc_area polygon = mstc_area_polygon(area, &ring);
        mstc_shape *shape = mstc_shape_of(geos, &polygon),
                   *inner = shape ? GEOSPointOnSurface_r(geos, shape) : NULL;
        ok = inner && (GEOSPreparedIntersects_r(geos, pieces, inner) != 1 || add_polygon(served, &polygon));
        GEOSGeom_destroy_r(geos, shape);
        GEOSGeom_destroy_r(geos, inner);
    }
    return ok;
}

bool mstc_served_part(const mstc_site *site, const mstc_fleet *fleet, const mstc_area *area,
                      mstc_area *served)
{
    mstc_area pieces = {0};
    mstc_geos geos = GEOS_init_r();
    bool ok = geos != NULL;
    for (size_t ring = 0; ok && ring < site->drivable.rings.count;) {
        mstc_area piece = mstc_area_polygon(&site->drivable, &ring);
        ok = !mstc_area_holds_a_depot(&piece, fleet) || add_polygon(&pieces, &piece);
    }
    mstc_shape *shape = ok ? mstc_shape_of(geos, &pieces) : NULL;
    const GEOSPreparedGeometry *prepared = shape ? GEOSPrepare_r(geos, shape) : NULL;
    ok = prepared && add_those_within(geos, area, prepared, served);
    if (prepared) GEOSPreparedGeom_destroy_r(geos, prepared);
    if (shape) GEOSGeom_destroy_r(geos, shape);
    if (geos) GEOS_finish_r(geos);
    mstc_area_release(&pieces);
    return ok;
}
