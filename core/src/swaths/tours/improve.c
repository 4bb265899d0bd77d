/* Iterated local search. A move is a sequential exchange of up to five links, found as in Lin and Kernighan's
 * search, so 2-opt and Or-opt are among them. Random kicks lead out of a local optimum, and are undone unless
 * they pay. */
#include "swaths/tours/improve.h"

#include "swaths/tours/tour.h"

/* How many links are tried at each depth of a move. Wider finds more, and takes longer over each end. */
static const unsigned BREADTH[MSTC_MOST_EXCHANGED - 1] = {8, 5, 3, 2};

/* A way over the roadmap is sought only for a link that may cost over this many turns. For a cheaper one it
 * would be among the near links, or would not pay. */
static const double SEARCH_OVER_TURNS = 2;

/* A link between passes of different ranks costs this much more, so that a tour has only one. */
static const double RANK_CHANGE = 1e9;
static const double LEAST_GAIN = 1e-3;
enum { DEPOT_LINKS = 12, KICK_TRIES = 20 };

typedef struct {
    const mstc_routing *routing;
    size_t robot;
    mstc_workspace *space;
    mstc_tour tour;                          /* whose last node is the depot */
    uint32_t *pass_of;                       /* for each other node */
    mstc_near_link depot_links[DEPOT_LINKS]; /* to the tour's ends */
    mstc_numbers waiting;                    /* ends from which to seek a move */
    bool *is_waiting;
    struct {
        mstc_exchange *items;
        size_t count, room;
    } undo;
    double gained;
    bool failed;
} improver;

static bool is_depot(const improver *s, uint32_t end)
{
    return end / 2 + 1 == s->tour.nodes;
}

static uint32_t pass_end(const improver *s, uint32_t end)
{
    return 2 * s->pass_of[end / 2] + end % 2;
}

static double surcharge(const improver *s, uint32_t a, uint32_t b)
{
    if (is_depot(s, a) || is_depot(s, b)) return 0;
    return mstc_pass_rank(s->routing, s->pass_of[a / 2]) == mstc_pass_rank(s->routing, s->pass_of[b / 2])
               ? 0
               : RANK_CHANGE;
}

static double weight_of(const improver *s, uint32_t end)
{
    return s->tour.links[end].price + surcharge(s, end, s->tour.links[end].mate);
}

static double price_between(const improver *s, uint32_t a, uint32_t b, double dearest, bool may_search)
{
    if (a / 2 == b / 2) return INFINITY;
    if (is_depot(s, a) || is_depot(s, b))
        return mstc_home_price(s->routing->homes, s->robot, pass_end(s, is_depot(s, a) ? b : a));
    return mstc_link_price(&s->space->linker, pass_end(s, a), pass_end(s, b), dearest, may_search);
}

/* Lists the links worth trying from an end, the cheapest first, to the tour's own ends. The depot comes last.
 */
static unsigned list_candidates(const improver *s, uint32_t end, mstc_near_link *links)
{
    unsigned count = 0;
    for (; is_depot(s, end) && count < DEPOT_LINKS && s->depot_links[count].end != MSTC_NO_STATE; count++)
        links[count] = s->depot_links[count];
    if (is_depot(s, end)) return count;
    const mstc_near_link *near = s->routing->near[pass_end(s, end)];
    for (unsigned i = 0; i < MSTC_NEAR_LINKS && near[i].end != MSTC_NO_STATE; i++) {
        uint32_t node = s->space->node_of[near[i].end / 2];
        if (node) links[count++] = (mstc_near_link){2 * (node - 1) + near[i].end % 2, near[i].price};
    }
    for (uint32_t side = 0; side < 2; side++)
        links[count++] =
            (mstc_near_link){2 * ((uint32_t)s->tour.nodes - 1) + side,
                             (float)mstc_home_price(s->routing->homes, s->robot, pass_end(s, end))};
    return count;
}

static void wake(improver *s, uint32_t end)
{
    if (!s->is_waiting[end]) s->waiting.items[s->waiting.count++] = end;
    s->is_waiting[end] = true;
}

static void make(improver *s, const mstc_exchange *move, double gain)
{
    if (!MSTC_RESERVE(&s->undo, s->undo.count + 1)) {
        s->failed = true;
        return;
    }
    s->undo.items[s->undo.count++] = mstc_exchange_make(&s->tour, move);
    s->gained += gain;
    for (unsigned i = 0; i < 2 * move->count; i++)
        wake(s, move->ends[i]);
}

/* Adds a link from the move's last end, and takes out the one that its far end had. False if the move has
 * that end. */
