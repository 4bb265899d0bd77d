/* Dial's algorithm. No step costs less than 1, so the cells of a bucket 1 wide can be settled in any order.
 */
#include "ground/field.h"

#include "base/buckets.h"

#include <math.h>
#include <string.h>

enum { UNSETTLED = 16 }; /* a flag in `arrival` */

typedef struct {
    const mstc_ground *ground;
    mstc_field field;
    bool with_turns;
    mstc_buckets *buckets;
    double buckets_per_cost;
    size_t key, queued, taken;
} search;

static bool enqueue(search *s, mstc_cell cell, float cost, unsigned heading)
{
    /* Rounding in very large costs must not carry a key out of the queue's span. */
    size_t key = (size_t)(cost * s->buckets_per_cost);
    if (key < s->key) key = s->key;
    if (key >= s->key + MSTC_BUCKETS) key = s->key + MSTC_BUCKETS - 1;
    s->field.cost[cell] = cost;
    s->field.arrival[cell] = (uint8_t)(heading | UNSETTLED);
    s->queued++;
    mstc_cells *bucket = mstc_bucket(s->buckets, key);
    return MSTC_PUSH(bucket, cell);
}

static bool settle(search *s, mstc_cell cell)
{
    const mstc_ground *ground = s->ground;
    if (!(s->field.arrival[cell] & UNSETTLED)) return true;
    s->field.arrival[cell] ^= UNSETTLED;
    const float *turn = ground->turn[s->with_turns ? s->field.arrival[cell] : MSTC_NO_HEADING];
    float here = s->field.cost[cell];
    for (unsigned exits = ground->exits[cell]; exits; exits &= exits - 1) {
        unsigned heading = (unsigned)__builtin_ctz(exits);
        mstc_cell next = mstc_beside(ground, cell, heading);
        float cost = here + mstc_step_cost(ground, cell, heading) + turn[heading];
        if (cost >= s->field.cost[next]) continue;
        /* Wide buckets can improve a settled cell, but with turns the ways beyond it rest on its heading. */
        if (s->with_turns && !(s->field.arrival[next] & UNSETTLED)) continue;
        if (!enqueue(s, next, cost, heading)) return false;
    }
    return true;
}

/* The front of the search lies all over the grid, so ask early for the memory that a cell will need. */
static void prefetch(const search *s, mstc_cell cell)
{
    const mstc_ground *ground = s->ground;
    size_t above = cell >= ground->columns ? cell - ground->columns : cell;
    size_t below = cell + ground->columns < ground->cells ? cell + ground->columns : cell;
    __builtin_prefetch(&ground->exits[cell]);
    __builtin_prefetch(&ground->cost[cell]);
    __builtin_prefetch(&ground->cost[below]);
    __builtin_prefetch(&s->field.cost[above]);
    __builtin_prefetch(&s->field.cost[below]);
}

static bool settle_bucket(search *s)
{
    enum { AHEAD = 8 };
    mstc_cells *bucket = mstc_bucket(s->buckets, s->key);
    for (size_t i = 0; i < bucket->count; i++) {
        if (i + AHEAD < bucket->count) prefetch(s, bucket->items[i + AHEAD]);
        if (!settle(s, bucket->items[i])) return false;
    }
    s->queued -= bucket->count;
    s->taken += bucket->count;
    bucket->count = 0;
    return true;
}

static mstc_status spread(search *s, mstc_field_query query)
{
    for (size_t i = 0; i < query.source_count; i++)
        if (!enqueue(s, query.sources[i], 0, MSTC_NO_HEADING)) return MSTC_NO_MEMORY;
    for (size_t reached = 0, reported = 0; s->queued > 0; s->key++) {
        if (!settle_bucket(s)) return MSTC_NO_MEMORY;
        if (s->taken - reported >= MSTC_ITEMS_PER_REPORT) {
            reported = s->taken;
            double fraction =
                (double)s->taken / (double)(2 * s->ground->cells); /* a cell is queued about twice */
            if (mstc_report(query.meter, fraction) != MSTC_OK) return MSTC_CANCELLED;
        }
        if (query.horizon > 0 && (double)s->key > query.horizon * s->buckets_per_cost + 1) break;
        if (!query.targets) continue;
        while (reached < query.target_count && !(s->field.arrival[query.targets[reached]] & UNSETTLED))
            reached++;
        if (reached == query.target_count) break;
    }
    return MSTC_OK;
}

static bool clear(const mstc_field *field, size_t cells, mstc_meter meter)
{
    enum { CELLS_PER_REPORT = 1 << 20 };
    for (size_t first = 0; first < cells; first += CELLS_PER_REPORT) {
        if (!mstc_go_on(meter)) return false;
        size_t count = cells - first < CELLS_PER_REPORT ? cells - first : CELLS_PER_REPORT;
        for (size_t cell = first; cell < first + count; cell++)
            field->cost[cell] = INFINITY;
        memset(field->arrival + first, MSTC_NO_HEADING | UNSETTLED, count);
    }
    return true;
}

mstc_status mstc_field_fill(mstc_field *field, const mstc_ground *ground, mstc_field_query query)
{
    if (!field->cost) field->cost = mstc_dense_array(ground->cells, sizeof *field->cost);
    if (!field->arrival) field->arrival = mstc_dense_array(ground->cells, 1);
    if (!field->cost || !field->arrival) return MSTC_NO_MEMORY;
    if (!clear(field, ground->cells, query.meter)) return MSTC_CANCELLED;
    double dearest = ground->max_step_cost + ground->turn[MSTC_EAST][MSTC_WEST];
    search s = {.ground = ground, .field = *field, .with_turns = query.with_turns};
    s.buckets_per_cost = fmin(1, (MSTC_BUCKETS - 4) / dearest);
    s.buckets = mstc_array(1, sizeof *s.buckets);
    mstc_status status = s.buckets ? spread(&s, query) : MSTC_NO_MEMORY;
    mstc_buckets_free(s.buckets);
    return status;
}

void mstc_field_release(mstc_field *field)
{
    free(field->cost);
    free(field->arrival);
    *field = (mstc_field){0};
}

bool mstc_field_way_back(const mstc_field *field, const mstc_ground *ground, mstc_cell cell,
                         mstc_steps *steps)
{
    while (field->arrival[cell] != MSTC_NO_HEADING) {
        unsigned heading = mstc_reverse(field->arrival[cell]);
        if (!MSTC_PUSH(steps, (uint8_t)heading)) return false;
        cell = mstc_beside(ground, cell, heading);
    }
    return true;
}

bool mstc_field_way_out(const mstc_field *field, const mstc_ground *ground, mstc_cell cell, mstc_steps *steps)
{
    size_t first = steps->count;
    if (!mstc_field_way_back(field, ground, cell, steps)) return false;
    mstc_steps_turn_round(steps, first);
    return true;
}
