/* Prins' split, as a shortest path over the calls. A trip's price is one term for each of its ends, so the
 * best start within reach is the minimum of a sliding window. */
#include "swaths/tours/trips.h"

/* A driver would rather not call at the depot to save a few metres, so a trip is charged this many turns
 * more. */
static const double TRIP_TURNS = 4;

typedef struct {
    double best;    /* for the calls before it */
    double opening; /* the way out to it, less the route's price up to there */
    double load_m;  /* of the calls before it */
    size_t start;   /* of the last trip, in the best split up to and including it */
} position;

/* The starts worth keeping are `window[front]` up to `window[back]`, whose prices rise. */
static void find_splits(const mstc_routing *routing, size_t robot, const mstc_calls *calls, position *at,
                        size_t *window)
{
    const mstc_robot *own = &routing->fleet->items[robot];
    bool is_limited = isfinite(own->load_m2) || isfinite(own->range);
    double along = 0, load_m = 0, best = 0,
           charge = own->refill + TRIP_TURNS * mstc_usual_turn_price(routing->site);
    for (size_t i = 0, front = 0, back = 0; i < calls->count; i++) {
        const mstc_call *call = &calls->items[i];
        const mstc_pass *pass = &routing->passes->items[call->entry / 2];
        if (call->starts_trip) front = back;
        along += call->starts_trip ? 0 : call->link_price;
        at[i] =
            (position){best + charge, mstc_home_price(routing->homes, robot, call->entry) - along, load_m, 0};
        while (is_limited && back > front &&
               at[window[back - 1]].best + at[window[back - 1]].opening >= at[i].best + at[i].opening)
            back--;
        window[back++] = i;
        along += pass->price;
        load_m += pass->load_m;
        double closing = along + mstc_home_price(routing->homes, robot, call->entry ^ 1U);
        while (front + 1 < back && (load_m - at[window[front]].load_m > mstc_load_m(routing, robot) ||
                                    at[window[front]].opening + closing > own->range))
            front++;
        at[i].start = window[front];
        best = at[window[front]].best + at[window[front]].opening + closing;
    }
}

bool mstc_split_into_trips(const mstc_routing *routing, size_t robot, mstc_calls *calls)
{
    position *at = mstc_array(calls->count, sizeof *at);
    size_t *window = mstc_array(calls->count, sizeof *window);
    bool ok = at && window;
    if (ok) find_splits(routing, robot, calls, at, window);
    for (size_t end = calls->count; ok && end > 0; end = at[end - 1].start)
        calls->items[at[end - 1].start].starts_trip = true;
    free(at);
    free(window);
    return ok;
}

size_t mstc_trip_end(const mstc_calls *calls, size_t first)
{
    size_t end = first + 1;
    while (end < calls->count && !calls->items[end].starts_trip)
        end++;
    return end;
}

double mstc_route_finish(const mstc_routing *routing, size_t robot, const mstc_calls *calls)
{
    const mstc_robot *own = &routing->fleet->items[robot];
    double price = 0;
    for (const mstc_call *call = calls->items; call < calls->items + calls->count; call++) {
        price += routing->passes->items[call->entry / 2].price;
        price += call->starts_trip ? mstc_home_price(routing->homes, robot, call->entry) +
                                         (call > calls->items ? own->refill : 0)
                                   : call->link_price;
        if (call + 1 == calls->items + calls->count || call[1].starts_trip)
            price += mstc_home_price(routing->homes, robot, call->entry ^ 1U);
    }
    return price * own->pace;
}
