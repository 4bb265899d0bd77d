/* Whole plans, made quickly and in many ways, from which the search sets out. */
#ifndef MSTC_STARTS_H
#define MSTC_STARTS_H

#include "cells/problem.h"

/* Adds the trips of the start with this number. The first few are the likeliest to be good. `styles` is the
 * most ways in which a loop is tried. */
mstc_status mstc_make_start(const mstc_problem *problem, unsigned number, unsigned styles, mstc_trips *trips);

/* A cutter for one loop: the cuts and refill points that give the least makespan, the robots keeping their
 * order. */
mstc_status mstc_cut_best(const mstc_problem *problem, mstc_shares *shares);

#endif
