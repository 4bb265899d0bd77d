/* Prioritised planning. No trip that is scheduled is changed again, and a parked robot is in nobody's way, so
 * there is no deadlock. */
#include "timetable/dispatch.h"

#include <string.h>

/* Robots in lanes just the separation apart may pass, whatever the rounding. */
static const double APART_SHARE = 1 - 1e-6;

/* The margin is added to the slack, so that one robot is not in the yard at the very instant that another
 * leaves it. No wait is shorter than the least, so that a trajectory's times still rise once they are
 * rounded. */
static const double MARGIN_S = 0.01, LEAST_WAIT_S = 0.002;

/* A detour may stray so many steps, and so many separations, but never so far that its search outweighs all
 * else. */
static const double DETOUR_STEPS = 2, DETOUR_SEPARATIONS = 2, MOST_DETOUR_STEPS = 12;

/* Nodes lie farther apart where there would be more than this many, which take 0.6 GB. */
static const double MOST_NODES = 2e7;

/* Of robots that are ready together, the one with the longest day goes first. */
static const double TIE_URGENCY = 1e-6;

/* The trips that a robot chooses among, each in both directions. */
enum { TRIPS_TRIED = 4, DETOURS_TRIED = 4 };

static mstc_status survey_route(mstc_dispatcher *d, size_t robot, mstc_meter meter)
{
    mstc_legs *legs = NULL;
    mstc_status status = mstc_legs_new(d->plan, robot, &legs);
    mstc_extent *extent = &d->traffic.extent;
    for (size_t count = 0; status == MSTC_OK && mstc_legs_next(legs); count++) {
        const mstc_leg *leg = &legs->leg;
        for (size_t i = 0; i < 2 * leg->vertices; i++) {
            double at_m = leg->line[i / 2].on[i % 2];
            if (at_m < extent->low[i % 2]) extent->low[i % 2] = at_m;
            if (at_m > extent->high[i % 2]) extent->high[i % 2] = at_m;
        }
        if (leg->measures[MSTC_TRIPS] > 0 && !MSTC_PUSH(&d->trip_s, 0)) status = MSTC_NO_MEMORY;
        if (status == MSTC_OK) d->trip_s.items[d->trip_s.count - 1] += leg->measures[MSTC_TIME_S];
        if (!mstc_go_on_at(meter, count, SIZE_MAX)) status = MSTC_CANCELLED;
    }
    mstc_legs_free(legs);
    d->first_trip[robot + 1] = d->trip_s.count;
    return status;
}

mstc_status mstc_dispatcher_fill(mstc_dispatcher *dispatcher, const mstc_plan *plan, double separation_m,
                                 double slack_s, mstc_meter meter)
{
    mstc_course_terms *terms = &dispatcher->terms;
    dispatcher->plan = plan;
    dispatcher->sipp.traffic = &dispatcher->traffic;
    dispatcher->traffic = (mstc_traffic){.apart_m = APART_SHARE * separation_m,
                                         .margin_s = slack_s + MARGIN_S,
                                         .rounding_s = LEAST_WAIT_S,
                                         .extent = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}}};
    plan->reader->state_terms(plan, terms);
    double length_m = 0;
    mstc_status status = MSTC_OK;
    for (size_t robot = 0; status == MSTC_OK && robot < plan->robots; robot++) {
        status = survey_route(dispatcher, robot, meter);
        length_m += plan->measures[robot][MSTC_LENGTH_M];
    }
    if (terms->may_detour)
        dispatcher->detour_m = fmin(DETOUR_STEPS * terms->step_m + DETOUR_SEPARATIONS * separation_m,
                                    MOST_DETOUR_STEPS * terms->step_m);
    else
        terms->step_m =
            separation_m > 0 ? fmax(fmax(terms->step_m, separation_m), length_m / MOST_NODES) : INFINITY;
    dispatcher->traffic.side_m = 2 * fmax(terms->step_m, separation_m);
    return status == MSTC_OK && !mstc_traffic_fill(&dispatcher->traffic) ? MSTC_NO_MEMORY : status;
}

