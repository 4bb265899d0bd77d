/* Estimates what each direction of swaths would cost over some ground, from its edges and its slopes. */
#ifndef MSTC_SWATHS_DIRECTION_H
#define MSTC_SWATHS_DIRECTION_H

#include "swaths/site/site.h"

enum { MSTC_DIRECTIONS = 60 }; /* over half a turn */

/* Tallies by direction. Those of two parts add up to that of the whole, but for the cut between them. */
typedef struct {
    float edge_m[MSTC_DIRECTIONS];
    float climb[MSTC_DIRECTIONS]; /* the price of slope, were each swath to run straight uphill */
} mstc_rose;

/* What an edge and a slope add to swaths that differ from them by each number of directions; twice round. */
typedef struct {
    float per_edge_m[2 * MSTC_DIRECTIONS], per_climb[2 * MSTC_DIRECTIONS];
} mstc_direction_prices;

typedef struct {
    mstc_point at;
    unsigned direction;
    float climb;
} mstc_slope_sample;

typedef struct {
    mstc_slope_sample *items;
    size_t count, room;
} mstc_slope_samples;

void mstc_direction_prices_fill(mstc_direction_prices *prices, const mstc_site *site);
unsigned mstc_direction_of(double heading);

/* Adds samples that together stand for the whole area; none on level ground. False if memory is short. */
bool mstc_sample_slopes(const mstc_site *site, const mstc_area *area, mstc_slope_samples *samples);

/* Fills `price` for each direction, beyond that of the swaths' own length, and returns the least. */
float mstc_rose_prices(const mstc_rose *rose, const mstc_direction_prices *prices,
                       float price[MSTC_DIRECTIONS]);

#endif
