/*     open     = (cutline, less its clearance) - (obstacles, with theirs)
 *     work     = open & cells to work
 *     drivable = (open & cells to drive) + ((roads & cells with heights) - obstacles)
 */
#include "site/swath_ground.h"

#include "grid/blocked.h"
#include "roads/necks.h"
#include "vector/centres.h"
#include "vector/done.h"
#include "vector/merge.h"
#include "vector/obstacles.h"
#include "vector/polygons.h"

#include <cpl_vsi.h>
#include <math.h>
#include <string.h>

/* A state that no raster gives stands for a gap in the land cover. */
enum { NO_LABEL = MSTC_OBSTACLE };

/* Sets of states. */
enum {
    TO_WORK = 1 << MSTC_WORKED,
    TO_DRIVE = TO_WORK | 1 << MSTC_DRIVE_ONLY,
    WITH_HEIGHTS = 0xff & ~(1 << MSTC_NO_DATA)
};

/* A clearance's chords take a tenth of the overhang that a plan is allowed. */
static const double MOST_SAGITTA_M = 0.005, MOST_SAGITTA_WIDTHS = 0.005;

/* With no clearance, a fence or a post is this thick on each side. */
static const double THINNEST_M = 0.005;

/* The rasters' outline has many points along each straight side. */
static const double STRAIGHT_M = 0.001;

typedef struct {
    const struct mg_options *options;
    mg_site *site;
    size_t cells;
    double sagitta_m;
    OGRGeometryH frame, field; /* the rasters and -te; and the cutline within them */
    OGRGeometryH kept_clear;   /* NULL with no obstacles */
    OGRGeometryH roads;        /* their drivable part; NULL with none */
    GDALProgressFunc progress;
    void *progress_data;
} shaping;

static void replace_state(uint8_t *states, size_t count, uint8_t from, uint8_t to)
{
    for (size_t cell = 0; cell < count; cell++)
        if (states[cell] == from) states[cell] = to;
}

void mg_swath_ground_note_labels(mg_grid *grid)
{
    if (grid->cover) replace_state(grid->cover, grid->columns * grid->rows, MSTC_NO_DATA, NO_LABEL);
}

static bool judge_rasters(const shaping *s)
{
    mg_grid *grid = &s->site->grid;
    uint8_t *states = s->site->raster_cover = VSI_MALLOC_VERBOSE(s->cells);
    float *slope_deg =
        states && mg_blocked_prepare(grid) ? VSI_MALLOC2_VERBOSE(s->cells, sizeof *slope_deg) : NULL;
    if (!slope_deg) return false;
    const mstc_status status =
        mstc_slope(grid->columns, grid->rows, grid->dx, grid->dy, grid->height_m, slope_deg);
    for (size_t cell = 0; status == MSTC_OK && cell < s->cells; cell++) {
        const bool steep =
            TO_DRIVE >> grid->cover[cell] & 1 && !(slope_deg[cell] <= (float)s->options->max_slope_deg);
        states[cell] = steep ? MSTC_TOO_STEEP : grid->cover[cell];
        if (!isfinite(grid->height_m[cell])) states[cell] = MSTC_NO_DATA;
    }
    VSIFree(slope_deg);
    if (status != MSTC_OK)
        CPLError(CE_Failure, CPLE_AppDefined, "cannot find the slopes of %s: %s.", s->options->dem,
                 mstc_status_describe(status));
    return status == MSTC_OK;
}

static bool find_field(shaping *s, const mg_rasters *rasters)
{
    OGRGeometryH outline = mg_grid_outline(&s->site->grid, 0),
                 covered = mg_covered_part(rasters, true, outline);
    OGRGeometryH plain = covered ? OGR_G_SimplifyPreserveTopology(covered, STRAIGHT_M) : NULL;
    s->frame = mg_polygons_grown(plain, 0, s->sagitta_m, "the rasters");
    OGR_G_DestroyGeometry(outline);
    OGR_G_DestroyGeometry(covered);
    OGR_G_DestroyGeometry(plain);
    if (!s->frame) return false;
    OGRGeometryH cutline = s->site->cutline.covered;
    s->field = mg_polygons_grown(cutline ? cutline : s->frame, 0, s->sagitta_m, "-cutline");
    if (s->field) s->site->swaths.all_m2 = OGR_G_Area(s->field);
    return s->field != NULL;
}

