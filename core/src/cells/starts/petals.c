/* A trip costs its work and twice the way to its nearest cell. A cell left for later costs its share of some
 * trip's way there, 2 * distance / capacity. So a lane pays while what it saves of the way is more than what
 * is lost by loading near cells in place of far ones. */
#include "cells/starts/petals.h"

#include "base/heap.h"
#include "base/memory.h"

#include <math.h>

/* A bend costs a lane two turns, and more to the lanes that come to lie beside it. */
enum { TURNS_PER_BEND = 5, BLOCK_CELLS = 4 };

/* A lane's search ends when the way ahead costs this much more than the best end, or after so many plots for
 * each cell of capacity with no better end. More finds lanes past more obstacles, and floods more ground. */
enum { PATIENCE = 4, IDLE_PLOTS_PER_CELL = 4 };

typedef struct {
    float cost;
    uint32_t from, load, search;
    uint8_t heading;
    bool settled;
} label;

typedef struct {
    const mstc_problem *problem;
    const mstc_sketch *sketch;
    const uint32_t *robot_of_plot;
    mstc_petal_style style;
    uint32_t *petal_of_plot;
    float *distance;
    label *labels;
    uint32_t search;
    mstc_heap open;
    /* The petal being grown. */
    uint32_t petal, robot, capacity, room;
    float reach;
    mstc_cells plots;
} grower;

static bool is_ours(const grower *g, uint32_t plot)
{
    return g->sketch->plots.items[plot].work && (!g->robot_of_plot || g->robot_of_plot[plot] == g->robot);
}

static bool is_free(const grower *g, uint32_t plot)
{
    return g->petal_of_plot[plot] == MSTC_NONE && is_ours(g, plot);
}

static unsigned free_sides(const grower *g, uint32_t plot)
{
    unsigned count = 0;
    for (const mstc_plot_edge *edge = mstc_edges_of(g->sketch, plot);
         edge < mstc_edges_of(g->sketch, plot + 1); edge++)
        count += is_free(g, edge->to);
    return count;
}

/* What is lost by loading this plot in place of one as far out as the petal's tip. */
static float regret(const grower *g, uint32_t plot)
{
    return (float)g->sketch->plots.items[plot].work * 2 * (g->reach - g->distance[plot]) / (float)g->capacity;
}

/* What it costs to work a plot by way of this edge, beyond working it the cheapest way. */
static float excess_cost(const grower *g, const mstc_plot_edge *edge)
{
    float excess = 2 * edge->cost - g->sketch->plots.items[edge->to].cost;
    return edge->width < 2 ? edge->cost : excess > 0 ? excess : 0;
}

static bool claim(grower *g, uint32_t plot)
{
    if (!is_free(g, plot)) return true;
    g->petal_of_plot[plot] = g->petal;
    g->room -= g->sketch->plots.items[plot].work;
    return MSTC_PUSH(&g->plots, plot);
}

static bool offer(grower *g, uint32_t plot, label offered, float priority)
{
    label *held = &g->labels[plot];
    if (held->search == g->search && (held->settled || held->cost <= offered.cost)) return true;
    *held = offered;
    held->search = g->search;
    return mstc_heap_push(&g->open, priority, plot);
}

static bool extend_lane(grower *g, uint32_t plot, const mstc_plot_edge *edge)
{
    const mstc_plot *next = &g->sketch->plots.items[edge->to];
    label at = g->labels[plot],
          to = {.cost = at.cost, .from = plot, .load = at.load, .heading = edge->heading};
    if (g->robot_of_plot && !is_ours(g, edge->to)) return true;
    if (is_free(g, edge->to)) {
        to.load += next->work;
        to.cost += regret(g, edge->to) + g->style.lane_price * (float)next->work +
                   g->style.boundary_weight * edge->cost * (float)free_sides(g, edge->to) +
                   TURNS_PER_BEND * g->problem->ground->turn[at.heading][edge->heading];
        to.cost += excess_cost(g, edge);
    } else {
        to.cost += fmaxf(2 * edge->cost, 2 * fabsf(g->distance[plot] - g->distance[edge->to]));
    }
    return to.load > g->capacity || offer(g, edge->to, to, to.cost + 2 * g->distance[edge->to]);
}

/* Best first toward home, giving up once the way ahead looks much worse than the best end so far. */
static bool lay_lane(grower *g, uint32_t tip)
{
    float best = INFINITY;
    uint32_t end = tip;
    g->search++;
    g->open.count = 0;
    label start = {.from = MSTC_NONE, .load = g->sketch->plots.items[tip].work, .heading = MSTC_NO_HEADING};
    bool ok = offer(g, tip, start, 2 * g->reach);
    for (uint32_t idle = 0; ok && g->open.count > 0 && idle < IDLE_PLOTS_PER_CELL * g->capacity; idle++) {
        mstc_keyed next = mstc_heap_pop(&g->open);
        if (next.key > best + PATIENCE) break;
        if (g->labels[next.value].settled) continue;
        g->labels[next.value].settled = true;
        if (next.key < best && is_free(g, next.value)) {
            best = next.key;
            end = next.value;
            idle = 0;
        }
        for (const mstc_plot_edge *edge = mstc_edges_of(g->sketch, next.value);
             ok && edge < mstc_edges_of(g->sketch, next.value + 1); edge++)
            ok = extend_lane(g, next.value, edge);
    }
    for (uint32_t plot = end; ok && plot != MSTC_NONE; plot = g->labels[plot].from)
        ok = claim(g, plot);
    return ok;
}

