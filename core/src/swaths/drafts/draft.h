/* A plan as exact curves, before it is written as lines. */
#ifndef MSTC_SWATHS_DRAFT_H
#define MSTC_SWATHS_DRAFT_H

#include "swaths/passes/switching.h"
#include "swaths/tours/problem.h"

/* A pass, or a link between two passes or with the depot, in the direction that it is driven. */
typedef struct {
    mstc_path path; /* a link's may be empty */
    mstc_spans on;  /* where the tool works */
    bool is_swath;
} mstc_stretch;

/* Its stretches are links and passes in turn, and begin and end with a link. */
typedef struct {
    size_t robot, first, count;
    double price, load_m; /* the second is the working length */
} mstc_drafted_trip;

typedef struct {
    struct {
        mstc_stretch *items;
        size_t count, room;
    } stretches;
    struct {
        mstc_drafted_trip *items; /* by robot, and then in driving order */
        size_t count, room;
    } trips;
} mstc_draft;

/* Traces the routes' links. The tool is on along each pass, though `on` is still empty. Release `draft`
 * whatever the result. */
mstc_status mstc_draft_routes(const mstc_routing *routing, const mstc_calls *routes, mstc_meter meter,
                              mstc_draft *draft);
void mstc_draft_release(mstc_draft *draft);

#endif
