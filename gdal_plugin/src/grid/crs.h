/* Coordinate reference systems. All of them take x then y, longitude first. */
#ifndef MG_GRID_CRS_H
#define MG_GRID_CRS_H

#include <ogr_srs_api.h>
#include <stdbool.h>

bool mg_crs_same(OGRSpatialReferenceH a, OGRSpatialReferenceH b);

/* A copy without the vertical part, for OSRRelease. */
OGRSpatialReferenceH mg_crs_horizontal(OGRSpatialReferenceH srs);

/* `*transform` is NULL where the two are the same. `subject` is the file or option to name on failure.
 * The transformation may be a ballpark: see datum.h. */
bool mg_crs_transform(OGRSpatialReferenceH from, OGRSpatialReferenceH to, const char *subject,
                      OGRCoordinateTransformationH *transform);

/* Moves points in place, in silence. One that cannot be moved becomes NaN. `transform` may be NULL. */
void mg_crs_move(OGRCoordinateTransformationH transform, int count, double *x, double *y);

/* The length of the CRS's unit in metres; that of an angle is taken along the equator. */
double mg_crs_unit_m(OGRSpatialReferenceH srs);

/* 360 degrees in a geographic CRS's own unit, and 0 for any other CRS. */
double mg_crs_full_turn(OGRSpatialReferenceH srs);

/* After how much x repeats: a full turn, the width of the world in a cylindrical projection, or else 0. */
double mg_crs_period(OGRSpatialReferenceH srs);

/* Of the longitudes that mean the same as `x`, the one nearest `near_x`; `x` itself if `full_turn` is 0. */
double mg_crs_wrap(double x, double near_x, double full_turn);

#endif
