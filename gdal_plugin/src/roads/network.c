/* The roads are cut into short stretches, which with the fields and the depots are the nodes of a graph: two
 * are neighbours if they meet. A 0-1 breadth-first search from the fields counts the stretches that leave the
 * grid. */
#include "roads/network.h"

#include "base/grow.h"
#include "base/progress.h"
#include "vector/layer.h"

#include <cpl_conv.h>
#include <cpl_quad_tree.h>
#include <math.h>

/* The site may grow by this much more than it needs. Shorter stretches make a larger graph. */
static const double LONGEST_STRETCH_M = 50;
static const double CRACK_M = 0.002;

typedef struct node {
    OGRGeometryH shape;
    double reach_m; /* how far its ground extends beyond its shape */
    bool is_field, is_end, is_outside, seen, needed;
    struct node *parent, *next_waiting;
} node;

typedef struct {
    const mg_network *network;
    OGRGeometryH outline; /* of the grid */
    node *nodes;
    size_t count, capacity;
    node model; /* of the nodes being added */
    CPLQuadTree *index;
} graph;

static bool go_on(const graph *g)
{
    return mg_progress_reading("-roads", 0, g->network->progress, g->network->progress_data);
}

static bool add_node(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *context)
{
    graph *g = context;
    node *nodes = mg_grow(g->nodes, sizeof *nodes, g->count, &g->capacity);
    if (!nodes) return false;
    g->nodes = nodes;
    node *added = &nodes[g->count++];
    *added = g->model;
    added->shape = OGR_G_Clone(shape);
    added->is_outside = !added->is_field && !OGR_G_Contains(g->outline, shape);
    return added->shape && go_on(g);
}

static OGRGeometryH half_of(OGREnvelope box, int half)
{
    if (box.MaxX - box.MinX > box.MaxY - box.MinY)
        *(half ? &box.MinX : &box.MaxX) = (box.MinX + box.MaxX) / 2;
    else
        *(half ? &box.MinY : &box.MaxY) = (box.MinY + box.MaxY) / 2;
    const mg_grid frame = {
        .columns = 1,
        .rows = 1,
        .dx = 1,
        .dy = 1,
        .geotransform = {box.MinX, box.MaxX - box.MinX, 0, box.MinY, 0, box.MaxY - box.MinY}};
    return mg_grid_outline(&frame, 0);
}

/* NOLINTNEXTLINE(misc-no-recursion): each level halves a side of the window that the roads were cut to. */
static bool add_stretches(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *context)
{
    graph *g = context;
    OGREnvelope box;
    OGR_G_GetEnvelope(shape, &box);
    if (fmax(box.MaxX - box.MinX, box.MaxY - box.MinY) <= LONGEST_STRETCH_M) return add_node(shape, NULL, g);
    box = (OGREnvelope){box.MinX - 1, box.MaxX + 1, box.MinY - 1, box.MaxY + 1};
    bool ok = true;
    for (int half = 0; ok && half < 2; half++) {
        OGRGeometryH frame = half_of(box, half), part = OGR_G_Intersection(shape, frame);
        ok = part && mg_parts_visit(part, NULL, add_stretches, g);
        OGR_G_DestroyGeometry(frame);
        OGR_G_DestroyGeometry(part);
    }
    return ok;
}

static bool add_nodes(graph *g)
{
    const mg_network *network = g->network;
    g->model = (node){.is_field = true, .is_end = true};
    bool ok = mg_parts_visit(network->fields, NULL, add_node, g);
    for (int i = 0; ok && i < OGR_G_GetGeometryCount(network->roads); i++) {
        OGRGeometryH road = OGR_G_GetGeometryRef(network->roads, i);
        g->model = (node){.reach_m = OGR_G_GetDimension(road) == 1 ? network->half_width_m : 0};
        ok = add_stretches(road, NULL, g);
    }
    g->model = (node){.is_end = true};
    return ok && mg_parts_visit(network->depots, NULL, add_node, g);
}

static CPLRectObj box_of(const node *at, double margin_m)
{
    OGREnvelope box;
    OGR_G_GetEnvelope(at->shape, &box);
    return (CPLRectObj){box.MinX - margin_m, box.MinY - margin_m, box.MaxX + margin_m, box.MaxY + margin_m};
}

static double gap_m(const node *a, const node *b)
{
    return OGR_G_Distance(a->shape, b->shape) - a->reach_m - b->reach_m;
}

