#include "swaths/roadmap/links.h"

#include "base/random.h"

/* The states that a search may settle: for the near links, and for one on demand. More finds ways round
 * larger obstacles, and takes longer over each link that does not exist. */
enum { NEAR_SEARCH_STATES = 200, SEARCH_STATES = 600, ENDS_PER_TASK = 256 };
enum { SLOTS_PER_PASS = 64, MOST_SLOTS = 1 << 21 };

struct mstc_known_link {
    uint32_t low, high; /* the ends; both 0 in an empty slot */
    float curve, way;   /* NaN until they are found */
    float searched;     /* no way is this cheap */
};

typedef struct {
    mstc_finder *finders; /* for each worker */
    const mstc_roadmap *map;
    mstc_near_links *links;
} listing;

static void list_near(mstc_finder *finder, uint32_t end, mstc_near_link *links)
{
    size_t count = 0;
    mstc_finder_start(finder, mstc_leaving(end), MSTC_NO_STATE);
    for (size_t settled = 0; count < MSTC_NEAR_LINKS && settled < NEAR_SEARCH_STATES; settled++) {
        uint32_t state = mstc_finder_next(finder, INFINITY);
        if (state == MSTC_NO_STATE) break;
        if (mstc_enters_work(finder->map, state) && state / 4 != end / 2)
            links[count++] = (mstc_near_link){state / 2, finder->arrivals[state].price};
    }
    for (; count < MSTC_NEAR_LINKS; count++)
        links[count] = (mstc_near_link){MSTC_NO_STATE, INFINITY};
}

static mstc_status list_some(void *context, size_t task, int worker, mstc_meter meter)
{
    const listing *l = context;
    mstc_finder *finder = &l->finders[worker];
    if (!finder->map && !mstc_finder_fill(finder, l->map)) return MSTC_NO_MEMORY;
    for (size_t end = task * ENDS_PER_TASK;
         end < (task + 1) * ENDS_PER_TASK && end < 2 * l->map->passes->count; end++)
        list_near(finder, (uint32_t)end, l->links[end]);
    return finder->failed ? MSTC_NO_MEMORY : mstc_report(meter, 1);
}

mstc_status mstc_list_near_links(const mstc_roadmap *map, int threads, mstc_meter meter,
                                 mstc_near_links **links)
{
    size_t ends = 2 * map->passes->count;
    listing l = {mstc_array((size_t)threads, sizeof *l.finders), map, mstc_array(ends, sizeof *l.links)};
    mstc_status status = l.finders && l.links
                             ? mstc_run_tasks(1 + ends / ENDS_PER_TASK, threads, list_some, &l, meter)
                             : MSTC_NO_MEMORY;
    for (int i = 0; l.finders && i < threads; i++)
        mstc_finder_release(&l.finders[i]);
    free(l.finders);
    *links = l.links;
    return status;
}

bool mstc_linker_fill(mstc_linker *linker, const mstc_roadmap *map)
{
    for (linker->slots = 1;
         linker->slots < SLOTS_PER_PASS * map->passes->count && linker->slots < MOST_SLOTS;)
        linker->slots *= 2;
    linker->known = mstc_array(linker->slots, sizeof *linker->known);
    return mstc_finder_fill(&linker->finder, map) && linker->known;
}

void mstc_linker_release(mstc_linker *linker)
{
    mstc_finder_release(&linker->finder);
    free(linker->known);
    linker->known = NULL;
}

static double search(mstc_finder *finder, uint32_t from, uint32_t to, double dearest, size_t most_states)
{
    mstc_finder_start(finder, mstc_leaving(from), mstc_entering(to));
    for (size_t settled = 0; settled < most_states; settled++) {
        uint32_t state = mstc_finder_next(finder, dearest);
        if (state == MSTC_NO_STATE) return NAN;
        if (state == mstc_entering(to)) return finder->arrivals[state].price;
    }
    return INFINITY;
}

double mstc_link_price(mstc_linker *linker, uint32_t from, uint32_t to, double dearest, bool may_search)
{
    const mstc_roadmap *map = linker->finder.map;
    uint32_t low = from < to ? from : to, high = from < to ? to : from;
    if (mstc_gap(map->stations.items[low], map->stations.items[high]) > dearest) return INFINITY;
    struct mstc_known_link *known = &linker->known[mstc_random_branch(low, high).state & (linker->slots - 1)];
    if (known->low != low || known->high != high)
        *known = (struct mstc_known_link){
            low, high, (float)mstc_join_states(map, mstc_leaving(low), mstc_entering(high), INFINITY, NULL),
            NAN, 0};
    if (isfinite(known->curve) || !may_search) return known->curve <= dearest ? known->curve : INFINITY;
    if (isnan(known->way) && dearest > known->searched) {
        /* A little farther than is asked, so that the answer does not hang on rounding in the search's order.
         */
        known->way =
            (float)search(&linker->finder, low, high, 1.2 * dearest + map->site->width_m, SEARCH_STATES);
        known->searched = (float)dearest;
    }
    return known->way <= dearest ? known->way : INFINITY;
}

bool mstc_trace_link(mstc_linker *linker, uint32_t from, uint32_t to, double price, mstc_path *path)
{
    const mstc_roadmap *map = linker->finder.map;
    double curve = mstc_join_states(map, mstc_leaving(from), mstc_entering(to), INFINITY, NULL);
    if (curve > price * (1 + 1e-5) + 1e-5 && search(&linker->finder, from, to, curve, SIZE_MAX) < curve)
        return mstc_trace_way(map, linker->finder.arrivals, mstc_entering(to), path);
    return isfinite(mstc_join_states(map, mstc_leaving(from), mstc_entering(to), INFINITY, path));
}
