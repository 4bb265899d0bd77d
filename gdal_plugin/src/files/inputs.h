/* Keeps the outputs off the files that the run reads. */
#ifndef MG_FILES_INPUTS_H
#define MG_FILES_INPUTS_H

#include "options/options.h"

/* Refuses if one of `paths`, a string list of files that would change, is an input or is read through one,
 * as a sidecar or the source of a VRT is. */
bool mg_inputs_spared(const struct mg_options *options, char **paths);

#endif
