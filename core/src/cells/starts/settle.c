/* Simulated annealing of the territories' borders. The energy is the borders' length, plus each robot's cost
 * at a weight that rises while it is above the mean, plus the square of its distance from the mean. */
#include "base/memory.h"
#include "cells/starts/territory.h"

#include <math.h>

/* Plots searched for a way around one that leaves. Fewer is quicker, and refuses more moves that were safe.
 */
enum { MOST_LOOKED_AT = 24 };

/* More sweeps give smoother borders, and every start pays for them. Moves only estimate the approaches, so
 * the territories are priced anew now and then, which takes about as long as a sweep. */
enum { SWEEPS = 300, SWEEPS_PER_PRICING = 8 };

/* The weights are Lagrange multipliers. A higher rate levels the costs sooner, but swings. The floor keeps a
 * robot with little to do from taking ground at any cost. */
static const double WEIGHT_RATE = 0.02, LEAST_WEIGHT = 0.1;

/* The quadratic penalty begins at this share of its last value. Lower lets the shapes change more freely, and
 * leaves more unevenness to mend when cold. */
static const double FIRST_PENALTY = 0.008;

/* The cost of a cell of border: a base, which keeps territories compact where turns are free, and a share of
 * a turn, since it ends a pass about every other time. Higher trades even costs for short borders. */
static const double BORDER_COST = 0.15, TURNS_PER_BORDER_CELL = 0.5;

/* Hauling makes plots dear, and would drown the borders' cost. So that gains this share of a plot's. */
static const double HAULING_BORDER_SHARE = 0.01;

typedef struct {
    mstc_territories *territories;
    const mstc_sketch *sketch;
    mstc_random *random;
    double *weight;
    mstc_cells held; /* the plots with work */
    double level, penalty, temperature, border_cost;
} settler;

static bool listed(const uint32_t *plots, size_t count, uint32_t plot)
{
    for (size_t i = 0; i < count; i++)
        if (plots[i] == plot) return true;
    return false;
}

/* Whether the plot's neighbours in its territory are joined close by without it. */
static bool can_leave(const settler *s, uint32_t plot)
{
    const uint32_t *holder_of = s->territories->holder_of;
    const mstc_plot_edge *first = mstc_edges_of(s->sketch, plot), *end = mstc_edges_of(s->sketch, plot + 1);
    uint32_t found[MOST_LOOKED_AT] = {plot};
    size_t count = 1;
    for (const mstc_plot_edge *edge = first; edge < end && count == 1; edge++)
        if (holder_of[edge->to] == holder_of[plot]) found[count++] = edge->to;
    for (size_t i = 1; i < count; i++)
        for (const mstc_plot_edge *edge = mstc_edges_of(s->sketch, found[i]);
             edge < mstc_edges_of(s->sketch, found[i] + 1); edge++)
            if (count < MOST_LOOKED_AT && holder_of[edge->to] == holder_of[plot] &&
                !listed(found, count, edge->to))
                found[count++] = edge->to;
    for (const mstc_plot_edge *edge = first; edge < end; edge++)
        if (holder_of[edge->to] == holder_of[plot] && !listed(found, count, edge->to)) return false;
    return true;
}

static double energy_of(const settler *s, uint32_t index, const mstc_holder *after)
{
    double before = mstc_holder_cost(&s->territories->holders[index]),
           change = mstc_holder_cost(after) - before;
    return change *
           (s->weight[index] + s->penalty * (before - s->level / after->home.robot->pace + change / 2));
}

/* The approach of a territory that loses its nearest plot is taken to be that of the plot's neighbours. The
 * next pricing corrects it. */
static float approach_without(const settler *s, const mstc_holder *holder, uint32_t plot)
{
    const mstc_plot *plots = s->sketch->plots.items;
    if (mstc_home_way(&holder->home, plots[plot].cell).cost > holder->approach) return holder->approach;
    float least = INFINITY;
    for (const mstc_plot_edge *edge = mstc_edges_of(s->sketch, plot);
         edge < mstc_edges_of(s->sketch, plot + 1); edge++)
        if (s->territories->holder_of[edge->to] == s->territories->holder_of[plot])
            least = fminf(least, mstc_home_way(&holder->home, plots[edge->to].cell).cost);
    return least;
}

