/* A way over the ground, held as a byte for each step. */
#ifndef MSTC_STEPS_H
#define MSTC_STEPS_H

#include "ground/ground.h"

/* A step is a heading, with MSTC_STEP_WORKS set if it works the cell that it enters. */
enum { MSTC_STEP_HEADING = 7, MSTC_STEP_WORKS = 8 };

typedef struct {
    uint8_t *items;
    size_t count, room;
} mstc_steps;

bool mstc_steps_append(mstc_steps *steps, const uint8_t *more, size_t count);

/* Makes the steps from `first` on, none of which works, run the other way. */
void mstc_steps_turn_round(mstc_steps *steps, size_t first);

#endif
