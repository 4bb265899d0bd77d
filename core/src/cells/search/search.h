/* Local search on the routes themselves. */
#ifndef MSTC_SEARCH_H
#define MSTC_SEARCH_H

#include "cells/problem.h"

/* Anneals the problem's trips with about this many tries, and leaves the best plan that it met. */
mstc_status mstc_search(const mstc_problem *problem, double tries, uint64_t seed, mstc_trips *trips);

#endif
