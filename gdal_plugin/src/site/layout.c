/* The grid is chosen in three steps: a CRS, an endless lattice of cells in it, and the part of that lattice
 * which covers the inputs' common ground. */
#include "site/layout.h"

#include "grid/crs.h"
#include "site/extent.h"
#include "site/projection.h"
#include "site/turned.h"

#include <cpl_error.h>
#include <math.h>
#include <string.h>

#define SQUARE 1e-9 /* the cosine of an angle that counts as right */
#define TIE 1e-6    /* cells: keeps rounding error from deciding a centre that is on the edge */

static OGRSpatialReferenceH te_srs(const struct mg_options *options, const mg_source *dem)
{
    return options->te_srs ? options->te_srs : dem->srs;
}

static bool common_ground(const mg_rasters *rasters, bool within_te, OGRGeometryH hull, mg_outline *outline)
{
    const struct mg_options *options = rasters->options;
    mg_bound bounds[4];
    size_t count = 0;
    if (!options->flat) bounds[count++] = mg_bound_of_source(rasters->dem);
    if (rasters->labels) bounds[count++] = mg_bound_of_source(rasters->labels);
    if (within_te && options->te.given)
        bounds[count++] = mg_bound_of_extent("-te", &options->te, te_srs(options, rasters->dem));
    if (hull) bounds[count++] = mg_bound_of_hull(options->cutline, hull);
    return mg_outline_common(bounds, count, outline);
}

static bool has_right_angles(const double terms[6])
{
    return fabs(terms[1] * terms[2] + terms[4] * terms[5]) <=
           SQUARE * hypot(terms[1], terms[4]) * hypot(terms[2], terms[5]);
}

/* A raster stored from the bottom up is turned over, so that the grid is never a mirror image. */
static void lattice_of_pixels(const mg_source *dem, mg_grid *grid)
{
    double *terms = grid->geotransform;
    memcpy(terms, dem->geotransform, sizeof grid->geotransform);
    grid->dx = hypot(terms[1], terms[4]);
    grid->dy = hypot(terms[2], terms[5]);
    if (terms[1] * terms[5] - terms[2] * terms[4] < 0) return;
    terms[2] = 0 - terms[2];
    terms[5] = 0 - terms[5];
}

/* The side of a square as large as the DEM's pixel at `middle`, to three figures so that -tr can repeat it.
 */
static bool ground_size(const mg_source *dem, mg_point middle, OGRSpatialReferenceH grid_srs, double *side_m)
{
    const double *terms = dem->geotransform;
    double x[] = {middle.x, middle.x + terms[1], middle.x + terms[2]};
    double y[] = {middle.y, middle.y + terms[4], middle.y + terms[5]};
    OGRCoordinateTransformationH transform = NULL;
    if (!mg_crs_transform(dem->srs, grid_srs, dem->path, &transform)) return false;
    mg_crs_move(transform, 3, x, y);
    if (transform) OCTDestroyCoordinateTransformation(transform);
    double exact_m = sqrt(fabs((x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0])));
    if (!(exact_m > 0)) {
        CPLError(CE_Failure, CPLE_AppDefined,
                 "the pixels of %s have no size on the ground at the site; give -tr.", dem->path);
        return false;
    }
    double figures = pow(10, 2 - floor(log10(exact_m)));
    *side_m = round(exact_m * figures) / figures;
    return true;
}

/* With no raster to judge, a swath plan's cells only draw the ground. They are a width across, unless that
 * makes too many. */
static bool size_for_drawing(const struct mg_options *options, const mg_outline *outline, const mg_grid *grid,
                             mg_cell_size *size)
{
    static const double MOST_CELLS_ACROSS = 1000;
    OGREnvelope box;
    if (!mg_outline_envelope(outline, grid->srs, (double[]){0, 1, 0, 0, 0, 1}, &box)) return false;
    const double longest_m = fmax(box.MaxX - box.MinX, box.MaxY - box.MinY);
    size->dx = size->dy = options->width_m * fmax(1, ceil(longest_m / MOST_CELLS_ACROSS / options->width_m));
    return true;
}

static bool pixel_size(const mg_source *raster, const mg_outline *outline, const mg_grid *grid,
                       double *side_m)
{
    mg_point middle;
    return mg_outline_middle(outline, raster->srs, &middle) && ground_size(raster, middle, grid->srs, side_m);
}

/* Swaths follow the outlines of blocked cells, so a cell of the DEM's size would lose all the ground around
 * one pixel of a finer land cover. Sets `pixels` to that land cover, or `size` if its pixels are too many. */
static bool follow_finer_labels(const mg_rasters *rasters, const mg_outline *outline, const mg_grid *grid,
                                const mg_source **pixels, mg_cell_size *size)
{
    /* Less is the same size, as another CRS measures it. */
    static const double FINER = 1.01;
    /* So many take a few seconds to outline. */
    static const double MOST_CELLS = 16e6;
    double dem_m = 0, labels_m = 0;
    OGREnvelope box;
    if (!pixel_size(rasters->dem, outline, grid, &dem_m) ||
        !pixel_size(rasters->labels, outline, grid, &labels_m) ||
        !mg_outline_envelope(outline, grid->srs, (double[]){0, 1, 0, 0, 0, 1}, &box))
        return false;
    const double across = ceil(sqrt((box.MaxX - box.MinX) * (box.MaxY - box.MinY) / MOST_CELLS) / labels_m);
    if (FINER * across * labels_m >= dem_m) return true;
    *pixels = rasters->labels;
    if (across > 1) size->dx = size->dy = across * labels_m;
    return true;
}

