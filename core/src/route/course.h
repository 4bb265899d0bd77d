/* The ways in which a trip may be driven, as a graph. A planner lays it, and the scheduler searches it. */
#ifndef MSTC_ROUTE_COURSE_H
#define MSTC_ROUTE_COURSE_H

#include "base/memory.h"
#include "mstc.h"

#include <math.h>

enum { MSTC_COURSE_HEADINGS = 8 };

typedef struct {
    double x_m, y_m;
    double rest_s; /* no way on to the goal is quicker */
    float z_m;
    uint32_t first_edge;
} mstc_course_node;

typedef struct {
    double time_s;
    uint32_t to;
    uint8_t heading, label; /* the label is for the planner */
} mstc_course_edge;

/* It starts at node 0. Each node's edges run up to the next node's first. */
typedef struct {
    struct {
        mstc_course_node *items;
        size_t count, room;
    } nodes;
    struct {
        mstc_course_edge *items;
        size_t count, room;
    } edges;
    uint32_t goal;
    double turn_s[MSTC_COURSE_HEADINGS + 1][MSTC_COURSE_HEADINGS]; /* the last row is for setting off */
    double longest_s;                                              /* of driving */
    uint32_t *scratch; /* the planner's, kept from one course to the next */
} mstc_course;

typedef struct {
    size_t robot, trip;
    bool is_reversed;
    double detour_m; /* how far the drives out and home may stray; with 0 the course is one chain */
    double step_m;   /* a planner that has a choice puts a node at least this often */
} mstc_course_request;

/* What the scheduler must know of a plan. */
typedef struct {
    double step_m; /* about the least that is worth having between nodes */
    bool may_reorder, may_detour;
    double refill_s[MSTC_MAX_ROBOTS];
} mstc_course_terms;

static inline bool mstc_course_add_node(mstc_course *course, double x_m, double y_m, double z_m)
{
    return course->edges.count < UINT32_MAX &&
           MSTC_PUSH(&course->nodes,
                     ((mstc_course_node){x_m, y_m, INFINITY, (float)z_m, (uint32_t)course->edges.count}));
}

static inline size_t mstc_course_edges_end(const mstc_course *course, size_t node)
{
    return node + 1 < course->nodes.count ? course->nodes.items[node + 1].first_edge : course->edges.count;
}

/* Sets `rest_s` back along the nodes before `end`, from `first` on, each of which has one edge, to the next.
 */
void mstc_course_time_chain(mstc_course *course, size_t first, size_t end);

/* Spreads `rest_s` from one node over those from `first` up to `end`, whose edges among each other run both
 * ways. False if memory is short. */
bool mstc_course_time_area(mstc_course *course, size_t first, size_t end, uint32_t from);

void mstc_course_release(mstc_course *course);

#endif
