/* The min-max rooted tree cover of Even, Garg, Koenemann, Ravi and Sinha. */
#ifndef MSTC_TREE_COVER_H
#define MSTC_TREE_COVER_H

#include "cells/methods/forest.h"

/* Fills `owner` for each node that works, with an index into the problem's robots. Trees may meet at a node;
 * its owner is the robot whose tree holds the edge to its parent. Reports progress from 0.2 to 0.6. */
mstc_status mstc_tree_cover(const mstc_problem *problem, const mstc_forest *forest, uint32_t *owner);

#endif