void mstc_dispatcher_release(mstc_dispatcher *dispatcher)
{
    free(dispatcher->trip_s.items);
    mstc_traffic_release(&dispatcher->traffic);
    mstc_sipp_release(&dispatcher->sipp);
    mstc_course_release(&dispatcher->course);
    free(dispatcher->halts.items);
}

typedef struct {
    size_t next;            /* its first trip in `order` that is not yet scheduled */
    double ready_s, lost_s; /* the second against the plan */
} progress;

typedef struct {
    mstc_dispatcher *d;
    mstc_policy *policy;
    mstc_timetable *timetable;
    uint32_t *order; /* each robot's trips, by their numbers in the plan */
    progress *robots;
} pass;

/* The best way so far to make a robot's next trip. Its halts are the dispatcher's. */
typedef struct {
    size_t place; /* in `order` */
    bool is_reversed;
    double lost_s;
} choice;

static double planned_s(const pass *p, size_t robot, size_t place)
{
    return p->d->trip_s.items[p->d->first_trip[robot] + p->order[place]];
}

static mstc_status try_trip(const pass *p, size_t robot, choice tried, double detour_m, mstc_meter meter,
                            choice *best)
{
    mstc_dispatcher *d = p->d;
    d->course.nodes.count = d->course.edges.count = 0;
    mstc_course_request request = {robot, p->order[tried.place], tried.is_reversed, detour_m,
                                   d->terms.step_m};
    if (!d->plan->reader->lay_course(d->plan, request, &d->course)) return MSTC_NO_MEMORY;
    d->sipp.work += d->course.nodes.count;
    double ready_s = p->robots[robot].ready_s, due_s = ready_s + planned_s(p, robot, tried.place);
    bool found = false;
    mstc_status status =
        mstc_find_halts(&d->sipp, &d->course, robot,
                        (mstc_interval){ready_s, due_s + best->lost_s - MARGIN_S}, meter, &d->halts, &found);
    if (found)
        *best = (choice){tried.place, tried.is_reversed, d->halts.items[d->halts.count - 1].leaves_s - due_s};
    return status;
}

static bool will_do(const pass *p, size_t robot, const choice *best)
{
    return best->lost_s <= MARGIN_S + p->policy->allowance * planned_s(p, robot, best->place);
}

/* Waiting is tried first, since it is quickly found and costs no driving. Detours begin with the trip that
 * waited least. */
static mstc_status choose_trip(const pass *p, size_t robot, mstc_meter meter, choice *best)
{
    const mstc_dispatcher *d = p->d;
    size_t next = p->robots[robot].next, left = d->first_trip[robot + 1] - next;
    size_t choices = !d->terms.may_reorder ? 1 : 2 * (left < TRIPS_TRIED ? left : TRIPS_TRIED);
    size_t first = p->policy->urgency > 0 ? mstc_random_below(&p->policy->random, (uint32_t)choices) : 0;
    mstc_status status = MSTC_OK;
    *best = (choice){next, false, INFINITY};
    for (size_t i = 0; status == MSTC_OK && i < choices + (d->detour_m > 0 ? DETOURS_TRIED : 0) &&
                       i < 2 * choices && !will_do(p, robot, best);
         i++) {
        if (i == choices) first = 2 * (best->place - next) + best->is_reversed;
        size_t which = (first + i) % choices;
        status = try_trip(p, robot, (choice){next + which / 2, which % 2, 0}, i < choices ? 0 : d->detour_m,
                          meter, best);
    }
    return status == MSTC_OK && isinf(best->lost_s) ? MSTC_INVALID_PLAN : status;
}

