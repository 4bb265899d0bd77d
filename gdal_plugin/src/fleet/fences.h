/* The lines near a depot that it should not be moved across. All is in the grid's CRS. */
#ifndef MG_FLEET_FENCES_H
#define MG_FLEET_FENCES_H

#include "options/options.h"

#include <ogr_api.h>

typedef struct {
    mg_point depot;
    OGRPreparedGeometryH lines; /* NULL if there are none */
} mg_fences;

/* The lines, and the edges of the polygons that the depot is not inside. The shapes may be NULL. */
bool mg_fences_of_obstacles(OGRGeometryH obstacles, mg_point depot, double reach_m, mg_fences *fences);

/* The cutline's edges, if the depot stands inside it. The cutline may be NULL. */
bool mg_fences_of_cutline(OGRGeometryH cutline, mg_point depot, double reach_m, mg_fences *fences);

void mg_fences_release(mg_fences *fences);

/* Whether the straight line from the depot to `end` touches one. */
bool mg_fences_crossed(const mg_fences *fences, mg_point end);

#endif
