/* Poses are sampled along the ring, and a shortest path over them picks the Dubins curves that leave the
 * least area between the lap and the ring. At a field's corner that is a fillet; round an obstacle it swings
 * wide:
 *
 *     +--------            ###|
 *     |  .----             ###|  \
 *     | /                  ---+   |
 *     | |                  ---.__/       */
#include "swaths/passes/follow.h"

#include "swaths/shapes/buckets.h"

/* A curve may stand for up to this many samples of the ring, which is over four radii. Between near samples
 * every pair is tried, since that is where the best curves are. */
static const unsigned STRIDES[] = {1, 2, 3, 4, 5, 7, 9, 12, 16, 22};
enum { STRIDE_COUNT = sizeof STRIDES / sizeof *STRIDES, PROBES = 6 };
static const double SAMPLES_PER_RADIUS = 3;

/* A curve this much longer than the ring that it stands for is a loop, and is not worth pricing. */
static const double LOOP_RADII = 1.5;

enum { DRIVEN, SKIPPED };

typedef struct {
    mstc_pose pose;
    double along_m;
    double loss_m2[2]; /* the least up to here, by whether the ring just before is driven or skipped */
    uint32_t from;     /* of the driven way: the sample where its last curve starts, */
    uint8_t before[2]; /* and for each way, which it continues */
} sample;

typedef struct {
    const mstc_site *site;
    const mstc_point *ring;
    size_t corners, first; /* the lap starts halfway from corner `first` to the next */
    struct {
        sample *items;
        size_t count, room;
    } samples;
} follower;

static mstc_point corner(const follower *f, size_t index)
{
    return f->ring[(f->first + index) % f->corners];
}

static double heading_from(const follower *f, size_t index)
{
    mstc_point a = corner(f, index), b = corner(f, index + 1);
    return atan2(b.y - a.y, b.x - a.x);
}

static size_t longest_side(const follower *f)
{
    size_t longest = 0;
    for (size_t i = 1; i < f->corners; i++)
        if (mstc_distance(corner(f, i), corner(f, i + 1)) >
            mstc_distance(corner(f, longest), corner(f, longest + 1)))
            longest = i;
    return longest;
}

static bool add_sample(follower *f, mstc_pose pose, double along_m)
{
    return MSTC_PUSH(&f->samples,
                     ((sample){.pose = pose, .along_m = along_m, .loss_m2 = {INFINITY, INFINITY}}));
}

/* How far from a corner a circle of the turning radius touches its sides. */
static double fillet_m(const follower *f, size_t index)
{
    double bend = mstc_wrapped(heading_from(f, index) - heading_from(f, index + f->corners - 1));
    return f->site->radius_m * fmin(tan(fabs(bend) / 2), 1e6) * (1 + 1e-6);
}

static double sample_step_m(const mstc_site *site)
{
    /* With a tiny radius the curves are nearly chords, which may stray only a little from a lap's round
     * corners. */
    return fmax(site->radius_m / SAMPLES_PER_RADIUS, 0.8 * sqrt(site->width_m * site->tolerance_m));
}

/* Samples a side evenly, where its corners' fillets touch it, and not at all far from its corners. `*next_m`
 * is where the next even sample is due. */
static bool sample_side(follower *f, size_t side, double start_m, double from_m, double to_m, double *next_m)
{
    mstc_point a = corner(f, side);
    mstc_pose start = {a.x, a.y, heading_from(f, side)};
    double length_m = mstc_distance(a, corner(f, side + 1)), step_m = sample_step_m(f->site);
    double near_m = STRIDES[STRIDE_COUNT - 1] * step_m,
           touches_m[] = {fillet_m(f, side), length_m - fillet_m(f, side + 1), INFINITY};
    for (double *touch_m = touches_m;;) {
        double at_m = *next_m - start_m;
        if (at_m > near_m && at_m < length_m - near_m) at_m = length_m - near_m;
        bool touches = *touch_m < at_m;
        if (touches) at_m = *touch_m++;
        if (touches && (touches_m[0] > touches_m[1] || at_m <= from_m || at_m >= to_m)) continue;
        if (at_m >= to_m) return true;
        if (!add_sample(f, mstc_ahead(start, at_m), start_m + at_m)) return false;
        if (!touches) *next_m = start_m + at_m + step_m;
    }
}

