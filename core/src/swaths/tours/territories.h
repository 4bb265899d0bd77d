/* Gives each robot a compact share of the passes. */
#ifndef MSTC_SWATHS_TERRITORIES_H
#define MSTC_SWATHS_TERRITORIES_H

#include "swaths/tours/problem.h"

/* Replaces each robot's `shares` with passes that it can work, in about the proportion of `portions` to those
 * of the robots that it shares ground with. A pass that no robot can work is left out. False if memory is
 * short. */
bool mstc_share_passes(const mstc_routing *routing, const double *portions, mstc_meter meter,
                       mstc_numbers *shares);

#endif
