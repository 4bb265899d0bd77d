/* The sides of a line, indexed to find where it crosses itself. */
#ifndef MG_VECTOR_SIDES_H
#define MG_VECTOR_SIDES_H

#include "options/options.h"

#include <cpl_quad_tree.h>

/* Side `i` runs from point `i` to the next. */
typedef struct {
    int side;
    double share;   /* of the way along the side that it crosses */
    bool leftwards; /* whether that one passes to the left of `side` */
} mg_crossing;

typedef struct {
    const mg_point *points;
    CPLQuadTree *tree;
    mg_crossing *crossings; /* those last found */
} mg_sides;

/* Borrows the points, of which there are at least two. Release it even after a failure. */
bool mg_sides_index(const mg_point *points, int count, mg_sides *sides);
void mg_sides_release(mg_sides *sides);

/* Finds the crossings of one side, in no order, and counts them. Sides that share an end do not cross. */
int mg_sides_crossing(mg_sides *sides, int side);

/* Twice the area of the triangle, which is positive if `c` is left of the way from `a` to `b`. */
double mg_twice_area(mg_point a, mg_point b, mg_point c);

mg_point mg_point_between(mg_point a, mg_point b, double share);

#endif
