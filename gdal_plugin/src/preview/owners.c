#include "preview/owners.h"

#include "result.h"

#include <cpl_vsi.h>
#include <math.h>

_Static_assert(MSTC_MAX_ROBOTS <= UINT16_MAX, "a robot's number fits an entry");

bool mg_owners_init(mg_owners *owners, const mg_view *view)
{
    const mg_grid *grid = view->grid;
    const size_t across = (size_t)ceil(1 / (grid->dx * view->px_per_m));
    const size_t down = (size_t)ceil(1 / (grid->dy * view->px_per_m));
    const size_t columns = (grid->columns + across - 1) / across, rows = (grid->rows + down - 1) / down;
    *owners =
        (mg_owners){grid, across, down, columns, VSI_CALLOC_VERBOSE(columns * rows, sizeof *owners->robots)};
    return owners->robots != NULL;
}

void mg_owners_release(mg_owners *owners)
{
    VSIFree(owners->robots);
}

static uint16_t *entry_of(const mg_owners *owners, size_t column, size_t row)
{
    return &owners->robots[row / owners->down * owners->columns + column / owners->across];
}

void mg_owners_add(mg_owners *owners, mstc_legs *legs, size_t robot)
{
    while (mstc_legs_next_waypoint(legs)) {
        const mg_place at = mg_leg_waypoint(legs);
        *entry_of(owners, (size_t)(at.x_m / owners->grid->dx), (size_t)(at.y_m / owners->grid->dy)) =
            (uint16_t)robot;
    }
}

size_t mg_owners_at(const mg_owners *owners, size_t column, size_t row)
{
    return *entry_of(owners, column, row);
}
