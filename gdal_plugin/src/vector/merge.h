/* Joins polygons into one piece of ground. */
#ifndef MG_VECTOR_MERGE_H
#define MG_VECTOR_MERGE_H

#include <ogr_api.h>

/* The union of a collection of polygons in metres, without the cracks under 2 mm wide that rounding leaves
 * between neighbours, unless a tangled ring has left it full of specks. The caller frees it. NULL after a
 * CPLError that names `path`. */
OGRGeometryH mg_polygons_merge(OGRGeometryH polygons, const char *path);

#endif
