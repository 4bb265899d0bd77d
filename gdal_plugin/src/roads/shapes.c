#include "roads/shapes.h"

#include "base/progress.h"
#include "vector/merge.h"
#include "vector/polygons.h"
#include "vector/shapes.h"

#include <math.h>

/* Makes up for the chords of a buffer's round ends and bends. */
static const double SPARE = 1.005;

/* A right-angle bend takes 0.3 of a radius beyond the tool's width if it is driven from the outer edge, and
 * 0.6 from the middle. The rest is to spare. */
static const double ROAD_WIDTHS = 1.05, ROAD_RADII = 0.8;

/* The cells that a line touches are joined by side steps, and each lies within its own diagonal of the line.
 */
double mg_road_width_m(const struct mg_options *options, const mg_grid *grid)
{
    if (options->road_width_m > 0) return options->road_width_m;
    if (mg_wants_swaths(options)) return ROAD_WIDTHS * options->width_m + ROAD_RADII * options->turn_radius_m;
    return 2 * SPARE * hypot(grid->dx, grid->dy);
}

void mg_roads_warn_of_assumed_width(const struct mg_options *options, const mg_grid *grid, OGRGeometryH roads)
{
    if (!mg_wants_swaths(options) || options->road_width_m > 0) return;
    const double width_m = mg_road_width_m(options, grid);
    OGRGeometryH reach = mg_grid_outline(grid, width_m / 2);
    bool any = false;
    for (int i = 0; !any && i < OGR_G_GetGeometryCount(roads); i++) {
        OGRGeometryH road = OGR_G_GetGeometryRef(roads, i);
        any = OGR_G_GetDimension(road) == 1 && OGR_G_Intersects(road, reach);
    }
    OGR_G_DestroyGeometry(reach);
    if (any)
        CPLError(CE_Warning, CPLE_AppDefined,
                 "the lines of -roads are taken to be %.4g m wide, and robots may drive on all of that, even "
                 "water, steep ground or a hole in -cutline: state their true width with -road_width.",
                 width_m);
}

static bool keep_road(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *roads)
{
    return OGR_G_GetDimension(shape) == 0 || OGR_G_AddGeometry(roads, shape) == OGRERR_NONE;
}

static bool read_file(const char *path, const mg_grid *grid, double margin_m, OGRGeometryH roads,
                      GDALProgressFunc progress, void *progress_data)
{
    GDALDatasetH dataset = NULL;
    if (!mg_vector_open("-roads", path, &dataset)) return false;
    const int before = OGR_G_GetGeometryCount(roads);
    bool ok = true;
    for (int i = 0; ok && i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH handle = GDALDatasetGetLayer(dataset, i);
        if (!mg_vector_layer_has_geometry(handle)) continue;
        const mg_vector_layer layer =
            mg_vector_layer_of(path, handle, grid->dem_srs, progress, progress_data);
        ok = mg_shapes_visit(&layer, grid, margin_m, keep_road, roads);
    }
    GDALClose(dataset);
    if (ok && OGR_G_GetGeometryCount(roads) == before)
        CPLError(CE_Warning, CPLE_AppDefined,
                 "no line or polygon of -roads %s lies on the site; if one should, check the file's CRS.",
                 path);
    return ok;
}

OGRGeometryH mg_roads_read_near(const struct mg_options *options, const mg_grid *grid, double margin_m,
                                GDALProgressFunc progress, void *progress_data)
{
    OGRGeometryH roads = OGR_G_CreateGeometry(wkbGeometryCollection);
    for (char **path = options->roads; *path; path++) {
        if (read_file(*path, grid, margin_m, roads, progress, progress_data)) continue;
        OGR_G_DestroyGeometry(roads);
        return NULL;
    }
    return roads;
}

OGRGeometryH mg_roads_merge(OGRGeometryH roads, double width_m, GDALProgressFunc progress,
                            void *progress_data)
{
    OGRGeometryH polygons = OGR_G_CreateGeometry(wkbGeometryCollection);
    bool ok = true;
    for (int i = 0; ok && i < OGR_G_GetGeometryCount(roads); i++) {
        OGRGeometryH road = OGR_G_GetGeometryRef(roads, i);
        ok = mg_polygons_add(polygons, road, OGR_G_GetDimension(road) == 1 ? width_m / 2 : 0) &&
             mg_progress_reading("-roads", 0, progress, progress_data);
    }
    OGRGeometryH merged = ok ? mg_polygons_merge(polygons, "-roads") : NULL;
    OGR_G_DestroyGeometry(polygons);
    return merged;
}
