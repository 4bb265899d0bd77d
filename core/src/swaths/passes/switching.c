/* Viterbi's algorithm over short steps of the path, with the states on and off. */
#include "swaths/passes/switching.h"

/* A step is at most this many widths long. Shorter ones hold too few of the coverage's points to judge by. */
static const double STEP_WIDTHS = 0.4;

typedef struct {
    double end_m;
    bool was_on[2]; /* in the step before, on the best way to being off in this one, and to being on */
} step;

typedef struct {
    step *items;
    size_t count, room;
    double worth[2], switch_m2;
} trellis;

static bool add_step(trellis *t, double end_m, double worth_m2)
{
    double off = t->worth[0], on = t->worth[1];
    t->worth[0] = fmax(off, on - t->switch_m2);
    t->worth[1] = fmax(on, off - t->switch_m2) + worth_m2;
    return MSTC_PUSH(t, ((step){end_m, {on - t->switch_m2 > off, on >= off - t->switch_m2}}));
}

static bool add_steps(trellis *t, const mstc_site *site, mstc_coverage *coverage, const mstc_path *path,
                      mstc_switching how)
{
    double start_m = 0, all_m = mstc_arcs_length_m(path->items, path->count);
    for (const mstc_arc *arc = path->items; arc < path->items + path->count; arc++) {
        size_t count = arc->length_m > 0 ? 1 + (size_t)(arc->length_m / (STEP_WIDTHS * site->width_m)) : 0;
        for (size_t i = 0; i < count; i++) {
            double end_m = start_m + arc->length_m * (double)(i + 1) / (double)count, worth_m2 = -INFINITY;
            if (end_m <= how.only_near_m || end_m >= all_m - how.only_near_m) {
                mstc_arc part =
                    mstc_arc_part(arc, (double)i / (double)count, (double)(i + 1) / (double)count);
                worth_m2 = mstc_coverage_stroke(coverage, &part, site->width_m, MSTC_LOOK) -
                           how.least_new * part.length_m * site->spacing_m;
            }
            if (!add_step(t, end_m, worth_m2)) return false;
        }
        start_m += arc->length_m;
    }
    return true;
}

bool mstc_choose_spans(const mstc_site *site, mstc_coverage *coverage, const mstc_path *path,
                       mstc_switching how, mstc_spans *on)
{
    trellis t = {.worth = {how.on_at[0] ? -INFINITY : 0, how.on_at[0] ? 0 : -INFINITY},
                 .switch_m2 = how.switch_m2};
    bool ok = add_steps(&t, site, coverage, path, how);
    bool is_on = t.worth[1] + (how.on_at[1] ? t.switch_m2 : -t.switch_m2) > t.worth[0], later_on = false;
    on->count = 0;
    for (size_t i = t.count; ok && i-- > 0;) {
        if (is_on && !later_on) ok = MSTC_PUSH(on, ((mstc_point){0, t.items[i].end_m}));
        if (ok && is_on) on->items[on->count - 1].x = i > 0 ? t.items[i - 1].end_m : 0;
        later_on = is_on;
        is_on = t.items[i].was_on[is_on];
    }
    for (size_t i = 0; i < on->count / 2; i++) {
        mstc_point early = on->items[i];
        on->items[i] = on->items[on->count - 1 - i];
        on->items[on->count - 1 - i] = early;
    }
    free(t.items);
    return ok;
}
