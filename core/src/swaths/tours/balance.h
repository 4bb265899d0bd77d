/* Shares the passes and orders each robot's, so that the last robot finishes early. */
#ifndef MSTC_SWATHS_BALANCE_H
#define MSTC_SWATHS_BALANCE_H

#include "swaths/tours/problem.h"

typedef struct {
    double kicks;  /* in all, for each pass */
    size_t rounds; /* of sharing, if there is more than one robot */
    uint64_t seed;
    int threads;
} mstc_routing_effort;

/* Fills `routes` for each robot. The caller frees their items, whatever the result. */
mstc_status mstc_route_fleet(const mstc_routing *routing, mstc_routing_effort effort, mstc_meter meter,
                             mstc_calls *routes);

#endif
