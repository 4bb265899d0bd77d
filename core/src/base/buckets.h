/* A priority queue for keys that are small whole numbers: a list for each key, first in, first out. */
#ifndef MSTC_BUCKETS_H
#define MSTC_BUCKETS_H

#include "base/memory.h"

enum { MSTC_BUCKETS = 1024 };

typedef struct {
    mstc_numbers list[MSTC_BUCKETS];
} mstc_buckets;

/* Keys wrap around, so those in the queue at one time must span fewer than MSTC_BUCKETS. */
static inline mstc_numbers *mstc_bucket(mstc_buckets *buckets, size_t key)
{
    return &buckets->list[key % MSTC_BUCKETS];
}

static inline void mstc_buckets_free(mstc_buckets *buckets)
{
    for (size_t key = 0; buckets && key < MSTC_BUCKETS; key++)
        free(buckets->list[key].items);
    free(buckets);
}

#endif
