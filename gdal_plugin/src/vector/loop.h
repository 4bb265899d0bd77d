/* The loop in a line that is closed or nearly so. */
#ifndef MG_VECTOR_LOOP_H
#define MG_VECTOR_LOOP_H

#include "vector/layer.h"
#include "vector/sides.h"

#define MG_TOUCHING_M 0.01 /* ends this close are one point that was rounded in two ways */

/* It leaves the line at `end` on the side `last`, and comes back to it at `start` on the side `first`. */
typedef struct {
    bool found;
    int first, last;
    mg_point start, end;
    double gap_m;
    double widest_gap_m; /* that would still leave it a loop */
} mg_loop;

/* Of a line of two or more points in metres, finds the loop with the most ground for the least gap. So the
 * way there, and an overshoot, are left out. False after CPLError. */
bool mg_loop_find(const mg_vector_layer *layer, const mg_point *points, int count, mg_loop *loop);

double mg_points_apart(mg_point a, mg_point b);

#endif
