/* One whole plan, made by one recipe: passes, a roadmap, tours and a draft. */
#ifndef MSTC_SWATHS_ATTEMPT_H
#define MSTC_SWATHS_ATTEMPT_H

#include "swaths/drafts/draft.h"
#include "swaths/tours/balance.h"

/* What every attempt starts from. */
typedef struct {
    const mstc_site *site;
    mstc_fleet fleet; /* with a margin on its loads and ranges */
    mstc_area work;   /* in the pieces of ground that have a depot */
    mstc_poses guides;
    double lattice_m; /* the spacing of a coverage */
    int care;         /* for mstc_work_links */
} mstc_groundwork;

typedef struct {
    mstc_pass_recipe passes;
    mstc_routing_effort effort;
    mstc_draft draft;
    double score;                       /* the makespan and what is missed and applied, as one price */
    double cut_off_m2, out_of_range_m2; /* of the passes that no robot can work */
} mstc_attempt;

/* Fills an attempt whose first two members are set. Its draft may have no trips. Release that whatever the
 * result. */
mstc_status mstc_make_attempt(const mstc_groundwork *ground, mstc_meter meter, mstc_attempt *attempt);

#endif
