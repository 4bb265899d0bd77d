#include "swaths/site/site.h"

#include "swaths/shapes/geos.h"

/* The rules: an overhang of 5 cm, or a twentieth of a narrow tool; a vertex every 10 degrees, and 2 cm
 * astray. */
static const double MOST_OVERHANG_M = 0.05, MOST_OVERHANG_WIDTHS = 0.05,
                    MOST_CHORD_TURN = 9.9 * MSTC_PI / 180;

/* Of that overhang, the shares left to the search for curves and to a chord's sagitta. The rest is to spare.
 */
static const double SEARCH_SHARE = 0.4, SAGITTA_SHARE = 0.3;

/* Readers take vertices closer than this for one. Leaving one out cuts a corner, so with a tiny tool it is
 * instead this share of the overhang. */
static const double LEAST_STEP_M = 0.002, STEP_SHARE = 0.15;

/* A tighter arc would have chords so short that readers take them for repeated points. */
static const double LEAST_RADIUS_M = 0.05;

/* An arc too short to be written leaves its turn to the next chord. Together they turn no more than this. */
static const double MOST_MERGED_TURN = 10.2 * MSTC_PI / 180;

/* A strip is worth a pass if it is wider than the spacing over the miss weight. A higher weight misses less
 * and drives more: from 11 to 20 it takes 0.05% off what real fields miss, and adds 1.1% to the driving. It
 * is raised so that no wide tool leaves a strip over a metre, and for an overlap, which is asked for where
 * gaps matter more than driving. */
static const double MISS_WEIGHT = 11, WIDEST_STRIP_M = 1, MISS_WEIGHT_WITH_OVERLAP = 30;

static void take_machine(mstc_site *site, const mstc_settings *settings)
{
    site->settings = *settings;
    site->width_m = settings->width_m;
    site->spacing_m = settings->width_m - settings->overlap_m;
    site->radius_m = settings->turn_radius_m > 0 ? fmax(settings->turn_radius_m, LEAST_RADIUS_M) : 0;
    site->tolerance_m = fmin(MOST_OVERHANG_M, MOST_OVERHANG_WIDTHS * site->width_m);
    site->least_step_m = fmin(LEAST_STEP_M, STEP_SHARE * site->tolerance_m);
    double sagitta_m = SAGITTA_SHARE * site->tolerance_m;
    site->chord_turn = fmin(MOST_CHORD_TURN, 2 * acos(1 - sagitta_m / fmax(site->radius_m, sagitta_m)));
    if (site->radius_m > 0)
        site->chord_turn = fmin(site->chord_turn, MOST_MERGED_TURN - site->least_step_m / site->radius_m);
    site->miss_weight = fmax(settings->overlap_m > 0 ? MISS_WEIGHT_WITH_OVERLAP : MISS_WEIGHT,
                             site->spacing_m / WIDEST_STRIP_M);
    site->slope = mstc_slope_term_of(settings);
}

static bool store_drivable(mstc_geos geos, mstc_site *site, const mstc_area *more)
{
    mstc_shape *field = mstc_shape_of(geos, &site->field);
    if (!more || more->rings.count == 0) return mstc_shape_store(geos, field, &site->drivable);
    mstc_shapes both = {0};
    bool ok = mstc_shapes_add(geos, &both, field) &&
              mstc_shapes_add(geos, &both, mstc_shape_repaired(geos, more)) &&
              mstc_shape_store(geos, mstc_shape_union(geos, &both), &site->drivable);
    mstc_shapes_release(geos, &both);
    return ok;
}

static mstc_status take_ground(mstc_site *site, const mstc_area *work, const mstc_area *drivable,
                               const mstc_area *done)
{
    mstc_geos geos = GEOS_init_r();
    if (!geos) return MSTC_NO_MEMORY;
    site->has_done = done && done->rings.count > 0;
    bool ok = mstc_shape_store(geos, mstc_shape_repaired(geos, work), &site->field) &&
              store_drivable(geos, site, drivable);
    mstc_shape *left = ok ? mstc_shape_of(geos, &site->field) : NULL;
    if (site->has_done) left = mstc_shape_without(geos, left, mstc_shape_repaired(geos, done));
    ok = mstc_shape_store(geos, left, &site->work);
    GEOS_finish_r(geos);
    if (!ok) return mstc_shape_failure();
    double radius_m = site->width_m / 2 - SEARCH_SHARE * site->tolerance_m;
    return mstc_room_fill(&site->room, &site->drivable, radius_m, fmax(site->width_m, site->radius_m) / 2)
               ? MSTC_OK
               : MSTC_NO_MEMORY;
}

mstc_status mstc_site_new(const mstc_area *work, const mstc_area *drivable, const mstc_area *done,
                          const mstc_settings *settings, mstc_site **site)
{
    if (!site) return MSTC_BAD_ARGUMENT;
    *site = NULL;
    if (!work || !settings || settings->width_m == 0) return MSTC_BAD_ARGUMENT;
    mstc_site *made = mstc_array(1, sizeof *made);
    if (!made) return MSTC_NO_MEMORY;
    take_machine(made, settings);
    mstc_status status = take_ground(made, work, drivable, done);
    if (status == MSTC_OK)
        *site = made;
    else
        mstc_site_free(made);
    return status;
}

void mstc_site_free(mstc_site *site)
{
    if (!site) return;
    mstc_area_release(&site->field);
    mstc_area_release(&site->work);
    mstc_area_release(&site->drivable);
    mstc_room_release(&site->room);
    free(site);
}

mstc_status mstc_site_set_heights(mstc_site *site, size_t columns, size_t rows, double dx_m, double dy_m,
                                  const float *height_m)
{
    const mstc_relief relief = {columns, rows, dx_m, dy_m, height_m};
    mstc_status status = site ? mstc_relief_check(&relief) : MSTC_BAD_ARGUMENT;
    if (status == MSTC_OK) site->relief = relief;
    return status;
}
