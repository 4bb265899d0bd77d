/* A closed tour through passes and a depot, as a matching of their ends: each end is linked to one other.
 * Node n has the ends 2n and 2n + 1. */
#ifndef MSTC_SWATHS_TOUR_H
#define MSTC_SWATHS_TOUR_H

#include "base/memory.h"

enum { MSTC_MOST_EXCHANGED = 5 };

typedef struct {
    uint32_t mate;
    float price;
    bool via_depot; /* no other link was found, so a trip must end here */
} mstc_tour_link;

typedef struct {
    size_t nodes;
    mstc_tour_link *links; /* for each end */
    uint32_t *order;       /* the end by which each node in turn is entered */
    uint32_t *place;       /* of each node in that order */
} mstc_tour;

/* A k-opt move. It takes out the links of ends[0] and [1], of [2] and [3] and so on, and puts in links from
 * [1] to [2], from [3] to [4], and from the last to [0]. `added[i]` is the link of ends[2i + 1]. */
typedef struct {
    unsigned count; /* of links */
    uint32_t ends[2 * MSTC_MOST_EXCHANGED];
    mstc_tour_link added[MSTC_MOST_EXCHANGED];
} mstc_exchange;

/* Whether the move leaves one tour, and not several. */
bool mstc_exchange_is_whole(const mstc_tour *tour, const mstc_exchange *move);

/* Makes a move that is whole, and returns the one that undoes it. */
mstc_exchange mstc_exchange_make(mstc_tour *tour, const mstc_exchange *move);

#endif
