/* Users' names, made fit for a format, so that they stay text in it. */
#ifndef MG_FORMATS_NAMES_H
#define MG_FORMATS_NAMES_H

#include "formats/format.h"

/* `name` is UTF-8 on one line. Warns if the format cannot hold it as it is. For VSIFree; NULL after CPLError.
 */
char *mg_name_for(const mg_format *format, const char *name);

#endif
