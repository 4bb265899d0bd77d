#include "fleet/crossing.h"

#include "fleet/fences.h"
#include "landcover/labels.h"
#include "landcover/labels_pixels.h"

#include <math.h>

struct mg_crossings {
    const mg_grid *grid;
    double steepest; /* rise over run */
    mg_point start;  /* in cells */
    mg_fences obstacles, edges;
    /* A stream may be narrower than a cell, so the land cover is judged by its own pixels. */
    mg_window window;
    mg_pixels *pixels; /* NULL with no land cover */
};

/* A cell or a pixel, perhaps off its raster. */
typedef struct {
    long column, row;
} square;

typedef struct {
    bool (*holds)(const mg_crossings *with, square at);
    bool (*bars)(const mg_crossings *with, square from, square to); /* NULL bars a step to where it holds */
} barrier;

static double height_at(const mg_crossings *with, square at)
{
    const mg_grid *grid = with->grid;
    if (at.column < 0 || at.row < 0 || at.column >= (long)grid->columns || at.row >= (long)grid->rows)
        return NAN;
    return grid->height_m[(size_t)at.row * grid->columns + (size_t)at.column];
}

static bool has_no_height(const mg_crossings *with, square at)
{
    return isnan(height_at(with, at));
}

static bool is_steep_step(const mg_crossings *with, square from, square to)
{
    const double run_m = from.row == to.row ? with->grid->dx : with->grid->dy;
    return fabs(height_at(with, to) - height_at(with, from)) > with->steepest * run_m;
}

/* The brink of a cliff, and its foot, are steep on one side only. */
static bool is_on_bank(const mg_crossings *with, square at)
{
    return (is_steep_step(with, at, (square){at.column - 1, at.row}) &&
            is_steep_step(with, at, (square){at.column + 1, at.row})) ||
           (is_steep_step(with, at, (square){at.column, at.row - 1}) &&
            is_steep_step(with, at, (square){at.column, at.row + 1}));
}

static bool is_blocked_pixel(const mg_crossings *with, square at)
{
    const mg_source *source = with->window.source;
    if (at.column < 0 || at.row < 0 || at.column >= source->columns || at.row >= source->rows) return false;
    const int left = (int)at.column, top = (int)at.row;
    const uint8_t *state = mg_pixels_states(
        with->pixels, (mg_box){.left = left, .top = top, .right = left + 1, .bottom = top + 1});
    return !state || *state == MSTC_BLOCKED_COVER;
}

static const barrier NO_DATA = {has_no_height, NULL}, CLIFF = {is_on_bank, is_steep_step},
                     COVER = {is_blocked_pixel, NULL};

/* The share of the way from `from` to `to` at which the line leaves the square `at`, along one axis. */
static double leaves_at(long at, double from, double to)
{
    if (at == (long)floor(to)) return INFINITY;
    return ((double)at + (to > from) - from) / (to - from);
}

/* Steps through every square that the line enters (Amanatides and Woo), so it cannot slip between two that
 * meet at a corner. */
static bool meets(const mg_crossings *with, const barrier *kind, mg_point from, mg_point to)
{
    if (!isfinite(from.x + from.y + to.x + to.y)) return false;
    square at = {(long)floor(from.x), (long)floor(from.y)};
    bool leaving = kind->holds(with, at);
    while (at.column != (long)floor(to.x) || at.row != (long)floor(to.y)) {
        square next = at;
        if (leaves_at(at.column, from.x, to.x) <= leaves_at(at.row, from.y, to.y))
            next.column += to.x > from.x ? 1 : -1;
        else
            next.row += to.y > from.y ? 1 : -1;
        if (leaving)
            leaving = kind->holds(with, next);
        else if (kind->bars ? kind->bars(with, at, next) : kind->holds(with, next))
            return true;
        at = next;
    }
    return false;
}

static mg_point in_pixels(const mg_crossings *with, mg_point place)
{
    mg_point pixel;
    mg_window_trace(&with->window, place.x, place.y, 1, 1, &pixel.x, &pixel.y);
    return pixel;
}

static mg_point in_crs(const mg_grid *grid, mg_point place)
{
    mg_point point;
    GDALApplyGeoTransform((double *)grid->geotransform, place.x, place.y, &point.x, &point.y);
    return point;
}

const char *mg_crossing_to(const mg_crossings *crossings, mg_place to)
{
    const mg_grid *grid = crossings->grid;
    mg_point start = crossings->start, end;
    mg_grid_locate_place(grid, to, &end.x, &end.y);
    if (mg_fences_crossed(&crossings->obstacles, in_crs(grid, end))) return "an obstacle";
    if (mg_fences_crossed(&crossings->edges, in_crs(grid, end))) return "the edge of -cutline";
    if (meets(crossings, &CLIFF, start, end)) return "ground steeper than -max_slope";
    if (meets(crossings, &NO_DATA, start, end)) return "ground with no data";
    if (crossings->pixels && meets(crossings, &COVER, in_pixels(crossings, start), in_pixels(crossings, end)))
        return "blocked land cover";
    return NULL;
}

static bool open_cover(const struct mg_landcover *labels, mg_crossings *crossings)
{
    crossings->pixels = mg_pixels_new(&labels->source, labels->classes);
    return crossings->pixels && mg_window_open(&labels->source, crossings->grid, &crossings->window);
}

mg_crossings *mg_crossings_new(const struct mg_options *options, const mg_site *site, double column,
                               double row)
{
    mg_crossings *crossings = VSI_CALLOC_VERBOSE(1, sizeof *crossings);
    if (!crossings) return NULL;
    crossings->grid = &site->grid;
    crossings->steepest = tan(options->max_slope_deg * M_PI / 180);
    crossings->start = (mg_point){column, row};
    const mg_point start = in_crs(&site->grid, crossings->start);
    if (mg_fences_of_obstacles(site->obstacles, start, options->snap_m, &crossings->obstacles) &&
        mg_fences_of_cutline(site->cutline.shape, start, options->snap_m, &crossings->edges) &&
        (!site->landcover || open_cover(site->landcover, crossings)))
        return crossings;
    mg_crossings_free(crossings);
    return NULL;
}

void mg_crossings_free(mg_crossings *crossings)
{
    if (!crossings) return;
    mg_fences_release(&crossings->obstacles);
    mg_fences_release(&crossings->edges);
    if (crossings->pixels) mg_window_close(&crossings->window);
    mg_pixels_free(crossings->pixels);
    VSIFree(crossings);
}
