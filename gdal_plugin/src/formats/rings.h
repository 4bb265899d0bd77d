/* The order of a ring's vertices. */
#ifndef MG_FORMATS_RINGS_H
#define MG_FORMATS_RINGS_H

#include <ogr_api.h>

/* RFC 7946's right-hand rule: outer rings run anticlockwise, and holes clockwise. */
void mg_rings_orient(OGRGeometryH polygons);

#endif
