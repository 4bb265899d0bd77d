/* A way of width w survives shrinking the free ground by w / 2, so bisection finds the bottleneck. */
#include "explain/gate.h"

#include "vector/geos.h"

#include <math.h>

/* Past this many vertices, shrinking the shapes again and again would take seconds, and only for advice. */
enum { MOST_VERTICES = 20000, BISECTIONS = 7, CHORDS_PER_QUADRANT = 4 };
static const double FENCE_M = 0.001;

typedef struct {
    GEOSContextHandle_t geos;
    const mg_result *result;
    GEOSGeometry *free_ground, *target, *depots;
    mg_point neck; /* of the last shrinking that parted them */
} finder;

/* Takes over `a` and `b`. Either may be NULL, and the result then is. */
static GEOSGeometry *combine(const finder *f,
                             GEOSGeometry *(*operation)(GEOSContextHandle_t, const GEOSGeometry *,
                                                        const GEOSGeometry *),
                             GEOSGeometry *a, GEOSGeometry *b)
{
    GEOSGeometry *result = a && b ? operation(f->geos, a, b) : NULL;
    GEOSGeom_destroy_r(f->geos, a);
    GEOSGeom_destroy_r(f->geos, b);
    return result;
}

static GEOSGeometry *grown(const finder *f, OGRGeometryH shape, double by_m)
{
    GEOSGeometry *copy = mg_to_geos(f->geos, shape);
    const bool small = copy && GEOSGetNumCoordinates_r(f->geos, copy) <= MOST_VERTICES;
    GEOSGeometry *result = small ? GEOSBuffer_r(f->geos, copy, by_m, CHORDS_PER_QUADRANT) : NULL;
    GEOSGeom_destroy_r(f->geos, copy);
    return result;
}

static GEOSGeometry *free_ground(const finder *f)
{
    const mg_site *site = f->result->site;
    if (site->swaths.work) return grown(f, mg_swath_ground_drivable(&site->swaths), 0);
    const double clearance_m = f->result->options->clearance_m;
    OGRGeometryH outline = mg_grid_outline(&site->grid, 0);
    GEOSGeometry *ground =
        site->cutline.shape ? grown(f, site->cutline.shape, -clearance_m) : grown(f, outline, 0);
    if (site->roads) ground = combine(f, GEOSUnion_r, ground, grown(f, site->roads, 0));
    if (site->obstacles)
        ground = combine(f, GEOSDifference_r, ground, grown(f, site->obstacles, clearance_m + FENCE_M));
    ground = combine(f, GEOSIntersection_r, ground, grown(f, outline, 0));
    OGR_G_DestroyGeometry(outline);
    return ground;
}

static GEOSGeometry *points_of(const finder *f, const mg_place *places, size_t count)
{
    OGRGeometryH points = mg_places_as_points(&f->result->site->grid, places, count);
    GEOSGeometry *copy = mg_to_geos(f->geos, points);
    OGR_G_DestroyGeometry(points);
    return copy;
}

static double distance_m(const finder *f, const GEOSGeometry *a, const GEOSGeometry *b)
{
    double distance = INFINITY;
    return GEOSisEmpty_r(f->geos, a) == 0 && GEOSDistance_r(f->geos, a, b, &distance) ? distance : INFINITY;
}

static const GEOSGeometry *nearest_part(const finder *f, const GEOSGeometry *parts, const GEOSGeometry *to)
{
    const GEOSGeometry *nearest = NULL;
    double least_m = INFINITY;
    for (int i = 0; i < GEOSGetNumGeometries_r(f->geos, parts); i++) {
        const GEOSGeometry *part = GEOSGetGeometryN_r(f->geos, parts, i);
        const double away_m = distance_m(f, part, to);
        if (away_m >= least_m) continue;
        least_m = away_m;
        nearest = part;
    }
    return nearest;
}

static void note_neck(finder *f, const GEOSGeometry *a, const GEOSGeometry *b)
{
    GEOSCoordSequence *ends = GEOSNearestPoints_r(f->geos, a, b);
    mg_point at[2];
    if (ends && GEOSCoordSeq_getXY_r(f->geos, ends, 0, &at[0].x, &at[0].y) &&
        GEOSCoordSeq_getXY_r(f->geos, ends, 1, &at[1].x, &at[1].y))
        f->neck = (mg_point){(at[0].x + at[1].x) / 2, (at[0].y + at[1].y) / 2};
    if (ends) GEOSCoordSeq_destroy_r(f->geos, ends);
}

static bool has_way(finder *f, double width_m)
{
    GEOSGeometry *shrunk = GEOSBuffer_r(f->geos, f->free_ground, -width_m / 2, CHORDS_PER_QUADRANT);
    const GEOSGeometry *far = shrunk ? nearest_part(f, shrunk, f->target) : NULL;
    bool joined = far == NULL;
    for (int i = 0; !joined && i < GEOSGetNumGeometries_r(f->geos, f->depots); i++)
        joined = nearest_part(f, shrunk, GEOSGetGeometryN_r(f->geos, f->depots, i)) == far;
    if (!joined) note_neck(f, far, nearest_part(f, shrunk, f->depots));
    GEOSGeom_destroy_r(f->geos, shrunk);
    return joined;
}

static mg_gate find(finder *f)
{
    const mg_grid *grid = &f->result->site->grid;
    double fits_m = 0, fails_m = mg_result_has_swaths(f->result) ? f->result->options->width_m
                                                                 : 2 * hypot(grid->dx, grid->dy);
    if (has_way(f, fails_m) || !has_way(f, 0)) return (mg_gate){0};
    for (int i = 0; i < BISECTIONS; i++) {
        const double width_m = (fits_m + fails_m) / 2;
        *(has_way(f, width_m) ? &fits_m : &fails_m) = width_m;
    }
    return (mg_gate){fits_m, f->neck};
}

mg_gate mg_gate_toward(const mg_result *result, mg_place place)
{
    finder f = {.result = result};
    if (!result->site->cutline.shape && !result->site->obstacles) return (mg_gate){0};
    f.geos = GEOS_init_r();
    f.free_ground = free_ground(&f);
    f.target = points_of(&f, &place, 1);
    f.depots = points_of(&f, result->fleet->places, result->fleet->depot_count);
    const mg_gate gate = f.free_ground && f.target && f.depots ? find(&f) : (mg_gate){0};
    GEOSGeom_destroy_r(f.geos, f.free_ground);
    GEOSGeom_destroy_r(f.geos, f.target);
    GEOSGeom_destroy_r(f.geos, f.depots);
    GEOS_finish_r(f.geos);
    return gate;
}
