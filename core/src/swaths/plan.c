/* From a site to a checked swath plan: a few whole plans are made by different recipes, and the best is kept.
 */
#include "swaths/attempt.h"
#include "swaths/lines/flatten.h"
#include "swaths/passes/headlands.h"
#include "swaths/shapes/scan.h"
#include "swaths/site/pieces.h"

/* The planner keeps this share of a load and of an endurance, since the lines' measures differ a little from
 * its own. */
static const double LOAD_KEPT = 0.9995, RANGE_KEPT = 0.997;

/* On rough ground they can differ by more, since the lines meet the heights at other points. The plan is then
 * made again with less range, up to this many times in all. */
enum { MOST_TRIES = 8 };

/* A pass is at most these shares of a load, of an endurance and of a robot's work, so that they fill evenly.
 */
static const double OF_A_LOAD = 1 / 3.0, OF_A_RANGE = 1 / 6.0, OF_A_SHARE = 1 / 6.0;

/* It is at most this share of a territory's side too, or it would reach far into the next. But a border may
 * not cut swaths shorter than so many turns, since each cut costs a turn. */
static const double OF_A_TERRITORY = 0.25, LEAST_FOR_BORDERS_TURNS = 30;

/* A lap is cut so many turns apart. At 2 a field drives 0.4% less than at 4, but on a large site the cuts
 * take the time. */
static const double LAP_PASS_TURNS = 2, LARGE_SITE_LAP_PASS_TURNS = 5;

/* A site's size is its work in squares of the passes' spacing. At an effort of 1, the attempts together cover
 * about this many; the coverage has about so many points; and each attempt's tours get so many kicks. */
static const double ATTEMPTED_SQUARES = 150000, POINTS = 1.5e6, KICKS = 600;
static const double LEAST_POINTS_PER_WIDTH = 5, MOST_POINTS_PER_WIDTH = 16;

/* Sliding the turns saves under 1% of the driving, and has one thread. It is left out where the effort covers
 * less than this share of the site. */
static const double LEAST_SLIDING = 0.15;

/* Passes are not counted before the kicks are shared out. A field has about so many for each square's side.
 */
static const double PASSES_PER_SIDE = 2, LEAST_KICKS_PER_PASS = 0.1;
enum { LEAST_ROUNDS = 3, MOST_ROUNDS = 12 };

static const double HEADLANDS_END = 0.15, ATTEMPTS_END = 0.92, MEASURES_END = 0.97;

/* The recipes, the likeliest to win first. Each has so many laps more than the least that is tried. */
static const struct {
    size_t more_laps;
    mstc_part_style parts;
} RECIPES[] = {
    {1, {3, 0}}, {0, {3, 0}}, {2, {3, 0}}, {0, {INFINITY, 0}}, {0, {3, 1}}, {1, {3, 1}},
};
enum { RECIPE_COUNT = sizeof RECIPES / sizeof *RECIPES };

typedef struct {
    mstc_groundwork ground;
    const mstc_settings *settings;
    mstc_laps laps[MSTC_MAX_HEADLANDS];
    size_t lap_count;
    mstc_attempt attempts[RECIPE_COUNT];
    size_t count;
} planner;

static double squares_of(const planner *p)
{
    return mstc_area_m2(&p->ground.work) / (p->ground.site->spacing_m * p->ground.site->spacing_m);
}

static bool take_fleet(planner *p, const mstc_fleet *fleet)
{
    mstc_fleet *own = &p->ground.fleet;
    for (size_t robot = 0; robot < fleet->count; robot++) {
        if (!MSTC_PUSH(own, fleet->items[robot])) return false;
        own->items[robot].load_m2 *= LOAD_KEPT;
        own->items[robot].endurance_s *= RANGE_KEPT;
    }
    mstc_fleet_count_in_costs(own, 1);
    return true;
}

/* With no number given, a swath's turn just fits within one lap more than the least. */
static size_t laps_for(const mstc_site *site, size_t more_laps)
{
    if (site->settings.headlands != MSTC_HEADLANDS_AUTO) return (size_t)site->settings.headlands;
    double to_turn_in = ceil((site->radius_m + site->width_m / 2) / site->spacing_m);
    return (size_t)fmin(fmax(to_turn_in - 1 + (double)more_laps, 1), MSTC_MAX_HEADLANDS);
}

static mstc_pass_recipe pass_limits(const planner *p)
{
    const mstc_fleet *fleet = &p->ground.fleet;
    const mstc_site *site = p->ground.site;
    double each_m =
        fleet->count > 1 ? mstc_area_m2(&p->ground.work) / site->spacing_m / (double)fleet->count : INFINITY;
    double turn = mstc_usual_turn_price(site), for_balance_m = fmax(OF_A_SHARE * each_m, turn);
    double for_borders_m =
        fmax(OF_A_TERRITORY * sqrt(each_m * site->spacing_m), LEAST_FOR_BORDERS_TURNS * turn);
    mstc_pass_recipe recipe = {
        .laps = p->laps, .longest_m = fmin(for_balance_m, for_borders_m), .dearest = INFINITY};
    for (const mstc_robot *robot = fleet->items; robot < fleet->items + fleet->count; robot++) {
        recipe.longest_m = fmin(recipe.longest_m, OF_A_LOAD * robot->load_m2 / site->width_m);
        recipe.dearest = fmin(recipe.dearest, OF_A_RANGE * robot->range);
    }
    return recipe;
}

