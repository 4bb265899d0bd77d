#include "layers/features.h"

#include "layers/outlines.h"
#include "layers/territories.h"
#include "result.h"

#include <cpl_conv.h>

struct mg_features {
    const mg_result *result;
    mg_vertices *vertices;
    mg_layer layer;
    OGRFeatureDefnH definition;
    mg_territories *territories; /* NULL in any other layer */
    OGRGeometryH missed;         /* the same; its patches belong to no robot */
    size_t robot;                /* of the current feature */
    size_t number;               /* of the current feature among that robot's, from 1 */
    double driven_m;             /* by that robot, to the end of the current leg */
    mstc_legs *legs;             /* of that robot alone, in a layer of legs or waypoints */
    bool failed;
};

OGRFeatureDefnH mg_features_define(const mg_layer *layer)
{
    OGRFeatureDefnH definition = OGR_FD_Create(layer->name);
    OGR_FD_Reference(definition);
    OGR_FD_SetGeomType(definition, mg_layer_geometry_type(layer->kind));
    for (int i = 0; i < mg_layer_field_count(layer->kind, layer->has_waits); i++) {
        OGRFieldDefnH field = mg_layer_field_new(layer->kind, i);
        OGR_FD_AddFieldDefn(definition, field);
        OGR_Fld_Destroy(field);
    }
    return definition;
}

static bool trace_outlines(mg_features *features, GDALProgressFunc progress, void *data)
{
    if (features->layer.kind == MG_LAYER_TERRITORIES)
        return mg_territories_new(features->result, progress, data, &features->territories);
    if (features->layer.kind != MG_LAYER_MISSED) return true;
    features->missed = mg_outline_missed(features->result, progress, data);
    return features->missed != NULL;
}

bool mg_features_new(const mg_result *result, const mg_layer *layer, mg_vertices *vertices,
                     GDALProgressFunc progress, void *progress_data, mg_features **features)
{
    mg_features *made = *features = VSI_CALLOC_VERBOSE(1, sizeof *made);
    if (!made) return false;
    made->result = result;
    made->vertices = vertices;
    made->layer = *layer;
    made->definition = mg_features_define(layer);
    made->robot = layer->first_robot;
    if (trace_outlines(made, progress, progress_data)) return true;
    mg_features_free(made);
    *features = NULL;
    return false;
}

void mg_features_free(mg_features *features)
{
    if (!features) return;
    mstc_legs_free(features->legs);
    mg_territories_free(features->territories);
    OGR_G_DestroyGeometry(features->missed);
    OGR_FD_Release(features->definition);
    VSIFree(features);
}

OGRFeatureDefnH mg_features_definition(const mg_features *features)
{
    return features->definition;
}

static double robot_total(const mg_features *features, mstc_measure measure)
{
    return mstc_plan_measure(features->result->plan, features->robot, measure);
}

static bool next_leg(mg_features *features)
{
    mstc_legs *legs = features->legs;
    if (!mstc_legs_next(legs)) return false;
    features->driven_m += mstc_legs_measure(legs, MSTC_LENGTH_M);
    return true;
}

static bool next_waypoint(mg_features *features)
{
    while (!mstc_legs_next_waypoint(features->legs))
        if (!next_leg(features)) return false;
    return true;
}

static bool next_of_robot(mg_features *features)
{
    const mg_layer_kind kind = features->layer.kind;
    features->number++;
    if (kind == MG_LAYER_DEPOTS) return features->number == 1;
    if (kind == MG_LAYER_TERRITORIES) return features->number == 1 && robot_total(features, MSTC_TRIPS) > 0;
    if (kind == MG_LAYER_TRAJECTORIES) return (double)features->number <= robot_total(features, MSTC_TRIPS);
    if (!features->legs) features->legs = mg_result_legs(features->result, features->robot);
    features->failed = !features->legs;
    return kind == MG_LAYER_WAYPOINTS ? next_waypoint(features) : next_leg(features);
}

