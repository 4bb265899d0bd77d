#include "grid/crs.h"
#include "grid/datum.h"
#include "raster/source.h"

#include <math.h>

#define TOLERANCE 1e-3      /* of a pixel or a cell */
#define ALIGNMENT 1e-6      /* pixels */
#define KNOTS 5             /* three fix a parabola, and the two between them test it */
#define LINES_FOR_BOUNDS 33 /* each way across the grid */

/* From cells to pixels, in place and exactly. */
static void project(const mg_window *window, int count, double *x, double *y)
{
    for (int i = 0; i < count; i++)
        GDALApplyGeoTransform((double *)window->grid->geotransform, x[i], y[i], &x[i], &y[i]);
    mg_crs_move(window->to_source, count, x, y);
    for (int i = 0; i < count; i++) {
        double wrapped = mg_crs_wrap(x[i], window->middle_x, window->full_turn);
        GDALApplyGeoTransform((double *)window->source->inverse, wrapped, y[i], &x[i], &y[i]);
    }
}

typedef struct {
    double start, linear, square;
} parabola;

/* Through the first, middle and last knot, as t goes from 0 to `length`. */
static parabola parabola_through(const double knots[KNOTS], double length)
{
    double square = 2 * (knots[0] - 2 * knots[2] + knots[4]);
    return (parabola){knots[0], (knots[4] - knots[0] - square) / length, square / (length * length)};
}

static double parabola_at(parabola curve, double t)
{
    return curve.start + t * (curve.linear + t * curve.square);
}

static bool parabola_fits(parabola curve, const double knots[KNOTS], double length, double tolerance)
{
    return fabs(parabola_at(curve, 0.25 * length) - knots[1]) <= tolerance &&
           fabs(parabola_at(curve, 0.75 * length) - knots[3]) <= tolerance;
}

/* A straight line of the grid is all but a parabola in any CRS, so PROJ is asked for a few points only.
 * Returns false where it is not one. */
static bool trace_parabola(const mg_window *window, double column, double row, double step, size_t count,
                           double *x, double *y)
{
    double length = (double)(count - 1), knots_x[KNOTS], knots_y[KNOTS];
    for (int i = 0; i < KNOTS; i++) {
        knots_x[i] = column + step * length * i / (KNOTS - 1);
        knots_y[i] = row;
    }
    project(window, KNOTS, knots_x, knots_y);
    parabola along_x = parabola_through(knots_x, length), along_y = parabola_through(knots_y, length);
    double tolerance = TOLERANCE / 2 * fmin(1, fmin(window->pixels_across, window->pixels_down));
    if (!parabola_fits(along_x, knots_x, length, tolerance) ||
        !parabola_fits(along_y, knots_y, length, tolerance))
        return false;
    for (size_t i = 0; i < count; i++) {
        x[i] = parabola_at(along_x, (double)i);
        y[i] = parabola_at(along_y, (double)i);
    }
    return true;
}

void mg_window_trace(const mg_window *window, double column, double row, double step, size_t count, double *x,
                     double *y)
{
    if (count <= KNOTS) {
        for (size_t i = 0; i < count; i++) {
            x[i] = column + step * i;
            y[i] = row;
        }
        project(window, (int)count, x, y);
    } else if (!trace_parabola(window, column, row, step, count, x, y)) {
        size_t half = count / 2;
        mg_window_trace(window, column, row, step, half, x, y);
        mg_window_trace(window, column + step * half, row, step, count - half, x + half, y + half);
    }
}

/* Looks both ways from the grid's middle and takes the shorter, as one may cross the antimeridian. */
static double pixels_in_step(const mg_window *window, double across, double down)
{
    double column = window->grid->columns / 2.0, row = window->grid->rows / 2.0;
    double x[] = {column - across, column, column + across}, y[] = {row - down, row, row + down};
    project(window, 3, x, y);
    double pixels = fmin(hypot(x[1] - x[0], y[1] - y[0]), hypot(x[2] - x[1], y[2] - y[1]));
    return pixels > 0 ? pixels : 1;
}

static void cut_span(double low, double high, int size, int *first, int *count)
{
    *first = (int)fmin(fmax(floor(low + ALIGNMENT), 0), size);
    *count = (int)fmin(fmax(ceil(high - ALIGNMENT), *first), size) - *first;
}

static void find_pixels(mg_window *window)
{
    double left = INFINITY, right = -INFINITY, top = INFINITY, bottom = -INFINITY;
    double x[LINES_FOR_BOUNDS], y[LINES_FOR_BOUNDS], last = LINES_FOR_BOUNDS - 1;
    for (int line = 0; line < LINES_FOR_BOUNDS; line++) {
        mg_window_trace(window, 0, window->grid->rows * (line / last), window->grid->columns / last,
                        LINES_FOR_BOUNDS, x, y);
        for (int i = 0; i < LINES_FOR_BOUNDS; i++) {
            left = fmin(left, x[i]);
            right = fmax(right, x[i]);
            top = fmin(top, y[i]);
            bottom = fmax(bottom, y[i]);
        }
    }
    double bulge = window->to_source ? 1 : 0; /* an edge may curve out between two samples */
    cut_span(left - bulge, right + bulge, window->source->columns, &window->column, &window->columns);
    cut_span(top - bulge, bottom + bulge, window->source->rows, &window->row, &window->rows);
}

static bool is_aligned(const mg_window *window)
{
    if (window->to_source || (size_t)window->columns != window->grid->columns ||
        (size_t)window->rows != window->grid->rows)
        return false;
    const double columns[] = {0, window->columns, 0}, rows[] = {0, 0, window->rows};
    for (int corner = 0; corner < 3; corner++) {
        double x = columns[corner], y = rows[corner];
        project(window, 1, &x, &y);
        if (hypot(x - window->column - columns[corner], y - window->row - rows[corner]) > ALIGNMENT)
            return false;
    }
    return true;
}

bool mg_window_open(const mg_source *source, const mg_grid *grid, mg_window *window)
{
    *window = (mg_window){.source = source, .grid = grid, .full_turn = source->period};
    if (!mg_crs_transform(grid->srs, source->srs, source->path, &window->to_source)) return false;
    mg_datum_check(grid, source->srs, source->path);
    double middle_y = 0;
    GDALApplyGeoTransform((double *)source->geotransform, source->columns / 2.0, source->rows / 2.0,
                          &window->middle_x, &middle_y);
    window->pixels_across = pixels_in_step(window, 1, 0);
    window->pixels_down = pixels_in_step(window, 0, 1);
    find_pixels(window);
    window->aligned = is_aligned(window);
    return true;
}

double mg_window_pixel_m(const mg_window *window)
{
    return fmin(window->grid->dx / window->pixels_across, window->grid->dy / window->pixels_down);
}

void mg_window_close(mg_window *window)
{
    if (window->to_source) OCTDestroyCoordinateTransformation(window->to_source);
    window->to_source = NULL;
}