static bool is_listed(const planner *p, const mstc_pass_recipe *recipe)
{
    for (const mstc_attempt *attempt = p->attempts; attempt < p->attempts + p->count; attempt++) {
        const mstc_pass_recipe *other = &attempt->passes;
        bool same_parts = other->parts.choice == recipe->parts.choice &&
                          other->parts.least_saving_turns == recipe->parts.least_saving_turns;
        if (other->lap_count == recipe->lap_count &&
            (same_parts || !isnan(p->ground.site->settings.swath_bearing_deg)))
            return true;
    }
    return false;
}

static void list_attempts(planner *p)
{
    const mstc_site *site = p->ground.site;
    double effort = p->settings->effort, squares = squares_of(p),
           affordable = effort * ATTEMPTED_SQUARES / squares;
    mstc_routing_effort routing = {
        .kicks = effort * fmax(KICKS / (PASSES_PER_SIDE * sqrt(fmax(squares, 1))) * fmin(1, affordable),
                               LEAST_KICKS_PER_PASS),
        .rounds = (size_t)fmax(LEAST_ROUNDS, fmin(4 * affordable, MOST_ROUNDS)),
        .seed = p->settings->seed};
    mstc_pass_recipe recipe = pass_limits(p);
    recipe.longest_lap_m =
        (affordable >= 1 ? LAP_PASS_TURNS : LARGE_SITE_LAP_PASS_TURNS) * mstc_usual_turn_price(site);
    for (size_t i = 0; i < RECIPE_COUNT && (p->count == 0 || (double)p->count + 1 <= affordable); i++) {
        recipe.lap_count = laps_for(site, RECIPES[i].more_laps);
        recipe.parts = RECIPES[i].parts;
        if (is_listed(p, &recipe)) continue;
        p->attempts[p->count++] = (mstc_attempt){.passes = recipe, .effort = routing};
        if (recipe.lap_count > p->lap_count) p->lap_count = recipe.lap_count;
    }
    for (size_t i = 0; i < p->count; i++)
        p->attempts[i].effort.threads = p->count > 1 ? 1 : p->settings->threads;
    p->ground.lattice_m =
        site->width_m /
        fmax(LEAST_POINTS_PER_WIDTH,
             fmin(site->width_m * sqrt(POINTS / mstc_area_m2(&p->ground.work)), MOST_POINTS_PER_WIDTH));
    p->ground.care = affordable < LEAST_SLIDING ? 0 : affordable >= 1 ? 3 : 1;
}

static mstc_status check_size(const planner *p)
{
    const mstc_site *site = p->ground.site;
    if (p->ground.work.rings.count == 0) return MSTC_NO_WORK;
    mstc_box box = mstc_area_extent(&p->ground.work, (mstc_point){1, 0});
    mstc_pass_recipe limits = pass_limits(p);
    double passes =
        squares_of(p) * site->spacing_m / fmin(limits.longest_m, fmax(limits.dearest, site->width_m));
    bool fits = squares_of(p) <= MSTC_MAX_SWATH_SQUARES &&
                mstc_distance(box.low, box.high) <= MSTC_MAX_SWATH_EXTENT * site->spacing_m &&
                passes <= MSTC_MAX_PASSES;
    return fits ? MSTC_OK : MSTC_TOO_LARGE;
}

static mstc_status lay_groundwork(planner *p, const mstc_fleet *fleet, mstc_meter meter)
{
    const mstc_site *site = p->ground.site;
    mstc_area field = {0}, drivable = {0};
    mstc_status status = take_fleet(p, fleet) && mstc_served_part(site, fleet, &site->work, &p->ground.work)
                             ? check_size(p)
                             : MSTC_NO_MEMORY;
    if (status == MSTC_OK && !(mstc_served_part(site, fleet, &site->field, &field) &&
                               mstc_served_part(site, fleet, &site->drivable, &drivable)))
        status = MSTC_NO_MEMORY;
    if (status == MSTC_OK && fmax(mstc_area_perimeter_m(&field), mstc_area_perimeter_m(&drivable)) >
                                 MSTC_MAX_SWATH_EDGE * site->width_m)
        status = MSTC_TOO_LARGE;
    if (status == MSTC_OK &&
        !mstc_place_guides(site, &drivable, mstc_meter_part(meter, 0, 0.1), &p->ground.guides))
        status = MSTC_NO_MEMORY;
    if (status == MSTC_OK) list_attempts(p);
    if (status == MSTC_OK)
        status = mstc_lay_headlands(site, &field, p->lap_count, p->settings->threads,
                                    mstc_meter_part(meter, 0.1, 1), p->laps);
    mstc_area_release(&field);
    mstc_area_release(&drivable);
    return status;
}

