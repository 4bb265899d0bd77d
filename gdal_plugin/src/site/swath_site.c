#include "site/swath_site.h"

#include "vector/layer.h"

#include <cpl_vsi.h>
#include <math.h>

typedef struct {
    const mg_grid *grid;
    mstc_area *area;
    mstc_status status;
} copying;

static mstc_status add_ring(const copying *c, OGRGeometryH ring, bool is_hole)
{
    const int count = OGR_G_GetPointCount(ring);
    mg_point *points = VSIMalloc2((size_t)count, sizeof *points);
    if (!points) return MSTC_NO_MEMORY;
    for (int i = 0; i < count; i++) {
        const mg_place place = mg_grid_place_of_crs(c->grid, OGR_G_GetX(ring, i), OGR_G_GetY(ring, i));
        points[i] = (mg_point){place.x_m, place.y_m};
    }
    const mstc_status status = mstc_area_add_ring(c->area, (const double *)points, (size_t)count, is_hole);
    VSIFree(points);
    return status;
}

static bool add_polygon(OGRGeometryH polygon, OGRFeatureH feature CPL_UNUSED, void *context)
{
    copying *c = context;
    for (int ring = 0; c->status == MSTC_OK && ring < OGR_G_GetGeometryCount(polygon); ring++)
        c->status = add_ring(c, OGR_G_GetGeometryRef(polygon, ring), ring > 0);
    return c->status == MSTC_OK;
}

static mstc_status area_of(const mg_grid *grid, OGRGeometryH polygons, mstc_area **area)
{
    if (!polygons) return MSTC_OK;
    copying c = {.grid = grid, .status = mstc_area_new(area)};
    c.area = *area;
    if (c.status == MSTC_OK) mg_parts_visit(polygons, NULL, add_polygon, &c);
    return c.status;
}

static mstc_status set_machine(const struct mg_options *options, const mg_grid *grid, mstc_settings *settings)
{
    mstc_status status = mstc_settings_set_width(settings, options->width_m, options->overlap_m);
    if (status == MSTC_OK) status = mstc_settings_set_turn_radius(settings, options->turn_radius_m);
    if (status == MSTC_OK) status = mstc_settings_set_headlands(settings, options->headlands);
    if (status == MSTC_OK)
        status = mstc_settings_set_headland_order(settings, (mstc_headland_order)options->headland_order);
    if (status == MSTC_OK)
        status = mstc_settings_set_bearing(
            settings, fmod(options->swath_bearing_deg - mg_grid_top_deg(grid) + 360, 360));
    return status;
}

bool mg_swath_work_fits(const struct mg_options *options, const mg_site *site)
{
    OGRGeometryH work = site->swaths.work;
    const double spacing_m = options->width_m - options->overlap_m;
    OGREnvelope box;
    OGR_G_GetEnvelope(work, &box);
    return OGR_G_Area(work) <= MSTC_MAX_SWATH_SQUARES * spacing_m * spacing_m &&
           hypot(box.MaxX - box.MinX, box.MaxY - box.MinY) <= MSTC_MAX_SWATH_EXTENT * spacing_m;
}

mstc_status mg_swath_site_new(const struct mg_options *options, const mg_site *site, mstc_settings *settings,
                              mstc_site **made)
{
    const mg_grid *grid = &site->grid;
    mstc_area *work = NULL, *drivable = NULL, *done = NULL;
    mstc_status status =
        mg_swath_work_fits(options, site) ? set_machine(options, grid, settings) : MSTC_TOO_LARGE;
    if (status == MSTC_OK) status = area_of(grid, site->swaths.work, &work);
    if (status == MSTC_OK) status = area_of(grid, site->swaths.drivable, &drivable);
    if (status == MSTC_OK) status = area_of(grid, site->swaths.done, &done);
    if (status == MSTC_OK) status = mstc_site_new(work, drivable, done, settings, made);
    if (status == MSTC_OK && !options->flat)
        status = mstc_site_set_heights(*made, grid->columns, grid->rows, grid->dx, grid->dy, grid->height_m);
    mstc_area_free(work);
    mstc_area_free(drivable);
    mstc_area_free(done);
    return status;
}
