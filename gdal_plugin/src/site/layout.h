/* Lays out the site's cells. */
#ifndef MG_SITE_LAYOUT_H
#define MG_SITE_LAYOUT_H

#include "options/options.h"
#include "raster/source.h"

/* What bounds a site, besides its cutline. */
typedef struct {
    const struct mg_options *options;
    const mg_source *dem;    /* with no pixels if the ground is flat */
    const mg_source *labels; /* may be NULL */
} mg_rasters;

/* Fills all of `grid` but its heights and cover. `hull` is the cutline's, or NULL. */
bool mg_lay_out_grid(const mg_rasters *rasters, OGRGeometryH hull, mg_grid *grid);

/* Adds rows and columns until the grid holds the convex polygon `wanted`, as far as the rasters and -te
 * allow. The polygon is in the grid's CRS, and holds the grid. */
bool mg_extend_grid(const mg_rasters *rasters, OGRGeometryH wanted, mg_grid *grid);

/* The part of such a polygon that lies on all the rasters, and if `within_te` in -te too. The caller frees
 * it. NULL after CPLError. */
OGRGeometryH mg_covered_part(const mg_rasters *rasters, bool within_te, OGRGeometryH polygon);

#endif