/* For CPLFree. */
static node **nodes_near(const graph *g, const node *at, double margin_m, int *count)
{
    const CPLRectObj box = box_of(at, margin_m);
    return (node **)CPLQuadTreeSearch(g->index, &box, count);
}

static void reach_to_nearest(const graph *g, node *depot)
{
    int count = 0;
    node **near = nodes_near(g, depot, g->network->snap_m, &count);
    double nearest_m = INFINITY;
    for (int i = 0; i < count; i++)
        if (near[i]->is_field || !near[i]->is_end) nearest_m = fmin(nearest_m, gap_m(depot, near[i]));
    if (nearest_m <= g->network->snap_m) depot->reach_m = fmax(nearest_m, 0);
    CPLFree(near);
}

static void index_nodes(graph *g)
{
    CPLRectObj all = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (node *at = g->nodes; at < g->nodes + g->count; at++) {
        const CPLRectObj box = box_of(at, at->reach_m + g->network->snap_m);
        all = (CPLRectObj){fmin(all.minx, box.minx), fmin(all.miny, box.miny), fmax(all.maxx, box.maxx),
                           fmax(all.maxy, box.maxy)};
    }
    g->index = CPLQuadTreeCreate(&all, NULL);
    for (node *at = g->nodes; at < g->nodes + g->count; at++) {
        if (at->is_end && !at->is_field) reach_to_nearest(g, at);
        const CPLRectObj box = box_of(at, at->reach_m + CRACK_M);
        CPLQuadTreeInsertWithBounds(g->index, at, &box);
    }
}

/* `waiting[0]` holds the nodes at this level of the search, and `waiting[1]` those at the next. */
static void expand(const graph *g, node *from, node *waiting[2])
{
    int count = 0;
    node **near = nodes_near(g, from, from->reach_m, &count);
    for (int i = 0; i < count; i++) {
        node *to = near[i];
        if (to->seen || gap_m(from, to) > CRACK_M) continue;
        to->seen = true;
        to->parent = from;
        to->next_waiting = waiting[to->is_outside];
        waiting[to->is_outside] = to;
    }
    CPLFree(near);
}

static bool search_from(const graph *g, node *field, size_t *ends_left)
{
    node *waiting[2] = {field, NULL};
    field->seen = true;
    while (*ends_left > 0 && (waiting[0] || waiting[1])) {
        if (!waiting[0]) {
            waiting[0] = waiting[1];
            waiting[1] = NULL;
        }
        node *at = waiting[0];
        waiting[0] = at->next_waiting;
        *ends_left -= at->is_end;
        for (node *back = at; at->is_end && back && !back->needed; back = back->parent)
            back->needed = true;
        expand(g, at, waiting);
        if (!go_on(g)) return false;
    }
    return true;
}

static bool gather_needed(graph *g, OGRGeometryH needed)
{
    size_t ends_left = 0;
    for (size_t i = 0; i < g->count; i++)
        ends_left += g->nodes[i].is_end;
    if (ends_left < 2) return true;
    index_nodes(g);
    for (node *at = g->nodes; at < g->nodes + g->count; at++)
        if (at->is_field && !at->seen && !search_from(g, at, &ends_left)) return false;
    for (node *at = g->nodes; at < g->nodes + g->count; at++)
        if (at->needed && at->is_outside && OGR_G_AddGeometry(needed, at->shape) != OGRERR_NONE) return false;
    return true;
}

OGRGeometryH mg_network_joining(const mg_network *network)
{
    /* A road along the very edge of the grid needs room for its width. */
    graph g = {.network = network, .outline = mg_grid_outline(network->grid, -network->half_width_m)};
    if (2 * network->half_width_m >= fmin((double)network->grid->columns * network->grid->dx,
                                          (double)network->grid->rows * network->grid->dy))
        OGR_G_Empty(g.outline);
    OGRGeometryH needed = OGR_G_CreateGeometry(wkbGeometryCollection);
    const bool ok = add_nodes(&g) && gather_needed(&g, needed);
    for (size_t i = 0; i < g.count; i++)
        OGR_G_DestroyGeometry(g.nodes[i].shape);
    VSIFree(g.nodes);
    if (g.index) CPLQuadTreeDestroy(g.index);
    OGR_G_DestroyGeometry(g.outline);
    if (ok) return needed;
    OGR_G_DestroyGeometry(needed);
    return NULL;
}