static bool add_obstacle(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *context)
{
    const shaping *s = context;
    const double by_m = fmax(s->options->clearance_m, OGR_G_GetDimension(shape) < 2 ? THINNEST_M : 0);
    OGRGeometryH grown = mg_polygons_grown(shape, by_m, s->sagitta_m, "-obstacles");
    const bool ok = grown && mg_polygons_add(s->kept_clear, grown, 0) &&
                    OGR_G_AddGeometry(s->site->obstacles, shape) == OGRERR_NONE;
    OGR_G_DestroyGeometry(grown);
    return ok;
}

static bool read_obstacles(shaping *s)
{
    s->site->obstacles = OGR_G_CreateGeometry(wkbGeometryCollection);
    OGRGeometryH parts = s->kept_clear = OGR_G_CreateGeometry(wkbMultiPolygon);
    const bool ok =
        mg_obstacles_visit(s->options, &s->site->grid, add_obstacle, s, s->progress, s->progress_data);
    s->kept_clear = ok ? mg_polygons_merge(parts, "-obstacles") : NULL;
    OGR_G_DestroyGeometry(parts);
    return s->kept_clear != NULL;
}

/* The clearance is from the cutline's own edge, not from where the rasters cut it. */
static bool find_open(const shaping *s)
{
    OGRGeometryH open = OGR_G_Clone(s->field), cutline = s->site->cutline.shape;
    if (cutline && s->options->clearance_m > 0) {
        OGR_G_DestroyGeometry(open);
        open = mg_polygons_grown(cutline, -s->options->clearance_m, s->sagitta_m, "-cutline");
        open = mg_polygons_overlay(open, OGR_G_Intersection, s->frame, "-cutline");
    }
    s->site->swaths.open = mg_polygons_overlay(open, OGR_G_Difference, s->kept_clear, "-obstacles");
    return s->site->swaths.open != NULL;
}

typedef struct {
    const uint8_t *states;
    unsigned wanted, met; /* sets of states */
    uint8_t *mask;
} masking;

static void mask_run(size_t first, size_t count, double share CPL_UNUSED, void *context)
{
    masking *m = context;
    for (size_t cell = first; cell < first + count; cell++) {
        m->met |= 1U << m->states[cell];
        m->mask[cell] = m->wanted >> m->states[cell] & 1;
    }
}

/* The part of `shape` on cells of the wanted states. `met` gets all the states under it, and may be NULL. */
static OGRGeometryH part_on(const shaping *s, OGRGeometryH shape, unsigned wanted, unsigned *met)
{
    masking m = {s->site->raster_cover, wanted, 0, VSI_CALLOC_VERBOSE(s->cells, 1)};
    OGRGeometryH part = NULL;
    if (m.mask && mg_area_visit(&s->site->grid, shape, mask_run, &m)) {
        part = m.met & ~wanted ? mg_polygons_overlay(mg_polygons_of_cells(&s->site->grid, m.mask, s->progress,
                                                                          s->progress_data),
                                                     OGR_G_Intersection, shape, "the rasters")
                               : OGR_G_Clone(shape);
    }
    if (met) *met = m.met;
    VSIFree(m.mask);
    return part;
}

static bool find_roads(shaping *s)
{
    OGRGeometryH roads = mg_polygons_overlay(mg_polygons_grown(s->site->roads, 0, s->sagitta_m, "-roads"),
                                             OGR_G_Intersection, s->frame, "-roads");
    OGRGeometryH with_heights = roads ? part_on(s, roads, WITH_HEIGHTS, NULL) : NULL;
    if (with_heights)
        s->roads = mg_polygons_overlay(OGR_G_Clone(with_heights), OGR_G_Difference, s->kept_clear, "-roads");
    if (s->roads) mg_roads_warn_of_necks(roads, with_heights, s->roads, s->options->width_m, &s->site->grid);
    OGR_G_DestroyGeometry(roads);
    OGR_G_DestroyGeometry(with_heights);
    return s->roads != NULL;
}

