#include "cells/starts/sketch.h"

#include "base/memory.h"

#include <math.h>

/* A tour of n scattered places in an area A is about this times sqrt(n A) long: Beardwood, Halton and
 * Hammersley's law, with some turns added. */
static const float TOUR_FACTOR = 0.9F;

typedef struct {
    uint32_t from, to;
    float stretch; /* summed over its steps: cost over level cost */
    uint16_t width;
    uint8_t heading;
} border;

typedef struct {
    const mstc_ground *ground;
    mstc_sketch *sketch;
    mstc_cells cells;   /* of the plot being flooded */
    mstc_cells waiting; /* drive-only cells beside the plots so far */
    struct {
        border *items; /* each is found from the later of its plots */
        size_t count, room;
    } borders;
    size_t first_border; /* of the plot being flooded */
    mstc_meter meter;
    size_t flooded; /* cells, in all plots */
    bool sparse;
} sketcher;

static bool note_border(sketcher *s, mstc_cell cell, unsigned heading)
{
    uint32_t from = mstc_plot_of(s->sketch, cell),
             to = mstc_plot_of(s->sketch, mstc_beside(s->ground, cell, heading));
    float stretch = mstc_step_cost(s->ground, cell, heading) / s->ground->level_cost[heading];
    for (size_t i = s->first_border; i < s->borders.count; i++) {
        if (s->borders.items[i].to != to) continue;
        s->borders.items[i].width++;
        s->borders.items[i].stretch += stretch;
        return true;
    }
    return MSTC_PUSH(&s->borders, ((border){from, to, stretch, 1, (uint8_t)heading}));
}

static bool look_around(sketcher *s, mstc_cell cell, uint32_t column, uint32_t row)
{
    mstc_sketch *sketch = s->sketch;
    unsigned last = sketch->side - 1, across = (column + sketch->column_shift) & last,
             down = (row + sketch->row_shift) & last;
    const bool leaves_square[] = {across == last, down == 0, across == 0, down == last};
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading += 2) {
        if (!mstc_can_step(s->ground, cell, heading)) continue;
        mstc_cell next = mstc_beside(s->ground, cell, heading);
        bool ok = true;
        if (!leaves_square[heading / 2]) {
            if (!sketch->plot_after[next]) ok = MSTC_PUSH(&s->cells, next);
            sketch->plot_after[next] = sketch->plot_after[cell];
        } else if (sketch->plot_after[next]) {
            ok = note_border(s, cell, heading);
        } else if (!mstc_is_work(s->ground, next)) {
            ok = MSTC_PUSH(&s->waiting, next);
        }
        if (!ok) return false;
    }
    return true;
}

/* The mean of a cell's two cheapest side steps. */
static float passage_cost(const mstc_ground *ground, mstc_cell cell)
{
    float least = INFINITY, second = INFINITY;
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading += 2) {
        if (!mstc_can_step(ground, cell, heading)) continue;
        float cost = mstc_step_cost(ground, cell, heading), higher = cost > least ? cost : least;
        second = higher < second ? higher : second;
        least = cost < least ? cost : least;
    }
    return isinf(second) ? 2 * least : (least + second) / 2;
}

static bool add_plot(sketcher *s, mstc_cell seed)
{
    const mstc_ground *ground = s->ground;
    mstc_sketch *sketch = s->sketch;
    if (sketch->plot_after[seed]) return true;
    sketch->plot_after[seed] = (uint32_t)sketch->plots.count + 1;
    s->first_border = s->borders.count;
    s->cells.count = 0;
    if (!MSTC_PUSH(&s->cells, seed)) return false;
    mstc_plot plot = {0};
    double columns = 0, rows = 0;
    for (size_t i = 0; i < s->cells.count; i++) {
        mstc_cell cell = s->cells.items[i];
        uint32_t column = cell % (uint32_t)ground->columns, row = cell / (uint32_t)ground->columns;
        if (!mstc_go_on_at(s->meter, s->flooded++, SIZE_MAX) || !look_around(s, cell, column, row))
            return false;
        columns += column;
        rows += row;
        if (!mstc_is_work(ground, cell)) continue;
        plot.work++;
        plot.cost += passage_cost(ground, cell);
    }
    if (s->sparse)
        plot.cost = fmaxf(plot.cost, TOUR_FACTOR * sqrtf((float)plot.work * (float)s->cells.count));
    columns /= (double)s->cells.count;
    rows /= (double)s->cells.count;
    mstc_cell middle = (mstc_cell)rows * (mstc_cell)ground->columns + (mstc_cell)columns;
    plot.cell = sketch->plot_after[middle] == sketch->plot_after[seed] ? middle : seed;
    plot.x = (float)columns * ground->level_cost[MSTC_EAST];
    plot.y = (float)rows * ground->level_cost[MSTC_NORTH];
    return MSTC_PUSH(&sketch->plots, plot);
}

static bool list_edges(sketcher *s)
{
    mstc_sketch *sketch = s->sketch;
    sketch->edges = mstc_array(2 * s->borders.count, sizeof *sketch->edges);
    if (!sketch->edges || !MSTC_PUSH(&sketch->plots, (mstc_plot){0})) return false;
    mstc_plot *plots = sketch->plots.items;
    sketch->plots.count--;
    for (size_t i = 0; i < s->borders.count; i++) {
        plots[s->borders.items[i].from].first_edge++;
        plots[s->borders.items[i].to].first_edge++;
    }
    for (size_t i = 1; i <= sketch->plots.count; i++)
        plots[i].first_edge += plots[i - 1].first_edge;
    for (size_t i = 0; i < s->borders.count; i++) {
        border b = s->borders.items[i];
        float cost = fabsf(plots[b.from].x - plots[b.to].x) + fabsf(plots[b.from].y - plots[b.to].y);
        cost *= b.stretch / (float)b.width;
        sketch->edges[--plots[b.from].first_edge] = (mstc_plot_edge){b.to, cost, b.width, b.heading};
        sketch->edges[--plots[b.to].first_edge] =
            (mstc_plot_edge){b.from, cost, b.width, (uint8_t)mstc_reverse(b.heading)};
    }
    return true;
}

bool mstc_sketch_fill(mstc_sketch *sketch, const mstc_problem *problem)
{
    sketcher s = {.ground = problem->ground,
                  .sketch = sketch,
                  .meter = problem->meter,
                  .sparse = mstc_problem_is_sparse(problem)};
    sketch->plot_after = mstc_array(problem->ground->cells, sizeof *sketch->plot_after);
    bool ok = sketch->plot_after != NULL;
    for (size_t i = 0; ok && i < problem->cells.count; i++)
        ok = add_plot(&s, problem->cells.items[i]);
    while (ok && s.waiting.count > 0)
        ok = add_plot(&s, s.waiting.items[--s.waiting.count]);
    ok = ok && list_edges(&s);
    free(s.cells.items);
    free(s.waiting.items);
    free(s.borders.items);
    return ok;
}

void mstc_sketch_release(mstc_sketch *sketch)
{
    free(sketch->plots.items);
    free(sketch->edges);
    free(sketch->plot_after);
    *sketch = (mstc_sketch){0};
}
