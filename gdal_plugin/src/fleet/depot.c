#include "fleet/depot.h"

#include "fleet/nearest.h"
#include "landcover/labels_survey.h"

#include <cpl_string.h>
#include <math.h>
#include <stdio.h>

typedef struct {
    char text[512];
} phrase;

static phrase why_unfit(const struct mg_options *options, const mg_site *site, mstc_state state, size_t cell)
{
    const char *why = "on a cell with no step out of it";
    if (state == MSTC_NO_DATA)
        why = options->cutline ? "outside -cutline or on ground with no data" : "on ground with no data";
    if (state == MSTC_TOO_STEEP) why = "on ground steeper than -max_slope";
    if (state == MSTC_BLOCKED_COVER) why = "on blocked land cover";
    if (state == MSTC_OBSTACLE)
        why = options->clearance_m > 0 ? "within -clearance of an obstacle or a boundary" : "on an obstacle";
    const mg_blocking_class class = state == MSTC_BLOCKED_COVER
                                        ? mg_blocking_class_at(site->landcover, &site->grid, cell)
                                        : (mg_blocking_class){0};
    phrase out;
    snprintf(out.text, sizeof out.text, *class.name ? "%s (%s)" : "%s%s", why, class.name);
    return out;
}

/* As in: depot 2 'Barn' (312617.5, 4121222.5) of yards.csv */
static phrase describe(const struct mg_options *options, const mg_depot *depot, size_t number)
{
    const bool named = *depot->name && strlen(depot->name) < 128;
    phrase out;
    CPLsnprintf(out.text, sizeof out.text, "depot %d %s%s%s" MG_POINT_FORMAT "%s%s", (int)number,
                named ? "'" : "", named ? depot->name : "", named ? "' " : "", depot->point.x, depot->point.y,
                depot->from_file ? " of " : "", depot->from_file ? CPLGetFilename(options->depots_file) : "");
    return out;
}

static mg_point swapped(mg_point point)
{
    return (mg_point){point.y, point.x};
}

static bool on_site(const mg_frame *frame, mg_point point, double margin_m)
{
    const mg_grid *grid = frame->grid;
    double column, row;
    if (mg_frame_locate(frame, point, &column, &row)) return true;
    const double half_columns = (double)grid->columns / 2, half_rows = (double)grid->rows / 2;
    return (fabs(column - half_columns) - half_columns) * grid->dx < margin_m &&
           (fabs(row - half_rows) - half_rows) * grid->dy < margin_m;
}

/* Only a guess, so it is silent where the site has no longitude and latitude. */
static bool on_site_as_degrees(const mg_grid *grid, mg_point point, double margin_m)
{
    CPLPushErrorHandler(CPLQuietErrorHandler);
    mg_frame frame;
    const bool fits = mg_frame_open_in_degrees(grid, &frame) && on_site(&frame, point, margin_m);
    mg_frame_close(&frame);
    CPLPopErrorHandler();
    return fits;
}

static bool on_site_in_dem_crs(const mg_grid *grid, mg_point point, double margin_m)
{
    mg_frame frame;
    const bool fits = mg_frame_open(grid, grid->dem_srs, &frame) && on_site(&frame, point, margin_m);
    mg_frame_close(&frame);
    return fits;
}

static const char *way_onto_site(const mg_frame *frame, mg_point point)
{
    /* A yard lies beside its fields, so a slip that explains a far miss need only bring it this near. */
    static const double YARD_M = 2000;
    const double margin_m = on_site(frame, point, YARD_M) ? 0 : YARD_M;
    if (on_site(frame, swapped(point), margin_m)) return "Swap its coordinates: x, or longitude, comes first";
    if (frame->stated_by_file) return "Move it, or correct the CRS that its file states";
    if (on_site_in_dem_crs(frame->grid, point, margin_m))
        return frame->grid->crs_giver ? "If it is in the site's CRS, leave -depot_srs out"
                                      : "If it is in the DEM's CRS, leave -depot_srs out";
    if (on_site_as_degrees(frame->grid, point, margin_m))
        return "If it is a longitude and latitude, give -depot_srs EPSG:4326";
    if (on_site_as_degrees(frame->grid, swapped(point), margin_m))
        return "If it is a latitude and longitude, swap them and give -depot_srs EPSG:4326";
    return "Move it, or name the CRS of its coordinates with -depot_srs";
}

