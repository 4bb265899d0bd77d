/* Chooses the curves that make up a roadmap. */
#ifndef MSTC_SWATHS_ROADS_H
#define MSTC_SWATHS_ROADS_H

#include "swaths/roadmap/roadmap.h"

typedef struct {
    uint32_t from, to;
    float price;
} mstc_joint;

typedef struct {
    mstc_joint *items;
    size_t count, room;
} mstc_joints;

/* The joints that were last priced, by a hash of their states, since most are tried from both ends. It starts
 * zeroed. */
typedef struct {
    mstc_joint slots[4096];
} mstc_tried_joints;

/* How far from a station its roads reach. */
double mstc_road_reach_m(const mstc_site *site);

/* Adds the shortest few curves from a state to the stations around it. False if memory is short. */
bool mstc_join_neighbours(const mstc_roadmap *map, uint32_t state, mstc_tried_joints *tried,
                          mstc_joints *joints);

/* Adds long curves between the groups of stations that `joints` and the passes leave apart, as across open
 * ground. False if memory is short, or it is cancelled. */
bool mstc_join_groups(const mstc_roadmap *map, mstc_meter meter, mstc_joints *joints);

#endif
