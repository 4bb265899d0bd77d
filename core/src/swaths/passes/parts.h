/* Splits the ground within the laps into parts, and fills each with swaths in its best direction. */
#ifndef MSTC_SWATHS_PARTS_H
#define MSTC_SWATHS_PARTS_H

#include "swaths/site/site.h"

typedef struct {
    /* A cut must save this many turns' worth. More leaves fewer parts, with longer swaths and more turns. */
    double least_saving_turns;
    unsigned choice; /* 0 takes each part's cheapest direction, and 1 the next that is nearly as cheap */
} mstc_part_style;

/* Adds the swaths, as straights that do not join. They are not yet fitted to the room. */
mstc_status mstc_fill_parts(const mstc_site *site, const mstc_area *ground, mstc_part_style style,
                            mstc_meter meter, mstc_path *swaths);

#endif
