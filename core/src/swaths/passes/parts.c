#include "swaths/passes/parts.h"

#include "swaths/passes/cuts.h"
#include "swaths/passes/rows.h"
#include "swaths/shapes/geos.h"
#include "swaths/shapes/scan.h"

/* Details smaller than this many spacings do not sway a direction or a cut. */
static const double DETAIL_SPACINGS = 0.25;

/* No one direction suits a part with more edges than this, and halving it is quicker than seeking its best
 * cut. */
enum { MOST_EDGES = 600, MOST_CUTS_DEEP = 40 };

/* The best few of the estimate's directions are laid out in full. */
enum { DIRECTIONS_LAID = 3 };

/* A second direction is worth a plan of its own within this of the best one's price. */
static const double NEARLY_AS_CHEAP = 1.03;

typedef struct {
    const mstc_site *site;
    mstc_part_style style;
    mstc_geos geos;
    mstc_direction_prices prices;
    mstc_meter meter;
    double filled_m2, all_m2;
    mstc_path *swaths;
} filler;

static int longest_first(const void *left, const void *right)
{
    const mstc_edge *a = left, *b = right;
    if (a->length_m != b->length_m) return a->length_m > b->length_m ? -1 : 1;
    return (a->heading > b->heading) - (a->heading < b->heading);
}

static mstc_edge edge_of(const mstc_area *area, const mstc_ring *ring, size_t index)
{
    mstc_point a = mstc_ring_point(area, ring, index), b = mstc_ring_point(area, ring, index + 1);
    return (mstc_edge){{a, b}, mstc_distance(a, b), atan2(b.y - a.y, b.x - a.x)};
}

/* A part too thin to simplify keeps its own edges. */
static bool draw_outline(const filler *f, const mstc_area *part, mstc_part_outline *outline)
{
    mstc_area simple = {0};
    outline->detail_m = DETAIL_SPACINGS * f->site->spacing_m;
    bool ok = mstc_shape_store(
        f->geos, mstc_shape_simplified(f->geos, mstc_shape_of(f->geos, part), outline->detail_m), &simple);
    const mstc_area *drawn = mstc_area_m2(&simple) > mstc_area_m2(part) / 2 ? &simple : part;
    for (const mstc_ring *ring = drawn->rings.items; ring < drawn->rings.items + drawn->rings.count; ring++)
        for (size_t i = 0; ok && i < ring->count; i++)
            ok = MSTC_PUSH(&outline->edges, edge_of(drawn, ring, i));
    mstc_area_release(&simple);
    if (outline->edges.count > 1)
        qsort(outline->edges.items, outline->edges.count, sizeof(mstc_edge), longest_first);
    return ok && mstc_sample_slopes(f->site, part, &outline->slopes);
}

/* The heading of the part's longest edge that is within a direction of this one. Rows start from that edge.
 */
static double exact_heading(const mstc_area *part, unsigned direction, double least_m)
{
    double rough = MSTC_PI * direction / MSTC_DIRECTIONS, heading = rough;
    for (const mstc_ring *ring = part->rings.items; ring < part->rings.items + part->rings.count; ring++)
        for (size_t i = 0; i < ring->count; i++) {
            if (mstc_distance(mstc_ring_point(part, ring, i), mstc_ring_point(part, ring, i + 1)) <= least_m)
                continue;
            mstc_edge edge = edge_of(part, ring, i);
            if (fabs(sin(edge.heading - rough)) > MSTC_PI / MSTC_DIRECTIONS) continue;
            least_m = edge.length_m;
            heading = edge.heading;
        }
    return heading;
}

/* Takes the cheapest direction that is left, and rules out those beside it. */
static unsigned take_cheapest(float price[MSTC_DIRECTIONS])
{
    unsigned best = 0;
    for (unsigned i = 1; i < MSTC_DIRECTIONS; i++)
        if (price[i] < price[best]) best = i;
    for (unsigned i = MSTC_DIRECTIONS - 1; i <= MSTC_DIRECTIONS + 1; i++)
        price[(best + i) % MSTC_DIRECTIONS] = INFINITY;
    return best;
}

static int cheapest_first(const void *left, const void *right)
{
    const mstc_rows *a = left, *b = right;
    if (a->price != b->price) return a->price < b->price ? -1 : 1;
    return (a->swaths.count > b->swaths.count) - (a->swaths.count < b->swaths.count);
}

