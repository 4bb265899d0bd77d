#include "swaths/passes/fitting.h"

/* Ends are found to this many widths, and are drawn back by this many radii at a time. */
static const double PRECISION_WIDTHS = 0.05, STEP_RADII = 0.1;

/* On a slanting edge one side has room sooner than the other. An end is drawn back up to this many more radii
 * to have room on both, or every turn there would have to go the same way. */
static const double FOR_BOTH_SIDES_RADII = 2;

/* NOLINTNEXTLINE(misc-no-recursion): each level halves the straight. */
static bool add_stretches(const mstc_site *site, const mstc_arc *straight, mstc_path *stretches, bool *joins)
{
    if (isfinite(mstc_arcs_price(site, straight, 1))) {
        if (*joins) stretches->items[stretches->count - 1].length_m += straight->length_m;
        bool ok = *joins || MSTC_PUSH(stretches, *straight);
        *joins = true;
        return ok;
    }
    if (straight->length_m < PRECISION_WIDTHS * site->width_m) {
        *joins = false;
        return true;
    }
    mstc_arc halves[] = {mstc_arc_part(straight, 0, 0.5), mstc_arc_part(straight, 0.5, 1)};
    return add_stretches(site, &halves[0], stretches, joins) &&
           add_stretches(site, &halves[1], stretches, joins);
}

bool mstc_drivable_stretches(const mstc_site *site, const mstc_arc *straight, mstc_path *stretches)
{
    return add_stretches(site, straight, stretches, &(bool){false});
}

static int sides_with_room(const mstc_site *site, mstc_pose pose)
{
    int sides = 0;
    for (int side = -1; side <= 1; side += 2)
        sides += isfinite(mstc_arcs_price(site, &(mstc_arc){pose, MSTC_PI * site->radius_m, side * MSTC_PI},
                                          1)) != 0;
    return sides;
}

double mstc_turning_margin_m(const mstc_site *site, const mstc_arc *arcs, size_t count, bool at_start)
{
    if (site->radius_m == 0) return 0;
    double length_m = mstc_arcs_length_m(arcs, count),
           step_m = fmax(STEP_RADII * site->radius_m, PRECISION_WIDTHS * site->width_m),
           one_side_m = INFINITY;
    for (size_t i = 0;
         (double)i * step_m < fmin(length_m, one_side_m + FOR_BOTH_SIDES_RADII * site->radius_m); i++) {
        double margin_m = (double)i * step_m;
        mstc_pose pose = mstc_arcs_at(arcs, count, at_start ? margin_m : length_m - margin_m);
        int sides = sides_with_room(site, at_start ? mstc_flipped(pose) : pose);
        if (sides == 2) return margin_m;
        if (sides == 1) one_side_m = fmin(one_side_m, margin_m);
    }
    return isinf(one_side_m) ? 0 : one_side_m;
}
