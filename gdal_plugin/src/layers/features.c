#include "layers/features.h"

#include "layers/territories.h"
#include "result.h"

#include <cpl_conv.h>

struct mg_features {
    const mg_result *result;
    mg_vertices *vertices;
    mg_layer layer;
    OGRFeatureDefnH definition;
    mg_territories *territories; /* NULL in any other layer */
    size_t robot;                /* of the current feature */
    size_t number;               /* of the current feature among that robot's, from 1 */
    double driven_m;             /* by that robot, to the end of the current leg */
    size_t cell;                 /* of the current waypoint */
    double time_s;               /* when it is reached */
    mstc_legs *legs[];           /* for each of the layer's robots; NULL unless it is of legs or waypoints */
};

OGRFeatureDefnH mg_features_define(const mg_layer *layer)
{
    OGRFeatureDefnH definition = OGR_FD_Create(layer->name);
    OGR_FD_Reference(definition);
    OGR_FD_SetGeomType(definition, mg_layer_geometry_type(layer->kind));
    for (int i = 0; i < mg_layer_field_count(layer->kind); i++) {
        OGRFieldDefnH field = mg_layer_field_new(layer->kind, i);
        OGR_FD_AddFieldDefn(definition, field);
        OGR_Fld_Destroy(field);
    }
    return definition;
}

bool mg_features_new(const mg_result *result, const mg_layer *layer, mg_vertices *vertices,
                     GDALProgressFunc progress, void *progress_data, mg_features **features)
{
    mg_features *made = *features = VSI_CALLOC_VERBOSE(1, sizeof *made + layer->robots * sizeof(mstc_legs *));
    if (!made) return false;
    made->result = result;
    made->vertices = vertices;
    made->layer = *layer;
    made->definition = mg_features_define(layer);
    made->robot = layer->first_robot;
    bool ok = layer->kind != MG_LAYER_TERRITORIES ||
              mg_territories_new(result, progress, progress_data, &made->territories);
    const bool follows_legs = layer->kind == MG_LAYER_LEGS || layer->kind == MG_LAYER_WAYPOINTS;
    for (size_t i = 0; ok && follows_legs && i < layer->robots; i++) {
        made->legs[i] = mg_layer_legs(result, layer->first_robot + i);
        ok = made->legs[i] != NULL;
    }
    if (ok) return true;
    mg_features_free(made);
    *features = NULL;
    return false;
}

void mg_features_free(mg_features *features)
{
    if (!features) return;
    for (size_t i = 0; i < features->layer.robots; i++)
        mstc_legs_free(features->legs[i]);
    mg_territories_free(features->territories);
    OGR_FD_Release(features->definition);
    VSIFree(features);
}

OGRFeatureDefnH mg_features_definition(const mg_features *features)
{
    return features->definition;
}

static mstc_legs *current_legs(const mg_features *features)
{
    return features->legs[features->robot - features->layer.first_robot];
}

static double robot_total(const mg_features *features, mstc_measure measure)
{
    return mstc_plan_measure(features->result->plan, features->robot, measure);
}

static bool next_leg(mg_features *features)
{
    mstc_legs *legs = current_legs(features);
    if (!mstc_legs_next(legs)) return false;
    features->driven_m += mstc_legs_measure(legs, MSTC_LENGTH_M);
    return true;
}

static bool next_worked_cell(mg_features *features)
{
    mstc_legs *legs = current_legs(features);
    if (features->number == 1 && !next_leg(features)) return false;
    while (!mstc_legs_works(legs) || !mstc_legs_next_cell(legs, &features->cell, &features->time_s))
        if (!next_leg(features)) return false;
    return true;
}

static bool next_of_robot(mg_features *features)
{
    mstc_legs *legs = current_legs(features);
    features->number++;
    if (!legs)
        return features->number == 1 && (!features->territories || robot_total(features, MSTC_CELLS) > 0);
    return features->layer.kind == MG_LAYER_WAYPOINTS ? next_worked_cell(features) : next_leg(features);
}

