#include "layers/layers.h"

#include <stdio.h>

bool mg_layer_wanted(mg_layer_kind kind, const struct mg_options *options)
{
    if (kind == MG_LAYER_WAYPOINTS) return options->waypoints;
    if (kind == MG_LAYER_MISSED) return options->missed;
    if (kind == MG_LAYER_TRAJECTORIES) return mg_wants_timetable(options) && !options->omits_trajectories;
    return kind != MG_LAYER_TERRITORIES || options->territories;
}

size_t mg_layer_index(const mg_result *result, mg_layer_kind kind)
{
    size_t index = kind == MG_LAYER_LEGS ? 0 : mstc_fleet_size(result->fleet->robots);
    for (mg_layer_kind before = MG_LAYER_DEPOTS; before < kind; before++)
        index += mg_layer_wanted(before, result->options);
    return index;
}

size_t mg_layer_count(const mg_result *result)
{
    return mg_layer_index(result, MG_LAYER_KINDS);
}

mg_layer mg_layer_of_fleet(const mg_result *result, mg_layer_kind kind)
{
    mg_layer layer = {.kind = kind,
                      .robots = mstc_fleet_size(result->fleet->robots),
                      .has_waits = mg_wants_timetable(result->options)};
    snprintf(layer.name, sizeof layer.name, "%s", mg_layer_kind_name(kind));
    return layer;
}

mg_layer mg_layer_at(const mg_result *result, size_t index)
{
    for (mg_layer_kind kind = MG_LAYER_DEPOTS; kind < MG_LAYER_KINDS; kind++)
        if (mg_layer_wanted(kind, result->options) && mg_layer_index(result, kind) == index)
            return mg_layer_of_fleet(result, kind);
    mg_layer layer = {.kind = MG_LAYER_LEGS, .first_robot = index, .robots = 1};
    snprintf(layer.name, sizeof layer.name, MG_ROBOT_PREFIX "%02zu", index + 1);
    return layer;
}
