#include "swaths/site/site.h"

double mstc_site_height_m(const mstc_site *site, mstc_point point)
{
    const mstc_relief *relief = &site->relief;
    if (!relief->height_m) return 0;
    double column = point.x / relief->dx_m - 0.5, row = point.y / relief->dy_m - 0.5;
    double last_column = (double)relief->columns - 1, last_row = (double)relief->rows - 1;
    column = column < 0 ? 0 : column < last_column ? column : last_column;
    row = row < 0 ? 0 : row < last_row ? row : last_row;
    size_t left = (size_t)column, top = (size_t)row;
    double across = column - (double)left, down = row - (double)top, sum = 0, weights = 0;
    if (column < last_column && row < last_row) {
        const float *upper = relief->height_m + top * relief->columns + left,
                    *lower = upper + relief->columns;
        double height_m = (upper[0] * (1 - across) + upper[1] * across) * (1 - down) +
                          (lower[0] * (1 - across) + lower[1] * across) * down;
        if (isfinite(height_m)) return height_m;
    }
    for (size_t i = 0; i < 4; i++) {
        double weight = (i & 1 ? across : 1 - across) * (i & 2 ? down : 1 - down);
        double height_m = weight > 0 ? relief->height_m[(top + i / 2) * relief->columns + left + i % 2] : NAN;
        if (!isfinite(height_m)) continue;
        sum += weight * height_m;
        weights += weight;
    }
    return weights > 0 ? sum / weights : NAN;
}

static size_t chords_for_bend(const mstc_site *site, const mstc_arc *arc)
{
    return arc->length_m > 0 ? 1 + (size_t)(fabs(arc->turn) / site->chord_turn) : 1;
}

size_t mstc_site_chords(const mstc_site *site, const mstc_arc *arc)
{
    size_t for_bend = chords_for_bend(site, arc);
    if (!site->relief.height_m) return for_bend;
    size_t for_ground = 1 + (size_t)(arc->length_m / fmin(site->relief.dx_m, site->relief.dy_m));
    return for_bend > for_ground ? for_bend : for_ground;
}

static float slope_deg(double run_m, double rise_m)
{
    static const double UPRIGHT = 1e9;
    return rise_m == 0 ? 0 : mstc_gradient_deg((float)fmin(fabs(rise_m) / run_m, UPRIGHT));
}

double mstc_run_price(const mstc_site *site, double run_m, double rise_m)
{
    return run_m * (1 + mstc_slope_cost(&site->slope, slope_deg(run_m, rise_m)));
}

double mstc_turn_price(const mstc_site *site, double turn)
{
    return site->width_m * mstc_turn_cost(&site->settings, fabs(turn) / (MSTC_PI / 2));
}

static bool fits(const mstc_site *site, const mstc_arc *arc)
{
    if (arc->turn != 0 && mstc_room_is_open(&site->room, mstc_point_of(arc->start),
                                            fmin(arc->length_m, 2 * arc->length_m / fabs(arc->turn))))
        return true;
    size_t count = chords_for_bend(site, arc);
    mstc_chords chords = mstc_chords_of(arc, count);
    for (size_t i = 0; i < count; i++) {
        mstc_point from = chords.at;
        if (!mstc_room_admits(&site->room, from, mstc_chords_next(&chords))) return false;
    }
    return true;
}

/* Infinite if a chord is steeper than `most_deg`. */
static double price_in_chords(const mstc_site *site, const mstc_arc *arc, size_t count, double most_deg)
{
    mstc_chords chords = mstc_chords_of(arc, count);
    double run_m = arc->length_m / (double)count, height_m = mstc_site_height_m(site, chords.at), price = 0;
    for (size_t i = 0; i < count; i++) {
        double next_m = mstc_site_height_m(site, mstc_chords_next(&chords));
        float slope = slope_deg(run_m, next_m - height_m);
        if (isnan(next_m - height_m) || slope > most_deg) return INFINITY;
        price += run_m * (1 + mstc_slope_cost(&site->slope, slope));
        height_m = next_m;
    }
    return price;
}

/* A turn that is small beside a cell lies on nearly a plane, so a chord in every few tells its price. Near
 * the slope limit all are looked at. */
static double length_price(const mstc_site *site, const mstc_arc *arc)
{
    static const double SMALL_CELLS = 0.5, WELL_WITHIN_LIMIT = 0.7;
    enum { CHORDS_AS_ONE = 4 };
    if (!site->relief.height_m) return arc->length_m;
    size_t count = mstc_site_chords(site, arc);
    double most_deg = site->settings.max_slope_deg, price = INFINITY;
    if (count > CHORDS_AS_ONE && arc->length_m < SMALL_CELLS * fmin(site->relief.dx_m, site->relief.dy_m))
        price = price_in_chords(site, arc, 1 + count / CHORDS_AS_ONE, WELL_WITHIN_LIMIT * most_deg);
    return isinf(price) ? price_in_chords(site, arc, count, most_deg) : price;
}

double mstc_arcs_price(const mstc_site *site, const mstc_arc *arcs, size_t count)
{
    static const double NO_LENGTH_M = 1e-6;
    for (size_t i = 0; i < count; i++)
        if (arcs[i].length_m > NO_LENGTH_M && !fits(site, &arcs[i])) return INFINITY;
    double price = 0;
    for (size_t i = 0; i < count; i++)
        price += mstc_turn_price(site, arcs[i].turn) +
                 (arcs[i].length_m > NO_LENGTH_M ? length_price(site, &arcs[i]) : 0);
    return price;
}

static double first_drivable(const mstc_site *site, mstc_pose from, const mstc_word *words, size_t count,
                             double longest_m, mstc_curve *curve)
{
    for (size_t i = 0; i < count && words[i].length_m <= longest_m; i++) {
        mstc_curve tried = mstc_curve_of(from, site->radius_m, &words[i]);
        double price = mstc_arcs_price(site, tried.arcs, MSTC_CURVE_ARCS);
        if (isinf(price)) continue;
        if (curve) *curve = tried;
        return price;
    }
    return INFINITY;
}

double mstc_join(const mstc_site *site, mstc_pose from, mstc_pose to, double longest_m, mstc_curve *curve)
{
    mstc_word words[MSTC_MOST_CURVES];
    return first_drivable(site, from, words, mstc_dubins(from, to, site->radius_m, words), longest_m, curve);
}

double mstc_join_point(const mstc_site *site, mstc_pose from, mstc_point to, mstc_curve *curve)
{
    mstc_word words[2];
    return first_drivable(site, from, words, mstc_dubins_to_point(from, to, site->radius_m, words), INFINITY,
                          curve);
}
