#include "swaths/passes/fitting.h"

/* Ends are found to this many widths, and are drawn back by this many radii at a time. */
static const double PRECISION_WIDTHS = 0.05, STEP_RADII = 0.1;

/* On a slanting edge one side has room sooner than the other. An end is drawn back up to this many more radii
 * to have room on both, or every turn there would have to go the same way. */
static const double FOR_BOTH_SIDES_RADII = 2;

/* Swerves of up to 60 degrees move a turn over by up to a radius, which is all that a strip's middle needs.
 * The roadmap's curves are not these exactly, so they are given some radii to spare. */
enum { SWERVES = 6 };
static const double SWERVE_STEP = MSTC_PI / 18, SWERVE_SOUGHT_RADII = 6, SWERVE_SPARE_RADII = 0.5;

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

static bool can_turn_back(const mstc_site *site, mstc_pose pose, int side, double swerve)
{
    mstc_arc arcs[2] = {{pose, swerve * site->radius_m, -side * swerve}};
    arcs[1] =
        (mstc_arc){mstc_arc_at(&arcs[0], 1), (MSTC_PI + swerve) * site->radius_m, side * (MSTC_PI + swerve)};
    return isfinite(mstc_arcs_price(site, arcs, 2));
}

int mstc_sides_with_room(const mstc_site *site, mstc_pose pose)
{
    return can_turn_back(site, pose, -1, 0) + can_turn_back(site, pose, 1, 0);
}

static bool can_swerve_and_turn(const mstc_site *site, mstc_pose pose)
{
    for (int step = 1; step <= SWERVES; step++)
        if (can_turn_back(site, pose, -1, step * SWERVE_STEP) ||
            can_turn_back(site, pose, 1, step * SWERVE_STEP))
            return true;
    return false;
}

/* The pose that far from an end, which faces that end. */
static mstc_pose facing_end(const mstc_arc *arcs, size_t count, bool at_start, double margin_m)
{
    return at_start ? mstc_flipped(mstc_arcs_at(arcs, count, margin_m))
                    : mstc_arcs_at(arcs, count, mstc_arcs_length_m(arcs, count) - margin_m);
}

/* Down the middle of a strip there is room on neither side, until the robot has drawn over to one. If there
 * is none even so, the pass may yet lead on to where there is. */
static double swerving_margin_m(const mstc_site *site, const mstc_arc *arcs, size_t count, bool at_start,
                                double step_m)
{
    double farthest_m = fmin(mstc_arcs_length_m(arcs, count), SWERVE_SOUGHT_RADII * site->radius_m);
    for (size_t i = 0; (double)i * step_m < farthest_m; i++)
        if (can_swerve_and_turn(site, facing_end(arcs, count, at_start, (double)i * step_m)))
            return (double)i * step_m + SWERVE_SPARE_RADII * site->radius_m;
    return 0;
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
        int sides = mstc_sides_with_room(site, facing_end(arcs, count, at_start, margin_m));
        if (sides == 2) return margin_m;
        if (sides == 1) one_side_m = fmin(one_side_m, margin_m);
    }
    return isinf(one_side_m) ? swerving_margin_m(site, arcs, count, at_start, step_m) : one_side_m;
}
