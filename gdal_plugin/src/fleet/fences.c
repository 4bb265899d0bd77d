#include "fleet/fences.h"

#include "vector/layer.h"

#include <cpl_error.h>
#include <math.h>

/* A depot that was digitised on a line is this near to it after rounding, and is on neither side. */
static const double ON_LINE_M = 0.001;

typedef struct {
    OGRGeometryH depot, lines;
    double reach_m;
    bool may_leave; /* a polygon that the depot is inside */
} gathering;

static bool is_near(const gathering *found, OGRGeometryH shape)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(shape, &box);
    const double x = OGR_G_GetX(found->depot, 0), y = OGR_G_GetY(found->depot, 0);
    return fmax(fmax(box.MinX - x, x - box.MaxX), fmax(box.MinY - y, y - box.MaxY)) <= found->reach_m;
}

static bool add_line(gathering *found, OGRGeometryH line)
{
    if (OGR_G_GetPointCount(line) < 2 || !is_near(found, line)) return true;
    OGRGeometryH copy = OGR_G_ForceToLineString(OGR_G_Clone(line));
    if (copy && OGR_G_AddGeometryDirectly(found->lines, copy) == OGRERR_NONE) return true;
    OGR_G_DestroyGeometry(copy);
    return false;
}

static bool add_shape(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *context)
{
    gathering *found = context;
    if (OGR_G_GetDimension(shape) < 2) return add_line(found, shape);
    if (!is_near(found, shape) || (found->may_leave && OGR_G_Contains(shape, found->depot))) return true;
    bool ok = true;
    for (int ring = 0; ok && ring < OGR_G_GetGeometryCount(shape); ring++)
        ok = add_line(found, OGR_G_GetGeometryRef(shape, ring));
    return ok;
}

static bool gather(OGRGeometryH shapes, bool is_cutline, double reach_m, mg_fences *fences)
{
    if (!shapes) return true;
    gathering found = {OGR_G_CreateGeometry(wkbPoint), OGR_G_CreateGeometry(wkbMultiLineString), reach_m,
                       !is_cutline};
    OGR_G_SetPoint_2D(found.depot, 0, fences->depot.x, fences->depot.y);
    bool ok = (is_cutline && !OGR_G_Intersects(shapes, found.depot)) ||
              mg_parts_visit(shapes, NULL, add_shape, &found);
    if (ok && !OGR_G_IsEmpty(found.lines)) {
        fences->lines = OGRCreatePreparedGeometry(found.lines);
        ok = fences->lines != NULL;
    }
    OGR_G_DestroyGeometry(found.depot);
    OGR_G_DestroyGeometry(found.lines);
    if (!ok)
        CPLError(CE_Failure, CPLE_AppDefined,
                 "cannot tell on which side of %s a depot is: move it to drivable ground.",
                 is_cutline ? "-cutline" : "-obstacles");
    return ok;
}

bool mg_fences_of_obstacles(OGRGeometryH obstacles, mg_point depot, double reach_m, mg_fences *fences)
{
    *fences = (mg_fences){.depot = depot};
    return gather(obstacles, false, reach_m, fences);
}

bool mg_fences_of_cutline(OGRGeometryH cutline, mg_point depot, double reach_m, mg_fences *fences)
{
    *fences = (mg_fences){.depot = depot};
    return gather(cutline, true, reach_m, fences);
}

void mg_fences_release(mg_fences *fences)
{
    if (fences->lines) OGRDestroyPreparedGeometry(fences->lines);
}

bool mg_fences_crossed(const mg_fences *fences, mg_point end)
{
    const mg_point start = fences->depot;
    const double length_m = hypot(end.x - start.x, end.y - start.y);
    if (!fences->lines || length_m <= ON_LINE_M) return false;
    const double skipped = ON_LINE_M / length_m;
    OGRGeometryH way = OGR_G_CreateGeometry(wkbLineString);
    OGR_G_AddPoint_2D(way, start.x + (end.x - start.x) * skipped, start.y + (end.y - start.y) * skipped);
    OGR_G_AddPoint_2D(way, end.x, end.y);
    const bool crossed = OGRPreparedGeometryIntersects(fences->lines, way);
    OGR_G_DestroyGeometry(way);
    return crossed;
}