bool mg_features_next(mg_features *features)
{
    if (features->missed) return ++features->number <= (size_t)OGR_G_GetGeometryCount(features->missed);
    for (; !features->failed && features->robot < features->layer.first_robot + features->layer.robots;
         features->robot++) {
        if (next_of_robot(features)) return true;
        mstc_legs_free(features->legs);
        features->legs = NULL;
        features->number = 0;
        features->driven_m = 0;
    }
    return false;
}

bool mg_features_failed(const mg_features *features)
{
    return features->failed;
}

double mg_features_fraction(const mg_features *features)
{
    if (features->missed) return (double)features->number / OGR_G_GetGeometryCount(features->missed);
    const double route_m = robot_total(features, MSTC_LENGTH_M);
    double of_robot = features->legs && features->driven_m < route_m ? features->driven_m / route_m : 1;
    if (features->layer.kind == MG_LAYER_TRAJECTORIES)
        of_robot = (double)features->number / robot_total(features, MSTC_TRIPS);
    return ((double)(features->robot - features->layer.first_robot) + of_robot) /
           (double)features->layer.robots;
}

static OGRGeometryH geometry_of(const mg_features *features, OGRFeatureH feature)
{
    if (!OGR_F_GetGeometryRef(feature)) {
        OGRGeometryH geometry = OGR_G_CreateGeometry(mg_layer_geometry_type(features->layer.kind));
        OGR_G_AssignSpatialReference(geometry, mg_vertices_crs(features->vertices));
        OGR_F_SetGeometryDirectly(feature, geometry);
    }
    return OGR_F_GetGeometryRef(feature);
}

static bool fill_leg(const mg_features *features, OGRFeatureH feature)
{
    const mstc_legs *legs = features->legs;
    OGR_F_SetFieldInteger(feature, MG_LEG_ROBOT, (int)features->robot + 1);
    OGR_F_SetFieldInteger(feature, MG_LEG_TRIP, (int)mstc_legs_trip(legs) + 1);
    OGR_F_SetFieldInteger(feature, MG_LEG_LEG, (int)features->number);
    OGR_F_SetFieldString(feature, MG_LEG_KIND, mstc_leg_kind_name(mstc_legs_kind(legs)));
    OGR_F_SetFieldInteger(feature, MG_LEG_CELLS, (int)mstc_legs_measure(legs, MSTC_CELLS));
    OGR_F_SetFieldDouble(feature, MG_LEG_LENGTH_M, mstc_legs_measure(legs, MSTC_LENGTH_M));
    OGR_F_SetFieldDouble(feature, MG_LEG_COST, mstc_legs_measure(legs, MSTC_COST));
    OGR_F_SetFieldDouble(feature, MG_LEG_TIME_S, mstc_legs_measure(legs, MSTC_TIME_S));
    OGR_F_SetFieldDouble(feature, MG_LEG_AREA_HA, mstc_legs_measure(legs, MSTC_AREA_M2) / MG_M2_PER_HA);

    return mg_vertices_set_leg(features->vertices, legs, geometry_of(features, feature));
}

static bool fill_depot(const mg_features *features, OGRFeatureH feature)
{
    const mstc_plan *plan = features->result->plan;
    const mg_fleet *fleet = features->result->fleet;
    const size_t robot = features->robot;
    OGR_F_SetFieldInteger(feature, MG_DEPOT_ROBOT, (int)robot + 1);
    OGR_F_SetFieldString(feature, MG_DEPOT_NAME, fleet->names[robot]);
    OGR_F_SetFieldInteger(feature, MG_DEPOT_TRIPS, (int)mstc_plan_measure(plan, robot, MSTC_TRIPS));
    OGR_F_SetFieldInteger(feature, MG_DEPOT_CELLS, (int)mstc_plan_measure(plan, robot, MSTC_CELLS));
    OGR_F_SetFieldDouble(feature, MG_DEPOT_LENGTH_M, mstc_plan_measure(plan, robot, MSTC_LENGTH_M));
    OGR_F_SetFieldDouble(feature, MG_DEPOT_WORK_M, mstc_plan_measure(plan, robot, MSTC_WORK_M));
    OGR_F_SetFieldDouble(feature, MG_DEPOT_COST, mstc_plan_measure(plan, robot, MSTC_COST));
    OGR_F_SetFieldDouble(feature, MG_DEPOT_TIME_S, mstc_plan_measure(plan, robot, MSTC_TIME_S));
    OGR_F_SetFieldDouble(feature, MG_DEPOT_AREA_HA, mg_robot_area_ha(features->result, robot));
    if (features->layer.has_waits)
        OGR_F_SetFieldDouble(feature, MG_DEPOT_WAIT_S, mstc_plan_measure(plan, robot, MSTC_WAIT_S));

    return mg_vertices_set(features->vertices, &fleet->places[robot], 1, geometry_of(features, feature));
}

