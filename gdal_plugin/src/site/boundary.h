/* The cutline as a whole: its shape, its true area, and how much of that the rasters and -te leave out. */
#ifndef MG_SITE_BOUNDARY_H
#define MG_SITE_BOUNDARY_H

#include "site/layout.h"

typedef struct {
    /* In the grid's CRS. The first is cut off only far beyond the grid; the second is on the rasters and in
     * -te. */
    OGRGeometryH shape, covered;
    double area_m2, off_rasters_m2, outside_te_m2;
} mg_boundary;

/* `hull` is the cutline's. Release `boundary` even after a failure. */
bool mg_boundary_read(const mg_rasters *rasters, OGRGeometryH hull, const mg_grid *grid,
                      mg_boundary *boundary, GDALProgressFunc progress, void *progress_data);
void mg_boundary_release(mg_boundary *boundary);

#endif
