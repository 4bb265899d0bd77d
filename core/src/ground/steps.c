#include "ground/steps.h"

#include <string.h>

bool mstc_steps_append(mstc_steps *steps, const uint8_t *more, size_t count)
{
    if (count == 0) return true;
    if (!MSTC_RESERVE(steps, steps->count + count)) return false;
    memcpy(steps->items + steps->count, more, count);
    steps->count += count;
    return true;
}

void mstc_steps_turn_round(mstc_steps *steps, size_t first)
{
    for (size_t end = steps->count; first < end; first++, end--) {
        unsigned early = steps->items[first], late = steps->items[end - 1];
        steps->items[first] = (uint8_t)mstc_reverse(late);
        steps->items[end - 1] = (uint8_t)mstc_reverse(early);
    }
}
