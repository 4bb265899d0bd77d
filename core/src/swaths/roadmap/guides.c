#include "swaths/roadmap/guides.h"

#include "swaths/passes/fitting.h"

/* A guide stands this many radii clear of where the robot would touch the edge, so that it can turn there. */
static const double STAND_OFF_RADII = 0.6, STAND_OFF_WIDTHS = 0.1;

/* Round a corner that juts in there is one at every such angle. Where it is roomy, only every few. */
static const double FAN_STEP = MSTC_PI / 12;
enum { ROOMY_STRIDE = 3, PROBES = 8 };

typedef struct {
    const mstc_site *site;
    mstc_room clear; /* whose radius is the distance wanted from the edge */
    mstc_poses *guides;
    size_t first_of_ring;
} placer;

double mstc_guide_spacing_m(const mstc_site *site)
{
    return 1.5 * fmax(site->radius_m, site->width_m);
}

static mstc_pose aside(mstc_pose on_edge, double distance_m)
{
    return (mstc_pose){on_edge.x - distance_m * sin(on_edge.heading),
                       on_edge.y + distance_m * cos(on_edge.heading), on_edge.heading};
}

/* Up to the middle of a narrow way, the clearance is the distance from this edge. */
static double stand_off_m(const placer *p, mstc_pose on_edge)
{
    static const double NEARLY = 0.98;
    double near_m = 0, far_m = p->clear.radius_m;
    if (mstc_room_clearance_m(&p->clear, mstc_point_of(aside(on_edge, far_m))) >= NEARLY * far_m)
        return far_m;
    for (int i = 0; i < PROBES; i++) {
        double middle_m = (near_m + far_m) / 2;
        *(mstc_room_clearance_m(&p->clear, mstc_point_of(aside(on_edge, middle_m))) >= (1 - 1e-3) * middle_m
              ? &near_m
              : &far_m) = middle_m;
    }
    return near_m;
}

/* Where the ground is only just wide enough to turn back in, the turn must start from the very edge. */
static bool add_turning_place(const placer *p, mstc_pose on_edge, mstc_pose guide)
{
    mstc_pose beside = aside(on_edge, p->site->width_m / 2);
    if (p->site->radius_m == 0 ||
        mstc_sides_with_room(p->site, guide) + mstc_sides_with_room(p->site, mstc_flipped(guide)) > 0 ||
        mstc_sides_with_room(p->site, beside) + mstc_sides_with_room(p->site, mstc_flipped(beside)) == 0)
        return true;
    return MSTC_PUSH(p->guides, beside);
}

/* A guide close behind one that faces much the same way adds nothing, unless the way is narrow. */
static bool add_guide(placer *p, mstc_pose on_edge)
{
    double distance_m = stand_off_m(p, on_edge);
    mstc_pose pose = aside(on_edge, distance_m);
    if (!mstc_room_admits(&p->site->room, mstc_point_of(pose), mstc_point_of(pose))) return true;
    if (p->guides->count > p->first_of_ring) {
        mstc_pose last = p->guides->items[p->guides->count - 1];
        bool is_roomy = distance_m == p->clear.radius_m;
        if (mstc_gap(last, pose) < mstc_guide_spacing_m(p->site) * (is_roomy ? 0.9 : 0.45) &&
            fabs(mstc_wrapped(last.heading - pose.heading)) <
                FAN_STEP * (is_roomy ? ROOMY_STRIDE - 0.5 : 0.9))
            return true;
    }
    return add_turning_place(p, on_edge, pose) && MSTC_PUSH(p->guides, pose);
}

/* The corner at the edge's start, and then the edge. */
static bool guide_edge(placer *p, mstc_point before, mstc_point from, mstc_point to)
{
    double heading_in = atan2(from.y - before.y, from.x - before.x), length_m = mstc_distance(from, to);
    mstc_pose start = {from.x, from.y, atan2(to.y - from.y, to.x - from.x)};
    double bend = mstc_wrapped(start.heading - heading_in);
    size_t fan = bend < 0 ? (size_t)(-bend / FAN_STEP + 0.5) : 0,
           count = 1 + (size_t)(2 * length_m / mstc_guide_spacing_m(p->site));
    bool ok = true;
    for (size_t i = 0; ok && fan > 0 && i <= fan; i++)
        ok = add_guide(p, (mstc_pose){from.x, from.y, heading_in + bend * (double)i / (double)fan});
    for (size_t i = 0; ok && i < count; i++)
        ok = add_guide(p, mstc_ahead(start, length_m * ((double)i + 0.5) / (double)count));
    return ok;
}

bool mstc_place_guides(const mstc_site *site, const mstc_area *ground, mstc_meter meter, mstc_poses *guides)
{
    placer p = {.site = site, .guides = guides};
    double wanted_m =
        site->width_m / 2 + fmax(STAND_OFF_RADII * site->radius_m, STAND_OFF_WIDTHS * site->width_m);
    bool ok = mstc_room_fill(&p.clear, ground, wanted_m, wanted_m);
    for (const mstc_ring *ring = ground->rings.items; ok && ring < ground->rings.items + ground->rings.count;
         ring++) {
        p.first_of_ring = guides->count;
        for (size_t i = 0; ok && i < ring->count; i++)
            ok = guide_edge(&p, mstc_ring_point(ground, ring, i + ring->count - 1),
                            mstc_ring_point(ground, ring, i), mstc_ring_point(ground, ring, i + 1)) &&
                 mstc_go_on_at(meter, ring->first + i, ground->points.count);
    }
    mstc_room_release(&p.clear);
    return ok;
}