/* Only a cutline's site grows along roads. */
static const char *way_by_road(const struct mg_options *options)
{
    if (!options->cutline) return "";
    return options->roads ? " If it is in its right place, no road leads from within -snap of it to a field: "
                            "extend -roads, or raise -snap."
                          : " If it is in its right place, give the way to it with -roads.";
}

static void refuse_off_site(const struct mg_options *options, const mg_frame *frame, const char *depot,
                            mg_point point)
{
    mg_extent box = mg_frame_extent(frame);
    CPLError(CE_Failure, CPLE_IllegalArg,
             "%s is off the site, which spans " MG_POINT_FORMAT " to " MG_POINT_FORMAT ". %s.%s", depot,
             box.xmin, box.ymin, box.xmax, box.ymax, way_onto_site(frame, point), way_by_road(options));
}

static void refuse_unfit(const struct mg_options *options, const char *depot, const char *why,
                         double nearest_m)
{
    if (isfinite(nearest_m))
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s is %s, and no %s lies within %g m. Move it, or raise -snap to %.0f.", depot, why,
                 mg_wants_swaths(options) ? "room for the robot" : "drivable ground", options->snap_m,
                 ceil(nearest_m - MG_NEAREST_SLACK_M));
    else if (mg_wants_swaths(options))
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s is %s, and all the drivable ground is narrower than -width %g. Give the tool's width in "
                 "metres, or ground to drive on with -roads.",
                 depot, why, options->width_m);
    else
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s is %s, and no step can be driven anywhere on the site. Check -max_slope, -work and -tr.",
                 depot, why);
}

/* If the move to `*nearest` crosses something, finds one that does not, or else sets `*crossed`. */
static bool keep_to_own_side(const struct mg_options *options, const mg_site *site, const mstc_ground *ground,
                             double column, double row, mg_nearest *nearest, const char **crossed)
{
    mg_crossings *crossings = mg_crossings_new(options, site, column, row);
    if (!crossings) return false;
    *crossed = mg_crossing_to(crossings, mg_grid_place(&site->grid, nearest->cell));
    if (*crossed) {
        const mg_nearest own = mg_nearest_on_own_side(&site->grid, ground, crossings, column, row,
                                                      nearest->distance_m, options->snap_m);
        if (isfinite(own.distance_m)) {
            *nearest = own;
            *crossed = NULL;
        }
    }
    mg_crossings_free(crossings);
    return true;
}

static void tell_of_move(const mg_frame *frame, const char *depot, const char *why, mg_place to,
                         double distance_m, const char *crossed)
{
    const mg_point centre = mg_frame_point(frame, to);
    phrase caution = {""};
    if (crossed)
        CPLsnprintf(caution.text, sizeof caution.text,
                    " That is across %s, since no drivable ground nearby is on its own side: start the robot "
                    "at the new place, or move the depot.",
                    crossed);
    CPLError(CE_Warning, CPLE_AppDefined, "%s is %s, so it was moved %g m to " MG_POINT_FORMAT ".%s", depot,
             why, round(distance_m * 10) / 10, centre.x, centre.y, caution.text);
}

bool mg_depot_settle(const struct mg_options *options, const mg_site *site, const mg_frame *frame,
                     const mstc_ground *ground, const mg_depot *depot, size_t number, size_t *cell,
                     bool *moved)
{
    const mg_grid *grid = frame->grid;
    const mg_point point = depot->point;
    const double snap_m = options->snap_m;
    phrase why = {"off the site"};
    double column, row;
    bool inside = mg_frame_locate(frame, point, &column, &row);
    if (inside) {
        *cell = (size_t)row * grid->columns + (size_t)column;
        if (mstc_ground_fits_depot(ground, *cell)) return true;
        why = why_unfit(options, site, mstc_ground_states(ground)[*cell], *cell);
    }

    const phrase who = describe(options, depot, number);
    mg_nearest nearest = mg_nearest_depot_cell(grid, ground, column, row, snap_m);
    if (isfinite(nearest.distance_m)) {
        const char *crossed = NULL;
        if (!keep_to_own_side(options, site, ground, column, row, &nearest, &crossed)) return false;
        tell_of_move(frame, who.text, why.text, mg_grid_place(grid, nearest.cell), nearest.distance_m,
                     crossed);
        *cell = nearest.cell;
        *moved = true;
        return true;
    }
    if (inside)
        refuse_unfit(options, who.text, why.text,
                     mg_nearest_depot_cell(grid, ground, column, row, INFINITY).distance_m);
    else
        refuse_off_site(options, frame, who.text, point);
    return false;
}

