#include "swaths/drafts/draft.h"

#include "swaths/tours/trips.h"

/* NULL if memory is short. */
static mstc_path *add_stretch(mstc_draft *draft, bool is_swath)
{
    return MSTC_PUSH(&draft->stretches, ((mstc_stretch){.is_swath = is_swath}))
               ? &draft->stretches.items[draft->stretches.count - 1].path
               : NULL;
}

static bool add_call(const mstc_routing *routing, mstc_linker *linker, size_t robot, const mstc_call *call,
                     mstc_draft *draft)
{
    const mstc_pass *pass = &routing->passes->items[call->entry / 2];
    mstc_path *path = add_stretch(draft, false);
    if (!path || !(call->starts_trip
                       ? mstc_trace_way_out(routing->homes, robot, call->entry, path)
                       : mstc_trace_link(linker, call[-1].entry ^ 1U, call->entry, call->link_price, path)))
        return false;
    path = add_stretch(draft, pass->kind == MSTC_SWATH);
    return path && mstc_path_extend(path, mstc_pass_arcs(routing->passes, call->entry / 2), pass->arc_count,
                                    call->entry % 2);
}

static bool add_way_home(const mstc_routing *routing, size_t robot, uint32_t end, mstc_draft *draft)
{
    mstc_path out = {0}, *back = add_stretch(draft, false);
    bool ok = back && mstc_trace_way_out(routing->homes, robot, end, &out) &&
              mstc_path_extend(back, out.items, out.count, true);
    free(out.items);
    return ok;
}

static bool add_trip(const mstc_routing *routing, mstc_linker *linker, size_t robot, const mstc_call *calls,
                     size_t count, mstc_draft *draft)
{
    mstc_drafted_trip trip = {.robot = robot, .first = draft->stretches.count, .count = 2 * count + 1};
    for (const mstc_call *call = calls; call < calls + count; call++) {
        if (!add_call(routing, linker, robot, call, draft)) return false;
        trip.price +=
            routing->passes->items[call->entry / 2].price +
            (call == calls ? mstc_home_price(routing->homes, robot, call->entry) : call->link_price);
        trip.load_m += routing->passes->items[call->entry / 2].length_m;
    }
    trip.price += mstc_home_price(routing->homes, robot, calls[count - 1].entry ^ 1U);
    return add_way_home(routing, robot, calls[count - 1].entry ^ 1U, draft) && MSTC_PUSH(&draft->trips, trip);
}

mstc_status mstc_draft_routes(const mstc_routing *routing, const mstc_calls *routes, mstc_meter meter,
                              mstc_draft *draft)
{
    mstc_linker linker = {0};
    bool ok = mstc_finder_fill(&linker.finder, routing->homes->map);
    for (size_t robot = 0; robot < routing->fleet->count; robot++)
        for (size_t first = 0, end; ok && first < routes[robot].count; first = end) {
            end = mstc_trip_end(&routes[robot], first);
            ok = add_trip(routing, &linker, robot, routes[robot].items + first, end - first, draft) &&
                 mstc_report(meter, (double)robot / (double)routing->fleet->count) == MSTC_OK;
        }
    ok = ok && !linker.finder.failed;
    mstc_linker_release(&linker);
    return ok ? MSTC_OK : MSTC_NO_MEMORY;
}

void mstc_draft_release(mstc_draft *draft)
{
    for (size_t i = 0; i < draft->stretches.count; i++) {
        free(draft->stretches.items[i].path.items);
        free(draft->stretches.items[i].on.items);
    }
    free(draft->stretches.items);
    free(draft->trips.items);
    *draft = (mstc_draft){0};
}