static bool extend(const improver *s, mstc_exchange *move, mstc_near_link link, double *gain)
{
    unsigned last = 2 * move->count - 1;
    for (unsigned i = 0; i <= last; i++)
        if (move->ends[i] == link.end) return false;
    *gain += weight_of(s, link.end) - link.price - surcharge(s, move->ends[last], link.end);
    move->added[move->count++ - 1] = (mstc_tour_link){.price = link.price};
    move->ends[last + 1] = link.end;
    move->ends[last + 2] = s->tour.links[link.end].mate;
    return true;
}

/* Closes the move and makes it, if that gains over `least`. */
static bool close_move(improver *s, mstc_exchange *move, double gain, double least, bool may_search)
{
    uint32_t last = move->ends[2 * move->count - 1], first = move->ends[0];
    gain -= surcharge(s, last, first);
    const mstc_pose *stations = s->routing->homes->map->stations.items;
    if (!is_depot(s, last) && !is_depot(s, first) &&
        mstc_gap(stations[pass_end(s, last)], stations[pass_end(s, first)]) > gain - least)
        return false;
    if (!mstc_exchange_is_whole(&s->tour, move)) return false;
    float price = (float)price_between(s, last, first, gain - least,
                                       may_search && gain > SEARCH_OVER_TURNS *
                                                                mstc_usual_turn_price(s->routing->site));
    if (!(gain - price > least)) return false;
    move->added[move->count - 1] = (mstc_tour_link){.price = price};
    make(s, move, gain - price);
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MSTC_MOST_EXCHANGED. */
static bool deepen(improver *s, mstc_exchange *move, double gain)
{
    mstc_near_link links[DEPOT_LINKS + MSTC_NEAR_LINKS];
    uint32_t last = move->ends[2 * move->count - 1];
    unsigned depth = move->count, count = list_candidates(s, last, links);
    for (unsigned i = 0, tried = 0; i < count && tried < BREADTH[depth - 1]; i++) {
        double further = gain;
        if (links[i].price + surcharge(s, last, links[i].end) >= gain + LEAST_GAIN ||
            !extend(s, move, links[i], &further))
            continue;
        tried++;
        if (close_move(s, move, further, LEAST_GAIN, move->count <= 3) ||
            (move->count < MSTC_MOST_EXCHANGED && deepen(s, move, further)))
            return true;
        move->count = depth;
    }
    return false;
}

static mstc_exchange begin_at(const improver *s, uint32_t end)
{
    return (mstc_exchange){.count = 1, .ends = {s->tour.links[end].mate, end}};
}

static void descend(improver *s, mstc_meter meter)
{
    for (size_t tries = 1; s->waiting.count > 0 && !s->failed; tries++) {
        uint32_t end = s->waiting.items[--s->waiting.count];
        s->is_waiting[end] = false;
        mstc_exchange move = begin_at(s, end);
        deepen(s, &move, weight_of(s, end));
        if (tries % 64 == 0) s->failed |= !mstc_go_on(meter);
    }
}

/* A random move along the near links, made whatever it costs. */
static bool try_kick(improver *s, uint32_t end, mstc_random *random)
{
    mstc_exchange move = begin_at(s, end);
    double gain = weight_of(s, end);
    for (unsigned wanted = 2 + mstc_random_below(random, MSTC_MOST_EXCHANGED - 1); move.count < wanted;) {
        mstc_near_link links[DEPOT_LINKS + MSTC_NEAR_LINKS];
        unsigned count = list_candidates(s, move.ends[2 * move.count - 1], links);
        if (count == 0 || !extend(s, &move, links[mstc_random_below(random, count)], &gain)) return false;
    }
    return close_move(s, &move, gain, -RANK_CHANGE / 2, false);
}

/* Two kicks close together, since one alone is mostly undone at once. */
static void kick_and_descend(improver *s, mstc_random *random, mstc_meter meter)
{
    s->undo.count = 0;
    s->gained = 0;
    uint32_t end = mstc_random_below(random, 2 * (uint32_t)s->tour.nodes);
    for (int kicks = 0, tries = 0; kicks < 2 && tries < KICK_TRIES && !s->failed; tries++) {
        kicks += try_kick(s, end, random);
        if (s->waiting.count > 0)
            end = s->waiting.items[mstc_random_below(random, (uint32_t)s->waiting.count)] ^
                  mstc_random_below(random, 2);
    }
    descend(s, meter);
    while (s->gained < 0 && s->undo.count > 0)
        mstc_exchange_make(&s->tour, &s->undo.items[--s->undo.count]);
}

static void note_depot_link(improver *s, mstc_near_link link)
{
    unsigned at = DEPOT_LINKS - 1;
    if (link.price >= s->depot_links[at].price) return;
    for (; at > 0 && s->depot_links[at - 1].price > link.price; at--)
        s->depot_links[at] = s->depot_links[at - 1];
    s->depot_links[at] = link;
}

/* A trip that must end costs its refill, and enough more that any link which is found replaces it. */
static mstc_tour_link link_into(const improver *s, const mstc_call *calls, size_t index, uint32_t from,
                                uint32_t to)
{
    if (is_depot(s, from) || is_depot(s, to))
        return (mstc_tour_link){.price = (float)price_between(s, from, to, INFINITY, false)};
    if (!calls[index].starts_trip) return (mstc_tour_link){.price = calls[index].link_price};
    const mstc_home_ways *homes = s->routing->homes;
    double price = mstc_home_price(homes, s->robot, pass_end(s, from)) +
                   mstc_home_price(homes, s->robot, pass_end(s, to));
    return (mstc_tour_link){.price = (float)(price + s->routing->fleet->items[s->robot].refill +
                                             4 * mstc_usual_turn_price(s->routing->site)),
                            .via_depot = true};
}

static void read_calls(improver *s, const mstc_call *calls)
{
    mstc_tour *tour = &s->tour;
    for (uint32_t node = 0; node < tour->nodes; node++) {
        tour->place[node] = node;
        tour->order[node] = 2 * node + (node + 1 < tour->nodes ? calls[node].entry % 2 : 0);
        if (node + 1 == tour->nodes) break;
        s->pass_of[node] = calls[node].entry / 2;
        s->space->node_of[s->pass_of[node]] = node + 1;
    }
    for (unsigned i = 0; i < DEPOT_LINKS; i++)
        s->depot_links[i] = (mstc_near_link){MSTC_NO_STATE, INFINITY};
    for (uint32_t node = 0; node < tour->nodes; node++) {
        uint32_t from = tour->order[node ? node - 1 : tour->nodes - 1] ^ 1U, to = tour->order[node];
        tour->links[from] = tour->links[to] = link_into(s, calls, node, from, to);
        tour->links[from].mate = to;
        tour->links[to].mate = from;
        for (uint32_t end = 2 * node; end < 2 * node + 2; end++) {
            wake(s, end);
            if (!is_depot(s, end))
                note_depot_link(s, (mstc_near_link){end, (float)mstc_home_price(s->routing->homes, s->robot,
                                                                                pass_end(s, end))});
        }
    }
}

/* Drives the tour in the direction that keeps the ranks in order. */
static void write_calls(const improver *s, mstc_call *calls)
{
    const mstc_tour_link *links = s->tour.links;
    uint32_t from = 2 * (uint32_t)s->tour.nodes - 1;
    if (mstc_pass_rank(s->routing, s->pass_of[links[from].mate / 2]) >
        mstc_pass_rank(s->routing, s->pass_of[links[from ^ 1U].mate / 2]))
        from ^= 1U;
    for (size_t i = 0; i + 1 < s->tour.nodes; i++, from = links[from].mate ^ 1U) {
        calls[i] =
            (mstc_call){pass_end(s, links[from].mate), links[from].price, i == 0 || links[from].via_depot};
        s->space->node_of[calls[i].entry / 2] = 0;
    }
}

bool mstc_improve_order(const mstc_routing *routing, size_t robot, mstc_call *calls, size_t count,
                        size_t kicks, mstc_random *random, mstc_workspace *space, mstc_meter meter)
{
    if (count < 2) return true;
    size_t nodes = count + 1;
    uint32_t *numbers = mstc_array(nodes, 5 * sizeof *numbers);
    improver s = {.routing = routing,
                  .robot = robot,
                  .space = space,
                  .tour = {.nodes = nodes, .links = mstc_array(2 * nodes, sizeof *s.tour.links)},
                  .is_waiting = mstc_array(2 * nodes, sizeof *s.is_waiting)};
    bool ok = numbers && s.tour.links && s.is_waiting;
    if (ok) {
        s.tour.order = numbers;
        s.tour.place = numbers + nodes;
        s.pass_of = numbers + 2 * nodes;
        s.waiting.items = numbers + 3 * nodes;
        read_calls(&s, calls);
        descend(&s, meter);
        for (size_t kick = 0; kick < kicks && !s.failed; kick++) {
            kick_and_descend(&s, random, meter);
            s.failed |= mstc_report(meter, (double)kick / (double)kicks) != MSTC_OK;
        }
        write_calls(&s, calls);
    }
    free(numbers);
    free(s.tour.links);
    free(s.is_waiting);
    free(s.undo.items);
    return ok && !s.failed && !space->linker.finder.failed;
}