bool mg_features_next(mg_features *features)
{
    for (; features->robot < features->layer.first_robot + features->layer.robots; features->robot++) {
        if (next_of_robot(features)) return true;
        features->number = 0;
        features->driven_m = 0;
    }
    return false;
}

double mg_features_fraction(const mg_features *features)
{
    const double route_m = robot_total(features, MSTC_LENGTH_M);
    const double of_robot =
        current_legs(features) && features->driven_m < route_m ? features->driven_m / route_m : 1;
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
    const mstc_legs *legs = current_legs(features);
    OGR_F_SetFieldInteger(feature, MG_LEG_ROBOT, (int)features->robot + 1);
    OGR_F_SetFieldInteger(feature, MG_LEG_TRIP, (int)mstc_legs_trip(legs) + 1);
    OGR_F_SetFieldInteger(feature, MG_LEG_LEG, (int)features->number);
    OGR_F_SetFieldString(feature, MG_LEG_KIND, mstc_legs_works(legs) ? "work" : "transit");
    OGR_F_SetFieldInteger(feature, MG_LEG_CELLS, (int)mstc_legs_measure(legs, MSTC_CELLS));
    OGR_F_SetFieldDouble(feature, MG_LEG_LENGTH_M, mstc_legs_measure(legs, MSTC_LENGTH_M));
    OGR_F_SetFieldDouble(feature, MG_LEG_COST, mstc_legs_measure(legs, MSTC_COST));
    OGR_F_SetFieldDouble(feature, MG_LEG_TIME_S, mstc_legs_measure(legs, MSTC_TIME_S));

    size_t count = 0;
    const size_t *corners = mstc_legs_corners(legs, &count);
    return mg_vertices_set(features->vertices, corners, count, geometry_of(features, feature));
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

    const size_t cell = mstc_fleet_depot(fleet->robots, robot);
    return mg_vertices_set(features->vertices, &cell, 1, geometry_of(features, feature));
}

static bool fill_territory(const mg_features *features, OGRFeatureH feature)
{
    const mg_grid *grid = &features->result->site->grid;
    const double cells = robot_total(features, MSTC_CELLS);
    OGR_F_SetFieldInteger(feature, MG_TERRITORY_ROBOT, (int)features->robot + 1);
    OGR_F_SetFieldInteger(feature, MG_TERRITORY_CELLS, (int)cells);
    OGR_F_SetFieldDouble(feature, MG_TERRITORY_AREA_HA, mg_area_ha(grid, (size_t)cells));

    OGRGeometryH outline = mg_territories_outline(features->territories, features->robot, features->vertices);
    if (!outline) return false;
    OGR_G_AssignSpatialReference(outline, mg_vertices_crs(features->vertices));
    return OGR_F_SetGeometryDirectly(feature, outline) == OGRERR_NONE;
}

static bool fill_waypoint(const mg_features *features, OGRFeatureH feature)
{
    OGR_F_SetFieldInteger(feature, MG_WAYPOINT_ROBOT, (int)features->robot + 1);
    OGR_F_SetFieldInteger(feature, MG_WAYPOINT_TRIP, (int)mstc_legs_trip(current_legs(features)) + 1);
    OGR_F_SetFieldInteger(feature, MG_WAYPOINT_SEQ, (int)features->number);
    OGR_F_SetFieldDouble(feature, MG_WAYPOINT_TIME_S, features->time_s);
    return mg_vertices_set(features->vertices, &features->cell, 1, geometry_of(features, feature));
}

bool mg_features_fill(const mg_features *features, OGRFeatureH feature)
{
    if (features->layer.kind == MG_LAYER_LEGS) return fill_leg(features, feature);
    if (features->layer.kind == MG_LAYER_WAYPOINTS) return fill_waypoint(features, feature);
    return features->territories ? fill_territory(features, feature) : fill_depot(features, feature);
}
