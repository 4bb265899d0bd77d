/* Turns places on the grid into vertices in the output's CRS.
 *
 * A line that is straight on the grid is curved in another CRS, so it gains the vertices that keep it within
 * 1% of a cell. Over the antimeridian x runs on, as to 180.01 degrees, and never jumps round the world. */
#ifndef MG_LAYERS_VERTICES_H
#define MG_LAYERS_VERTICES_H

#include "grid/grid.h"

#include <ogr_api.h>

typedef struct mg_vertices mg_vertices;

/* Writes in the horizontal part of `crs`, since Z is always the DEM's height in metres. Borrows `grid`.
 * `subject` is the file or option to name if `crs` cannot be reached. */
bool mg_vertices_new(const mg_grid *grid, OGRSpatialReferenceH crs, const char *subject,
                     mg_vertices **vertices);
void mg_vertices_free(mg_vertices *vertices);

/* The CRS of the vertices, with x first. It lasts as long as `vertices`. */
OGRSpatialReferenceH mg_vertices_crs(const mg_vertices *vertices);

/* Makes `geometry` the line through the places, or a point if `count` is 1. */
bool mg_vertices_set(mg_vertices *vertices, const mg_place *places, size_t count, OGRGeometryH geometry);
bool mg_vertices_set_leg(mg_vertices *vertices, const mstc_legs *legs, OGRGeometryH line);

/* Moves a ring that follows the cells' edges from columns and rows into the CRS. */
bool mg_vertices_place_ring(mg_vertices *vertices, OGRGeometryH ring);

/* Brings a geometry in degrees within 180 east and west, for a format that allows no more. */
void mg_vertices_bound_longitudes(OGRGeometryH geometry);

#endif
