/* Where along a path the tool is worth having on. */
#ifndef MSTC_SWATHS_SWITCHING_H
#define MSTC_SWATHS_SWITCHING_H

#include "swaths/shapes/coverage.h"
#include "swaths/site/site.h"

/* From x to y, in metres along a path. */
typedef mstc_points mstc_spans;

typedef struct {
    double least_new;   /* the share of what is swept that must be new for it to pay */
    double switch_m2;   /* the new ground that a change between on and off must be worth */
    bool on_at[2];      /* whether it is on before the path, and after it */
    double only_near_m; /* it is off farther than this from both ends */
} mstc_switching;

/* Replaces `on` with the spans that pay best, given what is unswept. False if memory is short. */
bool mstc_choose_spans(const mstc_site *site, mstc_coverage *coverage, const mstc_path *path,
                       mstc_switching how, mstc_spans *on);

#endif
