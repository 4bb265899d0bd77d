#include "vector/done.h"

#include "grid/blocked.h"
#include "schema.h"
#include "vector/centres.h"
#include "vector/course.h"
#include "vector/merge.h"
#include "vector/shapes.h"
#include "vector/strips.h"

#include <cpl_conv.h>
#include <string.h>

typedef struct {
    const struct mg_options *options;
    mg_grid *grid;
    OGRGeometryH polygons; /* gathered, to be burnt at once */
    size_t marked;
    bool is_gpx, is_drawing;
    bool any_met, any_astray, any_of_unknown_kind;
} marker;

static void mark_run(size_t first, size_t count, double share CPL_UNUSED, void *context)
{
    marker *with = context;
    with->any_met = true;
    for (size_t cell = first; cell < first + count; cell++) {
        if (with->grid->cover[cell] != MSTC_WORKED) continue;
        with->grid->cover[cell] = MSTC_DRIVE_ONLY;
        with->marked++;
    }
}

/* A plan in GPX has the robot as a track's name, and as a depot's description. */
static bool names_a_robot(const marker *with, OGRFeatureH feature, const char *field)
{
    mg_layer_kind kind;
    return with->is_gpx && mg_layer_named(mg_feature_text(feature, field), &kind) && kind == MG_LAYER_LEGS;
}

static void mark_point(marker *with, OGRGeometryH point)
{
    const mg_grid *grid = with->grid;
    double column = 0, row = 0;
    mg_grid_locate(grid, OGR_G_GetX(point, 0), OGR_G_GetY(point, 0), &column, &row);
    if (column >= 0 && column < (double)grid->columns && row >= 0 && row < (double)grid->rows)
        mark_run((size_t)row * grid->columns + (size_t)column, 1, 1, with);
}

static void mark_line(marker *with, OGRGeometryH line, bool is_leg)
{
    if (is_leg && mg_course_starts_astray(with->grid, line)) with->any_astray = true;
    mg_course_visit(with->grid, line, is_leg, mark_run, with);
}

static bool mark_shape(OGRGeometryH shape, OGRFeatureH feature, void *context)
{
    marker *with = context;
    const int dimension = OGR_G_GetDimension(shape);
    if (dimension == 2) return OGR_G_AddGeometry(with->polygons, shape) == OGRERR_NONE;
    const char *kind = mg_feature_text(feature, with->is_drawing ? MG_DRAWING_KIND_FIELD : "kind");
    if (dimension == 0 ? names_a_robot(with, feature, "desc") : EQUAL(kind, "transit")) return true;
    if (dimension == 1 && names_a_robot(with, feature, "name")) with->any_of_unknown_kind = true;
    if (mg_wants_swaths(with->options))
        return mg_strips_add(with->polygons, shape, with->options->width_m, with->options->done);
    if (dimension == 0) mark_point(with, shape);
    if (dimension == 1) mark_line(with, shape, EQUAL(kind, "work"));
    return true;
}

static bool has_legs(GDALDatasetH dataset)
{
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++)
        if (mg_layer_matches(GDALDatasetGetLayer(dataset, i), MG_LAYER_LEGS)) return true;
    return false;
}

/* A plan's layers are known by their fields, as a copy may have any name. Its waypoints repeat its legs, and
 * would bring back those that the user has deleted. Its missed ground is still to do, and its trajectories do
 * not tell work from transit. */
static bool tells_of_work(OGRLayerH layer, bool beside_legs)
{
    if (!mg_vector_layer_has_geometry(layer)) return false;
    if (mg_layer_matches(layer, MG_LAYER_LEGS)) return true;
    for (mg_layer_kind kind = MG_LAYER_DEPOTS; kind < MG_LAYER_KINDS; kind++)
        if (mg_layer_matches(layer, kind)) return kind == MG_LAYER_WAYPOINTS && !beside_legs;
    return true;
}

/* A drawing has no fields, so it is known by its file's name alone. */
static bool is_drawing_of_missed(const marker *with, const char *path)
{
    const char *ending = strrchr(CPLGetBasename(path), '_');
    return with->is_drawing && ending && EQUAL(ending + 1, mg_layer_kind_name(MG_LAYER_MISSED));
}

