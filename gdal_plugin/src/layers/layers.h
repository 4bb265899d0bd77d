/* The layers that one plan has. */
#ifndef MG_LAYERS_H
#define MG_LAYERS_H

#include "result.h"
#include "schema.h"

#include <ogr_api.h>

typedef struct {
    char name[32];
    mg_layer_kind kind;
    size_t first_robot, robots; /* whose features it holds, from 0 */
    bool has_waits;             /* the plan has a timetable, so its depots have a field for that */
} mg_layer;

/* A layer for each robot, then the depots, then the territories, the waypoints, the missed ground and the
 * trajectories if they were asked for. */
size_t mg_layer_count(const mg_result *result);
mg_layer mg_layer_at(const mg_result *result, size_t index);
size_t mg_layer_index(const mg_result *result, mg_layer_kind kind); /* of the first of that kind */

/* The one layer of a kind that holds every robot's features. That of the legs is called `paths`. */
mg_layer mg_layer_of_fleet(const mg_result *result, mg_layer_kind kind);
bool mg_layer_wanted(mg_layer_kind kind, const struct mg_options *options);

#endif
