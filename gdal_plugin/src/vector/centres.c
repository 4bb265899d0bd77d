#include "vector/centres.h"

#include <cpl_vsi.h>
#include <gdal_alg.h>

/* GDAL burns the members of a collection one by one, so two that overlap do not cancel out. */
static bool burn(const mg_grid *grid, OGRGeometryH polygons, GDALDatasetH mask)
{
    int band = 1;
    double inside = 1;
    return GDALSetGeoTransform(mask, (double *)grid->geotransform) == CE_None &&
           GDALRasterizeGeometries(mask, 1, &band, 1, &polygons, NULL, NULL, &inside, NULL, NULL, NULL) ==
               CE_None;
}

static bool visit_burnt(const mg_grid *grid, GDALRasterBandH mask, mg_run_visitor visit, void *context)
{
    const int columns = (int)grid->columns;
    uint8_t *inside = VSI_MALLOC_VERBOSE(grid->columns);
    bool ok = inside != NULL;
    for (size_t row = 0; ok && row < grid->rows; row++) {
        ok = GDALRasterIO(mask, GF_Read, 0, (int)row, columns, 1, inside, columns, 1, GDT_Byte, 0, 0) ==
             CE_None;
        for (size_t column = 0; ok && column < grid->columns; column++)
            if (inside[column]) visit(row * grid->columns + column, 1, 1, context);
    }
    VSIFree(inside);
    return ok;
}

bool mg_centres_visit(const mg_grid *grid, OGRGeometryH polygons, mg_run_visitor visit, void *context)
{
    if (OGR_G_IsEmpty(polygons)) return true;
    GDALDatasetH mask =
        GDALCreate(GDALGetDriverByName("MEM"), "", (int)grid->columns, (int)grid->rows, 1, GDT_Byte, NULL);
    if (!mask) return false;
    const bool ok =
        burn(grid, polygons, mask) && visit_burnt(grid, GDALGetRasterBand(mask, 1), visit, context);
    GDALClose(mask);
    return ok;
}
