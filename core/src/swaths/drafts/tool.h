/* Decides where the tool works on the links, and where the turns lie. */
#ifndef MSTC_SWATHS_TOOL_H
#define MSTC_SWATHS_TOOL_H

#include "swaths/drafts/draft.h"

/* `coverage` is all unswept, and is left as the draft sweeps it. `care` is 0 to leave the turns where they
 * are, and more to slide them more finely. */
mstc_status mstc_work_links(const mstc_routing *routing, mstc_coverage *coverage, int care, mstc_meter meter,
                            mstc_draft *draft);

#endif
