#include "preview/owners.h"

#include <cpl_vsi.h>
#include <math.h>

_Static_assert(MSTC_MAX_ROBOTS <= UINT16_MAX, "a robot's number fits an entry");

bool mg_owners_init(mg_owners *owners, const mg_view *view)
{
    const mg_grid *grid = view->grid;
    const size_t across = (size_t)ceil(1 / (grid->dx * view->px_per_m));
    const size_t down = (size_t)ceil(1 / (grid->dy * view->px_per_m));
    const size_t columns = (grid->columns + across - 1) / across, rows = (grid->rows + down - 1) / down;
    *owners = (mg_owners){grid->columns, across, down, columns,
                          VSI_CALLOC_VERBOSE(columns * rows, sizeof *owners->robots)};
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

static size_t toward(size_t from, size_t to)
{
    return from + (from < to) - (from > to);
}

void mg_owners_add(mg_owners *owners, const mstc_legs *legs, size_t robot)
{
    if (!mstc_legs_works(legs)) return;
    size_t count = 0;
    const size_t *corners = mstc_legs_corners(legs, &count);
    size_t column = corners[0] % owners->site_columns, row = corners[0] / owners->site_columns;
    for (size_t i = 1; i < count; i++) {
        const size_t end_column = corners[i] % owners->site_columns;
        const size_t end_row = corners[i] / owners->site_columns;
        while (column != end_column || row != end_row) {
            column = toward(column, end_column);
            row = toward(row, end_row);
            *entry_of(owners, column, row) = (uint16_t)robot;
        }
    }
}

size_t mg_owners_at(const mg_owners *owners, size_t column, size_t row)
{
    return *entry_of(owners, column, row);
}
