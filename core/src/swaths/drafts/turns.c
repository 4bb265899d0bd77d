#include "swaths/drafts/turns.h"

/* Longer links than this many turns are drives, and are left as they are. */
static const double LONGEST_TURNS = 4;

/* A swath's end may move this many radii or widths, whichever is more, and this share of its length. */
static const double FARTHEST_SLIDE = 1.5, MOST_OF_SWATH = 0.4;

/* Of one of the two passes: its end, facing the link, and what of it the turn may take over. */
typedef struct {
    mstc_stretch *pass;
    mstc_pose base;       /* the nearest that the link may come */
    double now_m, most_m; /* from there to the pass's end */
} side;

typedef struct {
    double run_m[2]; /* from each base */
    mstc_curve curve;
    double price, score;
} trial;

typedef struct {
    const mstc_site *site;
    mstc_coverage *coverage;
    side sides[2];
    double longest_m, dearest, longest_runs_m;
} slider;

/* A swath that is drawn back saves driving, and leaves a small tooth of ground beside its turn. That is not
 * wanted on a lawn, nor by one who has asked for an overlap or for room to turn in. */
static bool may_leave_teeth(const mstc_site *site)
{
    return site->radius_m > 0 && site->settings.overlap_m == 0 &&
           site->settings.headlands == MSTC_HEADLANDS_AUTO;
}

static side side_of(const mstc_site *site, mstc_stretch *pass, bool at_start)
{
    const mstc_path *path = &pass->path;
    mstc_pose end =
        at_start ? mstc_flipped(path->items[0].start) : mstc_arc_at(&path->items[path->count - 1], 1);
    double slide_m = pass->is_swath ? FARTHEST_SLIDE * fmax(site->radius_m, site->width_m) : 0;
    double back_m = may_leave_teeth(site) ? fmin(slide_m, MOST_OF_SWATH * path->items[0].length_m) : 0;
    return (side){pass, mstc_ahead(end, -back_m), back_m, back_m + slide_m};
}

/* What the tool gains along an arc, as a price. If it `may_be_off`, it is off where it would lose. */
static double worth_of(const slider *s, const mstc_arc *arc, bool may_be_off)
{
    const mstc_site *site = s->site;
    size_t count = may_be_off ? 1 + (size_t)(arc->length_m / site->width_m) : 1;
    double worth = 0;
    for (size_t i = 0; arc->length_m > 0 && i < count; i++) {
        mstc_arc part = mstc_arc_part(arc, (double)i / (double)count, (double)(i + 1) / (double)count);
        double own =
            mstc_sweep_worth(site, mstc_coverage_stroke(s->coverage, &part, site->width_m, MSTC_LOOK)) -
            MSTC_APPLY_WEIGHT * part.length_m;
        worth += may_be_off ? fmax(own, 0) : own;
    }
    return worth;
}

static trial try_runs(const slider *s, double first_m, double second_m)
{
    trial t = {.run_m = {first_m, second_m}, .price = INFINITY, .score = INFINITY};
    if (first_m < 0 || second_m < 0 || first_m > s->sides[0].most_m || second_m > s->sides[1].most_m ||
        first_m + second_m > s->longest_runs_m)
        return t;
    mstc_arc runs[] = {{s->sides[0].base, first_m, 0}, {s->sides[1].base, second_m, 0}};
    t.price = mstc_join(s->site, mstc_arc_at(&runs[0], 1), mstc_flipped(mstc_arc_at(&runs[1], 1)),
                        s->longest_m, &t.curve);
    if (isfinite(t.price)) t.price += mstc_arcs_price(s->site, runs, 2);
    if (isinf(t.price) || t.price > s->dearest) return t;
    t.score = t.price - worth_of(s, &runs[0], false) - worth_of(s, &runs[1], false);
    for (int i = 0; i < MSTC_CURVE_ARCS; i++)
        t.score -= worth_of(s, &t.curve.arcs[i], true);
    return t;
}

/* A compass search. */
static trial best_trial(const slider *s, trial best, int steps)
{
    static const int MOVES[][2] = {{-1, -1}, {1, 1}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}};
    for (int halvings = 1; halvings <= steps; halvings++)
        for (size_t move = 0; move < sizeof MOVES / sizeof *MOVES;) {
            double step_m = ldexp(fmax(s->site->radius_m, s->site->width_m), -halvings);
            trial next =
                try_runs(s, best.run_m[0] + MOVES[move][0] * step_m, best.run_m[1] + MOVES[move][1] * step_m);
            if (next.score < best.score)
                best = next;
            else
                move++;
        }
    return best;
}

static void stroke_runs(const slider *s, double first_m, double second_m, mstc_stroke stroke)
{
    mstc_coverage_strokes(s->coverage,
                          (mstc_arc[]){{s->sides[0].base, first_m, 0}, {s->sides[1].base, second_m, 0}}, 2,
                          s->site->width_m, stroke);
}

static bool take(const slider *s, const trial *best, mstc_stretch *link)
{
    for (int i = 0; i < 2; i++) {
        mstc_arc *swath = &s->sides[i].pass->path.items[0];
        double longer_m = best->run_m[i] - s->sides[i].now_m;
        swath->length_m += longer_m;
        if (i == 1) swath->start = mstc_ahead(swath->start, -longer_m);
    }
    link->path.count = 0;
    return mstc_path_extend(&link->path, best->curve.arcs, MSTC_CURVE_ARCS, false);
}

bool mstc_slide_turn(const mstc_routing *routing, mstc_coverage *coverage, mstc_drafted_trip *trip,
                     mstc_stretch *link, int steps)
{
    const mstc_site *site = routing->site;
    double length_m = mstc_arcs_length_m(link->path.items, link->path.count),
           turn = mstc_usual_turn_price(site);
    if (length_m == 0 || length_m > LONGEST_TURNS * turn || link->path.count > MSTC_CURVE_ARCS ||
        !(link[-1].is_swath || link[1].is_swath))
        return true;
    slider s = {
        site,     coverage, {side_of(site, link - 1, false), side_of(site, link + 1, true)}, length_m + turn,
        INFINITY, INFINITY};
    double runs_m = s.sides[0].now_m + s.sides[1].now_m;
    stroke_runs(&s, s.sides[0].now_m, s.sides[1].now_m, MSTC_UNSWEEP);
    trial now = try_runs(&s, s.sides[0].now_m, s.sides[1].now_m);
    s.dearest = now.price + routing->fleet->items[trip->robot].range - trip->price;
    s.longest_runs_m = runs_m + mstc_load_m(routing, trip->robot) - trip->load_m;
    trial best =
        isfinite(now.price) && fabs(now.curve.length_m - length_m) < 1e-3 ? best_trial(&s, now, steps) : now;
    stroke_runs(&s, best.run_m[0], best.run_m[1], MSTC_SWEEP);
    if (best.score >= now.score) return true;
    trip->price += best.price - now.price;
    trip->load_m += best.run_m[0] + best.run_m[1] - runs_m;
    return take(&s, &best, link);
}
