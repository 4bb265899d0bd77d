/* Picks, from a road network of any size, the stretches that join a site's fields and depots. */
#ifndef MG_ROADS_NETWORK_H
#define MG_ROADS_NETWORK_H

#include "grid/grid.h"

/* All the shapes are borrowed, and are in the grid's CRS. */
typedef struct {
    const mg_grid *grid;
    OGRGeometryH fields, depots, roads; /* polygons; points; lines and polygons */
    double half_width_m;                /* of a road that is a line */
    double snap_m;                      /* a depot joins the nearest road or field within this */
    GDALProgressFunc progress;
    void *progress_data;
} mg_network;

/* A collection of the stretches and depots that are needed and are not wholly on the grid, for the caller to
 * free. Of two ways, it takes the one that leaves the grid less. NULL after CPLError. */
OGRGeometryH mg_network_joining(const mg_network *network);

#endif
