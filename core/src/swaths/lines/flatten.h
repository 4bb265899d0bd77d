/* Writes a draft's curves as lines that follow the ground. */
#ifndef MSTC_SWATHS_FLATTEN_H
#define MSTC_SWATHS_FLATTEN_H

#include "swaths/drafts/draft.h"
#include "swaths/lines/lines.h"

/* Adds the legs and their vertices, without times or measures. False if memory is short. */
bool mstc_flatten_draft(const mstc_draft *draft, mstc_swath_plan *plan);

#endif
