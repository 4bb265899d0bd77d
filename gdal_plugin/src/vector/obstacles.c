#include "vector/obstacles.h"

#include "grid/blocked.h"
#include "vector/shapes.h"
#include "vector/trace.h"

typedef struct {
    mg_grid *grid;
    double clearance_m;
    bool any_met;
    OGRGeometryH kept;
} blocker;

/* Only no data outranks an obstacle. A wide clearance visits cells many times, so this loop is kept plain. */
static void block_run(size_t first, size_t count, double share CPL_UNUSED, void *context)
{
    blocker *with = context;
    uint8_t *cover = with->grid->cover + first;
    for (size_t i = 0; i < count; i++)
        cover[i] = cover[i] == MSTC_NO_DATA ? MSTC_NO_DATA : MSTC_OBSTACLE;
    with->any_met = true;
}

static bool block_edge(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *context)
{
    blocker *with = context;
    mg_trace_visit(with->grid, shape, with->clearance_m, block_run, with);
    return true;
}

static bool block_shape(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    blocker *with = context;
    return OGR_G_AddGeometry(with->kept, shape) == OGRERR_NONE && block_edge(shape, feature, with) &&
           (OGR_G_GetDimension(shape) < 2 || mg_area_visit(with->grid, shape, block_run, with));
}

void mg_obstacles_block_edge(OGRGeometryH area, double clearance_m, mg_grid *grid)
{
    mg_parts_visit(area, NULL, block_edge, &(blocker){.grid = grid, .clearance_m = clearance_m});
}

static bool block_layers(GDALDatasetH dataset, const char *path, blocker *with, GDALProgressFunc progress,
                         void *progress_data)
{
    int layers = 0;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH handle = GDALDatasetGetLayer(dataset, i);
        if (!mg_vector_layer_has_geometry(handle)) continue;
        layers++;
        mg_vector_layer layer =
            mg_vector_layer_of(path, handle, with->grid->dem_srs, progress, progress_data);
        if (!mg_shapes_visit(&layer, with->grid, with->clearance_m, block_shape, with)) return false;
    }
    if (layers == 0)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "-obstacles %s has no geometry; give polygons, lines or points, in a table as a WKT column.",
                 path);
    return layers > 0;
}

static bool block_file(const char *path, blocker with, GDALProgressFunc progress, void *progress_data)
{
    GDALDatasetH dataset = NULL;
    if (!mg_vector_open("-obstacles", path, &dataset)) return false;
    bool ok = block_layers(dataset, path, &with, progress, progress_data);
    GDALClose(dataset);
    if (ok && !with.any_met)
        CPLError(CE_Warning, CPLE_AppDefined,
                 "nothing in -obstacles %s lies on the site; if something should, check the file's CRS.",
                 path);
    return ok;
}

bool mg_obstacles_block(const struct mg_options *options, mg_grid *grid, OGRGeometryH *shapes,
                        GDALProgressFunc progress, void *progress_data)
{
    *shapes = OGR_G_CreateGeometry(wkbGeometryCollection);
    const blocker with = {.grid = grid, .clearance_m = options->clearance_m, .kept = *shapes};
    bool ok = mg_blocked_prepare(grid);
    for (char **path = options->obstacles; ok && *path; path++)
        ok = block_file(*path, with, progress, progress_data);
    return ok;
}
