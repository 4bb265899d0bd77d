#include "swaths/shapes/arc.h"

/* Rounding leaves less than these. */
static const double NO_TURN = 1e-9, NO_LENGTH_M = 1e-9;

static double chord_m(double length_m, double turn)
{
    return fabs(turn) < NO_TURN ? length_m : length_m * sin(turn / 2) / (turn / 2);
}

mstc_pose mstc_arc_at(const mstc_arc *arc, double share)
{
    double turn = share * arc->turn, chord = chord_m(share * arc->length_m, turn),
           toward = arc->start.heading + turn / 2;
    return (mstc_pose){arc->start.x + chord * cos(toward), arc->start.y + chord * sin(toward),
                       arc->start.heading + turn};
}

mstc_arc mstc_arc_part(const mstc_arc *arc, double from_share, double to_share)
{
    double share = to_share - from_share;
    return (mstc_arc){mstc_arc_at(arc, from_share), share * arc->length_m, share * arc->turn};
}

mstc_arc mstc_arc_reversed(const mstc_arc *arc)
{
    return (mstc_arc){mstc_flipped(mstc_arc_at(arc, 1)), arc->length_m, -arc->turn};
}

mstc_chords mstc_chords_of(const mstc_arc *arc, size_t count)
{
    double turn = arc->turn / (double)count, chord = chord_m(arc->length_m / (double)count, turn);
    double toward = arc->start.heading + turn / 2;
    mstc_point rotation = turn == 0 ? (mstc_point){1, 0} : (mstc_point){cos(turn), sin(turn)};
    return (mstc_chords){mstc_point_of(arc->start), {chord * cos(toward), chord * sin(toward)}, rotation};
}

double mstc_arcs_length_m(const mstc_arc *arcs, size_t count)
{
    double length_m = 0;
    for (size_t i = 0; i < count; i++)
        length_m += arcs[i].length_m;
    return length_m;
}

bool mstc_path_add(mstc_path *path, mstc_arc arc)
{
    if (fabs(arc.turn) < NO_TURN) arc.turn = 0;
    if (arc.length_m < NO_LENGTH_M && arc.turn == 0) return true;
    if (path->count == 0) return MSTC_PUSH(path, arc);
    mstc_arc *last = &path->items[path->count - 1];
    if (last->turn != 0 || arc.turn != 0 ||
        fabs(mstc_wrapped(last->start.heading - arc.start.heading)) > NO_TURN)
        return MSTC_PUSH(path, arc);
    last->length_m += arc.length_m;
    return true;
}

bool mstc_path_extend(mstc_path *path, const mstc_arc *arcs, size_t count, bool reversed)
{
    for (size_t i = 0; i < count; i++)
        if (!mstc_path_add(path, reversed ? mstc_arc_reversed(&arcs[count - 1 - i]) : arcs[i])) return false;
    return true;
}

bool mstc_path_extend_part(mstc_path *path, const mstc_arc *arcs, size_t count, double from_m, double to_m)
{
    double end_m = 0;
    for (const mstc_arc *arc = arcs; arc < arcs + count && end_m < to_m; arc++) {
        double start_m = end_m;
        end_m += arc->length_m;
        if (end_m <= from_m) continue;
        double from = arc->length_m > 0 ? fmax(0, (from_m - start_m) / arc->length_m) : 0;
        double to = arc->length_m > 0 ? fmin(1, (to_m - start_m) / arc->length_m) : 1;
        if (!mstc_path_add(path, mstc_arc_part(arc, from, to))) return false;
    }
    return true;
}

mstc_pose mstc_arcs_at(const mstc_arc *arcs, size_t count, double along_m)
{
    const mstc_arc *arc = arcs;
    for (; arc + 1 < arcs + count && along_m > arc->length_m; arc++)
        along_m -= arc->length_m;
    return mstc_arc_at(arc, along_m < arc->length_m ? fmax(0, along_m / arc->length_m) : 1);
}
