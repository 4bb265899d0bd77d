/* The names, geometry types and fields of a plan's layers, which the writers write and -done reads back. */
#ifndef MG_SCHEMA_H
#define MG_SCHEMA_H

#include <ogr_api.h>
#include <stdbool.h>

#define MG_ROBOT_PREFIX "robot_"

/* A drawing has no fields, and keeps a leg's kind as the name of its CAD layer. */
#define MG_DRAWING_KIND_FIELD "Layer"

typedef enum {
    MG_LAYER_LEGS,
    MG_LAYER_DEPOTS,
    MG_LAYER_TERRITORIES,
    MG_LAYER_WAYPOINTS,
    MG_LAYER_MISSED,
    MG_LAYER_TRAJECTORIES,
    MG_LAYER_KINDS
} mg_layer_kind;

/* The fields of each kind, in their order. */
enum {
    MG_LEG_ROBOT,
    MG_LEG_TRIP,
    MG_LEG_LEG,
    MG_LEG_KIND,
    MG_LEG_CELLS,
    MG_LEG_LENGTH_M,
    MG_LEG_COST,
    MG_LEG_TIME_S,
    MG_LEG_AREA_HA,
    MG_LEG_FIELDS
};
enum {
    MG_DEPOT_ROBOT,
    MG_DEPOT_NAME,
    MG_DEPOT_TRIPS,
    MG_DEPOT_CELLS,
    MG_DEPOT_LENGTH_M,
    MG_DEPOT_WORK_M,
    MG_DEPOT_COST,
    MG_DEPOT_TIME_S,
    MG_DEPOT_AREA_HA,
    MG_DEPOT_WAIT_S, /* only with a timetable */
    MG_DEPOT_FIELDS
};
enum { MG_TERRITORY_ROBOT, MG_TERRITORY_CELLS, MG_TERRITORY_AREA_HA, MG_TERRITORY_FIELDS };
enum { MG_WAYPOINT_ROBOT, MG_WAYPOINT_TRIP, MG_WAYPOINT_SEQ, MG_WAYPOINT_TIME_S, MG_WAYPOINT_FIELDS };
enum { MG_MISSED_AREA_M2, MG_MISSED_FIELDS };
enum {
    MG_TRAJECTORY_ROBOT,
    MG_TRAJECTORY_TRIP,
    MG_TRAJECTORY_START_S,
    MG_TRAJECTORY_END_S,
    MG_TRAJECTORY_FIELDS
};
enum { MG_MOST_FIELDS = 10 };

const char *mg_layer_kind_name(mg_layer_kind kind);
OGRwkbGeometryType mg_layer_geometry_type(mg_layer_kind kind);
int mg_layer_field_count(mg_layer_kind kind, bool has_waits);
OGRFieldDefnH mg_layer_field_new(mg_layer_kind kind, int index); /* for OGR_Fld_Destroy */

/* Whether some plan has a layer of this name, in any letter case, and if so of which kind. */
bool mg_layer_named(const char *name, mg_layer_kind *kind);

/* Whether a layer is of this kind, and of no other, as an earlier plan of any release wrote it. */
bool mg_layer_matches(OGRLayerH layer, mg_layer_kind kind);

#endif
