/* Disjoint sets: each member has a parent, and the member that stands for a set is its own. */
#ifndef MSTC_SETS_H
#define MSTC_SETS_H

#include <stdint.h>

/* Halves the path on its way. */
static inline uint32_t mstc_set_of(uint32_t *parent, uint32_t member)
{
    while (parent[member] != member)
        member = parent[member] = parent[parent[member]];
    return member;
}

#endif
