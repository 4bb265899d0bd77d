/* Splits a robot's route into trips that its load and its endurance allow. */
#ifndef MSTC_SWATHS_TRIPS_H
#define MSTC_SWATHS_TRIPS_H

#include "swaths/tours/problem.h"

/* Sets `starts_trip` where that is cheapest, and keeps it where it is set. False if memory is short. */
bool mstc_split_into_trips(const mstc_routing *routing, size_t robot, mstc_calls *calls);

/* When the robot finishes, as the price that the fastest would drive meanwhile. */
double mstc_route_finish(const mstc_routing *routing, size_t robot, const mstc_calls *calls);

/* The call after the last of the trip that starts at `first`. */
size_t mstc_trip_end(const mstc_calls *calls, size_t first);

#endif
