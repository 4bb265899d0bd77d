#include "swath_check.h"

#include "base/memory.h"

#include <math.h>

/* The default costs. */
static const double ALPHA = 1 / 3.0, BETA = 2 / 3.0, TURN_COST = 0.5, SLOPE_DEG = 25;

static test_point vertex_of(const mstc_legs *legs, size_t index)
{
    return (test_point){mstc_legs_vertex(legs, index, MSTC_X_M), mstc_legs_vertex(legs, index, MSTC_Y_M)};
}

test_steps steps_of(const mstc_plan *plan, size_t robots)
{
    test_steps steps = {0};
    for (size_t robot = 0; robot < robots; robot++) {
        mstc_legs *legs;
        if (mstc_legs_new(plan, robot, &legs) != MSTC_OK) abort();
        double waited_s = 0, wait_s = 0;
        while (mstc_legs_next(legs)) {
            size_t vertex = 0;
            bool waits = mstc_legs_next_wait(legs, &vertex, &wait_s);
            for (size_t i = 1; i < mstc_legs_vertex_count(legs); i++) {
                for (; waits && vertex < i; waits = mstc_legs_next_wait(legs, &vertex, &wait_s))
                    waited_s += wait_s;
                test_step step = {vertex_of(legs, i - 1),
                                  vertex_of(legs, i),
                                  mstc_legs_vertex(legs, i, MSTC_Z_M) -
                                      mstc_legs_vertex(legs, i - 1, MSTC_Z_M),
                                  mstc_legs_vertex(legs, i, MSTC_ARRIVAL_S) - waited_s,
                                  robot,
                                  mstc_legs_trip(legs),
                                  mstc_legs_works(legs)};
                if (!MSTC_PUSH(&steps, step)) abort();
            }
        }
        mstc_legs_free(legs);
    }
    return steps;
}

