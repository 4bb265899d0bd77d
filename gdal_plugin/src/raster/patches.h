/* Cuts the grid into patches, each small enough to read at once and to lie straight among a raster's pixels.
 * Only the patches' outlines go through PROJ. */
#ifndef MG_RASTER_PATCHES_H
#define MG_RASTER_PATCHES_H

#include "raster/quad.h"
#include "raster/source.h"

typedef struct {
    mg_box cells;
    mg_quad quad;
    mg_box pixels; /* around the quad; it may reach past the raster's edge */
    double margin; /* in pixels: to enter a pixel by less is rounding, and only shares an edge with it */
} mg_patch;

typedef bool (*mg_patch_visitor)(const mg_patch *patch, void *context);

/* Visits the patches a strip at a time, from the top. Cells that have no place in the raster's CRS are in no
 * patch. `progress` may be NULL. */
bool mg_patches_visit(const mg_grid *grid, const mg_source *raster, mg_patch_visitor visit, void *context,
                      GDALProgressFunc progress, void *progress_data);

/* Halves the patch's cells across their longer side. Both halves are as straight as the whole. */
void mg_patch_split(const mg_patch *patch, mg_patch halves[2]);

#endif
