#include "layers/layers.h"

#include <stdio.h>

bool mg_layer_wanted(mg_layer_kind kind, const struct mg_options *options)
{
    if (kind == MG_LAYER_WAYPOINTS) return options->waypoints;
    return kind != MG_LAYER_TERRITORIES || options->territories;
}

size_t mg_layer_count(const mg_result *result)
{
    return mstc_fleet_size(result->fleet->robots) + 1 + result->options->territories +
           result->options->waypoints;
}

mg_layer mg_layer_of_fleet(const mg_result *result, mg_layer_kind kind)
{
    mg_layer layer = {.kind = kind, .robots = mstc_fleet_size(result->fleet->robots)};
    snprintf(layer.name, sizeof layer.name, "%s", mg_layer_kind_name(kind));
    return layer;
}

mg_layer mg_layer_at(const mg_result *result, size_t index)
{
    const size_t robots = mstc_fleet_size(result->fleet->robots);
    if (index == robots) return mg_layer_of_fleet(result, MG_LAYER_DEPOTS);
    if (index == robots + 1 && result->options->territories)
        return mg_layer_of_fleet(result, MG_LAYER_TERRITORIES);
    if (index > robots) return mg_layer_of_fleet(result, MG_LAYER_WAYPOINTS);
    mg_layer layer = {.kind = MG_LAYER_LEGS, .first_robot = index, .robots = 1};
    snprintf(layer.name, sizeof layer.name, MG_ROBOT_PREFIX "%02zu", index + 1);
    return layer;
}
