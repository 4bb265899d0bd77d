/* What the moves look up rather than work out. */
#ifndef MSTC_TABLES_H
#define MSTC_TABLES_H

#include "ground/ground.h"

/* A shift is a displacement packed as 64 * north + east, so that shifts add like numbers. */
enum {
    MSTC_SHIFT_NORTH = 64,
    MSTC_WALK_STEPS = 5,
    MSTC_SHIFT_LIMIT = 8 * MSTC_SHIFT_NORTH, /* the tables hold the shifts nearer to 0 than this */
    MSTC_MOST_WALKS = 2048,
    MSTC_THRESHOLDS = 1024
};

typedef struct {
    uint8_t count, heading[MSTC_WALK_STEPS];
} mstc_walk;

/* The short walks with one shift, shortest first. */
typedef struct {
    uint16_t first, count;
} mstc_walk_range;

typedef struct {
    float turn[16][16]; /* 0 for MSTC_NO_HEADING and its reverse */
    int shift[MSTC_HEADINGS];
    uint8_t heading_of_shift[2 * MSTC_SHIFT_LIMIT];
    mstc_walk_range walks_of_shift[2 * MSTC_SHIFT_LIMIT];
    mstc_walk walks[MSTC_MOST_WALKS];
    float acceptance_threshold[MSTC_THRESHOLDS]; /* quantiles of the exponential distribution */
    unsigned heading_mask;                       /* turns random bits into a heading that robots may take */
} mstc_tables;

void mstc_tables_fill(mstc_tables *tables, const mstc_ground *ground);

/* The heading of the one step that makes the shift, or MSTC_NO_HEADING, which no cell allows. */
static inline unsigned mstc_heading_of(const mstc_tables *tables, int shift)
{
    return tables->heading_of_shift[shift + MSTC_SHIFT_LIMIT];
}

#endif
