/* The links between the ends of passes. Those to the nearest are listed, and the others are found on demand.
 */
#ifndef MSTC_SWATHS_LINKS_H
#define MSTC_SWATHS_LINKS_H

#include "swaths/roadmap/finder.h"

enum { MSTC_NEAR_LINKS = 10 };

typedef struct {
    uint32_t end; /* MSTC_NO_STATE past the last */
    float price;
} mstc_near_link;

/* For each end, the cheapest first. */
typedef mstc_near_link mstc_near_links[MSTC_NEAR_LINKS];

/* The caller frees `*links`, whatever the result. */
mstc_status mstc_list_near_links(const mstc_roadmap *map, int threads, mstc_meter meter,
                                 mstc_near_links **links);

/* For one thread. What it remembers saves time, and never changes an answer. */
typedef struct {
    mstc_finder finder;
    struct mstc_known_link *known;
    size_t slots;
} mstc_linker;

/* False if memory is short. Release `linker` whatever the result. */
bool mstc_linker_fill(mstc_linker *linker, const mstc_roadmap *map);
void mstc_linker_release(mstc_linker *linker);

/* The price of one curve between two ends, or if there is none and `may_search`, of a way over the roadmap.
 * It may be infinite for any that is over `dearest`, or that a short search does not find. */
double mstc_link_price(mstc_linker *linker, uint32_t from, uint32_t to, double dearest, bool may_search);

/* Adds a link that is no dearer than the price at which it was planned. False if memory is short. */
bool mstc_trace_link(mstc_linker *linker, uint32_t from, uint32_t to, double price, mstc_path *path);

#endif
