/* The values of -method. */
#ifndef MSTC_METHODS_H
#define MSTC_METHODS_H

#include "cells/problem.h"

/* Each method adds trips that work all of the problem's cells. */
mstc_status mstc_plan_auto(const mstc_problem *problem, mstc_trips *trips);
mstc_status mstc_plan_naive(const mstc_problem *problem, mstc_trips *trips);
mstc_status mstc_plan_balanced(const mstc_problem *problem, mstc_trips *trips);
mstc_status mstc_plan_mstc_nb(const mstc_problem *problem, mstc_trips *trips);
mstc_status mstc_plan_mstc_bo(const mstc_problem *problem, mstc_trips *trips);
mstc_status mstc_plan_mfc(const mstc_problem *problem, mstc_trips *trips);

#endif
