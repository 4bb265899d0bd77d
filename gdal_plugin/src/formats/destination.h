/* The kinds of destination. For each, `check` says whether the plan may be written at `path`, given what is
 * there, and `stage` stages what `path` should become. */
#ifndef MG_FORMATS_DESTINATION_H
#define MG_FORMATS_DESTINATION_H

#include "files/staging.h"
#include "formats/dataset.h"

typedef struct {
    bool (*check)(const char *path, const mg_format *format, const struct mg_options *options);
    bool (*stage)(const char *path, const mg_writing *writing, mg_staging *staging);
} mg_destination;

extern const mg_destination mg_destination_folder;
extern const mg_destination mg_destination_geopackage;
extern const mg_destination mg_destination_one_file;
extern const mg_destination mg_destination_siblings;

/* It has nothing to check, and its `stage` sends the plan, which cannot be undone. */
extern const mg_destination mg_destination_stream;

#endif
