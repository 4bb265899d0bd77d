/* Safe interval path planning (SIPP): A* over the pairs of a node and a span of time in which it is free. A
 * state keeps only its earliest arrival, whatever the heading. Along a chain that always finds a way, since
 * the robot can stay parked until all the traffic has gone. */
#include "timetable/sipp.h"

#include <string.h>

enum { PARKED = 0 };

/* A robot that follows another at its speed is held up by this much, through rounding alone. */
static const double NO_WAIT_S = 1e-8;

/* A node's states lie together, in order of time, and the last is safe for ever. */
struct mstc_sipp_state {
    mstc_interval safe;
    double arrival_s, left_s, driven_s; /* `left_s` is when the robot left the state before */
    uint32_t node, before;
    uint8_t heading, label;
    bool is_closed;
};
typedef struct mstc_sipp_state state;

typedef struct {
    mstc_sipp *sipp;
    const mstc_course *course;
    size_t robot;
    mstc_interval window;
} search;

void mstc_sipp_release(mstc_sipp *sipp)
{
    free(sipp->first_state.items);
    free(sipp->states.items);
    free(sipp->open.items);
    free(sipp->barred.items);
}

static bool add_states(const search *s, uint32_t node)
{
    mstc_sipp *sipp = s->sipp;
    const mstc_course_node *at = &s->course->nodes.items[node];
    if (!mstc_barred_starts(sipp->traffic, s->robot, (mstc_move){.x_m = at->x_m, .y_m = at->y_m}, s->window,
                            &sipp->barred) ||
        sipp->states.count + sipp->barred.count >= UINT32_MAX)
        return false;
    sipp->first_state.items[node] = (uint32_t)sipp->states.count;
    for (size_t i = 0; i <= sipp->barred.count; i++) {
        mstc_interval safe = {i > 0 ? sipp->barred.items[i - 1].to_s : -INFINITY,
                              i < sipp->barred.count ? sipp->barred.items[i].from_s : INFINITY};
        if (!MSTC_PUSH(&sipp->states, ((state){.safe = safe, .arrival_s = INFINITY, .node = node})))
            return false;
    }
    return true;
}

static double first_free_s(const mstc_intervals *barred, double time_s)
{
    for (size_t i = 0; i < barred->count && barred->items[i].from_s < time_s; i++)
        if (barred->items[i].to_s > time_s) time_s = barred->items[i].to_s;
    return time_s;
}

/* The first free time from `soonest_s` on. A wait that would be too short to write is made longer, since many
 * of them would put the legs' times behind the trajectory's. */
static double departure_s(const mstc_sipp *sipp, double arrival_s, double soonest_s)
{
    double leaves_s = first_free_s(&sipp->barred, soonest_s),
           written_s = arrival_s + 2 * sipp->traffic->rounding_s;
    return leaves_s > arrival_s + NO_WAIT_S && leaves_s < written_s ? first_free_s(&sipp->barred, written_s)
                                                                    : leaves_s;
}

/* Offers each safe interval at the edge's end the earliest arrival in it. */
static bool try_edge(const search *s, uint32_t index, const mstc_course_edge *edge)
{
    mstc_sipp *sipp = s->sipp;
    const state from = sipp->states.items[index];
    const mstc_course_node *nodes = s->course->nodes.items, *a = &nodes[from.node], *b = &nodes[edge->to];
    double time_s = edge->time_s + s->course->turn_s[from.heading][edge->heading];
    mstc_interval leaving = {from.arrival_s, fmin(from.safe.to_s, s->window.to_s - b->rest_s - time_s)};
    if (leaving.from_s > leaving.to_s || from.driven_s + time_s + b->rest_s > s->course->longest_s)
        return true;
    if (!sipp->first_state.items[edge->to] && !add_states(s, edge->to)) return false;
    bool knows_barred = false;
    for (uint32_t next = sipp->first_state.items[edge->to];; next++) {
        state *to = &sipp->states.items[next];
        double leaves_s = fmax(leaving.from_s, to->safe.from_s - time_s);
        if (leaves_s > leaving.to_s) return true;
        if (!to->is_closed && leaves_s + time_s < fmin(to->arrival_s, to->safe.to_s)) {
            if (!knows_barred &&
                !mstc_barred_starts(sipp->traffic, s->robot,
                                    (mstc_move){a->x_m, a->y_m, b->x_m - a->x_m, b->y_m - a->y_m, time_s},
                                    leaving, &sipp->barred))
                return false;
            knows_barred = true;
            sipp->work++;
            leaves_s = departure_s(sipp, from.arrival_s, leaves_s);
            if (leaves_s <= leaving.to_s && leaves_s + time_s < fmin(to->arrival_s, to->safe.to_s)) {
                *to = (state){
                    to->safe,      leaves_s + time_s, leaves_s, from.driven_s + time_s, edge->to, index,
                    edge->heading, edge->label,       false};
                /* The key is the time lost, which is small enough for a float. */
                if (!mstc_heap_push(&sipp->open,
                                    (float)(to->arrival_s + b->rest_s - s->window.from_s - nodes[0].rest_s),
                                    next))
                    return false;
            }
        }
        if (isinf(to->safe.to_s)) return true;
    }
}

