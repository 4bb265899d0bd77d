/* Times, lengths and areas, all taken from the lines as they are written. */
#include "swaths/lines/lines.h"
#include "swaths/shapes/coverage.h"
#include "swaths/shapes/scan.h"
#include "swaths/site/pieces.h"

/* The lattice on which the swept area is counted lies at an angle that the planner's does not, so that what
 * slipped between the planner's points still counts as missed. It is as fine as this many points allow. */
static const double LATTICE_ANGLE = 1.0172, POINTS = 3e6, LEAST_POINTS_PER_WIDTH = 4,
                    MOST_POINTS_PER_WIDTH = 24;

/* A bend one way counts as a turn past this angle. A straight of a width ends it. */
static const double LEAST_TURN = MSTC_PI / 6;

/* The count of points may be a little out, so the bound takes the swept area to be this much less. */
static const double COUNTING_ERROR = 0.002;

typedef struct {
    const mstc_swath_plan *plan;
    mstc_coverage coverage;
    double heading; /* NaN at the depot */
    double bent;    /* in the current turn */
    double time_s, applied_m2, farthest_m;
} measurer;

static bool completes_a_turn(measurer *m, double bend, double run_m)
{
    double before = m->bent * bend < 0 ? 0 : m->bent, after = before + bend;
    m->bent = run_m >= m->plan->site->width_m && run_m > m->plan->site->radius_m / 4 ? 0 : after;
    return fabs(before) < LEAST_TURN && fabs(after) >= LEAST_TURN;
}

mstc_line_step mstc_line_step_of(const mstc_site *site, const mstc_vertex *from, const mstc_vertex *to,
                                 double before)
{
    mstc_point a = mstc_vertex_point(from), b = mstc_vertex_point(to);
    mstc_line_step step = {.run_m = mstc_distance(a, b),
                           .rise_m = to->on[MSTC_Z_M] - from->on[MSTC_Z_M],
                           .heading = atan2(b.y - a.y, b.x - a.x)};
    step.bend = isnan(before) ? 0 : mstc_wrapped(step.heading - before);
    step.price = mstc_run_price(site, step.run_m, step.rise_m) + mstc_turn_price(site, step.bend);
    return step;
}

static void measure_step(measurer *m, mstc_swath_leg *leg, mstc_vertex *to, bool is_first)
{
    const mstc_site *site = m->plan->site;
    mstc_point a = mstc_vertex_point(to - 1);
    mstc_line_step step = mstc_line_step_of(site, to - 1, to, m->heading);
    double time_s = mstc_driving_s(&m->plan->fleet.items[leg->robot], 1, step.price);
    to->on[MSTC_ARRIVAL_S] = m->time_s += time_s;
    leg->measures[MSTC_TIME_S] += time_s;
    leg->measures[MSTC_COST] += mstc_user_cost(&site->settings, step.price / site->width_m);
    leg->measures[MSTC_LENGTH_M] += hypot(step.run_m, step.rise_m);
    leg->measures[MSTC_TURNS] += completes_a_turn(m, step.bend, step.run_m);
    m->heading = step.heading;
    if (leg->kind != MSTC_LEG_WORK) return;
    const mstc_arc pivot_and_run[] = {{{a.x, a.y, step.heading - step.bend}, 0, is_first ? 0 : step.bend},
                                      {{a.x, a.y, step.heading}, step.run_m, 0}};
    leg->measures[MSTC_AREA_M2] +=
        mstc_coverage_strokes(&m->coverage, pivot_and_run, 2, site->width_m, MSTC_SWEEP);
    leg->measures[MSTC_WORK_M] = leg->measures[MSTC_LENGTH_M];
    m->applied_m2 += step.run_m * site->width_m;
}

/* Some robot must come within half a width of the work that is swept here, which is itself that near the leg.
 */
