/* Converts between the coordinates in which the user gives depots and the site's grid. */
#ifndef MG_FLEET_FRAME_H
#define MG_FLEET_FRAME_H

#include "fleet/list.h"
#include "grid/grid.h"
#include "options/options.h"

/* Enough digits for a centimetre, in metres or in degrees. */
#define MG_POINT_FORMAT "(%.10g, %.10g)"

typedef struct {
    const mg_grid *grid; /* borrowed */
    OGRCoordinateTransformationH to_grid, from_grid;
    bool stated_by_file; /* the CRS is the file's own, so -depot_srs does not change it */
} mg_frame;

/* `srs` is the user's CRS. Close the frame even after a failure. */
bool mg_frame_open(const mg_grid *grid, OGRSpatialReferenceH srs, mg_frame *frame);
/* The CRS of -depot and of the report: -depot_srs, else the DEM's. */
bool mg_frame_open_as_given(const struct mg_options *options, const mg_grid *grid, mg_frame *frame);
/* Longitude and latitude: WGS 84 on the Earth, and the DEM's own on another body. */
bool mg_frame_open_in_degrees(const mg_grid *grid, mg_frame *frame);
/* The CRS of -depots: what the file states, else -depot_srs, else the DEM's. */
bool mg_frame_open_for_file(const struct mg_options *options, const mg_depot_list *list, const mg_grid *grid,
                            mg_frame *frame);
void mg_frame_close(mg_frame *frame);

/* Whether the point is on the grid. Its column and row are NaN if it has no place in the grid's CRS. */
bool mg_frame_locate(const mg_frame *frame, mg_point point, double *column, double *row);

mg_point mg_frame_point(const mg_frame *frame, mg_place place);

/* The box around the grid's corners. */
mg_extent mg_frame_extent(const mg_frame *frame);

#endif
