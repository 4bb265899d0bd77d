/* The room that a disc has within an area: how near a line comes to the area's edge, exactly. A line that
 * starts inside and keeps its distance stays inside. */
#ifndef MSTC_SWATHS_ROOM_H
#define MSTC_SWATHS_ROOM_H

#include "swaths/shapes/buckets.h"

typedef struct {
    mstc_point a, b;
} mstc_segment;

typedef struct {
    double radius_m;
    mstc_segment *edges;
    uint8_t *depths; /* for each bucket: how many away the nearest is that holds an edge, as a king moves */
    mstc_grid_index index;
} mstc_room;

/* False if memory is short. Release `room` whatever the result. */
bool mstc_room_fill(mstc_room *room, const mstc_area *area, double radius_m, double bucket_m);
void mstc_room_release(mstc_room *room);

/* Whether the disc can move straight from one point to the other. */
bool mstc_room_admits(const mstc_room *room, mstc_point from, mstc_point to);

/* True only if the disc has room anywhere within `distance_m` of the point. It is quick, and may miss a yes.
 */
bool mstc_room_is_open(const mstc_room *room, mstc_point centre, double distance_m);

/* The distance to the edge, up to the radius. */
double mstc_room_clearance_m(const mstc_room *room, mstc_point point);

#endif
