/* The site: all the inputs put together, as cells of one grid and as the shapes that blocked them. */
#ifndef MG_SITE_H
#define MG_SITE_H

#include "site/boundary.h"
#include "site/growth.h"

#include <ogr_api.h>

/* With -width: multipolygons in the grid's CRS. */
typedef struct {
    OGRGeometryH open;     /* the cutline, or else all that the rasters cover, less obstacles and clearance */
    OGRGeometryH work;     /* the part of that which the rasters make work */
    OGRGeometryH drivable; /* all that may be driven, if that is more than the work; else NULL */
    OGRGeometryH done;     /* the part of the work that -done covers; NULL if not given */
    double all_m2;         /* before obstacles and clearance, on the rasters and in -te */
} mg_swath_ground;

static inline OGRGeometryH mg_swath_ground_drivable(const mg_swath_ground *ground)
{
    return ground->drivable ? ground->drivable : ground->work;
}

typedef struct mg_site {
    mg_grid grid;
    mg_boundary cutline; /* all zeros if there is none */
    /* In the grid's CRS, without the clearance, and cut off some way beyond the grid; NULL if not given. */
    OGRGeometryH obstacles; /* a collection of points, lines and polygons */
    OGRGeometryH roads;     /* polygons, widened and merged */
    /* With a cutline: the grid's cover before any shape blocked it. MSTC_ON_ROAD marks the work that the
     * cutline blocked and a road opened again. For swaths, cutline or not: the rasters' states, slope
     * included. */
    uint8_t *raster_cover;
    mg_swath_ground swaths;
    size_t done_cells;              /* of work, which -done made drive-only */
    struct mg_landcover *landcover; /* kept open to name classes in messages; NULL if there is none */
} mg_site;

/* Chooses the grid and reads the inputs onto it. `depots` and `progress` may be NULL. The caller frees
 * `*site`. */
bool mg_site_read(const struct mg_options *options, const mg_depot_locator *depots, GDALProgressFunc progress,
                  void *progress_data, mg_site **site);
void mg_site_free(mg_site *site);

/* Closes the land cover, after which no message can name a class. */
void mg_site_close_files(mg_site *site);

#endif