static bool sample_ring(follower *f)
{
    double half_m = mstc_distance(corner(f, 0), corner(f, 1)) / 2, start_m = -half_m, next_m = 0;
    mstc_pose middle = mstc_ahead((mstc_pose){corner(f, 0).x, corner(f, 0).y, heading_from(f, 0)}, half_m);
    if (!add_sample(f, middle, 0)) return false;
    next_m = sample_step_m(f->site);
    for (size_t side = 0; side <= f->corners; side++) {
        double length_m = mstc_distance(corner(f, side), corner(f, side + 1));
        if (!sample_side(f, side, start_m, side == 0 ? half_m : 0, side == f->corners ? half_m : length_m,
                         &next_m))
            return false;
        start_m += length_m;
    }
    return add_sample(f, middle, start_m - half_m);
}

/* About the area between a curve and the samples that it stands for. */
static double area_between(const sample *from, const sample *to, const mstc_curve *curve)
{
    double span_m = to->along_m - from->along_m, sum_m = 0;
    const sample *near = from;
    for (int probe = 0; probe < PROBES; probe++) {
        double share = (probe + 0.5) / PROBES, along_m = from->along_m + share * span_m;
        while (near + 1 < to && near[1].along_m < along_m)
            near++;
        mstc_point on_ring =
            mstc_between(mstc_point_of(near->pose), mstc_point_of(near[1].pose),
                         (along_m - near->along_m) / fmax(near[1].along_m - near->along_m, 1e-9));
        sum_m += mstc_distance(
            on_ring, mstc_point_of(mstc_arcs_at(curve->arcs, MSTC_CURVE_ARCS, share * curve->length_m)));
    }
    return sum_m / PROBES * curve->length_m;
}

static bool is_in_line(const sample *from, const sample *to)
{
    return from->pose.heading == to->pose.heading &&
           fabs(mstc_gap(from->pose, to->pose) - (to->along_m - from->along_m)) < 1e-7;
}

static double longest_m(const follower *f, const sample *from, const sample *to)
{
    return to->along_m - from->along_m + LOOP_RADII * f->site->radius_m;
}

static void try_curve(const follower *f, size_t from_index, sample *to)
{
    const mstc_site *site = f->site;
    const sample *from = &f->samples.items[from_index];
    uint8_t before = from->loss_m2[SKIPPED] < from->loss_m2[DRIVEN];
    double loss_m2 = from->loss_m2[before];
    if (loss_m2 >= to->loss_m2[DRIVEN]) return;
    mstc_curve curve;
    if (isinf(mstc_join(site, from->pose, to->pose, longest_m(f, from, to), &curve))) return;
    if (!is_in_line(from, to)) {
        double turning = fabs(curve.arcs[0].turn) + fabs(curve.arcs[1].turn) + fabs(curve.arcs[2].turn);
        loss_m2 += area_between(from, to, &curve) +
                   mstc_turn_price(site, turning) * site->spacing_m / site->miss_weight;
    }
    if (loss_m2 >= to->loss_m2[DRIVEN]) return;
    to->loss_m2[DRIVEN] = loss_m2;
    to->from = (uint32_t)from_index;
    to->before[DRIVEN] = before;
}

/* A break costs the ground that is lost in turning away from the ring, and back onto it. */
static void try_skip(const follower *f, sample *to)
{
    const mstc_site *site = f->site;
    const sample *from = to - 1;
    double broken_m2 = from->loss_m2[DRIVEN] + 2 * site->radius_m * site->spacing_m;
    to->before[SKIPPED] = from->loss_m2[SKIPPED] < broken_m2;
    to->loss_m2[SKIPPED] =
        fmin(broken_m2, from->loss_m2[SKIPPED]) + (to->along_m - from->along_m) * site->spacing_m;
}

static bool add_lap(mstc_laps *laps, mstc_path *path)
{
    if (path->count > 0 && !MSTC_PUSH(laps, ((mstc_lap){*path, false}))) return false;
    if (path->count > 0) *path = (mstc_path){0};
    return true;
}