static bool find_work_and_drivable(const shaping *s)
{
    mg_swath_ground *ground = &s->site->swaths;
    unsigned met = 0;
    ground->work = part_on(s, ground->open, TO_WORK, &met);
    const bool any_drive_only = met >> MSTC_DRIVE_ONLY & 1;
    if (!ground->work || (!any_drive_only && !s->roads)) return ground->work != NULL;
    OGRGeometryH off_road =
        any_drive_only ? part_on(s, ground->open, TO_DRIVE, NULL) : OGR_G_Clone(ground->work);
    ground->drivable = mg_polygons_overlay(off_road, OGR_G_Union, s->roads, "-roads");
    return ground->drivable != NULL;
}

static bool read_done(const shaping *s)
{
    mg_site *site = s->site;
    site->swaths.done =
        mg_polygons_overlay(mg_done_sweep(s->options, &site->grid, s->progress, s->progress_data),
                            OGR_G_Intersection, site->swaths.work, "-done");
    return site->swaths.done != NULL;
}

typedef struct {
    mg_site *site;
    const uint8_t *rasters; /* their cover, without the slope */
} drawing;

static void draw_field(size_t cell, size_t count, double share CPL_UNUSED, void *context)
{
    memset(((drawing *)context)->site->grid.cover + cell, MSTC_OBSTACLE, count);
}

static void draw_open(size_t cell, size_t count, double share CPL_UNUSED, void *context)
{
    const drawing *d = context;
    memcpy(d->site->grid.cover + cell, d->rasters + cell, count);
}

static void draw_done(size_t first, size_t count, double share CPL_UNUSED, void *context)
{
    mg_site *site = ((drawing *)context)->site;
    memset(site->grid.cover + first, MSTC_DRIVE_ONLY, count);
    site->done_cells += count;
}

static void draw_road(size_t first, size_t count, double share CPL_UNUSED, void *context)
{
    uint8_t *cover = ((drawing *)context)->site->grid.cover;
    for (size_t cell = first; cell < first + count; cell++)
        cover[cell] = (cover[cell] == MSTC_WORKED ? MSTC_WORKED : MSTC_DRIVE_ONLY) | MSTC_ON_ROAD;
}

static bool draw_on_cells(const shaping *s)
{
    mg_site *site = s->site;
    mg_grid *grid = &site->grid;
    uint8_t *rasters = grid->cover;
    replace_state(rasters, s->cells, NO_LABEL, MSTC_NO_DATA);
    replace_state(site->raster_cover, s->cells, NO_LABEL, MSTC_NO_DATA);
    drawing d = {site, rasters};
    grid->cover = VSI_CALLOC_VERBOSE(s->cells, 1);
    const bool ok = grid->cover && mg_centres_visit(grid, s->field, draw_field, &d) &&
                    mg_centres_visit(grid, site->swaths.open, draw_open, &d) &&
                    (!site->swaths.done || mg_centres_visit(grid, site->swaths.done, draw_done, &d)) &&
                    (!s->roads || mg_centres_visit(grid, s->roads, draw_road, &d));
    VSIFree(rasters);
    return ok;
}

bool mg_swath_ground_read(const mg_rasters *rasters, mg_site *site, GDALProgressFunc progress,
                          void *progress_data)
{
    const struct mg_options *options = rasters->options;
    shaping s = {.options = options,
                 .site = site,
                 .cells = site->grid.columns * site->grid.rows,
                 .sagitta_m = fmin(MOST_SAGITTA_M, MOST_SAGITTA_WIDTHS * options->width_m),
                 .progress = progress,
                 .progress_data = progress_data};
    const bool ok = judge_rasters(&s) && find_field(&s, rasters) &&
                    (!options->obstacles || read_obstacles(&s)) && find_open(&s) &&
                    (!site->roads || find_roads(&s)) && find_work_and_drivable(&s) &&
                    (!options->done || read_done(&s)) && draw_on_cells(&s);
    OGR_G_DestroyGeometry(s.frame);
    OGR_G_DestroyGeometry(s.field);
    OGR_G_DestroyGeometry(s.kept_clear);
    OGR_G_DestroyGeometry(s.roads);
    return ok;
}
