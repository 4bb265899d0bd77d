/* A place on a route, and when the robot is there. */
#ifndef MSTC_ROUTE_VERTEX_H
#define MSTC_ROUTE_VERTEX_H

#include "mstc.h"

enum { MSTC_AXES = MSTC_ARRIVAL_S + 1 };

typedef struct {
    double on[MSTC_AXES];
} mstc_vertex;

#endif