static mstc_status run_attempt(void *context, size_t index, int worker, mstc_meter meter)
{
    (void)worker;
    planner *p = context;
    return mstc_make_attempt(&p->ground, meter, &p->attempts[index]);
}

static mstc_status write_best(const planner *p, mstc_meter meter, mstc_swath_plan *plan)
{
    mstc_swath_plan_clear(plan);
    const mstc_attempt *best = NULL;
    for (const mstc_attempt *attempt = p->attempts; attempt < p->attempts + p->count; attempt++)
        if (attempt->draft.trips.count > 0 && (!best || attempt->score < best->score)) best = attempt;
    if (!best) return MSTC_NO_WORK;
    if (!mstc_flatten_draft(&best->draft, plan)) return MSTC_NO_MEMORY;
    mstc_status status =
        mstc_measure_lines(plan, &p->ground.work, mstc_meter_part(meter, ATTEMPTS_END, MEASURES_END));
    double *totals = plan->totals,
           unserved_m2 = mstc_area_m2(&plan->site->work) - mstc_area_m2(&p->ground.work);
    totals[MSTC_CUT_OFF_M2] = fmin(fmax(unserved_m2, 0) + best->cut_off_m2, totals[MSTC_MISSED_M2]);
    totals[MSTC_OUT_OF_RANGE_M2] =
        fmin(best->out_of_range_m2, totals[MSTC_MISSED_M2] - totals[MSTC_CUT_OFF_M2]);
    return status;
}

/* Takes from each robot's range twice what its longest trip overran by. False if none did. */
static bool shorten_ranges(planner *p, const mstc_swath_plan *plan)
{
    bool overran = false;
    for (size_t robot = 0; robot < plan->fleet.count; robot++) {
        double share = mstc_longest_trip_s(plan, robot) / plan->fleet.items[robot].endurance_s;
        if (share > 1) p->ground.fleet.items[robot].range *= RANGE_KEPT / (share * share);
        overran |= share > 1;
    }
    return overran;
}

static mstc_status make_lines(planner *p, mstc_meter meter, mstc_swath_plan *plan)
{
    for (int tries = 1;; tries++) {
        mstc_status status = mstc_run_tasks(p->count, p->settings->threads, run_attempt, p,
                                            mstc_meter_part(meter, HEADLANDS_END, ATTEMPTS_END));
        if (status == MSTC_OK) status = write_best(p, meter, plan);
        for (mstc_attempt *attempt = p->attempts; attempt < p->attempts + p->count; attempt++) {
            mstc_draft_release(&attempt->draft);
            *attempt = (mstc_attempt){.passes = attempt->passes, .effort = attempt->effort};
        }
        if (status != MSTC_OK || tries == MOST_TRIES || !shorten_ranges(p, plan)) return status;
    }
}

static mstc_status make_plan(const mstc_settings *settings, mstc_meter meter, mstc_swath_plan *plan)
{
    planner *p = mstc_array(1, sizeof *p);
    if (!p) return MSTC_NO_MEMORY;
    p->ground.site = plan->site;
    p->settings = settings;
    mstc_status status = lay_groundwork(p, &plan->fleet, mstc_meter_part(meter, 0, HEADLANDS_END));
    if (status == MSTC_OK) status = make_lines(p, meter, plan);
    if (status == MSTC_OK) status = mstc_verify_lines(plan, mstc_meter_part(meter, MEASURES_END, 1));
    for (size_t i = 0; i < p->lap_count; i++)
        mstc_laps_release(&p->laps[i]);
    free(p->ground.fleet.items);
    free(p->ground.guides.items);
    mstc_area_release(&p->ground.work);
    free(p);
    return status == MSTC_OK ? mstc_report(meter, 1) : status;
}

static mstc_status check_depots(const mstc_site *site, const mstc_fleet *fleet)
{
    for (const mstc_robot *robot = fleet->items; robot < fleet->items + fleet->count; robot++)
        if (!mstc_robot_fits(site, mstc_depot_of(robot))) return MSTC_BAD_DEPOT;
    return MSTC_OK;
}

mstc_status mstc_plan_swaths(const mstc_site *site, const mstc_fleet *fleet, const mstc_settings *settings,
                             mstc_plan **plan)
{
    /* Between two reports lies about as much work as on a grid of this many cells. */
    enum { CELLS_PER_REPORT = 10000 };
    if (!plan) return MSTC_BAD_ARGUMENT;
    *plan = NULL;
    if (!site || !settings || mstc_fleet_size(fleet) == 0 || !fleet->for_swaths) return MSTC_BAD_ARGUMENT;
    mstc_status status = check_depots(site, fleet);
    if (status != MSTC_OK) return status;
    mstc_swath_plan *made = mstc_swath_plan_new(site, fleet);
    if (!made) return MSTC_NO_MEMORY;
    mstc_watch watch;
    mstc_meter meter =
        mstc_watch_begin(&watch, settings->progress, settings->progress_context, CELLS_PER_REPORT);
    status = mstc_watch_end(&watch, make_plan(settings, meter, made));
    if (status == MSTC_OK)
        *plan = &made->routes;
    else
        mstc_plan_free(&made->routes);
    return status;
}
