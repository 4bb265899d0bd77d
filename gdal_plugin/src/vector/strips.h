/* The ground that a tool has swept. */
#ifndef MG_VECTOR_STRIPS_H
#define MG_VECTOR_STRIPS_H

#include <ogr_api.h>
#include <stdbool.h>

/* Adds to a collection what a bar sweeps along a line, or the disc that it sweeps round a point. False after
 * a CPLError that names `path`. */
bool mg_strips_add(OGRGeometryH polygons, OGRGeometryH shape, double width_m, const char *path);

#endif
