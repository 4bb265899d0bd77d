/* The passes that together sweep the work. Each can be driven either way, and is short enough for any robot.
 */
#ifndef MSTC_SWATHS_PASSES_H
#define MSTC_SWATHS_PASSES_H

#include "swaths/passes/follow.h"
#include "swaths/passes/parts.h"
#include "swaths/shapes/coverage.h"

typedef enum {
    MSTC_SWATH,
    MSTC_LAP,
    MSTC_TRACK /* a stretch of a lap whose ground is swept already, kept as a way to drive */
} mstc_pass_kind;

typedef struct {
    uint32_t first_arc, arc_count;
    mstc_pass_kind kind;
    double length_m, price;
    double load_m;     /* its length, and a reserve for what the turns at its ends will work */
    mstc_pose ends[2]; /* its start and its end, each facing away from it */
} mstc_pass;

/* End e is `ends[e % 2]` of pass e / 2. */
typedef struct {
    mstc_pass *items;
    size_t count, room;
    mstc_path arcs;
} mstc_passes;

typedef struct {
    const mstc_laps *laps; /* from the outermost in */
    size_t lap_count;
    mstc_part_style parts;
    double longest_m, dearest; /* of one pass: its length, and its price */
    double longest_lap_m; /* a lap is cut this far apart, so that it can be joined and left, and shared among
                             robots */
} mstc_pass_recipe;

/* `coverage` is of `work`, and is left swept by more than the passes alone. Release `passes` whatever the
 * result. */
mstc_status mstc_make_passes(const mstc_site *site, const mstc_area *work, const mstc_pass_recipe *recipe,
                             mstc_coverage *coverage, int threads, mstc_meter meter, mstc_passes *passes);
void mstc_passes_release(mstc_passes *passes);

static inline const mstc_arc *mstc_pass_arcs(const mstc_passes *passes, size_t pass)
{
    return passes->arcs.items + passes->items[pass].first_arc;
}

#endif
