/* Fills the work that the laps leave with swaths. */
#ifndef MSTC_SWATHS_INTERIOR_H
#define MSTC_SWATHS_INTERIOR_H

#include "swaths/passes/parts.h"

/* Each ring of `laps` is an open line that a lap sweeps along. Adds the swaths as mstc_fill_parts does. */
mstc_status mstc_fill_interior(const mstc_site *site, const mstc_area *work, const mstc_area *laps,
                               mstc_part_style style, int threads, mstc_meter meter, mstc_path *swaths);

/* Adds these arcs, which join, to `laps`. False if memory is short. */
bool mstc_add_lap_lines(const mstc_site *site, const mstc_arc *arcs, size_t count, mstc_area *laps);

#endif