static bool fill_territory(const mg_features *features, OGRFeatureH feature)
{
    OGR_F_SetFieldInteger(feature, MG_TERRITORY_ROBOT, (int)features->robot + 1);
    OGR_F_SetFieldInteger(feature, MG_TERRITORY_CELLS, (int)robot_total(features, MSTC_CELLS));
    OGR_F_SetFieldDouble(feature, MG_TERRITORY_AREA_HA, mg_robot_area_ha(features->result, features->robot));

    OGRGeometryH outline = mg_territories_outline(features->territories, features->robot, features->vertices);
    return outline && OGR_F_SetGeometryDirectly(feature, outline) == OGRERR_NONE;
}

static bool fill_missed(const mg_features *features, OGRFeatureH feature)
{
    const mg_grid *grid = &features->result->site->grid;
    OGRGeometryH patch = OGR_G_GetGeometryRef(features->missed, (int)features->number - 1);
    OGR_F_SetFieldDouble(feature, MG_MISSED_AREA_M2, OGR_G_Area(patch) * grid->dx * grid->dy);
    OGRGeometryH placed = mg_vertices_place(features->vertices, patch);
    return placed && OGR_F_SetGeometryDirectly(feature, placed) == OGRERR_NONE;
}

static bool fill_waypoint(const mg_features *features, OGRFeatureH feature)
{
    OGR_F_SetFieldInteger(feature, MG_WAYPOINT_ROBOT, (int)features->robot + 1);
    OGR_F_SetFieldInteger(feature, MG_WAYPOINT_TRIP, (int)mstc_legs_trip(features->legs) + 1);
    OGR_F_SetFieldInteger(feature, MG_WAYPOINT_SEQ, (int)features->number);
    OGR_F_SetFieldDouble(feature, MG_WAYPOINT_TIME_S, mstc_legs_waypoint(features->legs, MSTC_ARRIVAL_S));
    const mg_place place = mg_leg_waypoint(features->legs);
    return mg_vertices_set(features->vertices, &place, 1, geometry_of(features, feature));
}

static bool fill_trajectory(const mg_features *features, OGRFeatureH feature)
{
    OGRGeometryH line = geometry_of(features, feature);
    if (!mg_vertices_set_trajectory(features->vertices, features->result->plan, features->robot,
                                    features->number - 1, line))
        return false;
    OGR_F_SetFieldInteger(feature, MG_TRAJECTORY_ROBOT, (int)features->robot + 1);
    OGR_F_SetFieldInteger(feature, MG_TRAJECTORY_TRIP, (int)features->number);
    OGR_F_SetFieldDouble(feature, MG_TRAJECTORY_START_S, OGR_G_GetM(line, 0));
    OGR_F_SetFieldDouble(feature, MG_TRAJECTORY_END_S, OGR_G_GetM(line, OGR_G_GetPointCount(line) - 1));
    return true;
}

bool mg_features_fill(const mg_features *features, OGRFeatureH feature)
{
    static bool (*const fill[MG_LAYER_KINDS])(const mg_features *, OGRFeatureH) = {
        [MG_LAYER_LEGS] = fill_leg,
        [MG_LAYER_DEPOTS] = fill_depot,
        [MG_LAYER_TERRITORIES] = fill_territory,
        [MG_LAYER_WAYPOINTS] = fill_waypoint,
        [MG_LAYER_MISSED] = fill_missed,
        [MG_LAYER_TRAJECTORIES] = fill_trajectory,
    };
    return fill[features->layer.kind](features, feature);
}
