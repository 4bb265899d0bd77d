#include "swaths/passes/passes.h"

#include "swaths/passes/fitting.h"
#include "swaths/passes/interior.h"
#include "swaths/passes/switching.h"

typedef struct {
    const mstc_site *site;
    const mstc_pass_recipe *recipe;
    mstc_coverage *coverage;
    mstc_passes *passes;
    mstc_area lap_lines;
    mstc_path part;
    mstc_spans spans;
} maker;

/* A part that has become too steep, as it is now sampled, is left out. */
static bool add_pass(maker *m, mstc_pass_kind kind, const mstc_path *path, const double reserve_m[2])
{
    mstc_passes *passes = m->passes;
    double length_m = mstc_arcs_length_m(path->items, path->count),
           price = mstc_arcs_price(m->site, path->items, path->count);
    if (length_m == 0 || isinf(price)) return true;
    mstc_pass pass = {(uint32_t)passes->arcs.count,
                      (uint32_t)path->count,
                      kind,
                      length_m,
                      price,
                      length_m + reserve_m[0] + reserve_m[1],
                      {mstc_flipped(path->items[0].start), mstc_arc_at(&path->items[path->count - 1], 1)}};
    for (size_t i = 0; i < path->count; i++)
        if (!MSTC_PUSH(&passes->arcs, path->items[i])) return false;
    return passes->count < MSTC_MAX_PASSES && MSTC_PUSH(passes, pass);
}

/* Adds a span of a path as passes of equal length. The reserves are for the span's two ends. */
static bool add_passes(maker *m, mstc_pass_kind kind, const mstc_path *path, mstc_point span,
                       const double reserve_m[2])
{
    const mstc_site *site = m->site;
    double length_m = span.y - span.x, longest_m = m->recipe->longest_m;
    if (length_m <= 0) return true;
    if (kind != MSTC_SWATH) longest_m = fmin(longest_m, m->recipe->longest_lap_m);
    double dearest_per_m =
        site->relief.height_m ? 1 + mstc_slope_cost(&site->slope, (float)site->settings.max_slope_deg) : 1;
    longest_m = fmin(longest_m, fmax(m->recipe->dearest / dearest_per_m, site->width_m));
    size_t count = (size_t)fmax(1, ceil(length_m / longest_m));
    const mstc_arc *first = path->items, *end = first + path->count;
    double first_m = 0;
    for (size_t i = 0; i < count; i++) {
        double from_m = span.x + length_m * (double)i / (double)count,
               to_m = span.x + length_m * (double)(i + 1) / (double)count;
        while (first + 1 < end && first_m + first->length_m <= from_m)
            first_m += first++->length_m;
        m->part.count = 0;
        if (!mstc_path_extend_part(&m->part, first, (size_t)(end - first), from_m - first_m,
                                   to_m - first_m) ||
            !add_pass(m, kind, &m->part,
                      (double[]){i == 0 ? reserve_m[0] : 0, i + 1 == count ? reserve_m[1] : 0}))
            return false;
    }
    return true;
}

/* Notes what the passes from `first` on sweep, in the coverage and as lines. */
static bool note_lap(maker *m, size_t first)
{
    if (first == m->passes->count) return true;
    const mstc_arc *arcs = mstc_pass_arcs(m->passes, first);
    size_t count = m->passes->arcs.count - m->passes->items[first].first_arc;
    mstc_coverage_strokes(m->coverage, arcs, count, m->site->width_m, MSTC_SWEEP);
    return mstc_add_lap_lines(m->site, arcs, count, &m->lap_lines);
}

