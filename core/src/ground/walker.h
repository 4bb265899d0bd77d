/* The one walk that adds up the cost of steps and turns. */
#ifndef MSTC_WALKER_H
#define MSTC_WALKER_H

#include "ground/steps.h"

typedef struct {
    const mstc_ground *ground;
    const float (*turn)[16]; /* the ground's, unless the caller prices turns in its own way */
    mstc_cell cell;
    unsigned heading;     /* of the last step; MSTC_NO_HEADING at a depot, where any way is free */
    double cost, turning; /* so far; `turning` is the part of the cost that is turns */
} mstc_walker;

static inline mstc_walker mstc_walker_at(const mstc_ground *ground, mstc_cell cell, unsigned heading)
{
    return (mstc_walker){ground, ground->turn, cell, heading, 0, 0};
}

/* Turns and takes a step, which must be allowed. Returns what the two cost. */
static inline double mstc_walker_step(mstc_walker *walker, unsigned step)
{
    unsigned heading = step & MSTC_STEP_HEADING;
    float turn = walker->turn[walker->heading][heading];
    double cost = (double)mstc_step_cost(walker->ground, walker->cell, heading) + turn;
    walker->cost += cost;
    walker->turning += turn;
    walker->cell = mstc_beside(walker->ground, walker->cell, heading);
    walker->heading = heading;
    return cost;
}

#endif
