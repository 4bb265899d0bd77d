/* Dubins' curves: the shortest ways forward between two poses, at a least turning radius, which may be 0. */
#ifndef MSTC_SWATHS_DUBINS_H
#define MSTC_SWATHS_DUBINS_H

#include "swaths/shapes/arc.h"

enum { MSTC_CURVE_ARCS = 3, MSTC_MOST_CURVES = 6 };

typedef struct {
    mstc_arc arcs[MSTC_CURVE_ARCS];
    double length_m;
} mstc_curve;

/* A curve's three turns and lengths, which is all that choosing among curves needs. */
typedef struct {
    double turn[MSTC_CURVE_ARCS], straight_m, length_m;
} mstc_word;

/* Lists the words that join the poses, shortest first, and returns how many: one or more. */
size_t mstc_dubins(mstc_pose from, mstc_pose to, double radius_m, mstc_word words[MSTC_MOST_CURVES]);

/* The same for a turn and a straight to a point, which may be reached facing any way. There may be none. */
size_t mstc_dubins_to_point(mstc_pose from, mstc_point to, double radius_m, mstc_word words[2]);

mstc_curve mstc_curve_of(mstc_pose from, double radius_m, const mstc_word *word);

#endif
