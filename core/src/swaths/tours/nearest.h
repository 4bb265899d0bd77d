/* A first order for a robot's passes, by the nearest-neighbour rule. */
#ifndef MSTC_SWATHS_NEAREST_H
#define MSTC_SWATHS_NEAREST_H

#include "swaths/tours/problem.h"

/* Replaces `calls`. One starts a trip where no link leads to it. False if memory is short, or it is
 * cancelled. */
bool mstc_order_nearest(const mstc_routing *routing, size_t robot, const mstc_numbers *passes,
                        mstc_workspace *space, mstc_meter meter, mstc_calls *calls);

#endif
