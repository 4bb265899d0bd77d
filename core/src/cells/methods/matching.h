/* A matching of subtrees to robots, each robot taking one at most. */
#ifndef MSTC_MATCHING_H
#define MSTC_MATCHING_H

#include "ground/ground.h"

/* `cost[subtree * robots + robot]` is infinite where the two may not be matched. Each subtree in turn takes
 * the cheapest free robot, or else displaces others. Fills `subtree_of` for each robot, with MSTC_NONE for a
 * free one. False if no matching holds every subtree. Neither count may be over MSTC_MAX_ROBOTS. */
bool mstc_match(const float *cost, size_t subtrees, size_t robots, uint32_t *subtree_of);

#endif
