/* Finds what each column of a -depots file means, from its heading. */
#ifndef MG_FLEET_COLUMNS_H
#define MG_FLEET_COLUMNS_H

#include <stdbool.h>

/* The coordinates come first, in pairs, in the order of preference. */
typedef enum {
    MG_COLUMN_LONGITUDE,
    MG_COLUMN_LATITUDE,
    MG_COLUMN_X,
    MG_COLUMN_Y,
    MG_COLUMN_EASTING,
    MG_COLUMN_NORTHING,
    MG_COLUMN_WKT,
    MG_COLUMN_NAME,
    MG_COLUMN_ROBOTS,
    MG_COLUMN_CAPACITY,
    MG_COLUMN_SPEED,
    MG_COLUMN_ENDURANCE,
    MG_COLUMN_HECTARES, /* a capacity, under a heading that names the unit */
    MG_COLUMN_KINDS
} mg_column;

typedef struct {
    int count;               /* of all the headings; 0 until they are read */
    int at[MG_COLUMN_KINDS]; /* -1 where there is no such column */
    mg_column position;      /* the first of the pair in use, MG_COLUMN_WKT, or MG_COLUMN_KINDS for none */
} mg_columns;

const char *mg_column_name(mg_column column);

/* Whether the cells are headings that include coordinates. It raises no message. */
bool mg_columns_have_position(char **headings);

/* Refuses a column given twice, and warns of one that looks meant for us but is not read.
 * A layer that `has_geometry` needs no coordinates, so those columns are passed over. */
bool mg_columns_read(const char *path, char **headings, bool has_geometry, mg_columns *columns);

#endif
