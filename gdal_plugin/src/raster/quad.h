/* A block of cells as it lies among a raster's pixels, and the exact area that it has in each of them. */
#ifndef MG_RASTER_QUAD_H
#define MG_RASTER_QUAD_H

#include <stddef.h>

/* In pixels from the raster's top left corner. */
typedef struct {
    double x, y;
} mg_pixel_point;

/* The corners are the block's top left, top right, bottom right and bottom left. */
typedef struct {
    mg_pixel_point corners[4];
} mg_quad;

/* Cells or pixels, from `left` and `top` up to but not including `right` and `bottom`. */
typedef struct {
    int left, top, right, bottom;
} mg_box;

static inline size_t mg_box_size(mg_box box)
{
    return (size_t)(box.right - box.left) * (size_t)(box.bottom - box.top);
}

/* Where (x, y) is in an array that holds the box row by row. */
static inline size_t mg_box_index(mg_box box, int x, int y)
{
    return (size_t)(y - box.top) * (size_t)(box.right - box.left) + (size_t)(x - box.left);
}

/* The parts of a quad's sides that cross one row of pixels. */
typedef struct {
    struct {
        double low_x, high_x, signed_height;
    } sides[4];
    int count;
} mg_quad_row;

/* The point that is the shares `across` and `down` of the way through the quad. */
mg_pixel_point mg_quad_point(const mg_quad *quad, double across, double down);

double mg_quad_area(const mg_quad *quad); /* in pixels */

/* The pixels around a quad, without those that it enters by no more than `margin` pixels. Never empty.
 * Its corners must be well within the range of an int. */
mg_box mg_quad_box(const mg_quad *quad, double margin);

void mg_quad_cut_row(const mg_quad *quad, int y, mg_quad_row *row);

/* The share of the row's pixel `x` that the quad covers. */
double mg_quad_row_overlap(const mg_quad_row *row, int x);

#endif
