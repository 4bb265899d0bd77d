/* Recognises a DEM that was given as several tiles, to say how to join them. */
#ifndef MG_OPTIONS_TILES_H
#define MG_OPTIONS_TILES_H

#include <stdbool.h>

/* Refuses the command's file names, which end with NULL, if the one in the destination's place is a raster.
 */
bool mg_tiles_check_names(const char *const *names);

/* Refuses a DEM that is a pattern which no shell has expanded. */
bool mg_tiles_check_dem(const char *dem);

#endif
