/* Shortens a tour from a depot through some passes. */
#ifndef MSTC_SWATHS_IMPROVE_H
#define MSTC_SWATHS_IMPROVE_H

#include "base/random.h"
#include "swaths/tours/problem.h"

/* Reorders the calls, which begin and end at the robot's depot. It never makes them dearer, and never adds a
 * trip. False if memory is short, or it is cancelled. */
bool mstc_improve_order(const mstc_routing *routing, size_t robot, mstc_call *calls, size_t count,
                        size_t kicks, mstc_random *random, mstc_workspace *space, mstc_meter meter);

#endif
