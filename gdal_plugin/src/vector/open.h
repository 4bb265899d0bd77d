/* Opens a vector file as people bring it: zipped, in any encoding, or in a form that GDAL misreads. */
#ifndef MG_VECTOR_OPEN_H
#define MG_VECTOR_OPEN_H

#include <gdal.h>
#include <stdbool.h>

/* Open options under which reading a file writes none beside it. */
extern const char *const mg_vector_open_options[];

/* `option` is the one that named the file, for messages. The caller closes `*dataset` if this succeeds. */
bool mg_vector_open(const char *option, const char *path, GDALDatasetH *dataset);

/* The same for a file that may be something else. After NULL, GDAL's last error is a failure only if the file
 * is a damaged vector file. */
GDALDatasetH mg_vector_try(const char *option, const char *path);

#endif
