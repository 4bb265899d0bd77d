#include "grid/blocked.h"

#include <cpl_vsi.h>
#include <string.h>

/* So that a share that equals the limit in exact arithmetic is within it here. */
#define SHARE_ROUNDING 1e-6

struct mg_blocked_part {
    float share;
    uint8_t reason; /* of no meaning while the share is 0 */
};

bool mg_blocked_prepare(mg_grid *grid)
{
    if (!grid->cover) {
        grid->cover = VSI_MALLOC2_VERBOSE(grid->columns, grid->rows);
        if (!grid->cover) return false;
        memset(grid->cover, MSTC_WORKED, grid->columns * grid->rows);
    }
    if (grid->max_blocked == 0 || grid->blocked_parts) return true;
    grid->blocked_parts = VSI_CALLOC_VERBOSE(grid->columns * grid->rows, sizeof *grid->blocked_parts);
    return grid->blocked_parts != NULL;
}

static uint8_t first_of(uint8_t a, uint8_t b)
{
    static const uint8_t rank[] = {
        [MSTC_NO_DATA] = 4, [MSTC_OBSTACLE] = 3, [MSTC_BLOCKED_COVER] = 2, [MSTC_TOO_STEEP] = 1};
    return rank[b] > rank[a] ? b : a;
}

void mg_blocked_set(mg_grid *grid, size_t cell, mstc_state reason)
{
    grid->cover[cell] = first_of(grid->cover[cell], reason);
}

void mg_blocked_add(mg_grid *grid, size_t cell, double share, mstc_state reason)
{
    if (share <= 0) return;
    if (grid->blocked_parts) {
        struct mg_blocked_part *part = &grid->blocked_parts[cell];
        reason = part->reason = part->share > 0 ? first_of(part->reason, reason) : reason;
        part->share += (float)share;
        if (part->share <= grid->max_blocked * (1 + SHARE_ROUNDING) && part->share < 1 - SHARE_ROUNDING)
            return;
    }
    mg_blocked_set(grid, cell, reason);
}
