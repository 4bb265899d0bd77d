/* The cheapest way from a set of sources to every cell.
 *
 * Without turns the ways are exact. With turns a cell keeps only its cheapest arrival, whatever the heading.
 * That takes an eighth of the memory of an exact search, and `cost` is still the true cost of the way kept.
 */
#ifndef MSTC_FIELD_H
#define MSTC_FIELD_H

#include "ground/steps.h"

typedef struct {
    float *cost;      /* infinite where not reached */
    uint8_t *arrival; /* the heading of the last step; MSTC_NO_HEADING at a source */
} mstc_field;

typedef struct {
    const mstc_cell *sources;
    size_t source_count;
    bool with_turns;
    const mstc_cell *targets; /* if not NULL, the search stops once it has reached all of these */
    size_t target_count;
    double horizon; /* if not 0, only the costs up to this are sure to be final */
    mstc_meter meter;
} mstc_field_query;

/* `field` is zeroed or was filled before. Release it whatever the result. */
mstc_status mstc_field_fill(mstc_field *field, const mstc_ground *ground, mstc_field_query query);
void mstc_field_release(mstc_field *field);

/* Append the steps from the source out to `cell`, or from `cell` back to the source. */
bool mstc_field_way_out(const mstc_field *field, const mstc_ground *ground, mstc_cell cell,
                        mstc_steps *steps);
bool mstc_field_way_back(const mstc_field *field, const mstc_ground *ground, mstc_cell cell,
                         mstc_steps *steps);

#endif
