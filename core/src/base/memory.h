/* Arrays whose sizes cannot overflow. Release them with free(). */
#ifndef MSTC_MEMORY_H
#define MSTC_MEMORY_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* A zeroed array, or NULL if memory is short. An empty array is not NULL. */
static inline void *mstc_array(size_t count, size_t size)
{
    return calloc(count ? count : 1, size);
}

/* The same, for an array that is used all over and in no order. Where it can, it asks for large pages, which
 * saves most of the page faults and address look-ups. */
void *mstc_dense_array(size_t count, size_t size);

/* Enlarges the array whose pointer is at `array`. On failure it is left as it was. */
bool mstc_grow(void *array, size_t *room, size_t needed, size_t size);

/* A list of numbers, such as cells' or robots'. */
typedef struct {
    uint32_t *items;
    size_t count, room;
} mstc_numbers;

/* Makes room for `needed` items in a list: any struct with the members `items`, `count` and `room`. */
#define MSTC_RESERVE(list, needed)                                                                           \
    ((needed) <= (list)->room || mstc_grow(&(list)->items, &(list)->room, needed, sizeof *(list)->items))

/* Appends to a list. False if memory is short. */
#define MSTC_PUSH(list, item)                                                                                \
    (MSTC_RESERVE(list, (list)->count + 1) && ((list)->items[(list)->count++] = (item), true))

#endif