mg_place mg_depot_rounded(const mg_grid *grid, const mstc_site *ground, mg_place place)
{
    static const double PER_METRE = 1000;
    double x = 0, y = 0;
    mg_grid_place_to_crs(grid, place, &x, &y);
    mg_place rounded =
        mg_grid_place_of_crs(grid, round(x * PER_METRE) / PER_METRE, round(y * PER_METRE) / PER_METRE);
    if (mstc_site_fit_depot(ground, 0, &rounded.x_m, &rounded.y_m) != MSTC_OK) rounded = place;
    mg_grid_locate_place(grid, rounded, &x, &y);
    rounded.z_m = mg_grid_height_m(grid, x, y);
    if (isnan(rounded.z_m)) rounded.z_m = grid->height_m[(size_t)y * grid->columns + (size_t)x];
    return rounded;
}

static bool holds(OGRGeometryH polygons, const mg_grid *grid, mg_place place)
{
    OGRGeometryH point = mg_places_as_points(grid, &place, 1);
    const bool inside = polygons && OGR_G_Intersects(polygons, point);
    OGR_G_DestroyGeometry(point);
    return inside;
}

static phrase why_no_room(const struct mg_options *options, const mg_site *site, mg_place place, size_t cell)
{
    const mg_swath_ground *ground = &site->swaths;
    if (holds(mg_swath_ground_drivable(ground), &site->grid, place))
        return (phrase){"within half of -width of the drivable ground's edge"};
    if (options->cutline && !holds(site->cutline.covered, &site->grid, place))
        return (phrase){"outside -cutline"};
    const bool kept_clear =
        (options->obstacles || options->clearance_m > 0) && !holds(ground->open, &site->grid, place);
    const mstc_state state = kept_clear ? MSTC_OBSTACLE : site->raster_cover[cell];
    return state == MSTC_WORKED || state == MSTC_DRIVE_ONLY ? (phrase){"off the site"}
                                                            : why_unfit(options, site, state, cell);
}

/* Infinite if the robot fits nowhere within `most_m`. */
static double move_to_room(const mstc_site *ground, mg_place from, double most_m, mg_place *to)
{
    *to = from;
    return mstc_site_fit_depot(ground, most_m, &to->x_m, &to->y_m) == MSTC_OK
               ? hypot(to->x_m - from.x_m, to->y_m - from.y_m)
               : INFINITY;
}

bool mg_depot_fit(const struct mg_options *options, const mg_site *site, const mg_frame *frame,
                  const mstc_site *ground, const mg_depot *depot, size_t number, mg_place *place, bool *moved)
{
    const mg_grid *grid = frame->grid;
    double column, row;
    const bool inside = mg_frame_locate(frame, depot->point, &column, &row);
    const mg_place given = {column * grid->dx, row * grid->dy, 0};
    const double distance_m = move_to_room(ground, given, options->snap_m, place);
    if (isfinite(distance_m)) *place = mg_depot_rounded(grid, ground, *place);
    if (distance_m == 0) return true;

    const phrase who = describe(options, depot, number);
    const phrase why = inside
                           ? why_no_room(options, site, given, (size_t)row * grid->columns + (size_t)column)
                           : (phrase){"off the site"};
    if (isinf(distance_m)) {
        const double across_m = hypot((double)grid->columns * grid->dx, (double)grid->rows * grid->dy);
        if (inside)
            refuse_unfit(options, who.text, why.text, move_to_room(ground, given, across_m, place));
        else
            refuse_off_site(options, frame, who.text, depot->point);
        return false;
    }
    mg_crossings *crossings = mg_crossings_new(options, site, column, row);
    if (crossings)
        tell_of_move(frame, who.text, why.text, *place, distance_m, mg_crossing_to(crossings, *place));
    *moved = crossings != NULL;
    mg_crossings_free(crossings);
    return *moved;
}
