#include "grid/grid.h"

#include "grid/crs.h"

#include <math.h>
#include <string.h>

void mg_grid_release(mg_grid *grid)
{
    if (grid->srs) OSRRelease(grid->srs);
    if (grid->dem_srs) OSRRelease(grid->dem_srs);
    VSIFree(grid->height_m);
    VSIFree(grid->cover);
}

double mg_grid_top_deg(const mg_grid *grid)
{
    return fmod(atan2(-grid->geotransform[2], -grid->geotransform[5]) * 180 / M_PI + 360, 360);
}

void mg_grid_centre(const mg_grid *grid, size_t cell, double *x, double *y)
{
    size_t column = cell % grid->columns, row = cell / grid->columns;
    GDALApplyGeoTransform((double *)grid->geotransform, column + 0.5, row + 0.5, x, y);
}

void mg_grid_locate(const mg_grid *grid, double x, double y, double *column, double *row)
{
    const double *terms = grid->geotransform;
    double east = x - terms[0], north = y - terms[3], area = terms[1] * terms[5] - terms[2] * terms[4];
    *column = (east * terms[5] - north * terms[2]) / area;
    *row = (north * terms[1] - east * terms[4]) / area;
}

OGRGeometryH mg_grid_outline(const mg_grid *grid, double margin_m)
{
    const double across = margin_m / grid->dx, down = margin_m / grid->dy;
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing), polygon = OGR_G_CreateGeometry(wkbPolygon);
    for (int corner = 0; corner < 4; corner++) {
        double x = 0, y = 0;
        GDALApplyGeoTransform((double *)grid->geotransform,
                              corner % 3 ? (double)grid->columns + across : -across,
                              corner / 2 ? (double)grid->rows + down : -down, &x, &y);
        OGR_G_AddPoint_2D(ring, x, y);
    }
    OGR_G_CloseRings(ring);
    OGR_G_AddGeometryDirectly(polygon, ring);
    OGR_G_AssignSpatialReference(polygon, grid->srs);
    return polygon;
}

void mg_grid_to_dem(const mg_grid *grid, double *x, double *y)
{
    OGRCoordinateTransformationH to_dem = NULL;
    if (mg_crs_transform(grid->srs, grid->dem_srs, "the site", &to_dem)) mg_crs_move(to_dem, 1, x, y);
    OCTDestroyCoordinateTransformation(to_dem);
}

mg_place mg_grid_place(const mg_grid *grid, size_t cell)
{
    const size_t column = cell % grid->columns, row = cell / grid->columns;
    return (mg_place){((double)column + 0.5) * grid->dx, ((double)row + 0.5) * grid->dy,
                      grid->height_m[cell]};
}

static double in_cells(double distance_m, double cell_m)
{
    const double cells = distance_m / cell_m, centre = floor(cells) + 0.5;
    return centre * cell_m == distance_m ? centre : cells;
}

void mg_grid_locate_place(const mg_grid *grid, mg_place place, double *column, double *row)
{
    *column = in_cells(place.x_m, grid->dx);
    *row = in_cells(place.y_m, grid->dy);
}

void mg_grid_place_to_crs(const mg_grid *grid, mg_place place, double *x, double *y)
{
    double column = 0, row = 0;
    mg_grid_locate_place(grid, place, &column, &row);
    GDALApplyGeoTransform((double *)grid->geotransform, column, row, x, y);
}

mg_place mg_grid_place_of_crs(const mg_grid *grid, double x, double y)
{
    double column = 0, row = 0;
    mg_grid_locate(grid, x, y, &column, &row);
    return (mg_place){column * grid->dx, row * grid->dy, 0};
}

OGRGeometryH mg_places_as_points(const mg_grid *grid, const mg_place *places, size_t count)
{
    OGRGeometryH points = OGR_G_CreateGeometry(wkbMultiPoint);
    for (size_t i = 0; i < count; i++) {
        double x = 0, y = 0;
        mg_grid_place_to_crs(grid, places[i], &x, &y);
        OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint);
        OGR_G_SetPoint_2D(point, 0, x, y);
        OGR_G_AddGeometryDirectly(points, point);
    }
    return points;
}

double mg_grid_height_m(const mg_grid *grid, double column, double row)
{
    column = fmin(fmax(column - 0.5, 0), (double)grid->columns - 1);
    row = fmin(fmax(row - 0.5, 0), (double)grid->rows - 1);
    const double across = column - floor(column), down = row - floor(row);
    const float *above = grid->height_m + (size_t)row * grid->columns + (size_t)column;
    const float *below = down > 0 ? above + grid->columns : above;
    const int next = across > 0;
    return (1 - down) * ((1 - across) * above[0] + across * above[next]) +
           down * ((1 - across) * below[0] + across * below[next]);
}

GDALDatasetH mg_grid_wrap(const mg_grid *grid, const void *pixels, GDALDataType type)
{
    GDALDatasetH dataset =
        GDALCreate(GDALGetDriverByName("MEM"), "", (int)grid->columns, (int)grid->rows, 0, type, NULL);
    if (!dataset) return NULL;
    char pointer[64], *options[] = {pointer, NULL};
    snprintf(pointer, sizeof pointer, "DATAPOINTER=%p", pixels);
    if (GDALAddBand(dataset, type, options) != CE_None) {
        GDALClose(dataset);
        return NULL;
    }
    double geotransform[6];
    memcpy(geotransform, grid->geotransform, sizeof geotransform);
    GDALSetGeoTransform(dataset, geotransform);
    GDALSetSpatialRef(dataset, grid->srs);
    return dataset;
}