/* Without -tr the cells take the size of the DEM's pixels, or on flat ground of the land cover's. */
static bool choose_lattice(const mg_rasters *rasters, const mg_outline *outline, mg_grid *grid)
{
    const struct mg_options *options = rasters->options;
    const mg_source *dem = rasters->dem, *pixels = options->flat && rasters->labels ? rasters->labels : dem;
    mg_cell_size size = options->tr;
    if (size.dx == 0 && mg_wants_swaths(options) && !options->flat && rasters->labels &&
        !follow_finer_labels(rasters, outline, grid, &pixels, &size))
        return false;
    if (size.dx == 0 && options->flat && !rasters->labels && !size_for_drawing(options, outline, grid, &size))
        return false;
    if (size.dx == 0 && options->bearing_deg == 0 && has_right_angles(pixels->geotransform) &&
        (options->flat || pixels != dem ? mg_crs_same(grid->srs, pixels->srs) : grid->srs == dem->srs)) {
        lattice_of_pixels(pixels, grid);
        return true;
    }
    if (size.dx == 0) {
        if (!pixel_size(pixels, outline, grid, &size.dx)) return false;
        size.dy = size.dx;
    }
    mg_point origin = {0, 0};
    if (options->te.given && mg_crs_same(te_srs(options, dem), grid->srs))
        origin = (mg_point){options->te.xmin, options->te.ymax};
    grid->dx = size.dx;
    grid->dy = size.dy;
    memcpy(grid->geotransform, (double[]){origin.x, size.dx, 0, origin.y, 0, -size.dy},
           sizeof grid->geotransform);
    if (options->bearing_deg != 0) mg_turn_lattice(grid, options->bearing_deg);
    return true;
}

static bool check_size(const struct mg_options *options, const mg_grid *grid, double columns, double rows)
{
    if (columns < 1 || rows < 1) {
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "the site is too small for one cell of %g by %g m; give a smaller -tr or a larger -te%s.",
                 grid->dx, grid->dy,
                 options->cutline ? ", or check which polygons -cutline and -cwhere pick" : "");
        return false;
    }
    if (columns * rows <= MSTC_MAX_CELLS) return true;
    CPLError(
        CE_Failure, CPLE_IllegalArg,
        "cells of %g by %g m make a grid of more than the limit of %d cells; give a larger -tr or a smaller "
        "-te%s.",
        grid->dx, grid->dy, MSTC_MAX_CELLS, options->cutline ? ", or pick fewer polygons with -cwhere" : "");
    return false;
}

static OGREnvelope whole_cells(OGREnvelope box)
{
    return (OGREnvelope){.MinX = floor(box.MinX + TIE),
                         .MaxX = ceil(box.MaxX - TIE),
                         .MinY = floor(box.MinY + TIE),
                         .MaxY = ceil(box.MaxY - TIE)};
}

/* Keeps the cells whose centres are in the outline's envelope, or for swaths all that it touches. */
static bool cut_lattice(const struct mg_options *options, const mg_outline *outline, mg_grid *grid)
{
    double *terms = grid->geotransform, to_cells[6];
    OGREnvelope box;
    if (!GDALInvGeoTransform(terms, to_cells)) return check_size(options, grid, INFINITY, INFINITY);
    if (!mg_outline_envelope(outline, grid->srs, to_cells, &box)) return false;
    if (mg_wants_swaths(options)) box = whole_cells(box);
    double left = round(box.MinX + TIE), top = round(box.MinY + TIE);
    double columns = round(box.MaxX + TIE) - left, rows = round(box.MaxY + TIE) - top;
    if (!check_size(options, grid, columns, rows)) return false;
    grid->columns = (size_t)columns;
    grid->rows = (size_t)rows;
    terms[0] += left * terms[1] + top * terms[2];
    terms[3] += left * terms[4] + top * terms[5];
    return true;
}

/* Swaths reach a cutline's true edge, and one more cell gives that a slope and heights from both sides. It
 * stays on the rasters, since a cell beside missing heights seems gentler than it is. */
static bool add_rim(const mg_rasters *rasters, mg_grid *grid)
{
    OGRGeometryH wanted = mg_grid_outline(grid, fmin(grid->dx, grid->dy) / 2);
    const bool ok = mg_extend_grid(rasters, wanted, grid);
    OGR_G_DestroyGeometry(wanted);
    return ok;
}

bool mg_lay_out_grid(const mg_rasters *rasters, OGRGeometryH hull, mg_grid *grid)
{
    const mg_source *dem = rasters->dem;
    grid->dem_srs = dem->srs;
    OSRReference(grid->dem_srs);
    mg_outline outline = {0};
    mg_point middle;
    bool ok = common_ground(rasters, true, hull, &outline) &&
              mg_outline_middle(&outline, dem->srs, &middle) &&
              mg_projection_choose(rasters->options->grid_srs, dem, middle, &grid->srs) &&
              choose_lattice(rasters, &outline, grid) && cut_lattice(rasters->options, &outline, grid);
    mg_outline_free(&outline);
    const bool wants_rim = hull && mg_wants_swaths(rasters->options) && !rasters->options->flat;
    return ok && (!wants_rim || add_rim(rasters, grid));
}

bool mg_extend_grid(const mg_rasters *rasters, OGRGeometryH wanted, mg_grid *grid)
{
    mg_outline outline = {0};
    bool ok = common_ground(rasters, true, wanted, &outline) && cut_lattice(rasters->options, &outline, grid);
    mg_outline_free(&outline);
    return ok;
}

OGRGeometryH mg_covered_part(const mg_rasters *rasters, bool within_te, OGRGeometryH polygon)
{
    mg_outline outline = {0};
    OGRGeometryH part = common_ground(rasters, within_te, polygon, &outline)
                            ? mg_outline_polygon(&outline, OGR_G_GetSpatialReference(polygon))
                            : NULL;
    mg_outline_free(&outline);
    return part;
}
