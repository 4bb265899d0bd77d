#include "preview/strips.h"

#include "layers/outlines.h"
#include "layers/palette.h"

#include <gdal_alg.h>

enum { MARKS_PER_PX = 2 };

static bool burn(GDALDatasetH raster, OGRGeometryH polygons, size_t mark)
{
    return polygons && GDALRasterizeGeometries(raster, 1, (int[]){1}, 1, &polygons, NULL, NULL,
                                               (double[]){(double)mark}, NULL, NULL, NULL) == CE_None;
}

static bool burn_and_free(GDALDatasetH raster, OGRGeometryH polygons, size_t mark)
{
    const bool ok = burn(raster, polygons, mark);
    OGR_G_DestroyGeometry(polygons);
    return ok;
}

/* The raster lies in columns and rows, and these shapes in the grid's CRS. With no cutline, the hull holds
 * the obstacles and leaves out what lies beyond -te. */
static bool burn_site(GDALDatasetH raster, const mg_site *site)
{
    double to_grid[6], to_crs[6];
    GDALGetGeoTransform(raster, to_grid);
    GDALComposeGeoTransforms(to_grid, site->grid.geotransform, to_crs);
    GDALSetGeoTransform(raster, to_crs);
    const bool ok =
        (site->cutline.covered
             ? burn(raster, site->cutline.covered, MG_STRIPS_BLOCKED)
             : burn_and_free(raster, OGR_G_ConvexHull(site->swaths.open), MG_STRIPS_BLOCKED)) &&
        burn(raster, site->swaths.drivable ? site->swaths.drivable : site->swaths.work, MG_STRIPS_DRIVABLE);
    GDALSetGeoTransform(raster, to_grid);
    return ok;
}

/* The missed ground takes half of the time, since it is found from every robot's strips. */
static bool burn_plan(GDALDatasetH raster, const mg_result *result, GDALProgressFunc progress, void *data)
{
    const size_t robots = mstc_fleet_size(result->fleet->robots);
    const double share = 0.5 / (double)robots;
    bool ok = true;
    for (size_t robot = 0; ok && robot <= robots; robot++) {
        const double from = share * (double)robot;
        void *scaled = GDALCreateScaledProgress(from, robot < robots ? from + share : 1, progress, data);
        ok = robot < robots
                 ? burn_and_free(raster, mg_outline_swept(result, robot, GDALScaledProgress, scaled),
                                 MG_STRIPS_SWEPT + robot % MG_PALETTE_COLOURS)
                 : burn_and_free(raster, mg_outline_missed(result, GDALScaledProgress, scaled),
                                 MG_STRIPS_MISSED);
        GDALDestroyScaledProgress(scaled);
    }
    return ok;
}

bool mg_strips_init(mg_strips *strips, const mg_result *result, const mg_view *view,
                    GDALProgressFunc progress, void *progress_data)
{
    *strips = (mg_strips){.columns = MARKS_PER_PX * view->width, .rows = MARKS_PER_PX * view->height};
    mg_grid marks = {.columns = (size_t)strips->columns, .rows = (size_t)strips->rows};
    for (int i = 0; i < 6; i++)
        marks.geotransform[i] = view->to_grid[i] / (i % 3 ? MARKS_PER_PX : 1);
    strips->marks = VSI_CALLOC_VERBOSE(marks.columns, marks.rows);
    GDALDatasetH raster = strips->marks ? mg_grid_wrap(&marks, strips->marks, GDT_Byte) : NULL;
    if (!raster) return false;
    const bool ok = burn_site(raster, result->site) && burn_plan(raster, result, progress, progress_data);
    GDALClose(raster);
    return ok;
}

void mg_strips_release(mg_strips *strips)
{
    VSIFree(strips->marks);
}

mg_strips_kind mg_strips_at(const mg_strips *strips, mg_spot spot, size_t *robot)
{
    const int column = (int)(spot.x * MARKS_PER_PX), row = (int)(spot.y * MARKS_PER_PX);
    if (column < 0 || row < 0 || column >= strips->columns || row >= strips->rows) return MG_STRIPS_OUTSIDE;
    const uint8_t mark = strips->marks[(size_t)row * (size_t)strips->columns + (size_t)column];
    if (mark < MG_STRIPS_SWEPT) return (mg_strips_kind)mark;
    *robot = (size_t)mark - MG_STRIPS_SWEPT;
    return MG_STRIPS_SWEPT;
}
