#include "preview/preview.h"

#include "base/progress.h"
#include "layers/palette.h"
#include "preview/backdrop.h"

#include <math.h>

/* Passes that lie closer than this blur into one another, so only territories are shown. */
static const double LEAST_PASS_PX = 4;
static const double WORK_SHARE_OF_PASS = 0.34, WIDEST_WORK_PX = 12, TRANSIT_DEPTH = 0.6;
/* A swath's line is thinner, so that its turns and the missed patches show. */
static const double SWATH_SHARE_OF_PASS = 0.12, WIDEST_SWATH_PX = 3;
static const double DEPOT_PX = 15, CROWDED_DEPOT_PX = 9;
enum { CROWD = 16, STAGES = 4 };

typedef struct {
    const mg_result *result;
    size_t robots;
    mg_view view;
    mg_canvas canvas;
    mg_owners owners;
    mg_strips strips;
    mg_ink inks[MSTC_MAX_ROBOTS];
    GDALProgressFunc progress;
    void *progress_data;
    int stages_drawn;
} drawing;

typedef void (*leg_action)(drawing *d, mstc_legs *legs, size_t robot);

static bool still_wanted(const drawing *d, double share_of_stage)
{
    return mg_progress_writing((d->stages_drawn + share_of_stage) / STAGES, d->progress, d->progress_data);
}

static bool for_each_leg(drawing *d, leg_action act)
{
    for (size_t robot = 0; robot < d->robots; robot++) {
        if (!still_wanted(d, (double)robot / (double)d->robots)) return false;
        mstc_legs *legs = mg_result_legs(d->result, robot);
        if (!legs) return false;
        while (mstc_legs_next(legs))
            act(d, legs, robot);
        mstc_legs_free(legs);
    }
    d->stages_drawn++;
    return true;
}

static void claim(drawing *d, mstc_legs *legs, size_t robot)
{
    mg_owners_add(&d->owners, legs, robot);
}

static void trace(drawing *d, const mstc_legs *legs, const mg_pen *pen)
{
    for (size_t i = 1; i < mstc_legs_vertex_count(legs); i++)
        mg_canvas_line(&d->canvas, mg_view_spot(&d->view, mg_leg_vertex(legs, i - 1)),
                       mg_view_spot(&d->view, mg_leg_vertex(legs, i)), pen);
}

/* The distance between the closest passes. */
static double pass_px(const drawing *d)
{
    const struct mg_options *options = d->result->options;
    const mg_grid *grid = d->view.grid;
    return d->view.px_per_m *
           (mg_wants_swaths(options) ? options->width_m - options->overlap_m : fmin(grid->dx, grid->dy));
}

static double work_width_px(const drawing *d)
{
    if (mg_result_has_swaths(d->result))
        return fmin(fmax(SWATH_SHARE_OF_PASS * pass_px(d), 1), WIDEST_SWATH_PX);
    return fmin(WORK_SHARE_OF_PASS * pass_px(d), WIDEST_WORK_PX);
}

static void draw_work(drawing *d, mstc_legs *legs, size_t robot)
{
    if (mstc_legs_works(legs)) trace(d, legs, &(mg_pen){d->inks[robot], work_width_px(d), false});
}

static void draw_transit(drawing *d, mstc_legs *legs, size_t robot)
{
    if (mstc_legs_works(legs)) return;
    const mg_ink ink = mg_ink_mix(d->inks[robot], MG_BLACK, TRANSIT_DEPTH);
    trace(d, legs, &(mg_pen){ink, fmax(work_width_px(d) / 3, 1), true});
}

/* A cell whose centre is outside the cutline has no data, which would break up the clearance along its edge.
 */
static const uint8_t *backdrop_states(const drawing *d)
{
    const mg_site *site = d->result->site;
    return d->strips.marks && site->cutline.covered ? site->raster_cover : mg_result_states(d->result);
}

static bool draw_backdrop(drawing *d, bool under_routes)
{
    const mg_backdrop backdrop = {.view = &d->view,
                                  .hillshade = mg_hillshade_of(&d->view),
                                  .states = backdrop_states(d),
                                  .owners = d->owners.robots ? &d->owners : NULL,
                                  .strips = d->strips.marks ? &d->strips : NULL,
                                  .robot_inks = d->inks,
                                  .under_routes = under_routes};
    for (int y = 0; y < d->view.height; y++) {
        if (!still_wanted(d, (double)y / d->view.height)) return false;
        mg_backdrop_paint_row(&backdrop, y, &d->canvas);
    }
    d->stages_drawn++;
    return true;
}

/* A depot has its robot's colour, or is black if robots share it. */
static mg_ink depot_ink(const drawing *d, size_t robot)
{
    const mg_place *depots = d->result->fleet->places;
    for (size_t other = 0; other < d->robots; other++)
        if (other != robot && depots[other].x_m == depots[robot].x_m &&
            depots[other].y_m == depots[robot].y_m)
            return MG_BLACK;
    return d->inks[robot];
}

static void draw_depots(drawing *d)
{
    for (size_t robot = 0; robot < d->robots; robot++) {
        const mg_spot spot = mg_view_spot(&d->view, d->result->fleet->places[robot]);
        const double radius = d->robots > CROWD ? CROWDED_DEPOT_PX : DEPOT_PX;
        mg_canvas_disc(&d->canvas, spot, radius, MG_BLACK);
        mg_canvas_disc(&d->canvas, spot, 0.85 * radius, MG_WHITE);
        mg_canvas_disc(&d->canvas, spot, 0.55 * radius, depot_ink(d, robot));
    }
}

static bool find_owners(drawing *d)
{
    if (!mg_result_has_swaths(d->result))
        return mg_owners_init(&d->owners, &d->view) && for_each_leg(d, claim);
    void *scaled = GDALCreateScaledProgress(0, 1.0 / STAGES, d->progress, d->progress_data);
    const bool ok = mg_strips_init(&d->strips, d->result, &d->view, GDALScaledProgress, scaled);
    GDALDestroyScaledProgress(scaled);
    d->stages_drawn++;
    return ok;
}

static bool draw_plan(drawing *d)
{
    const bool routes = pass_px(d) >= LEAST_PASS_PX;
    return find_owners(d) && draw_backdrop(d, routes) &&
           (!routes || (for_each_leg(d, draw_work) && for_each_leg(d, draw_transit)));
}

GDALDatasetH mg_preview_draw(const mg_result *result, GDALProgressFunc progress, void *progress_data)
{
    drawing d = {.result = result,
                 .robots = mstc_fleet_size(result->fleet->robots),
                 .view = mg_view_of(&result->site->grid),
                 .progress = progress,
                 .progress_data = progress_data};
    for (size_t robot = 0; robot < d.robots; robot++) {
        const mg_colour colour = mg_palette_robot(robot);
        d.inks[robot] = (mg_ink){colour.red, colour.green, colour.blue};
    }
    const bool drawn = mg_canvas_init(&d.canvas, d.view.width, d.view.height) &&
                       (result->plan ? draw_plan(&d) : draw_backdrop(&d, false));
    if (drawn) draw_depots(&d);
    GDALDatasetH dataset = drawn ? mg_canvas_dataset(&d.canvas) : NULL;
    mg_owners_release(&d.owners);
    mg_strips_release(&d.strips);
    mg_canvas_release(&d.canvas);
    return dataset;
}
