/* Turns places on the grid into vertices in the output's CRS.
 *
 * A line that is straight on the grid is curved in another CRS, so it gains the vertices that keep it within
 * 1% of a cell, or in a swath plan within a tenth of the overhang allowed. Over the antimeridian x runs on,
 * as to 180.01 degrees, and never jumps round the world. */
#ifndef MG_LAYERS_VERTICES_H
#define MG_LAYERS_VERTICES_H

#include "grid/grid.h"

#include <ogr_api.h>

typedef struct mg_vertices mg_vertices;

/* How far a swath plan lets a tool of this width reach beyond its ground. */
double mg_overhang_m(double width_m);

/* Writes in the horizontal part of `crs`, since Z is always the DEM's height in metres. Borrows `grid`.
 * `subject` is the file or option to name if `crs` cannot be reached. `width_m` is 0 in a plan of cells. */
bool mg_vertices_new(const mg_grid *grid, double width_m, OGRSpatialReferenceH crs, const char *subject,
                     mg_vertices **vertices);
void mg_vertices_free(mg_vertices *vertices);

/* The CRS of the vertices, with x first. It lasts as long as `vertices`. */
OGRSpatialReferenceH mg_vertices_crs(const mg_vertices *vertices);

/* Makes `geometry` the line through the places, or a point if `count` is 1. */
bool mg_vertices_set(mg_vertices *vertices, const mg_place *places, size_t count, OGRGeometryH geometry);
bool mg_vertices_set_leg(mg_vertices *vertices, const mstc_legs *legs, OGRGeometryH line);

/* A scheduled trip, with its times as M. They rise by more than any format rounds. */
bool mg_vertices_set_trajectory(mg_vertices *vertices, const mstc_plan *plan, size_t robot, size_t trip,
                                OGRGeometryH line);

/* A copy in the CRS of a polygon or a multipolygon in columns and rows. NULL after CPLError. */
OGRGeometryH mg_vertices_place(mg_vertices *vertices, OGRGeometryH polygons);

/* The box round the grid's corners. It is not finite if the CRS reaches none of them. */
OGREnvelope mg_vertices_extent(const mg_vertices *vertices);

/* Brings a geometry in degrees within 180 east and west, for a format that allows no more. */
void mg_vertices_bound_longitudes(OGRGeometryH geometry);

#endif
