/* A flood fill by runs, which reads memory in order. A diagonal step needs the side steps around it, so side
 * steps alone decide what is connected. */
#include "ground/pieces.h"

#include "base/memory.h"

#include <string.h>

static bool add_run(mstc_piece *piece, const mstc_ground *ground, mstc_cell cell, uint8_t *seen)
{
    mstc_run run = {cell, cell + 1};
    while (mstc_can_step(ground, run.first, MSTC_WEST))
        run.first--;
    while (mstc_can_step(ground, run.end - 1, MSTC_EAST))
        run.end++;
    memset(seen + run.first, 1, run.end - run.first);
    return MSTC_PUSH(piece, run);
}

static bool add_runs_beside(mstc_piece *piece, const mstc_ground *ground, mstc_run run, unsigned heading,
                            uint8_t *seen)
{
    for (mstc_cell cell = run.first; cell < run.end; cell++) {
        if (!mstc_can_step(ground, cell, heading)) continue;
        mstc_cell next = mstc_beside(ground, cell, heading);
        if (!seen[next] && !add_run(piece, ground, next, seen)) return false;
    }
    return true;
}

bool mstc_piece_find(mstc_piece *piece, const mstc_ground *ground, mstc_cell start, uint8_t *seen)
{
    piece->count = 0;
    bool ok = add_run(piece, ground, start, seen);
    for (size_t i = 0; ok && i < piece->count; i++)
        ok = add_runs_beside(piece, ground, piece->items[i], MSTC_NORTH, seen) &&
             add_runs_beside(piece, ground, piece->items[i], MSTC_SOUTH, seen);
    return ok;
}
