/* Paths made of straights, circular arcs and turns on the spot. Angles are in radians, from x toward y. */
#ifndef MSTC_SWATHS_ARC_H
#define MSTC_SWATHS_ARC_H

#include "base/memory.h"

#include <math.h>

#define MSTC_PI 3.14159265358979323846

typedef struct {
    double x, y;
} mstc_point;

typedef struct {
    double x, y, heading;
} mstc_pose;

/* A straight has no turn, and a turn on the spot has no length. */
typedef struct {
    mstc_pose start;
    double length_m, turn;
} mstc_arc;

/* Each arc starts at the pose where the one before it ends. Release `items` with free(). */
typedef struct {
    mstc_arc *items;
    size_t count, room;
} mstc_path;

typedef struct {
    mstc_point *items;
    size_t count, room;
} mstc_points;

static inline mstc_point mstc_point_of(mstc_pose pose)
{
    return (mstc_point){pose.x, pose.y};
}

static inline double mstc_distance(mstc_point a, mstc_point b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline double mstc_gap(mstc_pose a, mstc_pose b)
{
    return mstc_distance(mstc_point_of(a), mstc_point_of(b));
}

static inline mstc_pose mstc_flipped(mstc_pose pose)
{
    return (mstc_pose){pose.x, pose.y, pose.heading + (pose.heading > 0 ? -MSTC_PI : MSTC_PI)};
}

static inline mstc_pose mstc_ahead(mstc_pose pose, double distance_m)
{
    return (mstc_pose){pose.x + distance_m * cos(pose.heading), pose.y + distance_m * sin(pose.heading),
                       pose.heading};
}

/* The same angle, from -pi to pi. */
static inline double mstc_wrapped(double angle)
{
    return angle - 2 * MSTC_PI * floor(angle / (2 * MSTC_PI) + 0.5);
}

/* The pose a share of the way along. */
mstc_pose mstc_arc_at(const mstc_arc *arc, double share);
mstc_arc mstc_arc_part(const mstc_arc *arc, double from_share, double to_share);
mstc_arc mstc_arc_reversed(const mstc_arc *arc);

/* Steps along an arc by equal chords, with no trigonometry in the loop. */
typedef struct {
    mstc_point at, chord, rotation;
} mstc_chords;

mstc_chords mstc_chords_of(const mstc_arc *arc, size_t count);

static inline mstc_point mstc_rotated(mstc_point vector, mstc_point by)
{
    return (mstc_point){vector.x * by.x - vector.y * by.y, vector.x * by.y + vector.y * by.x};
}

static inline mstc_point mstc_chords_next(mstc_chords *chords)
{
    chords->at = (mstc_point){chords->at.x + chords->chord.x, chords->at.y + chords->chord.y};
    chords->chord = mstc_rotated(chords->chord, chords->rotation);
    return chords->at;
}

double mstc_arcs_length_m(const mstc_arc *arcs, size_t count);

/* These are false if memory is short. Empty arcs are left out, and straights in line are joined. */
bool mstc_path_add(mstc_path *path, mstc_arc arc);
bool mstc_path_extend(mstc_path *path, const mstc_arc *arcs, size_t count, bool reversed);

/* Adds the part of the arcs that lies between two distances along them. */
bool mstc_path_extend_part(mstc_path *path, const mstc_arc *arcs, size_t count, double from_m, double to_m);

/* The pose at a distance along one or more arcs. */
mstc_pose mstc_arcs_at(const mstc_arc *arcs, size_t count, double along_m);

#endif
