/* Where the site lies in the picture: north up, and at one scale on both axes, whatever the grid's shape. */
#ifndef MG_PREVIEW_VIEW_H
#define MG_PREVIEW_VIEW_H

#include "grid/grid.h"
#include "preview/canvas.h"

typedef struct {
    const mg_grid *grid;
    int width, height;
    double px_per_m;
    double to_picture[6], to_grid[6]; /* geotransforms between columns and rows, and pixels */
} mg_view;

mg_view mg_view_of(const mg_grid *grid);

mg_spot mg_view_spot(const mg_view *view, mg_place place);

/* The cell under a spot of the picture. False if that is off the grid. */
bool mg_view_cell(const mg_view *view, mg_spot spot, size_t *column, size_t *row);

/* The same place in columns and rows, with their fractions. */
mg_spot mg_view_locate(const mg_view *view, mg_spot spot);

#endif
