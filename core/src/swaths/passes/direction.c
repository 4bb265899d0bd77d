#include "swaths/passes/direction.h"

#include "swaths/shapes/scan.h"

/* Enough to tell a hillside from a hollow. */
enum { SLOPE_SAMPLES = 200 };

/* An edge ends a swath for each spacing that it runs across them, and each end costs half a turn. Along them,
 * it costs half its length in overlap, and more where a turn must reach over several rows. */
void mstc_direction_prices_fill(mstc_direction_prices *prices, const mstc_site *site)
{
    double per_end = mstc_usual_turn_price(site) / 2, stagger = fmin(site->radius_m / site->spacing_m, 2);
    for (int i = 0; i < 2 * MSTC_DIRECTIONS; i++) {
        double angle = MSTC_PI * i / MSTC_DIRECTIONS, across = fabs(sin(angle)), along = fabs(cos(angle));
        double overlap = i % MSTC_DIRECTIONS == 0 ? 0.25 : 0.5 + stagger * across / 2;
        prices->per_edge_m[i] = (float)(across * per_end / site->spacing_m + overlap * along);
        prices->per_climb[i] = (float)along;
    }
}

unsigned mstc_direction_of(double heading)
{
    return (unsigned)((mstc_wrapped(heading) / MSTC_PI + 1) * MSTC_DIRECTIONS + 0.5) % MSTC_DIRECTIONS;
}

static bool add_sample(const mstc_site *site, mstc_point at, double area_m2, mstc_slope_samples *samples)
{
    double half_m = fmin(site->relief.dx_m, site->relief.dy_m) / 2;
    double east = mstc_site_height_m(site, (mstc_point){at.x + half_m, at.y}) -
                  mstc_site_height_m(site, (mstc_point){at.x - half_m, at.y});
    double north = mstc_site_height_m(site, (mstc_point){at.x, at.y + half_m}) -
                   mstc_site_height_m(site, (mstc_point){at.x, at.y - half_m});
    if (isnan(east + north)) return true;
    double climb =
        (mstc_run_price(site, 1, hypot(east, north) / (2 * half_m)) - 1) * area_m2 / site->spacing_m;
    return MSTC_PUSH(samples, ((mstc_slope_sample){at, mstc_direction_of(atan2(north, east)), (float)climb}));
}

bool mstc_sample_slopes(const mstc_site *site, const mstc_area *area, mstc_slope_samples *samples)
{
    if (!site->relief.height_m) return true;
    double step_m = fmax(sqrt(mstc_area_m2(area) / SLOPE_SAMPLES), site->spacing_m);
    mstc_scan scan = {.direction = {1, 0}, .spacing = step_m};
    mstc_box box = mstc_area_extent(area, scan.direction);
    scan.first = box.low.y + step_m / 2;
    scan.lines = 1 + (size_t)((box.high.y - box.low.y) / step_m);
    bool ok = mstc_scan_fill(&scan, area);
    for (size_t line = 0; ok && line < scan.lines; line++)
        for (size_t i = scan.start[line]; ok && i + 1 < scan.start[line + 1]; i += 2) {
            size_t count = 1 + (size_t)((scan.along[i + 1] - scan.along[i]) / step_m);
            double each_m = (scan.along[i + 1] - scan.along[i]) / (double)count;
            for (size_t k = 0; ok && k < count; k++)
                ok = add_sample(site,
                                (mstc_point){scan.along[i] + ((double)k + 0.5) * each_m,
                                             scan.first + (double)line * step_m},
                                each_m * step_m, samples);
        }
    mstc_scan_release(&scan);
    return ok;
}

float mstc_rose_prices(const mstc_rose *rose, const mstc_direction_prices *prices,
                       float price[MSTC_DIRECTIONS])
{
    for (int i = 0; i < MSTC_DIRECTIONS; i++)
        price[i] = 0;
    for (int own = 0; own < MSTC_DIRECTIONS; own++) {
        float edge_m = rose->edge_m[own], climb = rose->climb[own];
        for (int i = 0; i < MSTC_DIRECTIONS; i++)
            price[i] += edge_m * prices->per_edge_m[MSTC_DIRECTIONS + i - own] +
                        climb * prices->per_climb[MSTC_DIRECTIONS + i - own];
    }
    float least = INFINITY;
    for (int i = 0; i < MSTC_DIRECTIONS; i++)
        least = price[i] < least ? price[i] : least;
    return least;
}
