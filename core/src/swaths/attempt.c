#include "swaths/attempt.h"

#include "swaths/drafts/tool.h"

/* No field's edge is likely to lie at this angle. */
static const double LATTICE_ANGLE = 0.3911;

/* Where each stage ends on the progress bar. */
static const double PASSES_END = 0.2, ROADMAP_END = 0.35, HOMES_END = 0.4, LINKS_END = 0.45, TOURS_END = 0.75,
                    DRAFT_END = 0.78;

static mstc_status make_passes(const mstc_groundwork *ground, const mstc_pass_recipe *recipe, int threads,
                               mstc_meter meter, mstc_passes *passes)
{
    mstc_coverage coverage;
    mstc_status status = mstc_coverage_fill(&coverage, &ground->work, ground->lattice_m, LATTICE_ANGLE)
                             ? MSTC_OK
                             : MSTC_NO_MEMORY;
    if (status == MSTC_OK)
        status = mstc_make_passes(ground->site, &ground->work, recipe, &coverage, threads, meter, passes);
    mstc_coverage_release(&coverage);
    return status;
}

static void count_unworkable(const mstc_routing *routing, mstc_attempt *attempt)
{
    for (uint32_t pass = 0; pass < routing->passes->count; pass++) {
        bool has_way = false, can_work = routing->passes->items[pass].kind == MSTC_TRACK;
        for (size_t robot = 0; !can_work && robot < routing->fleet->count; robot++) {
            has_way |= isfinite(mstc_lone_trip_price(routing, robot, pass)) != 0;
            can_work = mstc_can_work(routing, robot, pass);
        }
        if (!can_work)
            *(has_way ? &attempt->out_of_range_m2 : &attempt->cut_off_m2) +=
                routing->passes->items[pass].length_m * routing->site->spacing_m;
    }
}

/* What the whole fleet could drive in the makespan, with the charges for what is missed and what is applied.
 */
static double score_of(const mstc_groundwork *ground, const mstc_draft *draft, double missed_m2)
{
    double finish[MSTC_MAX_ROBOTS] = {0}, makespan = 0, rate = 0, working_m = 0;
    for (const mstc_drafted_trip *trip = draft->trips.items; trip < draft->trips.items + draft->trips.count;
         trip++) {
        const mstc_robot *robot = &ground->fleet.items[trip->robot];
        finish[trip->robot] += (trip->price + (finish[trip->robot] > 0 ? robot->refill : 0)) * robot->pace;
        makespan = fmax(makespan, finish[trip->robot]);
        working_m += trip->load_m;
    }
    for (size_t robot = 0; robot < ground->fleet.count; robot++)
        rate += 1 / ground->fleet.items[robot].pace;
    double twice_m = working_m - (mstc_area_m2(&ground->work) - missed_m2) / ground->site->spacing_m;
    return makespan * rate + mstc_sweep_worth(ground->site, missed_m2) + twice_m;
}

static mstc_status draft_tours(const mstc_groundwork *ground, const mstc_routing *routing, mstc_meter meter,
                               mstc_attempt *attempt)
{
    mstc_calls *routes = mstc_array(ground->fleet.count, sizeof *routes);
    if (!routes) return MSTC_NO_MEMORY;
    mstc_status status =
        mstc_route_fleet(routing, attempt->effort, mstc_meter_part(meter, LINKS_END, TOURS_END), routes);
    if (status == MSTC_OK)
        status =
            mstc_draft_routes(routing, routes, mstc_meter_part(meter, TOURS_END, DRAFT_END), &attempt->draft);
    for (size_t robot = 0; robot < ground->fleet.count; robot++)
        free(routes[robot].items);
    free(routes);
    return status;
}

static mstc_status finish_draft(const mstc_groundwork *ground, const mstc_routing *routing, mstc_meter meter,
                                mstc_attempt *attempt)
{
    mstc_coverage coverage;
    mstc_status status = mstc_coverage_fill(&coverage, &ground->work, ground->lattice_m, LATTICE_ANGLE)
                             ? MSTC_OK
                             : MSTC_NO_MEMORY;
    if (status == MSTC_OK) status = mstc_work_links(routing, &coverage, ground->care, meter, &attempt->draft);
    if (status == MSTC_OK)
        attempt->score = score_of(ground, &attempt->draft, mstc_coverage_unswept_m2(&coverage));
    mstc_coverage_release(&coverage);
    return status;
}

mstc_status mstc_make_attempt(const mstc_groundwork *ground, mstc_meter meter, mstc_attempt *attempt)
{
    int threads = attempt->effort.threads;
    mstc_passes passes = {0};
    mstc_roadmap map = {0};
    mstc_home_ways homes = {0};
    mstc_routing routing = {ground->site, &ground->fleet, &passes, &homes, NULL};
    mstc_status status =
        make_passes(ground, &attempt->passes, threads, mstc_meter_part(meter, 0, PASSES_END), &passes);
    if (status == MSTC_OK)
        status = mstc_roadmap_fill(&map, ground->site, &passes, &ground->guides, threads,
                                   mstc_meter_part(meter, PASSES_END, ROADMAP_END));
    if (status == MSTC_OK)
        status = mstc_home_ways_fill(&homes, &map, &ground->fleet, threads,
                                     mstc_meter_part(meter, ROADMAP_END, HOMES_END));
    if (status == MSTC_OK)
        status =
            mstc_list_near_links(&map, threads, mstc_meter_part(meter, HOMES_END, LINKS_END), &routing.near);
    if (status == MSTC_OK) count_unworkable(&routing, attempt);
    if (status == MSTC_OK) status = draft_tours(ground, &routing, meter, attempt);
    free(routing.near);
    mstc_home_ways_release(&homes);
    mstc_roadmap_release(&map);
    if (status == MSTC_OK)
        status = finish_draft(ground, &routing, mstc_meter_part(meter, DRAFT_END, 1), attempt);
    mstc_passes_release(&passes);
    return status;
}
