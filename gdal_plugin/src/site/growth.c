#include "site/growth.h"

#include "roads/cuts.h"
#include "roads/network.h"
#include "roads/shapes.h"
#include "vector/polygons.h"

#include <math.h>

/* Roads are followed this far beyond the fields and the depots. Farther would find longer detours, and read
 * more of a county's file. A depot beyond the second is more likely a slip than a long drive. */
static const double LONGEST_DETOUR_M = 2000, FARTHEST_DEPOT_M = 20000;

static double margin_for(OGRGeometryH depots, const mg_grid *grid)
{
    OGRGeometryH outline = mg_grid_outline(grid, 0);
    double farthest_m = 0;
    for (int i = 0; i < OGR_G_GetGeometryCount(depots); i++) {
        const double distance_m = OGR_G_Distance(outline, OGR_G_GetGeometryRef(depots, i));
        if (distance_m <= FARTHEST_DEPOT_M) farthest_m = fmax(farthest_m, distance_m);
    }
    OGR_G_DestroyGeometry(outline);
    return farthest_m + LONGEST_DETOUR_M;
}

static bool hold(const mg_rasters *rasters, OGRGeometryH stretches, double half_width_m, mg_grid *grid)
{
    if (OGR_G_IsEmpty(stretches)) return true;
    OGRGeometryH core = OGR_G_ConvexHull(stretches), widened = OGR_G_CreateGeometry(wkbGeometryCollection);
    OGRGeometryH wanted = core && mg_polygons_add(widened, core, half_width_m + hypot(grid->dx, grid->dy))
                              ? mg_hull_around(widened, grid)
                              : NULL;
    const bool ok = wanted && mg_extend_grid(rasters, wanted, grid);
    if (ok) mg_roads_warn_of_exits(stretches, grid);
    OGR_G_DestroyGeometry(core);
    OGR_G_DestroyGeometry(widened);
    OGR_G_DestroyGeometry(wanted);
    return ok;
}

bool mg_grow_along_roads(const mg_rasters *rasters, OGRGeometryH fields, const mg_depot_locator *depots,
                         mg_grid *grid, GDALProgressFunc progress, void *progress_data)
{
    const struct mg_options *options = rasters->options;
    mg_network network = {.grid = grid,
                          .fields = fields,
                          .depots = OGR_G_CreateGeometry(wkbMultiPoint),
                          .half_width_m = mg_road_width_m(options, grid) / 2,
                          .snap_m = options->snap_m,
                          .progress = progress,
                          .progress_data = progress_data};
    if (!depots || depots->locate(grid, network.depots, depots->context))
        network.roads =
            mg_roads_read_near(options, grid, margin_for(network.depots, grid), progress, progress_data);
    OGRGeometryH stretches = network.roads ? mg_network_joining(&network) : NULL;
    const bool ok = stretches && hold(rasters, stretches, network.half_width_m, grid);
    OGR_G_DestroyGeometry(stretches);
    OGR_G_DestroyGeometry(network.roads);
    OGR_G_DestroyGeometry(network.depots);
    return ok;
}
