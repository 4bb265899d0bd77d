#include "site/boundary.h"

#include "grid/crs.h"
#include "vector/cutline.h"
#include "vector/polygons.h"

#include <math.h>

/* Polygons are merged this far beyond the grid. Farther out, a county's parcels would take long to merge and
 * a country's border may have no place in the grid's CRS, so their areas are only added up. */
static const double FARTHEST_MERGED_M = 5000;
/* A strip this thin along the edge is what rounding leaves where a cutline follows a raster's own edge. */
static const double SLIVER_M = 0.002;

/* How far the hull reaches beyond the grid; infinite if it has no place in the grid's CRS. */
static bool reach_beyond(const struct mg_options *options, OGRGeometryH hull, const mg_grid *grid,
                         double *reach_m)
{
    OGRCoordinateTransformationH to_grid = NULL;
    if (!mg_crs_transform(OGR_G_GetSpatialReference(hull), grid->srs, options->cutline, &to_grid))
        return false;
    OGRGeometryH ring = OGR_G_GetGeometryRef(hull, 0);
    *reach_m = 0;
    for (int i = 0; i < OGR_G_GetPointCount(ring); i++) {
        double x = OGR_G_GetX(ring, i), y = OGR_G_GetY(ring, i), column = 0, row = 0;
        mg_crs_move(to_grid, 1, &x, &y);
        mg_grid_locate(grid, x, y, &column, &row);
        const double across_m = fmax(-column, column - (double)grid->columns) * grid->dx;
        const double down_m = fmax(-row, row - (double)grid->rows) * grid->dy;
        *reach_m = isfinite(x + y) ? fmax(*reach_m, hypot(fmax(across_m, 0), fmax(down_m, 0))) : INFINITY;
    }
    OCTDestroyCoordinateTransformation(to_grid);
    return true;
}

typedef struct {
    OGRCoordinateTransformationH to_equal_area; /* NULL for a local CRS, which is flat */
    double unit_m, area_m2;
} area_sum;

static bool add_area(OGRGeometryH polygon, OGRFeatureH feature CPL_UNUSED, void *context)
{
    area_sum *sum = context;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    if (!sum->to_equal_area || OGR_G_Transform(polygon, sum->to_equal_area) == OGRERR_NONE)
        sum->area_m2 += OGR_G_Area(polygon) * sum->unit_m * sum->unit_m;
    CPLPopErrorHandler();
    return true;
}

/* Lambert's azimuthal projection about the site keeps areas all over the globe, and has no seam near it. */
static bool open_equal_area(const mg_grid *grid, OGRSpatialReferenceH from, const char *path, area_sum *sum)
{
    OGRSpatialReferenceH degrees = OSRCloneGeogCS(grid->srs), equal_area = OSRCloneGeogCS(grid->srs);
    OSRSetAxisMappingStrategy(degrees, OAMS_TRADITIONAL_GIS_ORDER);
    OGRCoordinateTransformationH to_degrees = NULL;
    bool ok = mg_crs_transform(grid->srs, degrees, path, &to_degrees);
    double x = grid->geotransform[0], y = grid->geotransform[3];
    mg_crs_move(to_degrees, 1, &x, &y);
    OSRSetLAEA(equal_area, y, x, 0, 0);
    OSRSetAxisMappingStrategy(equal_area, OAMS_TRADITIONAL_GIS_ORDER);
    ok = ok && mg_crs_transform(from, equal_area, path, &sum->to_equal_area);
    OCTDestroyCoordinateTransformation(to_degrees);
    OSRRelease(degrees);
    OSRRelease(equal_area);
    return ok;
}

static bool sum_areas(const struct mg_options *options, OGRSpatialReferenceH srs, const mg_grid *grid,
                      double *area_m2, GDALProgressFunc progress, void *progress_data)
{
    area_sum sum = {.unit_m = OSRIsLocal(srs) ? mg_crs_unit_m(srs) : 1};
    const bool ok = (OSRIsLocal(srs) || open_equal_area(grid, srs, options->cutline, &sum)) &&
                    mg_cutline_visit(options, grid->dem_srs, add_area, &sum, progress, progress_data);
    OCTDestroyCoordinateTransformation(sum.to_equal_area);
    *area_m2 = fmax(*area_m2, sum.area_m2);
    return ok;
}

/* The polygons of `shape` that lie on the rasters. `frame` is a convex polygon around the shape and the grid.
 */
static OGRGeometryH covered_part(const mg_rasters *rasters, bool within_te, OGRGeometryH frame,
                                 OGRGeometryH shape)
{
    OGRGeometryH covered = mg_covered_part(rasters, within_te, frame);
    if (!covered) return NULL;
    OGRGeometryH part = mg_polygons_clip(shape, covered, rasters->options->cutline);
    OGR_G_DestroyGeometry(covered);
    return part;
}

static double unless_a_sliver(double area_m2, const mg_boundary *boundary)
{
    return area_m2 > SLIVER_M * 4 * sqrt(boundary->area_m2) ? area_m2 : 0;
}

static bool measure_losses(const mg_rasters *rasters, OGRGeometryH frame, mg_boundary *boundary)
{
    OGRGeometryH on_rasters = covered_part(rasters, false, frame, boundary->shape);
    if (!on_rasters) return false;
    const double near_m2 = OGR_G_Area(boundary->shape), on_rasters_m2 = OGR_G_Area(on_rasters);
    const bool has_te = rasters->options->te.given;
    boundary->covered = has_te ? covered_part(rasters, true, frame, on_rasters) : OGR_G_Clone(on_rasters);
    OGR_G_DestroyGeometry(on_rasters);
    if (!boundary->covered) return false;
    const double far_m2 = boundary->area_m2 - near_m2;
    boundary->off_rasters_m2 = unless_a_sliver(near_m2 - on_rasters_m2 + (has_te ? 0 : far_m2), boundary);
    if (has_te)
        boundary->outside_te_m2 =
            unless_a_sliver(on_rasters_m2 - OGR_G_Area(boundary->covered) + far_m2, boundary);
    return true;
}

bool mg_boundary_read(const mg_rasters *rasters, OGRGeometryH hull, const mg_grid *grid,
                      mg_boundary *boundary, GDALProgressFunc progress, void *progress_data)
{
    const struct mg_options *options = rasters->options;
    double reach_m = 0;
    if (!reach_beyond(options, hull, grid, &reach_m)) return false;
    const double margin_m = fmax(fmin(reach_m, FARTHEST_MERGED_M), options->clearance_m);
    boundary->shape = mg_cutline_read(options, grid, margin_m, progress, progress_data);
    if (!boundary->shape) return false;
    boundary->area_m2 = OGR_G_Area(boundary->shape);
    if (reach_m > margin_m && !sum_areas(options, OGR_G_GetSpatialReference(hull), grid, &boundary->area_m2,
                                         progress, progress_data))
        return false;
    OGRGeometryH frame = mg_hull_around(boundary->shape, grid);
    const bool ok = frame && measure_losses(rasters, frame, boundary);
    OGR_G_DestroyGeometry(frame);
    return ok;
}

void mg_boundary_release(mg_boundary *boundary)
{
    OGR_G_DestroyGeometry(boundary->shape);
    OGR_G_DestroyGeometry(boundary->covered);
}
