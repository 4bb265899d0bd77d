#include "schema.h"

#include <mstc.h>
#include <stdlib.h>
#include <string.h>

/* A Shapefile keeps numbers as text, and its default layout overflows at 10^8. */
enum { REAL_WIDTH = 24, REAL_DECIMALS = 8 };

typedef struct {
    const char *name;
    OGRFieldType type;
    int width; /* 0 leaves it to the format */
} field;

static const field leg_fields[MG_LEG_FIELDS] = {
    [MG_LEG_ROBOT] = {"robot", OFTInteger, 0},
    [MG_LEG_TRIP] = {"trip", OFTInteger, 0},
    [MG_LEG_LEG] = {"leg", OFTInteger, 0},
    [MG_LEG_KIND] = {"kind", OFTString, sizeof "transit" - 1},
    [MG_LEG_CELLS] = {"cells", OFTInteger, 0},
    [MG_LEG_LENGTH_M] = {"length_m", OFTReal, REAL_WIDTH},
    [MG_LEG_COST] = {"cost", OFTReal, REAL_WIDTH},
    [MG_LEG_TIME_S] = {"time_s", OFTReal, REAL_WIDTH},
    [MG_LEG_AREA_HA] = {"area_ha", OFTReal, REAL_WIDTH},
};

static const field depot_fields[MG_DEPOT_FIELDS] = {
    [MG_DEPOT_ROBOT] = {"robot", OFTInteger, 0},
    [MG_DEPOT_NAME] = {"name", OFTString, 0},
    [MG_DEPOT_TRIPS] = {"trips", OFTInteger, 0},
    [MG_DEPOT_CELLS] = {"cells", OFTInteger, 0},
    [MG_DEPOT_LENGTH_M] = {"length_m", OFTReal, REAL_WIDTH},
    [MG_DEPOT_WORK_M] = {"work_m", OFTReal, REAL_WIDTH},
    [MG_DEPOT_COST] = {"cost", OFTReal, REAL_WIDTH},
    [MG_DEPOT_TIME_S] = {"time_s", OFTReal, REAL_WIDTH},
    [MG_DEPOT_AREA_HA] = {"area_ha", OFTReal, REAL_WIDTH},
    [MG_DEPOT_WAIT_S] = {"wait_s", OFTReal, REAL_WIDTH},
};

static const field territory_fields[MG_TERRITORY_FIELDS] = {
    [MG_TERRITORY_ROBOT] = {"robot", OFTInteger, 0},
    [MG_TERRITORY_CELLS] = {"cells", OFTInteger, 0},
    [MG_TERRITORY_AREA_HA] = {"area_ha", OFTReal, REAL_WIDTH},
};

static const field waypoint_fields[MG_WAYPOINT_FIELDS] = {
    [MG_WAYPOINT_ROBOT] = {"robot", OFTInteger, 0},
    [MG_WAYPOINT_TRIP] = {"trip", OFTInteger, 0},
    [MG_WAYPOINT_SEQ] = {"seq", OFTInteger, 0},
    [MG_WAYPOINT_TIME_S] = {"time_s", OFTReal, REAL_WIDTH},
};

static const field missed_fields[MG_MISSED_FIELDS] = {
    [MG_MISSED_AREA_M2] = {"area_m2", OFTReal, REAL_WIDTH},
};

static const field trajectory_fields[MG_TRAJECTORY_FIELDS] = {
    [MG_TRAJECTORY_ROBOT] = {"robot", OFTInteger, 0},
    [MG_TRAJECTORY_TRIP] = {"trip", OFTInteger, 0},
    [MG_TRAJECTORY_START_S] = {"start_s", OFTReal, REAL_WIDTH},
    [MG_TRAJECTORY_END_S] = {"end_s", OFTReal, REAL_WIDTH},
};

_Static_assert((int)MG_LEG_FIELDS <= MG_MOST_FIELDS && (int)MG_DEPOT_FIELDS <= MG_MOST_FIELDS,
               "raise MG_MOST_FIELDS");

