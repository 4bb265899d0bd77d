#include "fleet/columns.h"

#include <cpl_string.h>

enum { KEY_SIZE = 32, MAX_SPELLINGS = 6 };

/* Headings are compared by their letters and digits alone, so "Easting (m)" is "easting" and the unit "m". */
static const struct {
    const char *spellings[MAX_SPELLINGS], *units[MAX_SPELLINGS];
} kinds[MG_COLUMN_KINDS] = {
    [MG_COLUMN_LONGITUDE] = {{"longitude", "lon", "long", "lng"}, {"deg", "degrees", "dd", "wgs84"}},
    [MG_COLUMN_LATITUDE] = {{"latitude", "lat"}, {"deg", "degrees", "dd", "wgs84"}},
    [MG_COLUMN_X] = {{"x", "pointx", "xcoord", "xcoordinate"}, {"m", "metres", "meters", "ft", "feet"}},
    [MG_COLUMN_Y] = {{"y", "pointy", "ycoord", "ycoordinate"}, {"m", "metres", "meters", "ft", "feet"}},
    [MG_COLUMN_EASTING] = {{"easting", "eastings", "east"}, {"m", "metres", "meters", "ft", "feet"}},
    [MG_COLUMN_NORTHING] = {{"northing", "northings", "north"}, {"m", "metres", "meters", "ft", "feet"}},
    [MG_COLUMN_WKT] = {{"wkt", "geometry"}, {NULL}},
    [MG_COLUMN_NAME] = {{"name"}, {NULL}},
    [MG_COLUMN_ROBOTS] = {{"robots"}, {NULL}},
    [MG_COLUMN_CAPACITY] = {{"capacity"}, {"cells"}},
    [MG_COLUMN_SPEED] = {{"speed"}, {"ms", "mps"}},
    [MG_COLUMN_ENDURANCE] = {{"endurance"}, {"s", "seconds"}},
    [MG_COLUMN_HECTARES] = {{"capacity_ha", "capacityha", "capacityhectares"}, {NULL}},
};

const char *mg_column_name(mg_column column)
{
    return kinds[column].spellings[0];
}

static void make_key(const char *heading, char key[KEY_SIZE])
{
    if (STARTS_WITH(heading, "ogr_")) heading += strlen("ogr_"); /* GDAL's prefix in GPX */
    size_t length = 0;
    for (; *heading && length + 1 < KEY_SIZE; heading++) {
        const char c = *heading;
        if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9')) key[length++] = c;
    }
    key[length] = '\0';
}

static bool spells(const char *key, mg_column kind)
{
    for (const char *const *spelling = kinds[kind].spellings; *spelling; spelling++) {
        if (EQUAL(key, *spelling)) return true;
        if (!STARTS_WITH_CI(key, *spelling)) continue;
        if (CSLFindString((CSLConstList)kinds[kind].units, key + strlen(*spelling)) >= 0) return true;
    }
    return false;
}

static mg_column kind_of(const char *heading)
{
    char key[KEY_SIZE];
    make_key(heading, key);
    mg_column kind = 0;
    while (kind < MG_COLUMN_KINDS && !spells(key, kind))
        kind++;
    return kind;
}

static mg_columns columns_of(char **headings)
{
    mg_columns columns = {.count = CSLCount(headings), .position = MG_COLUMN_KINDS};
    for (mg_column kind = 0; kind < MG_COLUMN_KINDS; kind++)
        columns.at[kind] = -1;
    for (int at = columns.count - 1; at >= 0; at--) {
        const mg_column kind = kind_of(headings[at]);
        if (kind < MG_COLUMN_KINDS) columns.at[kind] = at;
    }
    if (columns.at[MG_COLUMN_WKT] >= 0) columns.position = MG_COLUMN_WKT;
    for (int first = MG_COLUMN_EASTING; first >= 0; first -= 2)
        if (columns.at[first] >= 0 && columns.at[first + 1] >= 0) columns.position = (mg_column)first;
    return columns;
}

bool mg_columns_have_position(char **headings)
{
    return columns_of(headings).position != MG_COLUMN_KINDS;
}

static void warn_if_near_miss(const char *path, const char *heading)
{
    char key[KEY_SIZE];
    make_key(heading, key);
    for (mg_column kind = MG_COLUMN_ROBOTS; kind < MG_COLUMN_KINDS; kind++)
        if (strstr(CPLStrlwr(key), mg_column_name(kind)))
            CPLError(CE_Warning, CPLE_AppDefined,
                     "the column '%s' in -depots %s is not read: if it is meant to be, call it '%s'.",
                     heading, path, mg_column_name(kind));
}

static bool in_use(const mg_columns *columns, mg_column kind)
{
    return kind >= MG_COLUMN_NAME || kind - kind % 2 == columns->position;
}

bool mg_columns_read(const char *path, char **headings, bool has_geometry, mg_columns *columns)
{
    *columns = columns_of(headings);
    if (has_geometry) columns->position = MG_COLUMN_KINDS;
    for (int at = 0; at < columns->count; at++) {
        const mg_column kind = kind_of(headings[at]);
        if (kind == MG_COLUMN_KINDS) {
            warn_if_near_miss(path, headings[at]);
        } else if (columns->at[kind] != at && in_use(columns, kind)) {
            CPLError(CE_Failure, CPLE_IllegalArg,
                     "-depots %s has two columns for %s, '%s' and '%s': remove or rename one.", path,
                     mg_column_name(kind), headings[columns->at[kind]], headings[at]);
            return false;
        }
    }
    return true;
}
