/* Lays the land cover onto the grid. */
#ifndef MG_LANDCOVER_LABELS_H
#define MG_LANDCOVER_LABELS_H

#include "landcover/classes.h"
#include "options/options.h"
#include "raster/source.h"

struct mg_landcover {
    mg_source source;
    mg_classes *classes;
};

/* Allocates `grid->cover`, which the grid frees even after a failure, and fills it from `labels`, whose
 * source is open and whose classes are made here.
 *
 * A cell with any area of no label is MSTC_NO_DATA; else it is MSTC_WORKED if at least half of it is
 * work, and MSTC_DRIVE_ONLY if not, unless its share of blocked classes blocks it.
 * Where nothing says which classes are work, it fails with a list of the codes on the site. */
bool mg_labels_read(const struct mg_options *options, struct mg_landcover *labels, mg_grid *grid,
                    GDALProgressFunc progress, void *progress_data);

/* The same for another grid, with the classes that mg_labels_read made. */
bool mg_labels_read_again(const struct mg_landcover *labels, mg_grid *grid);

void mg_landcover_close(struct mg_landcover *labels);

#endif
