/* Arrays that grow an item at a time. */
#ifndef MG_BASE_GROW_H
#define MG_BASE_GROW_H

#include <stddef.h>

/* `items`, moved if need be, with room for one more than `count`. NULL after CPLError, and `items` is then
 * as it was. */
void *mg_grow(void *items, size_t item_size, size_t count, size_t *capacity);

#endif
