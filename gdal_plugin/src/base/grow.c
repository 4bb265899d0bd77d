#include "base/grow.h"

#include <cpl_vsi.h>
#include <stdint.h>

void *mg_grow(void *items, size_t item_size, size_t count, size_t *capacity)
{
    if (count < *capacity) return items;
    const size_t larger = 2 * count + 16;
    void *moved = VSI_REALLOC_VERBOSE(items, larger > SIZE_MAX / item_size ? SIZE_MAX : larger * item_size);
    if (moved) *capacity = larger;
    return moved;
}
