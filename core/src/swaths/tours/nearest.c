#include "swaths/tours/nearest.h"

typedef struct {
    const mstc_routing *routing;
    size_t robot;
    const mstc_numbers *passes;
    mstc_workspace *space;
    int rank;
} orderer;

static bool is_wanted(const orderer *o, uint32_t end)
{
    return o->space->node_of[end / 2] && mstc_pass_rank(o->routing, end / 2) == o->rank;
}

static mstc_call nearest_to_depot(const orderer *o)
{
    mstc_call call = {MSTC_NO_STATE, 0, true};
    double least = INFINITY;
    for (size_t i = 0; i < 2 * o->passes->count; i++) {
        uint32_t end = 2 * o->passes->items[i / 2] + i % 2;
        double price = mstc_home_price(o->routing->homes, o->robot, end);
        if (price >= least || !is_wanted(o, end)) continue;
        least = price;
        call.entry = end;
    }
    return call;
}

static mstc_call nearest_to(const orderer *o, uint32_t end)
{
    for (const mstc_near_link *link = o->routing->near[end]; link < o->routing->near[end] + MSTC_NEAR_LINKS;
         link++)
        if (link->end != MSTC_NO_STATE && is_wanted(o, link->end))
            return (mstc_call){link->end, link->price, false};
    mstc_finder *finder = &o->space->linker.finder;
    mstc_finder_start(finder, mstc_leaving(end), MSTC_NO_STATE);
    for (uint32_t state; (state = mstc_finder_next(finder, INFINITY)) != MSTC_NO_STATE;)
        if (mstc_enters_work(finder->map, state) && is_wanted(o, state / 2)) {
            double price = finder->arrivals[state].price;
            return (mstc_call){
                state / 2,
                (float)fmin(price, mstc_link_price(&o->space->linker, end, state / 2, price, false)), false};
        }
    return nearest_to_depot(o);
}

bool mstc_order_nearest(const mstc_routing *routing, size_t robot, const mstc_numbers *passes,
                        mstc_workspace *space, mstc_meter meter, mstc_calls *calls)
{
    orderer o = {routing, robot, passes, space, 0};
    size_t of_first_rank = 0;
    for (size_t i = 0; i < passes->count; i++) {
        space->node_of[passes->items[i]] = 1;
        of_first_rank += mstc_pass_rank(routing, passes->items[i]) == 0;
    }
    bool ok = MSTC_RESERVE(calls, passes->count);
    for (calls->count = 0; ok && calls->count < passes->count; calls->count++) {
        o.rank = calls->count >= of_first_rank;
        mstc_call call =
            calls->count ? nearest_to(&o, calls->items[calls->count - 1].entry ^ 1U) : nearest_to_depot(&o);
        calls->items[calls->count] = call;
        space->node_of[call.entry / 2] = 0;
        ok = mstc_go_on(meter);
    }
    for (size_t i = 0; i < passes->count; i++)
        space->node_of[passes->items[i]] = 0;
    return ok && !space->linker.finder.failed;
}
