#include "route/course.h"

#include "base/heap.h"

void mstc_course_time_chain(mstc_course *course, size_t first, size_t end)
{
    mstc_course_node *nodes = course->nodes.items;
    for (size_t node = end; node-- > first;) {
        const mstc_course_edge *edge = &course->edges.items[nodes[node].first_edge];
        nodes[node].rest_s = nodes[edge->to].rest_s + edge->time_s +
                             (node > first ? course->turn_s[edge[-1].heading][edge->heading] : 0);
    }
}

/* Dijkstra's algorithm. */
bool mstc_course_time_area(mstc_course *course, size_t first, size_t end, uint32_t from)
{
    mstc_course_node *nodes = course->nodes.items;
    double base_s = nodes[from].rest_s;
    mstc_heap open = {0};
    bool ok = mstc_heap_push(&open, 0, from);
    while (ok && open.count > 0) {
        mstc_keyed next = mstc_heap_pop(&open);
        const mstc_course_node *node = &nodes[next.value];
        if (next.key > (float)(node->rest_s - base_s)) continue;
        for (size_t i = node->first_edge; ok && i < mstc_course_edges_end(course, next.value); i++) {
            const mstc_course_edge *edge = &course->edges.items[i];
            double rest_s = node->rest_s + edge->time_s;
            if (edge->to < first || edge->to >= end || rest_s >= nodes[edge->to].rest_s) continue;
            nodes[edge->to].rest_s = rest_s;
            ok = mstc_heap_push(&open, (float)(rest_s - base_s), edge->to);
        }
    }
    free(open.items);
    return ok;
}

void mstc_course_release(mstc_course *course)
{
    free(course->nodes.items);
    free(course->edges.items);
    free(course->scratch);
}
