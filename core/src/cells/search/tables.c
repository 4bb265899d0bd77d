#include "cells/search/tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Where turns are free, the search still pays this for a right angle, so that it leaves no needless turns. */
static const float LEAST_TURN_COST = 0.004F;

/* Decodes the walk with this number. False if it doubles back in a way that no route needs. */
static bool walk_numbered(const mstc_tables *tables, unsigned number, unsigned steps, mstc_walk *walk,
                          int *shift)
{
    unsigned stride = tables->heading_mask == 7 ? 1 : 2, choices = MSTC_HEADINGS / stride;
    *walk = (mstc_walk){.count = (uint8_t)steps};
    *shift = 0;
    for (unsigned i = 0; i < steps && i < MSTC_WALK_STEPS; i++, number /= choices) {
        walk->heading[i] = (uint8_t)(number % choices * stride);
        *shift += tables->shift[walk->heading[i]];
        if (i > 0 && (steps > 3 || stride == 1) && walk->heading[i] == mstc_reverse(walk->heading[i - 1]))
            return false;
    }
    return true;
}

/* Counts the walks of each shift and, if `store`, files them. */
static void list_walks(mstc_tables *tables, bool store)
{
    unsigned choices = tables->heading_mask == 7 ? 8 : 4, longest = choices == 8 ? 3 : MSTC_WALK_STEPS;
    for (unsigned steps = 1, walks = choices; steps <= longest; steps++, walks *= choices)
        for (unsigned number = 0; number < walks; number++) {
            mstc_walk walk;
            int shift;
            if (!walk_numbered(tables, number, steps, &walk, &shift)) continue;
            mstc_walk_range *range = &tables->walks_of_shift[shift + MSTC_SHIFT_LIMIT];
            if (store) tables->walks[range->first + range->count] = walk;
            range->count++;
        }
}

void mstc_tables_fill(mstc_tables *tables, const mstc_ground *ground)
{
    memset(tables, 0, sizeof *tables);
    memset(tables->heading_of_shift, MSTC_NO_HEADING, sizeof tables->heading_of_shift);
    tables->heading_mask = ground->settings.moves == 8 ? 7 : 6;
    /* A range is kept by adding up true costs. */
    float least_turn = mstc_fleet_has_endurance(&ground->fleet) ? 0 : LEAST_TURN_COST;
    for (unsigned from = 0; from < MSTC_HEADINGS; from++) {
        tables->shift[from] = MSTC_COLUMN_STEP[from] - MSTC_ROW_STEP[from] * MSTC_SHIFT_NORTH;
        tables->heading_of_shift[tables->shift[from] + MSTC_SHIFT_LIMIT] = (uint8_t)from;
        for (unsigned to = 0; to < MSTC_HEADINGS; to++) {
            float eighths = (float)(4 - abs(4 - (int)((to - from) & 7U)));
            tables->turn[from][to] = fmaxf(ground->turn[from][to], least_turn * eighths / 2);
        }
    }
    list_walks(tables, false);
    for (unsigned shift = 0, first = 0; shift < 2 * MSTC_SHIFT_LIMIT; shift++) {
        unsigned count = tables->walks_of_shift[shift].count;
        tables->walks_of_shift[shift] = (mstc_walk_range){(uint16_t)first, 0};
        first += count;
    }
    list_walks(tables, true);
    for (int i = 0; i < MSTC_THRESHOLDS; i++)
        tables->acceptance_threshold[i] = (float)-log((i + 0.5) / MSTC_THRESHOLDS);
}
