/* A grid of cells measured in ground metres, with a height and a kind of cover for each. */
#ifndef MG_GRID_H
#define MG_GRID_H

#include <gdal.h>
#include <mstc.h>
#include <ogr_srs_api.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Both CRSs take x then y, longitude first. The grid's unit is the metre. */
typedef struct {
    size_t columns, rows;   /* each fits an int, and their product is at most MSTC_MAX_CELLS */
    double dx, dy;          /* a cell's size in metres */
    double bearing_deg;     /* as given or chosen; 0 if the grid was not turned */
    double geotransform[6]; /* from column and row to the grid's CRS; use all six terms */
    OGRSpatialReferenceH srs;
    OGRSpatialReferenceH dem_srs; /* the same handle as `srs` where the grid is in the DEM's CRS */
    const char *crs_giver;        /* on flat ground, the file or option that gave `dem_srs`; else NULL */
    float *height_m;              /* NaN where there is no data */
    uint8_t *cover;               /* as mstc_ground_new takes it; NULL if all of it is work */
    bool driven_to_edges;         /* a robot may be anywhere in a cell, as in a swath plan */
    double max_blocked;
    struct mg_blocked_part *blocked_parts; /* only while the inputs are read, and if max_blocked is over 0 */
} mg_grid;

/* A place in the grid's metres, as routes have it: along the rows and down the columns from its corner. */
typedef struct {
    double x_m, y_m, z_m;
} mg_place;

void mg_grid_release(mg_grid *grid);

static inline mstc_state mg_grid_cover(const mg_grid *grid, size_t cell)
{
    return grid->cover ? grid->cover[cell] & ~MSTC_ON_ROAD : MSTC_WORKED;
}

/* The grid's edge, `margin_m` further out, as a polygon that carries the grid's CRS. The caller frees it. */
OGRGeometryH mg_grid_outline(const mg_grid *grid, double margin_m);

/* Where the grid's top points, clockwise from the north of its CRS. */
double mg_grid_top_deg(const mg_grid *grid);

/* The centre of a cell, in the grid's CRS. */
void mg_grid_centre(const mg_grid *grid, size_t cell, double *x, double *y);

/* Where a point of the grid's CRS lies, in cells from the grid's top left corner; it may be off the grid. */
void mg_grid_locate(const mg_grid *grid, double x, double y, double *column, double *row);

/* Moves a point from the grid's CRS to the DEM's, in which messages give places. */
void mg_grid_to_dem(const mg_grid *grid, double *x, double *y);

/* The centre of a cell, at the ground's height. */
mg_place mg_grid_place(const mg_grid *grid, size_t cell);

/* Where a place lies, in cells from the top left corner. A cell's centre comes back exactly. */
void mg_grid_locate_place(const mg_grid *grid, mg_place place, double *column, double *row);

/* Between the grid's CRS and its metres. The place's height is 0. */
void mg_grid_place_to_crs(const mg_grid *grid, mg_place place, double *x, double *y);
mg_place mg_grid_place_of_crs(const mg_grid *grid, double x, double y);

/* A multipoint in the grid's CRS, which the caller frees. */
OGRGeometryH mg_places_as_points(const mg_grid *grid, const mg_place *places, size_t count);

/* Bilinear between the cells' centres, and level past the outermost. NaN beside a cell with no data. */
double mg_grid_height_m(const mg_grid *grid, double column, double row);

/* A dataset on the grid that borrows `pixels`. NULL after CPLError. */
GDALDatasetH mg_grid_wrap(const mg_grid *grid, const void *pixels, GDALDataType type);

#endif
