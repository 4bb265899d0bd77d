#include "formats/tracks.h"

#include "formats/names.h"
#include "layers/features.h"

#include <cpl_string.h>

/* Takes over `geometry`. */
static bool add_feature(OGRLayerH layer, const char *name, const char *description, OGRGeometryH geometry)
{
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    mg_vertices_bound_longitudes(geometry);
    OGR_F_SetGeometryDirectly(feature, geometry);
    OGR_F_SetFieldString(feature, OGR_F_GetFieldIndex(feature, "name"), name);
    if (*description) OGR_F_SetFieldString(feature, OGR_F_GetFieldIndex(feature, "desc"), description);
    const bool ok = OGR_L_CreateFeature(layer, feature) == OGRERR_NONE;
    OGR_F_Destroy(feature);
    return ok;
}

static bool add_depot(OGRLayerH layer, size_t robot, const mg_writing *writing)
{
    const mg_fleet *fleet = writing->result->fleet;
    OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint25D);
    if (!mg_vertices_set(writing->vertices, &fleet->places[robot], 1, point)) {
        OGR_G_DestroyGeometry(point);
        return false;
    }
    char *name = mg_name_for(writing->format, *fleet->names[robot] ? fleet->names[robot]
                                                                   : CPLSPrintf("depot_%02zu", robot + 1));
    if (!name) OGR_G_DestroyGeometry(point);
    const bool ok = name && add_feature(layer, name, mg_layer_at(writing->result, robot).name, point);
    VSIFree(name);
    return ok;
}

static bool add_waypoints(OGRLayerH layer, size_t robot, const mg_writing *writing)
{
    const mg_layer own = {.kind = MG_LAYER_WAYPOINTS, .first_robot = robot, .robots = 1};
    mg_features *features = NULL;
    if (!mg_features_new(writing->result, &own, writing->vertices, NULL, NULL, &features)) return false;
    OGRFeatureH waypoint = OGR_F_Create(mg_features_definition(features));
    bool ok = true;
    while (ok && mg_features_next(features))
        ok = mg_features_fill(features, waypoint) && mg_writing_advance(writing, 0) &&
             add_feature(
                 layer,
                 CPLSPrintf("robot_%02zu_%d", robot + 1, OGR_F_GetFieldAsInteger(waypoint, MG_WAYPOINT_SEQ)),
                 CPLSPrintf("trip %d, %.1f s", OGR_F_GetFieldAsInteger(waypoint, MG_WAYPOINT_TRIP),
                            OGR_F_GetFieldAsDouble(waypoint, MG_WAYPOINT_TIME_S)),
                 OGR_F_StealGeometry(waypoint));
    OGR_F_Destroy(waypoint);
    ok = ok && !mg_features_failed(features);
    mg_features_free(features);
    return ok;
}

static bool add_points(OGRLayerH layer, size_t robot, const mg_writing *writing)
{
    return add_depot(layer, robot, writing) &&
           (!writing->result->options->waypoints || add_waypoints(layer, robot, writing));
}

/* A leg starts where the one before it ended. */
static void join_leg(OGRGeometryH track, size_t trip, OGRGeometryH leg)
{
    if ((size_t)OGR_G_GetGeometryCount(track) <= trip) {
        OGR_G_AddGeometry(track, leg);
        return;
    }
    OGRGeometryH segment = OGR_G_GetGeometryRef(track, (int)trip);
    const int before = OGR_G_GetPointCount(segment) - 1, count = OGR_G_GetPointCount(leg);
    OGR_G_SetPointCount(segment, before + count);
    for (int i = 1; i < count; i++)
        OGR_G_SetPoint(segment, before + i, OGR_G_GetX(leg, i), OGR_G_GetY(leg, i), OGR_G_GetZ(leg, i));
}

static bool trace_route(size_t robot, const mg_writing *writing, OGRGeometryH track)
{
    const double fraction = (double)robot / (double)mstc_fleet_size(writing->result->fleet->robots);
    mstc_legs *legs = mg_result_legs(writing->result, robot);
    OGRGeometryH leg = OGR_G_CreateGeometry(wkbLineString25D);
    bool ok = legs != NULL;
    while (ok && mstc_legs_next(legs)) {
        ok = mg_vertices_set_leg(writing->vertices, legs, leg) && mg_writing_advance(writing, fraction);
        if (ok) join_leg(track, mstc_legs_trip(legs), leg);
    }
    OGR_G_DestroyGeometry(leg);
    mstc_legs_free(legs);
    return ok;
}

static bool add_track(OGRLayerH layer, size_t robot, const mg_writing *writing)
{
    const mg_result *result = writing->result;
    OGRGeometryH track = OGR_G_CreateGeometry(wkbMultiLineString25D);
    char *name =
        trace_route(robot, writing, track) ? mg_name_for(writing->format, result->fleet->names[robot]) : NULL;
    if (!name) OGR_G_DestroyGeometry(track);
    const bool ok = name && add_feature(layer, mg_layer_at(result, robot).name, name, track);
    VSIFree(name);
    return ok;
}

static bool write_layer(GDALDatasetH dataset, const char *name, OGRwkbGeometryType type,
                        bool (*add)(OGRLayerH, size_t, const mg_writing *), const mg_writing *writing)
{
    OGRLayerH layer = GDALDatasetCreateLayer(dataset, name, mg_vertices_crs(writing->vertices), type,
                                             writing->result->options->layer_options);
    bool ok = layer != NULL;
    for (size_t robot = 0; ok && robot < mstc_fleet_size(writing->result->fleet->robots); robot++)
        ok = add(layer, robot, writing);
    return ok;
}

/* GPX wants its waypoints first. */
bool mg_tracks_write(GDALDatasetH dataset, const mg_writing *writing)
{
    return write_layer(dataset, "waypoints", wkbPoint25D, add_points, writing) &&
           write_layer(dataset, "tracks", wkbMultiLineString25D, add_track, writing);
}
