/* The frame of the methods that cut one loop through all of a problem's cells. */
#ifndef MSTC_ONE_LOOP_H
#define MSTC_ONE_LOOP_H

#include "cells/methods/methods.h"

/* Is given an empty share for each robot, in the order in which the loop passes their depots, with `first` at
 * the depot. Changes the shares, and may add more, so that they cover the loop. */
typedef mstc_status (*mstc_cutter)(const mstc_problem *problem, mstc_shares *shares);

mstc_status mstc_plan_one_loop(const mstc_problem *problem, mstc_cutter cut, mstc_trips *trips);

/* The frame's steps, for cutting one loop in several ways. Making the loop reports progress up to 0.7.
 * Release `loop` whatever the result. */
mstc_status mstc_problem_loop(const mstc_problem *problem, mstc_loop *loop);

/* May add no trips if their makespan would be over `to_beat`. */
mstc_status mstc_cut_and_drive(const mstc_problem *problem, const mstc_loop *loop, mstc_cutter cut,
                               double to_beat, mstc_trips *trips);

mstc_status mstc_cut_naive(const mstc_problem *problem, mstc_shares *shares);
mstc_status mstc_cut_balanced(const mstc_problem *problem, mstc_shares *shares);

#endif
