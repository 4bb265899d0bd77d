/* Deals trips to robots so that the last robot finishes early. */
#ifndef MSTC_DEAL_H
#define MSTC_DEAL_H

#include "base/random.h"
#include "cells/problem.h"

enum { MSTC_MOST_PRICES = 8000000 }; /* trips times robots */

/* Robots go by their places in `problem->robots`. `cost[trip * robots + robot]` is infinite where the robot
 * cannot make the trip. `robot_of_trip` holds a possible deal, which is improved. False if memory is short.
 */
bool mstc_deal(const mstc_problem *problem, const float *cost, size_t trips, uint32_t *robot_of_trip,
               mstc_random random);

/* Deals finished trips anew among robots that share a depot, if that is better. False if memory is short. */
bool mstc_deal_again(const mstc_problem *problem, mstc_trips *trips, mstc_random random);

#endif
