/* Depots as the user gave them, before they are put on the ground. */
#ifndef MG_FLEET_LIST_H
#define MG_FLEET_LIST_H

#include "options/options.h"

enum { MG_UNSTATED = -1 };

typedef struct {
    mg_point point;
    char *name;                    /* UTF-8; "" if it has none */
    int robots;                    /* from 1, or MG_UNSTATED */
    mg_load capacity;              /* all 0 if not stated */
    double speed_m_s, endurance_s; /* 0 if not stated */
    bool from_file;                /* from -depots, not -depot */
} mg_depot;

/* A zeroed list is empty. It holds at most MSTC_MAX_ROBOTS depots. */
typedef struct {
    mg_depot *depots;
    size_t count;
    OGRSpatialReferenceH file_srs; /* the CRS that the file states, or NULL */
    bool file_in_degrees;          /* the file's columns are named as longitude and latitude */
} mg_depot_list;

/* Adds a copy of `depot` and of its name. `source` is the file or option to name on failure. */
bool mg_depot_list_add(mg_depot_list *list, const mg_depot *depot, const char *source);
void mg_depot_list_clear(mg_depot_list *list);

#endif
