/* Prim's algorithm from all the depots at once, which is to contract the roots into one. Over drive-only
 * ground the keys add up as in Dijkstra's, so that the forest crosses it by short ways. */
#include "cells/methods/forest.h"

#include "base/heap.h"
#include "base/memory.h"

/* Of edges that weigh the same to about this much, the one nearest to a depot is taken first. */
static const float TIE = 1e-3F;

typedef struct {
    const mstc_problem *problem;
    mstc_forest *forest;
    mstc_heap edges; /* 4 * the cell that a side step leaves + half its heading */
    size_t work_left;
} prim;

typedef struct {
    mstc_cell cell[4];
    size_t count;
} block_piece;

static size_t block_of(const mstc_ground *ground, mstc_cell cell)
{
    uint32_t columns = (uint32_t)ground->columns;
    return (size_t)(cell / columns / 2) * columns + cell % columns / 2;
}

/* Gives the next node's number to the piece of a block around `cell`. */
static block_piece claim_piece(mstc_forest *forest, const mstc_ground *ground, mstc_cell cell)
{
    block_piece piece = {{cell}, 1};
    forest->number[cell] = (uint32_t)forest->count + 1;
    for (size_t i = 0; i < piece.count; i++) {
        for (unsigned heading = 0; heading < MSTC_HEADINGS; heading += 2) {
            if (!mstc_can_step(ground, piece.cell[i], heading)) continue;
            mstc_cell next = mstc_beside(ground, piece.cell[i], heading);
            if (forest->number[next] || block_of(ground, next) != block_of(ground, cell) ||
                mstc_is_work(ground, next) != mstc_is_work(ground, cell))
                continue;
            forest->number[next] = forest->number[cell];
            piece.cell[piece.count++] = next;
        }
    }
    return piece;
}

static bool offer_edges(prim *p, mstc_cell cell, float carried)
{
    const mstc_ground *ground = p->problem->ground;
    float remoteness = p->problem->homes->nearest.cost[cell] / (float)(ground->columns + ground->rows);
    for (unsigned heading = 0; heading < MSTC_HEADINGS; heading += 2) {
        if (!mstc_can_step(ground, cell, heading) || p->forest->number[mstc_beside(ground, cell, heading)])
            continue;
        float key = carried + mstc_step_cost(ground, cell, heading) + TIE * remoteness / (1 + remoteness);
        if (!mstc_heap_push(&p->edges, key, 4 * cell + heading / 2)) return false;
    }
    return true;
}

/* An edge to a whole block is two steps long, and one to a part of a block is shorter in proportion. */
static bool add_node(prim *p, mstc_cell cell, uint32_t parent, float step_cost, float key)
{
    const mstc_ground *ground = p->problem->ground;
    if (p->forest->number[cell]) return true;
    block_piece piece = claim_piece(p->forest, ground, cell);
    mstc_forest_node node = {cell, parent, step_cost * (float)piece.count / 2, mstc_is_work(ground, cell)};
    if (node.works) p->work_left -= piece.count;
    for (size_t i = 0; i < piece.count; i++)
        if (!offer_edges(p, piece.cell[i], node.works ? 0 : key)) return false;
    return MSTC_PUSH(p->forest, node);
}

static bool take_lightest_edge(prim *p)
{
    const mstc_ground *ground = p->problem->ground;
    mstc_keyed edge = mstc_heap_pop(&p->edges);
    mstc_cell from = edge.value / 4;
    unsigned heading = edge.value % 4 * 2;
    return add_node(p, mstc_beside(ground, from, heading), mstc_forest_node_at(p->forest, from),
                    mstc_step_cost(ground, from, heading), edge.key);
}

static bool discount_dead_ends(mstc_forest *forest)
{
    bool *leads_to_work = mstc_array(forest->count, sizeof *leads_to_work);
    if (!leads_to_work) return false;
    for (size_t i = forest->count; i-- > 0 && forest->items[i].parent != MSTC_NONE;) {
        if (forest->items[i].works || leads_to_work[i])
            leads_to_work[forest->items[i].parent] = true;
        else
            forest->items[i].weight = 0;
    }
    free(leads_to_work);
    return true;
}

bool mstc_forest_grow(mstc_forest *forest, const mstc_problem *problem)
{
    *forest = (mstc_forest){.number = mstc_array(problem->ground->cells, sizeof *forest->number)};
    prim p = {.problem = problem, .forest = forest, .work_left = problem->cells.count};
    bool ok = forest->number != NULL;
    for (size_t i = 0; ok && i < problem->robots.count; i++)
        ok = add_node(&p, mstc_problem_robot(problem, i)->depot, MSTC_NONE, 0, 0);
    mstc_meter meter = mstc_meter_part(problem->meter, 0, 0.2);
    for (size_t taken = 0; ok && p.work_left > 0; taken++)
        ok = mstc_go_on_at(meter, taken, problem->cells.count) && take_lightest_edge(&p);
    free(p.edges.items);
    return ok && discount_dead_ends(forest);
}

void mstc_forest_release(mstc_forest *forest)
{
    free(forest->items);
    free(forest->number);
    *forest = (mstc_forest){0};
}
