/* The sums for a uniform grid of square buckets. */
#ifndef MSTC_SQUARES_H
#define MSTC_SQUARES_H

#include <math.h>
#include <stddef.h>

/* `side_m`, or wider if an extent would have too many buckets. Wider ones hold more, and so are slower to
 * ask. */
static inline double mstc_bucket_side_m(double side_m, double wide_m, double high_m)
{
    const double most = 8e6; /* 32 MB */
    return fmax(side_m, fmax(sqrt(wide_m * high_m / most), (wide_m + high_m) / most));
}

/* Of `count` in a line, the one at an offset from the first's edge, or the nearest. */
static inline size_t mstc_bucket_at(double offset_m, double side_m, size_t count)
{
    double at = offset_m / side_m;
    return at <= 0 ? 0 : at >= (double)count ? count - 1 : (size_t)at;
}

#endif