static bool lay_best_rows(const filler *f, const mstc_area *part, const mstc_part_outline *outline)
{
    mstc_rose rose, slopes;
    float price[MSTC_DIRECTIONS], climb[MSTC_DIRECTIONS];
    mstc_outline_rose(outline, &rose);
    mstc_outline_rose(&(mstc_part_outline){.slopes = outline->slopes}, &slopes);
    mstc_rose_prices(&rose, &f->prices, price);
    mstc_rose_prices(&slopes, &f->prices, climb);
    double bearing = f->site->settings.swath_bearing_deg * MSTC_PI / 180;
    size_t count = isnan(bearing) ? DIRECTIONS_LAID : 1;
    mstc_rows laid[DIRECTIONS_LAID] = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        unsigned direction = take_cheapest(price);
        ok = mstc_lay_rows(f->site, part,
                           isnan(bearing) ? exact_heading(part, direction, f->site->spacing_m)
                                          : bearing - MSTC_PI / 2,
                           &laid[i]);
        laid[i].price += climb[direction];
    }
    qsort(laid, count, sizeof *laid, cheapest_first);
    const mstc_rows *chosen =
        &laid[f->style.choice < count && laid[f->style.choice].price < NEARLY_AS_CHEAP * laid[0].price
                  ? f->style.choice
                  : 0];
    for (size_t i = 0; ok && i < chosen->swaths.count; i++)
        ok = MSTC_PUSH(f->swaths, chosen->swaths.items[i]);
    for (size_t i = 0; i < count; i++)
        free(laid[i].swaths.items);
    return ok;
}

static bool choose_cut(const filler *f, const mstc_area *part, const mstc_part_outline *outline,
                       mstc_pose *cut)
{
    const mstc_site *site = f->site;
    double bearing = site->settings.swath_bearing_deg * MSTC_PI / 180;
    if (!isnan(bearing)) return false;
    if (outline->edges.count <= MOST_EDGES)
        return mstc_best_cut(outline, &f->prices, cut) >
               f->style.least_saving_turns * mstc_usual_turn_price(site);
    mstc_box box = mstc_area_extent(part, (mstc_point){1, 0});
    mstc_point middle = mstc_between(box.low, box.high, 0.5);
    *cut = (mstc_pose){middle.x, middle.y, box.high.x - box.low.x > box.high.y - box.low.y ? MSTC_PI / 2 : 0};
    return true;
}

/* A rectangle that holds all of the part that lies to one side of the cut. */
static mstc_shape *side_of(const filler *f, const mstc_area *part, mstc_pose cut, int side)
{
    mstc_point direction = {cos(cut.heading), sin(cut.heading)};
    mstc_box box = mstc_area_extent(part, direction);
    double near = mstc_in_frame(mstc_point_of(cut), direction).y,
           far = side ? fmax(box.high.y, near) + 1 : fmin(box.low.y, near) - 1;
    mstc_point corners[] = {
        {box.low.x - 1, near}, {box.high.x + 1, near}, {box.high.x + 1, far}, {box.low.x - 1, far}};
    for (int i = 0; i < 4; i++)
        corners[i] = mstc_rotated(corners[i], direction);
    return mstc_shape_polygon(f->geos, corners, 4);
}

static mstc_status fill_ground(filler *f, const mstc_area *ground, int depth);

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_CUTS_DEEP. */
static mstc_status fill_part(filler *f, const mstc_area *part, int depth)
{
    mstc_part_outline outline = {0};
    mstc_pose cut;
    bool ok = draw_outline(f, part, &outline),
         is_cut = ok && depth < MOST_CUTS_DEEP && choose_cut(f, part, &outline, &cut);
    ok = ok && (is_cut || lay_best_rows(f, part, &outline));
    free(outline.edges.items);
    free(outline.slopes.items);
    if (!is_cut) f->filled_m2 += mstc_area_m2(part);
    mstc_status status = ok ? mstc_report(f->meter, f->filled_m2 / f->all_m2) : MSTC_NO_MEMORY;
    for (int side = 0; is_cut && status == MSTC_OK && side < 2; side++) {
        mstc_area half = {0};
        mstc_shape *shape =
            mstc_shape_within(f->geos, mstc_shape_of(f->geos, part), side_of(f, part, cut, side));
        status =
            mstc_shape_store(f->geos, shape, &half) ? fill_ground(f, &half, depth + 1) : mstc_shape_failure();
        mstc_area_release(&half);
    }
    return status;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static mstc_status fill_ground(filler *f, const mstc_area *ground, int depth)
{
    mstc_status status = MSTC_OK;
    for (size_t ring = 0; status == MSTC_OK && ring < ground->rings.count;) {
        mstc_area part = mstc_area_polygon(ground, &ring);
        if (mstc_sweep_worth(f->site, mstc_area_m2(&part)) > mstc_usual_turn_price(f->site))
            status = fill_part(f, &part, depth);
    }
    return status;
}

mstc_status mstc_fill_parts(const mstc_site *site, const mstc_area *ground, mstc_part_style style,
                            mstc_meter meter, mstc_path *swaths)
{
    filler f = {.site = site,
                .style = style,
                .geos = GEOS_init_r(),
                .meter = meter,
                .all_m2 = mstc_area_m2(ground),
                .swaths = swaths};
    if (!f.geos) return MSTC_NO_MEMORY;
    mstc_direction_prices_fill(&f.prices, site);
    mstc_status status = fill_ground(&f, ground, 0);
    GEOS_finish_r(f.geos);
    return status;
}
