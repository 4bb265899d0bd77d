#include "fleet/locate.h"

#include "fleet/frame.h"
#include "grid/crs.h"

#include <math.h>

bool mg_depots_locate(const struct mg_options *options, const mg_depot_list *list, const mg_grid *grid,
                      OGRGeometryH points)
{
    mg_frame given = {0}, file = {0};
    const bool ok = mg_frame_open_as_given(options, grid, &given) &&
                    (!options->depots_file || mg_frame_open_for_file(options, list, grid, &file));
    for (size_t i = 0; ok && i < list->count; i++) {
        mg_point at = list->depots[i].point;
        mg_crs_move(list->depots[i].from_file ? file.to_grid : given.to_grid, 1, &at.x, &at.y);
        if (!isfinite(at.x + at.y)) continue;
        OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint);
        OGR_G_SetPoint_2D(point, 0, at.x, at.y);
        OGR_G_AddGeometryDirectly(points, point);
    }
    mg_frame_close(&given);
    mg_frame_close(&file);
    return ok;
}
