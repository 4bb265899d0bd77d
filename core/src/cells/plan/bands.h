/* The cells of work, tallied by their distance from the nearest depot, for the lower bound.
 *
 * A cell's passage is the least cost of driving through it: half a step in, the turn, and half a step out.
 * Its depth is the least distance of any point of those half steps. */
#ifndef MSTC_BANDS_H
#define MSTC_BANDS_H

#include "ground/ground.h"

enum { MSTC_BANDS = 256, MSTC_GRADES = 32 };

typedef struct {
    double passages, depths, distances; /* sums over the band's cells */
    uint32_t cells;
    uint32_t cells_of_grade[MSTC_GRADES];
} mstc_band;

typedef struct {
    double farthest;       /* the greatest distance of a cell of work */
    double band_width;     /* a cell of band b has a depth of at least b widths */
    double grade_width;    /* a cell of grade g has a passage of at least 1 and g widths */
    double depot_passages; /* of the depots' own cells, which are in no band */
    size_t cells;          /* in all the bands */
    mstc_band band[MSTC_BANDS];
} mstc_bands;

/* The same on any number of threads. NULL if memory is short; release it with free(). */
mstc_bands *mstc_bands_new(const mstc_ground *ground, const float *distance, mstc_meter meter);

#endif