static bool write_track(const mstc_halts *halts, mstc_track *track, mstc_timetable *timetable)
{
    track->first = timetable->vertices.count;
    track->first_step = timetable->steps.count;
    for (size_t i = 0; i < halts->count; i++) {
        const mstc_halt *halt = &halts->items[i];
        mstc_vertex leaving = halt->arrival;
        leaving.on[MSTC_ARRIVAL_S] = halt->leaves_s;
        bool waits = halt->leaves_s - halt->arrival.on[MSTC_ARRIVAL_S] >= LEAST_WAIT_S;
        if ((i > 0 && !MSTC_PUSH(&timetable->vertices, halt->arrival)) ||
            ((i == 0 || waits) && !MSTC_PUSH(&timetable->vertices, leaving)) ||
            (i + 1 < halts->count && !MSTC_PUSH(&timetable->steps, halt->label)))
            return false;
    }
    track->count = timetable->vertices.count - track->first;
    track->step_count = halts->count - 1;
    return MSTC_PUSH(&timetable->tracks, *track);
}

static mstc_status schedule_trip(const pass *p, size_t robot, mstc_meter meter)
{
    mstc_dispatcher *d = p->d;
    progress *own = &p->robots[robot];
    choice best;
    mstc_status status = choose_trip(p, robot, meter, &best);
    if (status != MSTC_OK) return status;
    mstc_track track = {
        .robot = (uint32_t)robot, .source = p->order[best.place], .is_reversed = best.is_reversed};
    if (!mstc_wait_parked(&d->sipp, robot, &d->halts) || !write_track(&d->halts, &track, p->timetable) ||
        (d->traffic.apart_m > 0 && !mstc_traffic_add(&d->traffic, &track)))
        return MSTC_NO_MEMORY;
    memmove(p->order + own->next + 1, p->order + own->next, (best.place - own->next) * sizeof *p->order);
    d->finish_s[robot] = d->halts.items[d->halts.count - 1].leaves_s;
    *own =
        (progress){own->next + 1, d->finish_s[robot] + d->terms.refill_s[robot], own->lost_s + best.lost_s};
    return mstc_report(meter, 1);
}

/* Also tells the traffic what is now past. */
static size_t next_robot(const pass *p)
{
    mstc_dispatcher *d = p->d;
    size_t best = 0;
    double soonest_s = INFINITY;
    d->traffic.past_s = INFINITY;
    for (size_t robot = 0; robot < d->plan->robots; robot++) {
        const progress *own = &p->robots[robot];
        if (own->next == d->first_trip[robot + 1]) continue;
        double finish_s = d->plan->measures[robot][MSTC_TIME_S] + own->lost_s + p->policy->lateness_s[robot];
        double turn_s = own->ready_s - fmax(p->policy->urgency, TIE_URGENCY) * finish_s;
        d->traffic.past_s = fmin(d->traffic.past_s, own->ready_s);
        if (turn_s < soonest_s) best = robot;
        soonest_s = fmin(soonest_s, turn_s);
    }
    return best;
}

mstc_status mstc_dispatch(mstc_dispatcher *dispatcher, mstc_policy *policy, mstc_meter meter,
                          mstc_timetable *timetable)
{
    size_t trips = dispatcher->trip_s.count, robots = dispatcher->plan->robots;
    pass p = {dispatcher, policy, timetable, mstc_array(trips, sizeof *p.order),
              mstc_array(robots, sizeof *p.robots)};
    mstc_status status = p.order && p.robots ? MSTC_OK : MSTC_NO_MEMORY;
    timetable->tracks.count = timetable->vertices.count = timetable->steps.count = 0;
    dispatcher->traffic.timetable = timetable;
    mstc_traffic_clear(&dispatcher->traffic);
    for (size_t robot = 0; status == MSTC_OK && robot < robots; robot++) {
        p.robots[robot].next = dispatcher->first_trip[robot];
        for (size_t place = dispatcher->first_trip[robot]; place < dispatcher->first_trip[robot + 1]; place++)
            p.order[place] = (uint32_t)(place - dispatcher->first_trip[robot]);
    }
    for (size_t done = 0; status == MSTC_OK && done < trips; done++)
        status = schedule_trip(&p, next_robot(&p), mstc_meter_nth(meter, done, trips));
    free(p.order);
    free(p.robots);
    return status;
}
