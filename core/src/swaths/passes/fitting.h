/* Fits passes to the room: a robot must be able to drive all of one, and to turn away at its ends. */
#ifndef MSTC_SWATHS_FITTING_H
#define MSTC_SWATHS_FITTING_H

#include "swaths/site/site.h"

/* Adds the stretches of a straight that can be driven. False if memory is short. */
bool mstc_drivable_stretches(const mstc_site *site, const mstc_arc *straight, mstc_path *stretches);

/* How far short of a path's end a robot must stop, to have room to turn round. It is 0 if there is room
 * nowhere along it, as in a corridor, through which the robot may yet drive on. */
double mstc_turning_margin_m(const mstc_site *site, const mstc_arc *arcs, size_t count, bool at_start);

/* On how many sides the robot could turn back from here, by half a circle. */
int mstc_sides_with_room(const mstc_site *site, mstc_pose pose);

#endif
