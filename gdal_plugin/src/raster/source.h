/* One band of an input raster, and how it lies on the site's grid. */
#ifndef MG_RASTER_SOURCE_H
#define MG_RASTER_SOURCE_H

#include "grid/grid.h"

struct mg_options;

typedef struct {
    const char *path; /* borrowed */
    GDALDatasetH dataset;
    GDALRasterBandH band;
    int band_number, columns, rows;
    OGRSpatialReferenceH srs; /* horizontal; x then y, longitude first */
    double geotransform[6];
    double inverse[6];      /* from the CRS to pixels */
    double period;          /* mg_crs_period of its CRS */
    double vertical_unit_m; /* of the CRS's vertical part; 0 if it has none */
    double z_unit_m;        /* from -z_unit; 0 if not given */
} mg_source;

/* -s_srs replaces the DEM's CRS, and stands in for a land cover's that is missing. Close `source` even after
 * a failure. */
bool mg_source_open_dem(const struct mg_options *options, mg_source *source);
bool mg_source_open_labels(const struct mg_options *options, mg_source *source);
void mg_source_close(mg_source *source);

/* Reads a rectangle of pixels. One that is masked or is the nodata value becomes NaN, unless `masked` is
 * false. `type` is GDT_Float32 or GDT_Float64. */
bool mg_source_read(const mg_source *source, int column, int row, int columns, int rows, GDALDataType type,
                    bool masked, void *values);

/* A source as the grid sees it. */
typedef struct {
    const mg_source *source;
    const mg_grid *grid;
    OGRCoordinateTransformationH to_source; /* from the grid's CRS; NULL if the two are the same */
    int column, row, columns, rows;         /* the pixels under the grid, cut to the raster; may be none */
    bool aligned;                           /* those pixels are the grid's cells, one for one */
    double full_turn, middle_x;             /* for mg_crs_wrap */
    double pixels_across, pixels_down;      /* the length of a cell's dx and dy sides, in pixels */
} mg_window;

/* Close `window` even after a failure. */
bool mg_window_open(const mg_source *source, const mg_grid *grid, mg_window *window);
void mg_window_close(mg_window *window);

/* About the length of a pixel's shorter side on the ground. */
double mg_window_pixel_m(const mg_window *window);

/* Finds `count` evenly spaced points of one line of the grid in the source: (column + i * step, row), in
 * cells from the grid's top left corner, becomes (x[i], y[i]), in pixels from the whole raster's. They are
 * right to a thousandth of a pixel or a cell, whichever is smaller, and NaN where PROJ has no answer. */
void mg_window_trace(const mg_window *window, double column, double row, double step, size_t count, double *x,
                     double *y);

#endif