static const struct {
    const char *name;
    const field *fields;
    int field_count;
    int first_count; /* of those fields, the ones that every release has written */
    OGRwkbGeometryType geometry_type;
} schemas[MG_LAYER_KINDS] = {
    [MG_LAYER_LEGS] = {"paths", leg_fields, MG_LEG_FIELDS, MG_LEG_AREA_HA, wkbLineString25D},
    [MG_LAYER_DEPOTS] = {"depots", depot_fields, MG_DEPOT_FIELDS, MG_DEPOT_AREA_HA, wkbPoint25D},
    [MG_LAYER_TERRITORIES] = {"territories", territory_fields, MG_TERRITORY_FIELDS, MG_TERRITORY_FIELDS,
                              wkbMultiPolygon},
    [MG_LAYER_WAYPOINTS] = {"waypoints", waypoint_fields, MG_WAYPOINT_FIELDS, MG_WAYPOINT_FIELDS,
                            wkbPoint25D},
    [MG_LAYER_MISSED] = {"missed", missed_fields, MG_MISSED_FIELDS, MG_MISSED_FIELDS, wkbPolygon},
    [MG_LAYER_TRAJECTORIES] = {"trajectories", trajectory_fields, MG_TRAJECTORY_FIELDS, MG_TRAJECTORY_FIELDS,
                               wkbLineStringZM},
};

const char *mg_layer_kind_name(mg_layer_kind kind)
{
    return schemas[kind].name;
}

OGRwkbGeometryType mg_layer_geometry_type(mg_layer_kind kind)
{
    return schemas[kind].geometry_type;
}

int mg_layer_field_count(mg_layer_kind kind, bool has_waits)
{
    return kind == MG_LAYER_DEPOTS && !has_waits ? MG_DEPOT_WAIT_S : schemas[kind].field_count;
}

OGRFieldDefnH mg_layer_field_new(mg_layer_kind kind, int index)
{
    const field *wanted = &schemas[kind].fields[index];
    OGRFieldDefnH definition = OGR_Fld_Create(wanted->name, wanted->type);
    OGR_Fld_SetWidth(definition, wanted->width);
    if (wanted->type == OFTReal) OGR_Fld_SetPrecision(definition, REAL_DECIMALS);
    return definition;
}

/* Whether "%02d" prints this for some robot. */
static bool is_robot_number(const char *text)
{
    const size_t digits = strspn(text, "0123456789");
    if (digits < 2 || text[digits] != '\0') return false;
    const long number = strtol(text, NULL, 10);
    return number >= 1 && number <= MSTC_MAX_ROBOTS && (digits == 2 || text[0] != '0');
}

bool mg_layer_named(const char *name, mg_layer_kind *kind)
{
    for (*kind = MG_LAYER_DEPOTS; *kind < MG_LAYER_KINDS; (*kind)++)
        if (EQUAL(name, schemas[*kind].name)) return true;
    *kind = MG_LAYER_LEGS;
    return STARTS_WITH_CI(name, MG_ROBOT_PREFIX) && is_robot_number(name + strlen(MG_ROBOT_PREFIX));
}

static bool has_fields(OGRLayerH layer, mg_layer_kind kind)
{
    for (int i = 0; i < schemas[kind].first_count; i++)
        if (OGR_L_FindFieldIndex(layer, schemas[kind].fields[i].name, TRUE) < 0) return false;
    return true;
}

/* Legs and depots have all the fields of a territory, even in a copy that has lost some of their own. */
static bool may_be_territories(OGRLayerH layer)
{
    const OGRwkbGeometryType type = OGR_GT_GetCollection(wkbFlatten(OGR_L_GetGeomType(layer)));
    return type != wkbMultiLineString && type != wkbMultiPoint && !has_fields(layer, MG_LAYER_LEGS) &&
           !has_fields(layer, MG_LAYER_DEPOTS);
}

/* Anybody's polygons may have a field for their area, so the name counts too, as in `plan_missed`. */
static bool may_be_missed(OGRLayerH layer)
{
    const char *name = OGR_L_GetName(layer), *ending = schemas[MG_LAYER_MISSED].name;
    return strlen(name) >= strlen(ending) && EQUAL(name + strlen(name) - strlen(ending), ending);
}

bool mg_layer_matches(OGRLayerH layer, mg_layer_kind kind)
{
    return has_fields(layer, kind) && (kind != MG_LAYER_TERRITORIES || may_be_territories(layer)) &&
           (kind != MG_LAYER_MISSED || may_be_missed(layer));
}