static double apart_m(test_point a, test_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static double cross(test_point origin, test_point a, test_point b)
{
    return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
}

static test_point on_segment(test_point a, test_point b, double share)
{
    share = fmax(0, fmin(share, 1));
    return (test_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

static test_point nearest_on(test_point a, test_point b, test_point to)
{
    double x = b.x - a.x, y = b.y - a.y;
    return on_segment(a, b, ((to.x - a.x) * x + (to.y - a.y) * y) / fmax(x * x + y * y, 1e-30));
}

static double distance_m(const test_step *step, test_point point)
{
    return apart_m(point, nearest_on(step->from, step->to, point));
}

/* Whether the disc touches the area's edge, where the other area does not go on beyond it. */
static bool touches_edge(const test_step *step, double radius_m, const test_area *area,
                         const test_area *other)
{
    for (const test_ring *ring = area->rings; ring < area->rings + area->count; ring++)
        for (size_t i = 0; i < ring->count; i++) {
            test_point a = ring->corners[i], b = ring->corners[(i + 1) % ring->count];
            double before = cross(step->from, step->to, a), after = cross(step->from, step->to, b);
            test_point near[] = {a, nearest_on(a, b, step->from), nearest_on(a, b, step->to),
                                 on_segment(a, b, before == after ? 0 : before / (before - after))};
            for (int k = 0; k < 4; k++)
                if (distance_m(step, near[k]) < radius_m && !area_holds(other, near[k])) return true;
        }
    return false;
}

static bool has_room(const test_field *field, const test_step *step)
{
    double radius_m = field->width_m / 2 - fmin(0.05, field->width_m / 20);
    return (area_holds(&field->work, step->to) || area_holds(&field->road, step->to)) &&
           !touches_edge(step, radius_m, &field->work, &field->road) &&
           !touches_edge(step, radius_m, &field->road, &field->work);
}

static double run_m(const test_step *step)
{
    return apart_m(step->from, step->to);
}

static double bend_into(const test_step *step)
{
    double before = atan2(step[-1].to.y - step[-1].from.y, step[-1].to.x - step[-1].from.x);
    return fabs(remainder(atan2(step->to.y - step->from.y, step->to.x - step->from.x) - before, 2 * M_PI));
}

/* Tries every stretch of up to 30 steps that begins here. An arc has a vertex every 10 degrees. */
static bool turns_too_tightly(const test_step *first, const test_step *end, double radius_m)
{
    double turned = 0, length_m = 0;
    for (const test_step *step = first + 1; radius_m > 0 && step < end && step < first + 30; step++) {
        turned += bend_into(step);
        if (turned > 1.02 * length_m / radius_m + 10.5 * M_PI / 180) return true;
        length_m += run_m(step);
    }
    return false;
}

/* The limit holds over about a cell, and a step may be far shorter. In a void the heights jump. */
static bool is_too_steep(const test_field *field, const test_step *step)
{
    if (fabs(step->rise_m) <= tan(SLOPE_DEG * M_PI / 180) * (run_m(step) + field->cell_m / 4)) return false;
    size_t column = (size_t)(step->to.x / field->cell_m), row = (size_t)(step->to.y / field->cell_m);
    return !isnan(field->height_m[row * FIELD_GRID + column]);
}

/* Moves `*time_s` on from the trip's start to its end. */
static const char *trip_fault(const test_field *field, const test_step *first, const test_step *end,
                              double *time_s)
{
    const test_machine *robot = &field->robots[first->robot];
    double start_s = *time_s, used_m2 = 0;
    if (apart_m(first->from, robot->depot) != 0 || apart_m(end[-1].to, robot->depot) != 0)
        return "not from depot to depot";
    for (const test_step *step = first; step < end; step++) {
        if (step > first && apart_m(step[-1].to, step->from) != 0) return "a gap";
        if (run_m(step) == 0) return "a repeated vertex";
        if (!has_room(field, step)) return "off the ground";
        if (turns_too_tightly(step, end, field->radius_m)) return "too tight a turn";
        double slope_deg = atan2(fabs(step->rise_m), run_m(step)) * 180 / M_PI;
        if (is_too_steep(field, step)) return "too steep";
        double right_angles = step > first ? bend_into(step) / (M_PI / 2) : 0;
        *time_s += (run_m(step) * (1 + BETA / ALPHA * slope_deg / SLOPE_DEG) +
                    right_angles * TURN_COST * field->width_m) /
                   robot->speed_m_s;
        if (!(fabs(step->arrival_s - *time_s) <= 1e-4 * *time_s)) return "a wrong time";
        if (step->works) used_m2 += run_m(step) * field->width_m;
    }
    if (used_m2 == 0) return "a trip with no work";
    if (robot->load_m2 > 0 && used_m2 > robot->load_m2) return "over the load";
    return robot->endurance_s > 0 && *time_s - start_s > robot->endurance_s ? "over the endurance" : NULL;
}

static const char *route_fault(const test_field *field, const mstc_plan *plan, const test_steps *steps)
{
    double time_s = 0;
    const test_step *last = steps->items + steps->count;
    for (const test_step *first = steps->items, *end = first; first < last; first = end) {
        while (end < last && end->robot == first->robot && end->trip == first->trip)
            end++;
        bool goes_on = first > steps->items && first[-1].robot == first->robot;
        if (first->trip != (goes_on ? first[-1].trip + 1 : 0)) return "a wrong trip number";
        time_s = goes_on ? time_s + field->robots[first->robot].refill_s : 0;
        const char *fault = trip_fault(field, first, end, &time_s);
        if (fault) return fault;
        if ((end == last || end->robot != first->robot) &&
            (fabs(end[-1].arrival_s + mstc_plan_measure(plan, first->robot, MSTC_WAIT_S) -
                  mstc_plan_measure(plan, first->robot, MSTC_TIME_S)) > 1e-6 ||
             (double)first->trip + 1 != mstc_plan_measure(plan, first->robot, MSTC_TRIPS)))
            return "a robot's measures are wrong";
    }
    return NULL;
}

/* Tries points spread evenly over the work's box, by the R2 sequence. Returns the share of the work that is
 * within half a width of a working step. */
static double share_near_work(const test_field *field, const test_steps *steps)
{
    enum { POINTS = 300 };
    test_point far = {0, 0};
    for (const test_ring *ring = field->work.rings; ring < field->work.rings + field->work.count; ring++)
        for (size_t i = 0; i < ring->count; i++)
            far = (test_point){fmax(far.x, ring->corners[i].x), fmax(far.y, ring->corners[i].y)};
    int near = 0;
    for (int i = 0, found = 0; found < POINTS; i++) {
        test_point point = {far.x * fmod(i * 0.7548776662466927, 1), far.y * fmod(i * 0.5698402909980532, 1)};
        if (!area_holds(&field->work, point) || area_holds(&field->done, point)) continue;
        const test_step *step = steps->items, *end = step + steps->count;
        while (step < end && !(step->works && distance_m(step, point) <= field->width_m / 2))
            step++;
        near += step < end;
        found++;
    }
    return (double)near / POINTS;
}

static const char *total_fault(const test_field *field, const mstc_plan *plan, const test_steps *steps)
{
    double applied_m2 = 0, shares_m2 = 0, swept_m2 = mstc_plan_swath_total(plan, MSTC_SWEPT_M2),
           missed_m2 = mstc_plan_swath_total(plan, MSTC_MISSED_M2);
    for (size_t i = 0; i < steps->count; i++)
        if (steps->items[i].works) applied_m2 += run_m(&steps->items[i]) * field->width_m;
    for (size_t robot = 0; robot < field->robot_count; robot++)
        shares_m2 += mstc_plan_measure(plan, robot, MSTC_AREA_M2);
    if (!(fabs(applied_m2 / mstc_plan_swath_total(plan, MSTC_APPLIED_M2) - 1) < 1e-9))
        return "a wrong applied area";
    if (!(fabs(shares_m2 - swept_m2) <= 1e-9 * swept_m2)) return "the robots' areas do not add up";
    if (!(swept_m2 / (swept_m2 + missed_m2) < share_near_work(field, steps) + 0.08))
        return "ground is called swept, and is not";
    if (!(mstc_plan_swath_total(plan, MSTC_CUT_OFF_M2) + mstc_plan_swath_total(plan, MSTC_OUT_OF_RANGE_M2) <=
          missed_m2 * (1 + 1e-9)))
        return "more is explained than is missed";
    return mstc_plan_lower_bound(plan) <= mstc_plan_makespan(plan) ? NULL : "the bound is over the makespan";
}

const char *swath_fault(const test_field *field, const mstc_plan *plan)
{
    test_steps steps = steps_of(plan, field->robot_count);
    const char *fault = steps.count ? route_fault(field, plan, &steps) : "no routes";
    if (!fault) fault = total_fault(field, plan, &steps);
    free(steps.items);
    return fault;
}
