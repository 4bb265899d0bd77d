/* How far the robots' endurance lets them go. */
#ifndef MSTC_RANGE_H
#define MSTC_RANGE_H

#include "ground/field.h"

/* The cost of a trip that works one cell: out along the field, about turn, and back the same way. It is never
 * less than the true cost, whatever the field's rounding. */
double mstc_lone_trip_cost(const mstc_ground *ground, const mstc_field *field, mstc_cell cell);

/* Appends the cheapest trip from a depot: one step out and back. False if memory is short. */
bool mstc_step_out_and_back(const mstc_ground *ground, mstc_cell depot, mstc_steps *steps);

/* Marks the ground that no robot can reach within its range, and sets `surest_robot`. If that fails, the
 * ground is left as it was. */
mstc_status mstc_ground_limit_range(mstc_ground *ground, const uint8_t *connected, mstc_meter meter);

#endif
