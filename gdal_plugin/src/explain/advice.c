#include "explain/advice.h"

#include "landcover/labels_survey.h"

#include <cpl_string.h>

static const struct {
    const char *are, *way_out;
} USUAL[MG_FATES] = {
    [MG_FATE_WORKED] = {"in cells with no step out of them", "raise -max_slope, or give a smaller -tr"},
    [MG_FATE_DRIVE_ONLY] = {"only for driving over", "name the classes to work in -work"},
    [MG_FATE_UNREACHABLE] = {"out of every robot's reach",
                             "join them to the rest with -roads, or add a -depot there"},
    [MG_FATE_TOO_STEEP] = {"too steep", "raise -max_slope, or check the heights' unit against -z_unit"},
    [MG_FATE_BLOCKED_COVER] = {"of blocked classes", "check -scheme, or name the classes to work in -work"},
    [MG_FATE_OBSTACLE] = {"obstacles or kept clear",
                          "lower -clearance, give a smaller -tr, or check -obstacles"},
    [MG_FATE_EDGE] = {"too near the cutline's edge for a whole cell",
                      "give a smaller -tr, or work to the true edge with -width"},
    [MG_FATE_NO_DATA] = {"without data", "check -te, -b and the rasters' nodata values"},
    [MG_FATE_OFF_RASTERS] = {"off the rasters",
                             "give rasters that cover it all, joining tiles with gdalbuildvrt"},
    [MG_FATE_OUTSIDE_TE] = {"outside -te", "widen -te, or leave it out"},
};

static void name_the_class(const mg_result *result, mg_advice *advice)
{
    static const double ALL = 0.9995;
    const mg_blocking_class class = mg_blocking_class_of_grid(result->site->landcover, &result->site->grid);
    if (!class.name[0]) return;
    if (class.share > ALL)
        CPLStrlcpy(advice->are, class.name, sizeof advice->are);
    else
        CPLStrlcat(advice->are, CPLSPrintf(" (chiefly %s)", class.name), sizeof advice->are);
}

static void take_diagnosis(const mg_diagnosis *diagnosis, mg_advice *advice)
{
    if (!diagnosis || !diagnosis->cause[0]) return;
    CPLStrlcat(advice->are, CPLSPrintf(" (%s)", diagnosis->cause), sizeof advice->are);
    CPLStrlcpy(advice->way_out, diagnosis->cure, sizeof advice->way_out);
}

const mg_diagnosis *mg_raster_at_fault(const mg_result *result)
{
    if (result->steep_ground.cause[0]) return &result->steep_ground;
    return result->blocked_cover.cause[0] ? &result->blocked_cover : NULL;
}

/* Names only the options that were given. */
static const char *way_past_obstacles(const struct mg_options *options)
{
    if (!options->obstacles) return "lower -clearance, or give a smaller -tr";
    if (options->clearance_m > 0) return USUAL[MG_FATE_OBSTACLE].way_out;
    return "if that is more than -obstacles should block, give a smaller -tr, or pick them with -owhere";
}

/* Replaces the words that speak of cells. */
static void word_for_swaths(const struct mg_options *options, mg_fate loss, mg_advice *advice)
{
    const char *are = NULL, *way_out = NULL;
    if (loss == MG_FATE_WORKED) {
        are = CPLSPrintf("narrower than -width %g", options->width_m);
        way_out = options->clearance_m > 0
                      ? "give the tool's width in metres, or lower -clearance"
                      : "give the tool's width in metres, or ground beside it to drive on with -roads";
    } else if (loss == MG_FATE_EDGE) {
        are = "in corners and strips that the robot cannot sweep";
        way_out =
            CPLSPrintf("lower -width%s%s, or give it ground to turn on with -roads; -missed shows where",
                       options->turn_radius_m > 0 ? " or -turn_radius" : "",
                       options->headlands != MSTC_HEADLANDS_AUTO ? ", raise -headlands" : "");
    } else if (loss == MG_FATE_OBSTACLE) {
        way_out = options->clearance_m > 0
                      ? "if that is more than should be kept clear, lower -clearance"
                      : "if that is more than -obstacles should block, pick them with -owhere";
    }
    if (are) CPLStrlcpy(advice->are, are, sizeof advice->are);
    if (way_out) CPLStrlcpy(advice->way_out, way_out, sizeof advice->way_out);
}

mg_advice mg_advice_on(const mg_result *result, mg_fate loss)
{
    mg_advice advice;
    CPLStrlcpy(advice.are, USUAL[loss].are, sizeof advice.are);
    CPLStrlcpy(advice.way_out, USUAL[loss].way_out, sizeof advice.way_out);
    const mg_grid *grid = &result->site->grid;
    if (loss == MG_FATE_EDGE)
        CPLStrlcat(advice.are, CPLSPrintf(" of %g by %g m", grid->dx, grid->dy), sizeof advice.are);
    if (loss == MG_FATE_OBSTACLE)
        CPLStrlcpy(advice.way_out, way_past_obstacles(result->options), sizeof advice.way_out);
    if (mg_result_has_swaths(result)) word_for_swaths(result->options, loss, &advice);
    if (loss == MG_FATE_BLOCKED_COVER) name_the_class(result, &advice);
    if (loss == MG_FATE_BLOCKED_COVER) take_diagnosis(&result->blocked_cover, &advice);
    if (loss == MG_FATE_TOO_STEEP) take_diagnosis(&result->steep_ground, &advice);
    if (loss == MG_FATE_WORKED || loss == MG_FATE_UNREACHABLE)
        take_diagnosis(mg_raster_at_fault(result), &advice);
    return advice;
}
