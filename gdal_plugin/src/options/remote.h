/* Keeps OSRSetFromUserInput off the network. GDAL 3.6 has no switch for that in its C interface. */
#ifndef MG_OPTIONS_REMOTE_H
#define MG_OPTIONS_REMOTE_H

#include <stdbool.h>

/* Whether a CRS's definition names a URL, or a virtual file that might stand for one. */
bool mg_may_be_remote(const char *definition);

#endif
