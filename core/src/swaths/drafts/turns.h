/* Moves each turn along its swaths to where it pays best. A turn sweeps ground too, so it can begin before
 * its swath has reached the laps:
 *
 *     ==========  lap  ==========
 *       .-----.       ==========
 *       |     |   =>    .-----.
 *       |     |         |     |       */
#ifndef MSTC_SWATHS_TURNS_H
#define MSTC_SWATHS_TURNS_H

#include "swaths/drafts/draft.h"

/* `link` lies between two passes of the trip, and is unswept in `coverage`, where all else is swept. `steps`
 * is how many times the search halves its step. False if memory is short. */
bool mstc_slide_turn(const mstc_routing *routing, mstc_coverage *coverage, mstc_drafted_trip *trip,
                     mstc_stretch *link, int steps);

#endif