/* Follows the best way back from the end, so the stretches come out reversed, which does no harm. */
static bool trace(const follower *f, mstc_laps *laps)
{
    const sample *first = f->samples.items, *at = first + f->samples.count - 1;
    mstc_path path = {0};
    bool ok = true;
    for (int way = at->loss_m2[SKIPPED] < at->loss_m2[DRIVEN]; ok && at > first;) {
        const sample *from = way == SKIPPED ? at - 1 : first + at->from;
        mstc_curve curve;
        if (way == DRIVEN &&
            isfinite(mstc_join(f->site, from->pose, at->pose, longest_m(f, from, at), &curve)))
            ok = mstc_path_extend(&path, curve.arcs, MSTC_CURVE_ARCS, true);
        else
            ok = add_lap(laps, &path);
        way = at->before[way];
        at = from;
    }
    ok = ok && add_lap(laps, &path);
    free(path.items);
    return ok;
}

static bool follow_by_curves(follower *f, mstc_meter meter, mstc_laps *laps)
{
    if (!sample_ring(f)) return false;
    f->samples.items[0].loss_m2[DRIVEN] = 0;
    for (size_t i = 1; i < f->samples.count; i++) {
        for (size_t s = 0; s < STRIDE_COUNT && STRIDES[s] <= i; s++)
            try_curve(f, i - STRIDES[s], &f->samples.items[i]);
        try_skip(f, &f->samples.items[i]);
        if (!mstc_go_on_at(meter, i, SIZE_MAX)) return false;
    }
    return trace(f, laps);
}

/* A robot that turns on the spot drives the ring itself, but for any side that is too steep. */
static bool follow_exactly(const follower *f, mstc_laps *laps)
{
    mstc_path path = {0};
    bool ok = true;
    for (size_t side = 0; ok && side <= f->corners; side++) {
        mstc_point a = corner(f, side);
        mstc_arc arcs[2] = {{{a.x, a.y, heading_from(f, side + f->corners - 1)}, 0, 0},
                            {{a.x, a.y, heading_from(f, side)}, mstc_distance(a, corner(f, side + 1)), 0}};
        arcs[0].turn = mstc_wrapped(arcs[1].start.heading - arcs[0].start.heading);
        if (side == 0 || side == f->corners)
            arcs[1] = mstc_arc_part(&arcs[1], side ? 0 : 0.5, side ? 0.5 : 1);
        if (isinf(mstc_arcs_price(f->site, &arcs[1], 1)))
            ok = add_lap(laps, &path);
        else
            ok = (path.count == 0 || mstc_path_add(&path, arcs[0])) && mstc_path_add(&path, arcs[1]);
    }
    ok = ok && add_lap(laps, &path);
    free(path.items);
    return ok;
}

/* The ring's start lies within a stretch, unless a break happens to fall there. */
static bool join_across_start(mstc_laps *laps, size_t first_added)
{
    if (laps->count == first_added) return true;
    mstc_lap *first = &laps->items[first_added], *last = &laps->items[laps->count - 1];
    if (mstc_gap(first->path.items[0].start, mstc_arc_at(&last->path.items[last->path.count - 1], 1)) > 1e-6)
        return true;
    first->is_closed = first == last;
    if (first == last) return true;
    if (!mstc_path_extend(&last->path, first->path.items, first->path.count, false)) return false;
    free(first->path.items);
    *first = laps->items[--laps->count];
    return true;
}

bool mstc_follow_ring(const mstc_site *site, const mstc_point *ring, size_t count, mstc_meter meter,
                      mstc_laps *laps)
{
    follower f = {.site = site, .ring = ring, .corners = count};
    f.first = longest_side(&f);
    size_t first_added = laps->count;
    bool ok = site->radius_m > 0 ? follow_by_curves(&f, meter, laps) : follow_exactly(&f, laps);
    free(f.samples.items);
    return ok && join_across_start(laps, first_added);
}

void mstc_laps_release(mstc_laps *laps)
{
    for (size_t i = 0; i < laps->count; i++)
        free(laps->items[i].path.items);
    free(laps->items);
    *laps = (mstc_laps){0};
}
