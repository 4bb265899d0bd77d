/* A systematic sample of the parts of a site in which ground is lost, small enough to read again. */
#ifndef MG_EXPLAIN_SAMPLE_H
#define MG_EXPLAIN_SAMPLE_H

#include "grid/grid.h"
#include "raster/quad.h"

enum { MG_MOST_PLOTS = 12 };

typedef struct {
    mg_box plots[MG_MOST_PLOTS]; /* of cells */
    int count;
} mg_sample;

typedef bool (*mg_cell_test)(const void *context, size_t cell);

/* Cuts the grid into squares of `side` cells, and picks evenly among those that have a lost cell. */
mg_sample mg_sample_choose(const mg_grid *grid, mg_cell_test is_lost, const void *context, int side);

/* The plot as a grid with no heights and no cover. It borrows the CRSs, so free it with mg_plot_release. */
mg_grid mg_plot_grid(const mg_grid *grid, mg_box plot);
void mg_plot_release(mg_grid *plot);

/* The site's cell that is the plot's cell number `index`. */
size_t mg_plot_cell(const mg_grid *grid, mg_box plot, size_t index);

#endif
