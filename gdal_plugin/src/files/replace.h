/* When files that exist may give way to an output. */
#ifndef MG_FILES_REPLACE_H
#define MG_FILES_REPLACE_H

#include "options/options.h"

/* Whether the files, a string list of those that exist, may be replaced or removed. */
bool mg_may_replace(char **files, const struct mg_options *options);

#endif