static bool trace(const search *s, uint32_t goal, mstc_halts *halts)
{
    const state *states = s->sipp->states.items, *after = NULL;
    size_t count = 1;
    for (uint32_t at = goal; at != PARKED; at = states[at].before)
        count++;
    if (!MSTC_RESERVE(halts, count)) return false;
    halts->count = count;
    for (const state *at = &states[goal]; count-- > 0; after = at, at = &states[at->before]) {
        const mstc_course_node *node = &s->course->nodes.items[at->node];
        halts->items[count] = (mstc_halt){{{node->x_m, node->y_m, node->z_m, at->arrival_s}},
                                          after ? after->left_s : at->arrival_s,
                                          after ? after->arrival_s - after->left_s : 0,
                                          after ? after->label : 0};
    }
    return true;
}

static bool begin(const search *s)
{
    mstc_sipp *sipp = s->sipp;
    if (!MSTC_RESERVE(&sipp->first_state, s->course->nodes.count)) return false;
    memset(sipp->first_state.items, 0, s->course->nodes.count * sizeof *sipp->first_state.items);
    sipp->states.count = sipp->open.count = 0;
    state parked = {
        .safe = {-INFINITY, INFINITY}, .arrival_s = s->window.from_s, .heading = MSTC_COURSE_HEADINGS};
    return MSTC_PUSH(&sipp->states, parked) && mstc_heap_push(&sipp->open, 0, PARKED);
}

mstc_status mstc_find_halts(mstc_sipp *sipp, const mstc_course *course, size_t robot, mstc_interval window,
                            mstc_meter meter, mstc_halts *halts, bool *found)
{
    const search s = {sipp, course, robot, window};
    bool ok = begin(&s);
    *found = false;
    for (size_t turns = 0; ok && sipp->open.count > 0; turns++) {
        uint32_t index = mstc_heap_pop(&sipp->open).value, node = sipp->states.items[index].node;
        if (!mstc_go_on_at(meter, turns, SIZE_MAX)) return MSTC_CANCELLED;
        if (sipp->states.items[index].is_closed) continue;
        sipp->states.items[index].is_closed = true;
        if (node == course->goal) {
            ok = *found = trace(&s, index, halts);
            break;
        }
        for (size_t edge = course->nodes.items[node].first_edge;
             ok && edge < mstc_course_edges_end(course, node); edge++)
            ok = try_edge(&s, index, &course->edges.items[edge]);
    }
    return ok ? MSTC_OK : MSTC_NO_MEMORY;
}

/* Whether the moves before the halt `end` could all start so much later. */
static bool can_put_off(mstc_sipp *sipp, size_t robot, const mstc_halts *halts, size_t end, double delay_s,
                        bool *can)
{
    *can = true;
    for (size_t i = end; *can && i-- > 0;) {
        const mstc_halt *halt = &halts->items[i];
        const double *a = halt[0].arrival.on, *b = halt[1].arrival.on, leaves_s = halt->leaves_s + delay_s;
        mstc_move move = {a[MSTC_X_M], a[MSTC_Y_M], b[MSTC_X_M] - a[MSTC_X_M], b[MSTC_Y_M] - a[MSTC_Y_M],
                          halt->takes_s};
        if (!mstc_barred_starts(sipp->traffic, robot, move, (mstc_interval){leaves_s, leaves_s},
                                &sipp->barred))
            return false;
        *can = first_free_s(&sipp->barred, leaves_s) - leaves_s < sipp->traffic->rounding_s;
    }
    return true;
}

bool mstc_wait_parked(mstc_sipp *sipp, size_t robot, mstc_halts *halts)
{
    /* Each costs a look at the whole way before it. */
    enum { MOST_MOVED = 8 };
    bool can = true;
    for (size_t end = 1, moved = 0; can && moved < MOST_MOVED && end < halts->count; end++) {
        double delay_s = halts->items[end].leaves_s - halts->items[end].arrival.on[MSTC_ARRIVAL_S];
        if (delay_s == 0) continue;
        if (!can_put_off(sipp, robot, halts, end, delay_s, &can)) return false;
        for (size_t i = 0; can && i < end; i++)
            halts->items[i + 1].arrival.on[MSTC_ARRIVAL_S] =
                halts->items[i].leaves_s + delay_s + halts->items[i].takes_s;
        for (size_t i = 0; can && i < end; i++)
            halts->items[i].leaves_s =
                i > 0 ? halts->items[i].arrival.on[MSTC_ARRIVAL_S] : halts->items[i].leaves_s + delay_s;
        moved++;
    }
    return true;
}