/* A disc round each of a GPX line's points would only overshoot its ends. */
static bool repeats_lines(const marker *with, OGRLayerH layer)
{
    const char *name = OGR_L_GetName(layer);
    return with->is_gpx && mg_wants_swaths(with->options) &&
           (EQUAL(name, "track_points") || EQUAL(name, "route_points"));
}

static bool mark_layers(GDALDatasetH dataset, const char *path, marker *with, GDALProgressFunc progress,
                        void *progress_data)
{
    const bool beside_legs = has_legs(dataset);
    int layers = 0;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        OGRLayerH handle = GDALDatasetGetLayer(dataset, i);
        if (!tells_of_work(handle, beside_legs) || is_drawing_of_missed(with, path)) continue;
        layers++;
        if (repeats_lines(with, handle)) continue;
        const mg_vector_layer layer =
            mg_vector_layer_of(path, handle, with->grid->dem_srs, progress, progress_data);
        if (!mg_shapes_visit(&layer, with->grid, with->options->width_m, mark_shape, with)) return false;
    }
    if (layers == 0)
        CPLError(
            CE_Failure, CPLE_IllegalArg,
            "-done %s has no geometry, or only a plan's depots and territories, its trajectories or the "
            "ground that it missed; give polygons, a track or a plan's legs, in a table as a WKT column.",
            path);
    return layers > 0;
}

static void warn_of_doubts(const marker *with, const char *path)
{
    if (!with->any_met)
        CPLError(CE_Warning, CPLE_AppDefined,
                 "-done %s marks no %s of the site; if it should, check the file's CRS and that it has "
                 "more than transit legs.",
                 path, mg_wants_swaths(with->options) ? "ground" : "cell");
    if (with->any_astray)
        CPLError(CE_Warning, CPLE_AppDefined,
                 "the legs in -done %s were planned on another grid, so they only roughly mark the cells "
                 "of this one; give that plan's -tr, -te, -grid_srs and -bearing.",
                 path);
    if (with->any_of_unknown_kind)
        CPLError(CE_Warning, CPLE_AppDefined,
                 "-done %s does not tell work from transit, so all the ground under its lines counts as "
                 "done; to leave out transit, give the plan in a format with fields, such as GPKG.",
                 path);
}

static bool read_file(marker *with, GDALProgressFunc progress, void *progress_data)
{
    GDALDatasetH dataset = NULL;
    if (!mg_vector_open("-done", with->options->done, &dataset)) return false;
    const char *driver = GDALGetDriverShortName(GDALGetDatasetDriver(dataset));
    with->is_gpx = EQUAL(driver, "GPX");
    with->is_drawing = EQUAL(driver, "DXF");
    const bool ok = mark_layers(dataset, with->options->done, with, progress, progress_data);
    GDALClose(dataset);
    return ok;
}

bool mg_done_mark(const struct mg_options *options, mg_grid *grid, size_t *marked, GDALProgressFunc progress,
                  void *progress_data)
{
    marker with = {.options = options, .grid = grid, .polygons = OGR_G_CreateGeometry(wkbGeometryCollection)};
    const bool ok = mg_blocked_prepare(grid) && read_file(&with, progress, progress_data) &&
                    mg_centres_visit(grid, with.polygons, mark_run, &with);
    OGR_G_DestroyGeometry(with.polygons);
    *marked = with.marked;
    if (ok) warn_of_doubts(&with, options->done);
    return ok;
}

OGRGeometryH mg_done_sweep(const struct mg_options *options, mg_grid *grid, GDALProgressFunc progress,
                           void *progress_data)
{
    marker with = {.options = options, .grid = grid, .polygons = OGR_G_CreateGeometry(wkbMultiPolygon)};
    OGRGeometryH swept =
        read_file(&with, progress, progress_data) ? mg_polygons_merge(with.polygons, options->done) : NULL;
    OGR_G_DestroyGeometry(with.polygons);
    if (!swept) return NULL;
    OGRGeometryH outline = mg_grid_outline(grid, 0);
    with.any_met = OGR_G_Intersects(outline, swept);
    OGR_G_DestroyGeometry(outline);
    warn_of_doubts(&with, options->done);
    return swept;
}