/* How much the petal dislikes taking a plot by way of this edge. Carrying on a row needs no new turns. */
static float fill_cost(const grower *g, uint32_t plot, const mstc_plot_edge *edge)
{
    bool new_row = (g->labels[plot].heading ^ edge->heading) & 2U;
    return 2 * BLOCK_CELLS * (g->reach - g->distance[edge->to]) / (float)g->capacity +
           g->style.pocket_weight * (float)free_sides(g, edge->to) +
           g->style.direction_weight * excess_cost(g, edge) +
           (new_row ? 2 * g->problem->ground->turn[MSTC_EAST][MSTC_NORTH] : 0);
}

/* Offers a plot's neighbours for filling. `detour` is the cost of crossing other ground to get to it. */
static bool offer_around(grower *g, uint32_t plot, float detour)
{
    for (const mstc_plot_edge *edge = mstc_edges_of(g->sketch, plot);
         edge < mstc_edges_of(g->sketch, plot + 1); edge++) {
        if (g->petal_of_plot[edge->to] == g->petal) continue;
        label to = {.cost = detour + 2 * edge->cost, .heading = edge->heading};
        if (is_free(g, edge->to))
            to.cost = detour + fill_cost(g, plot, edge);
        else if (to.cost > 2 * g->reach * (float)g->room / (float)g->capacity)
            continue;
        if (!offer(g, edge->to, to, to.cost)) return false;
    }
    return true;
}

/* Fills the rest of the load with the farthest ground beside the petal, pockets first. */
static bool fill(grower *g)
{
    g->search++;
    g->open.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < g->plots.count; i++)
        ok = offer_around(g, g->plots.items[i], 0);
    while (ok && g->open.count > 0 && g->room > 0) {
        uint32_t plot = mstc_heap_pop(&g->open).value;
        if (g->labels[plot].settled) continue;
        g->labels[plot].settled = true;
        if (!is_free(g, plot))
            ok = offer_around(g, plot, g->labels[plot].cost);
        else if (g->sketch->plots.items[plot].work > g->room)
            break;
        else
            ok = claim(g, plot) && offer_around(g, plot, 0);
    }
    return ok;
}

static bool grow_from(grower *g, uint32_t tip, mstc_cells *robot_of_petal)
{
    g->petal = (uint32_t)robot_of_petal->count;
    g->robot = g->robot_of_plot ? g->robot_of_plot[tip] : g->problem->robots.items[0];
    g->room = g->capacity = g->problem->ground->fleet.items[g->robot].capacity;
    g->reach = g->distance[tip];
    g->plots.count = 0;
    return MSTC_PUSH(robot_of_petal, g->robot) && lay_lane(g, tip) && fill(g);
}

/* Sets the plots' distances from home, and lists those with work, the farthest first. */
static size_t order_tips(grower *g, mstc_keyed *tips)
{
    size_t count = 0;
    for (uint32_t i = 0; i < g->sketch->plots.count; i++) {
        const mstc_plot *plot = &g->sketch->plots.items[i];
        g->petal_of_plot[i] = MSTC_NONE;
        g->distance[i] = g->problem->homes->nearest.cost[plot->cell];
        if (!plot->work) continue;
        if (g->robot_of_plot) {
            mstc_home home = mstc_home_of(g->problem->homes, g->robot_of_plot[i]);
            g->distance[i] = mstc_home_way(&home, plot->cell).cost;
        }
        tips[count++] = (mstc_keyed){-g->distance[i], i};
    }
    mstc_sort_keyed(tips, count);
    return count;
}

bool mstc_grow_petals(const mstc_problem *problem, const mstc_sketch *sketch, const uint32_t *robot_of_plot,
                      mstc_petal_style style, uint32_t *petal_of_plot, mstc_cells *robot_of_petal)
{
    grower g = {.problem = problem, .sketch = sketch, .robot_of_plot = robot_of_plot, .style = style};
    g.petal_of_plot = petal_of_plot;
    g.distance = mstc_array(sketch->plots.count, sizeof *g.distance);
    g.labels = mstc_array(sketch->plots.count, sizeof *g.labels);
    mstc_keyed *tips = mstc_array(sketch->plots.count, sizeof *tips);
    bool ok = g.distance && g.labels && tips;
    mstc_meter meter = mstc_meter_part(problem->meter, 0.1, 0.4);
    ok = ok && mstc_go_on(meter);
    size_t count = ok ? order_tips(&g, tips) : 0;
    for (size_t i = 0; ok && i < count; i++)
        if (petal_of_plot[tips[i].value] == MSTC_NONE)
            ok = mstc_report(meter, (double)i / (double)count) == MSTC_OK &&
                 grow_from(&g, tips[i].value, robot_of_petal);
    free(tips);
    free(g.distance);
    free(g.labels);
    free(g.open.items);
    free(g.plots.items);
    return ok;
}