static void try_move(settler *s, uint32_t index, uint32_t to)
{
    mstc_territories *territories = s->territories;
    const mstc_plot *plot = &s->sketch->plots.items[index];
    uint32_t from = territories->holder_of[index];
    int border = 0;
    for (const mstc_plot_edge *edge = mstc_edges_of(s->sketch, index);
         edge < mstc_edges_of(s->sketch, index + 1); edge++)
        border += edge->width *
                  ((territories->holder_of[edge->to] == from) - (territories->holder_of[edge->to] == to));
    mstc_holder loser = territories->holders[from], winner = territories->holders[to];
    loser.work_cost -= mstc_plot_cost(territories, &loser, plot);
    loser.approach = approach_without(s, &loser, index);
    if (isinf(loser.approach)) return;
    winner.work_cost += mstc_plot_cost(territories, &winner, plot);
    winner.approach = fminf(winner.approach, mstc_home_way(&winner.home, plot->cell).cost);
    double energy = s->border_cost * border + energy_of(s, from, &loser) + energy_of(s, to, &winner);
    if (energy > -s->temperature * log(mstc_random_share(s->random)) || !can_leave(s, index)) return;
    territories->holder_of[index] = to;
    territories->holders[from] = loser;
    territories->holders[to] = winner;
}

static void sweep(settler *s)
{
    const uint32_t *holder_of = s->territories->holder_of;
    for (size_t i = 0; i < s->held.count; i++) {
        uint32_t plot = s->held.items[i];
        const mstc_plot_edge *edges = mstc_edges_of(s->sketch, plot);
        uint32_t count = (uint32_t)(mstc_edges_of(s->sketch, plot + 1) - edges);
        if (count == 0) continue;
        uint32_t to = holder_of[edges[mstc_random_below(s->random, count)].to];
        if (to != MSTC_NONE && to != holder_of[plot]) try_move(s, plot, to);
    }
}

static void adjust_weights(settler *s)
{
    size_t count = s->territories->problem->robots.count;
    const mstc_holder *holders = s->territories->holders;
    double weights = 0;
    s->level = mstc_territories_level(s->territories);
    for (size_t i = 0; i < count; i++) {
        s->weight[i] = fmax(LEAST_WEIGHT, s->weight[i] + WEIGHT_RATE * s->penalty *
                                                             (mstc_holder_cost(&holders[i]) -
                                                              s->level / holders[i].home.robot->pace));
        weights += s->weight[i];
    }
    for (size_t i = 0; i < count; i++)
        s->weight[i] *= (double)count / weights;
}

static bool list_held(settler *s)
{
    for (uint32_t plot = 0; plot < s->sketch->plots.count; plot++)
        if (s->territories->holder_of[plot] != MSTC_NONE && !MSTC_PUSH(&s->held, plot)) return false;
    return true;
}

/* That of a whole plot of work, or of the mean plot where few are whole. */
static double usual_plot_cost(const settler *s)
{
    const mstc_problem *problem = s->territories->problem;
    double cost = 0, side = s->sketch->side;
    for (size_t i = 0; i < problem->robots.count; i++) {
        double own = s->territories->holders[i].work_cost;
        cost += mstc_problem_is_sparse(problem) ? own / (double)s->held.count
                                                : own * side * side / (double)problem->cells.count;
    }
    return cost;
}

static bool anneal(settler *s, float temperature)
{
    mstc_territories *territories = s->territories;
    const mstc_problem *problem = territories->problem;
    double plot_cost = usual_plot_cost(s), side = s->sketch->side;
    for (size_t i = 0; i < problem->robots.count; i++)
        s->weight[i] = 1;
    s->border_cost = BORDER_COST + TURNS_PER_BORDER_CELL * problem->ground->turn[MSTC_EAST][MSTC_NORTH];
    if (territories->hauls) s->border_cost += HAULING_BORDER_SHARE * plot_cost / side;
    int sweeps = temperature > 0 ? SWEEPS : 0;
    for (int i = 0; i < sweeps; i++) {
        double left = temperature * (1 - (i + 1.0) / sweeps);
        s->temperature = s->border_cost * side * left;
        s->penalty = pow(FIRST_PENALTY, left) * s->border_cost * side / (plot_cost * plot_cost);
        if (i % SWEEPS_PER_PRICING == 0) {
            if (!mstc_go_on(problem->meter)) return false;
            mstc_territories_price(territories);
        }
        adjust_weights(s);
        sweep(s);
    }
    mstc_territories_price(territories);
    return true;
}

bool mstc_territories_settle(mstc_territories *territories, float temperature, mstc_random *random)
{
    settler s = {.territories = territories, .sketch = territories->sketch, .random = random};
    s.weight = mstc_array(territories->problem->robots.count, sizeof *s.weight);
    bool ok = s.weight && list_held(&s) && anneal(&s, temperature);
    free(s.weight);
    free(s.held.items);
    return ok;
}
