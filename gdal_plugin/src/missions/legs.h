/* Adds a route's legs to its missions: the waypoints that a rover needs, and the waits between them. */
#ifndef MG_MISSIONS_LEGS_H
#define MG_MISSIONS_LEGS_H

#include "formats/dataset.h"
#include "missions/mission.h"

/* Begins a mission if the leg begins a trip. `line` is a line string to work in. */
bool mg_mission_add_leg(mg_mission *mission, mstc_legs *legs, const mg_writing *writing, OGRGeometryH line);

#endif