static void note_distance(measurer *m, const mstc_swath_leg *leg)
{
    const mstc_swath_plan *plan = m->plan;
    if (leg->measures[MSTC_AREA_M2] == 0) return;
    mstc_point start = mstc_vertex_point(&plan->vertices.items[leg->first]);
    double nearest_m = INFINITY;
    for (size_t robot = 0; robot < plan->fleet.count && nearest_m > m->farthest_m; robot++)
        nearest_m = fmin(nearest_m, mstc_distance(start, mstc_depot_of(&plan->fleet.items[robot])) -
                                        leg->measures[MSTC_LENGTH_M] - plan->site->width_m);
    m->farthest_m = fmax(m->farthest_m, nearest_m);
}

static void measure_leg(measurer *m, mstc_swath_plan *plan, mstc_swath_leg *leg)
{
    bool new_robot = leg == plan->legs.items || leg[-1].robot != leg->robot;
    mstc_vertex *line = plan->vertices.items + leg->first;
    if (new_robot || leg[-1].trip != leg->trip) {
        m->time_s = line[0].on[MSTC_ARRIVAL_S] =
            new_robot ? 0 : m->time_s + plan->fleet.items[leg->robot].refill_s;
        m->heading = NAN;
        m->bent = 0;
        leg->measures[MSTC_TRIPS] = 1;
    }
    for (size_t i = 1; i < leg->count; i++)
        measure_step(m, leg, &line[i], i == 1);
    note_distance(m, leg);
    double *total = plan->routes.measures[leg->robot];
    for (int measure = 0; measure < MSTC_MEASURES; measure++)
        total[measure] += leg->measures[measure];
    total[MSTC_TIME_S] = m->time_s;
}

/* A route of length L stays within half a width of no more than w L + pi w^2 / 4 of ground, by Hotelling's
 * inequality. */
static double lower_bound(const measurer *m, double swept_m2)
{
    const mstc_site *site = m->plan->site;
    double share_m = (1 - COUNTING_ERROR) * swept_m2 / (double)m->plan->fleet.count / site->width_m -
                     MSTC_PI * site->width_m / 4;
    return mstc_user_cost(&site->settings, fmax(0, fmax(share_m, 2 * m->farthest_m)) / site->width_m);
}

/* Makes the points add up to the work's true area. */
static void scale_areas(mstc_swath_plan *plan, double factor)
{
    for (size_t i = 0; i < plan->legs.count; i++)
        plan->legs.items[i].measures[MSTC_AREA_M2] *= factor;
    for (size_t robot = 0; robot < plan->fleet.count; robot++)
        plan->totals[MSTC_SWEPT_M2] += plan->routes.measures[robot][MSTC_AREA_M2] *= factor;
}

mstc_status mstc_measure_lines(mstc_swath_plan *plan, const mstc_area *work, mstc_meter meter)
{
    double work_m2 = mstc_area_m2(work), width_m = plan->site->width_m;
    double spacing_m =
        fmax(width_m / MOST_POINTS_PER_WIDTH, fmin(sqrt(work_m2 / POINTS), width_m / LEAST_POINTS_PER_WIDTH));
    mstc_box box = mstc_area_extent(work, (mstc_point){1, 0});
    spacing_m =
        fmax(spacing_m, mstc_distance(box.low, box.high) / MSTC_MAX_SWATH_EXTENT / LEAST_POINTS_PER_WIDTH);
    measurer m = {.plan = plan};
    mstc_status status =
        mstc_coverage_fill(&m.coverage, work, spacing_m, LATTICE_ANGLE) ? MSTC_OK : MSTC_NO_MEMORY;
    for (size_t i = 0; status == MSTC_OK && i < plan->legs.count; i++) {
        measure_leg(&m, plan, &plan->legs.items[i]);
        status = mstc_report(meter, (double)i / (double)plan->legs.count);
    }
    if (m.coverage.work > 0) scale_areas(plan, work_m2 / ((double)m.coverage.work * spacing_m * spacing_m));
    plan->totals[MSTC_APPLIED_M2] = m.applied_m2;
    plan->totals[MSTC_MISSED_M2] = fmax(0, mstc_area_m2(&plan->site->work) - plan->totals[MSTC_SWEPT_M2]);
    plan->routes.lower_bound = lower_bound(&m, plan->totals[MSTC_SWEPT_M2]);
    mstc_coverage_release(&m.coverage);
    return status;
}
