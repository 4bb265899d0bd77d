#include "swaths/drafts/tool.h"

#include "swaths/drafts/turns.h"

/* A change between on and off must be worth this many square widths of new ground, or the tool would flicker.
 */
static const double SWITCH_SQUARES = 0.02;

/* A link works only within this many turns of its passes. Farther on it would be in another robot's
 * territory. */
static const double WORKING_TURNS = 2;

typedef struct {
    const mstc_routing *routing;
    mstc_coverage *coverage;
    mstc_path part;
} worker;

static double length_of(const mstc_stretch *stretch)
{
    return mstc_arcs_length_m(stretch->path.items, stretch->path.count);
}

static bool stroke_spans(worker *w, const mstc_stretch *stretch, mstc_stroke stroke)
{
    for (const mstc_point *span = stretch->on.items; span < stretch->on.items + stretch->on.count; span++) {
        w->part.count = 0;
        if (!mstc_path_extend_part(&w->part, stretch->path.items, stretch->path.count, span->x, span->y))
            return false;
        mstc_coverage_strokes(w->coverage, w->part.items, w->part.count, w->routing->site->width_m, stroke);
    }
    return true;
}

static double working_m(const mstc_stretch *stretch)
{
    double length_m = 0;
    for (size_t i = 0; i < stretch->on.count; i++)
        length_m += stretch->on.items[i].y - stretch->on.items[i].x;
    return length_m;
}

/* A link for which the load would not last stays off. */
static bool switch_link(worker *w, mstc_drafted_trip *trip, mstc_stretch *link, size_t index)
{
    const mstc_site *site = w->routing->site;
    mstc_switching how = {.least_new = MSTC_APPLY_WEIGHT / site->miss_weight,
                          .switch_m2 = SWITCH_SQUARES * site->width_m * site->spacing_m,
                          .on_at = {index > 0, index + 1 < trip->count},
                          .only_near_m = WORKING_TURNS * mstc_usual_turn_price(site)};
    if (!mstc_choose_spans(site, w->coverage, &link->path, how, &link->on)) return false;
    if (trip->load_m + working_m(link) > mstc_load_m(w->routing, trip->robot)) link->on.count = 0;
    trip->load_m += working_m(link);
    return stroke_spans(w, link, MSTC_SWEEP);
}

static bool rework_trip(worker *w, mstc_drafted_trip *trip, mstc_stretch *stretches, int steps,
                        mstc_meter meter)
{
    bool ok = true;
    for (size_t i = 0; ok && i < trip->count; i += 2) {
        mstc_stretch *link = &stretches[i];
        trip->load_m -= working_m(link);
        ok = stroke_spans(w, link, MSTC_UNSWEEP) &&
             (steps == 0 || i == 0 || i + 1 == trip->count ||
              mstc_slide_turn(w->routing, w->coverage, trip, link, steps)) &&
             switch_link(w, trip, link, i) &&
             (i % 64 != 0 || mstc_report(meter, (double)i / (double)trip->count) == MSTC_OK);
    }
    return ok;
}

static bool rework(worker *w, mstc_draft *draft, int steps, mstc_meter meter)
{
    bool ok = true;
    for (size_t i = 0; ok && i < draft->trips.count; i++)
        ok = rework_trip(w, &draft->trips.items[i], draft->stretches.items + draft->trips.items[i].first,
                         steps, mstc_meter_nth(meter, i, draft->trips.count));
    return ok;
}

mstc_status mstc_work_links(const mstc_routing *routing, mstc_coverage *coverage, int care, mstc_meter meter,
                            mstc_draft *draft)
{
    worker w = {.routing = routing, .coverage = coverage};
    bool ok = true;
    for (const mstc_drafted_trip *trip = draft->trips.items; trip < draft->trips.items + draft->trips.count;
         trip++)
        for (size_t i = trip->first + 1; ok && i < trip->first + trip->count; i += 2) {
            const mstc_path *path = &draft->stretches.items[i].path;
            mstc_coverage_strokes(coverage, path->items, path->count, routing->site->width_m, MSTC_SWEEP);
            ok = mstc_go_on(meter);
        }
    /* Each round sees what the other links swept in the round before, and the first and last slide nothing.
     */
    int rounds = care > 1 ? 4 : 2 + care;
    for (int round = 0; ok && round < rounds; round++)
        ok = rework(&w, draft, round == 0 || round + 1 == rounds ? 0 : care,
                    mstc_meter_nth(meter, (size_t)round, (size_t)rounds));
    for (const mstc_drafted_trip *trip = draft->trips.items; trip < draft->trips.items + draft->trips.count;
         trip++)
        for (size_t i = trip->first + 1; ok && i < trip->first + trip->count; i += 2)
            ok = MSTC_PUSH(&draft->stretches.items[i].on,
                           ((mstc_point){0, length_of(&draft->stretches.items[i])}));
    free(w.part.items);
    return ok ? MSTC_OK : MSTC_NO_MEMORY;
}
