/* Grows a site that its cutline bounds, to hold the roads that join its fields and depots. */
#ifndef MG_SITE_GROWTH_H
#define MG_SITE_GROWTH_H

#include "site/layout.h"

/* Adds the depots that were given to a multipoint, in the grid's CRS. False after CPLError. */
typedef struct {
    bool (*locate)(const mg_grid *grid, OGRGeometryH points, const void *context);
    const void *context;
} mg_depot_locator;

/* `fields` are the cutline's polygons on the grid. `depots` may be NULL. */
bool mg_grow_along_roads(const mg_rasters *rasters, OGRGeometryH fields, const mg_depot_locator *depots,
                         mg_grid *grid, GDALProgressFunc progress, void *progress_data);

#endif
