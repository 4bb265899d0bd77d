/* The way out where a file that does not open as a raster is something else that people have to hand. */
#ifndef MG_RASTER_NOT_RASTER_H
#define MG_RASTER_NOT_RASTER_H

#include <stdbool.h>

typedef enum { MG_HEIGHTS, MG_LABELS } mg_raster_role;

/* If `path` is a folder or a zip of tiles, or a vector file, raises an error that gives the command which
 * makes a raster of it, and returns true. */
bool mg_not_raster_explain(const char *path, mg_raster_role role);

#endif