static bool add_lap(maker *m, const mstc_lap *lap)
{
    static const double NO_RESERVE[2] = {0, 0};
    const mstc_site *site = m->site;
    const mstc_path *path = &lap->path;
    /* A closed lap saves its two switches. One that does not pay for its length must not, or a short one
     * would be driven whole over ground that is done. */
    bool runs_on =
        lap->is_closed && mstc_sweep_worth(site, mstc_coverage_strokes(m->coverage, path->items, path->count,
                                                                       site->width_m, MSTC_LOOK)) >
                              mstc_arcs_length_m(path->items, path->count);
    mstc_switching how = {.least_new = 1 / site->miss_weight,
                          .switch_m2 = mstc_usual_turn_price(site) * site->spacing_m / site->miss_weight,
                          .on_at = {runs_on, runs_on},
                          .only_near_m = INFINITY};
    if (!mstc_choose_spans(site, m->coverage, path, how, &m->spans)) return false;
    mstc_point whole = {0, mstc_arcs_length_m(path->items, path->count)};
    if (!lap->is_closed)
        whole = (mstc_point){mstc_turning_margin_m(site, path->items, path->count, true),
                             whole.y - mstc_turning_margin_m(site, path->items, path->count, false)};
    for (size_t i = 0; i < m->spans.count; i++) {
        mstc_point span = {fmax(m->spans.items[i].x, whole.x), fmin(m->spans.items[i].y, whole.y)};
        if (span.y <= span.x) continue;
        if (!add_passes(m, MSTC_TRACK, path, (mstc_point){whole.x, span.x}, NO_RESERVE)) return false;
        size_t first = m->passes->count;
        if (!add_passes(m, MSTC_LAP, path, span, NO_RESERVE) || !note_lap(m, first)) return false;
        whole.x = span.y;
    }
    return add_passes(m, MSTC_TRACK, path, whole, NO_RESERVE);
}

/* The turns at its ends will sweep much of what is trimmed off them. */
static bool add_swath(maker *m, mstc_arc swath)
{
    const mstc_site *site = m->site;
    double margin_m[] = {mstc_turning_margin_m(site, &swath, 1, true),
                         mstc_turning_margin_m(site, &swath, 1, false)};
    mstc_point span = {margin_m[0], swath.length_m - margin_m[1]};
    if (span.y <= span.x) return true;
    mstc_arc reached = mstc_arc_part(&swath, fmax(0, span.x - site->radius_m) / swath.length_m,
                                     fmin(1, (span.y + site->radius_m) / swath.length_m));
    double new_m2 = mstc_coverage_stroke(m->coverage, &reached, site->width_m, MSTC_LOOK);
    if (mstc_sweep_worth(site, new_m2) < span.y - span.x + 1.5 * mstc_usual_turn_price(site)) return true;
    mstc_coverage_stroke(m->coverage, &reached, site->width_m, MSTC_SWEEP);
    double reserve_m[2];
    for (int end = 0; end < 2; end++)
        reserve_m[end] =
            fmin(fmin(margin_m[end], 2 * site->radius_m) + site->width_m / 4, m->recipe->longest_m / 2);
    return add_passes(m, MSTC_SWATH, &(mstc_path){&swath, 1, 1}, span, reserve_m);
}

static mstc_status add_swaths(maker *m, const mstc_area *work, int threads, mstc_meter meter)
{
    mstc_path rows = {0}, stretches = {0};
    mstc_status status = mstc_fill_interior(m->site, work, &m->lap_lines, m->recipe->parts, threads,
                                            mstc_meter_part(meter, 0, 0.8), &rows);
    for (size_t row = 0; status == MSTC_OK && row < rows.count; row++) {
        stretches.count = 0;
        bool ok = mstc_drivable_stretches(m->site, &rows.items[row], &stretches);
        for (size_t i = 0; ok && i < stretches.count; i++)
            ok = add_swath(m, stretches.items[i]);
        status = ok ? mstc_report(mstc_meter_part(meter, 0.8, 1), (double)row / (double)rows.count)
                    : MSTC_NO_MEMORY;
    }
    free(rows.items);
    free(stretches.items);
    return status;
}

mstc_status mstc_make_passes(const mstc_site *site, const mstc_area *work, const mstc_pass_recipe *recipe,
                             mstc_coverage *coverage, int threads, mstc_meter meter, mstc_passes *passes)
{
    maker m = {.site = site, .recipe = recipe, .coverage = coverage, .passes = passes};
    mstc_status status = MSTC_OK;
    for (const mstc_laps *laps = recipe->laps; laps < recipe->laps + recipe->lap_count; laps++)
        for (size_t i = 0; status == MSTC_OK && i < laps->count; i++)
            status = add_lap(&m, &laps->items[i]) ? mstc_report(meter, 0) : MSTC_NO_MEMORY;
    if (status == MSTC_OK) status = add_swaths(&m, work, threads, mstc_meter_part(meter, 0.1, 1));
    mstc_area_release(&m.lap_lines);
    free(m.part.items);
    free(m.spans.items);
    return passes->count == MSTC_MAX_PASSES ? MSTC_TOO_LARGE : status;
}

void mstc_passes_release(mstc_passes *passes)
{
    free(passes->items);
    free(passes->arcs.items);
    *passes = (mstc_passes){0};
}
