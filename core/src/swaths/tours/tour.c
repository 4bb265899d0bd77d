#include "swaths/tours/tour.h"

#include <string.h>

/* The move's ends in the order of the tour, beginning with one by which a node is entered. So each pair of
 * them bounds a stretch that the move keeps whole. */
static void sort_ends(const mstc_tour *tour, const mstc_exchange *move,
                      unsigned sorted[2 * MSTC_MOST_EXCHANGED])
{
    size_t keys[2 * MSTC_MOST_EXCHANGED] = {0};
    unsigned count = 2 * move->count;
    for (unsigned i = 0; i < count; i++) {
        size_t place = tour->place[move->ends[i] / 2],
               key = 2 * place + (tour->order[place] != move->ends[i]);
        unsigned at = i;
        for (; at > 0 && keys[at - 1] > key; at--) {
            keys[at] = keys[at - 1];
            sorted[at] = sorted[at - 1];
        }
        keys[at] = key;
        sorted[at] = i;
    }
    if (keys[0] % 2 == 0) return;
    unsigned first = sorted[0];
    memmove(sorted, sorted + 1, (count - 1) * sizeof *sorted);
    sorted[count - 1] = first;
}

static unsigned next_end(unsigned index, unsigned count)
{
    return index + 1 < count ? index + 1 : 0;
}

bool mstc_exchange_is_whole(const mstc_tour *tour, const mstc_exchange *move)
{
    unsigned sorted[2 * MSTC_MOST_EXCHANGED] = {0}, across[2 * MSTC_MOST_EXCHANGED] = {0},
                        count = 2 * move->count, stretches = 0, at = 0;
    sort_ends(tour, move, sorted);
    for (unsigned i = 0; i < count; i++)
        across[sorted[i]] = sorted[i ^ 1U];
    do {
        at = across[at];
        at = at % 2 ? next_end(at, count) : (at ? at : count) - 1;
        stretches++;
    } while (at != 0);
    return stretches == move->count;
}

mstc_exchange mstc_exchange_make(mstc_tour *tour, const mstc_exchange *move)
{
    unsigned sorted[2 * MSTC_MOST_EXCHANGED] = {0}, count = 2 * move->count;
    sort_ends(tour, move, sorted);
    /* The longest stretch stays where it is, and the rest are written again after it. */
    size_t longest = 0, last = 0;
    for (unsigned i = 0; i < count; i += 2) {
        size_t from = tour->place[move->ends[sorted[i]] / 2], to = tour->place[move->ends[sorted[i + 1]] / 2];
        size_t length = 1 + (to >= from ? to - from : to + tour->nodes - from);
        if (length > longest) last = to;
        if (length > longest) longest = length;
    }
    mstc_exchange undo = {.count = move->count};
    for (unsigned i = 0; i < count; i++)
        undo.ends[i] = move->ends[next_end(i, count)];
    for (unsigned i = 0; i < move->count; i++)
        undo.added[i] = tour->links[undo.ends[2 * i + 1]];
    for (unsigned i = 0; i < move->count; i++) {
        uint32_t a = move->ends[2 * i + 1], b = move->ends[next_end(2 * i + 1, count)];
        tour->links[a] = tour->links[b] = move->added[i];
        tour->links[a].mate = b;
        tour->links[b].mate = a;
    }
    for (size_t left = tour->nodes - longest; left > 0; left--) {
        uint32_t entry = tour->links[tour->order[last] ^ 1U].mate;
        last = last + 1 < tour->nodes ? last + 1 : 0;
        tour->order[last] = entry;
        tour->place[entry / 2] = (uint32_t)last;
    }
    return undo;
}
