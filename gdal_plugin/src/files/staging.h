/* Changes to several folders that take effect together or not at all.
 *
 * Files are written into a hidden folder on the file system where they will lie, and then renamed. */
#ifndef MG_FILES_STAGING_H
#define MG_FILES_STAGING_H

#include <stdbool.h>

/* How a hidden folder's name begins, and the folder in it that holds the new files. */
#define MG_STAGING_PREFIX ".gdal_mstc-"
#define MG_STAGING_FRESH "new"

typedef struct mg_staging mg_staging;

bool mg_staging_new(mg_staging **staging);

/* Removes the hidden folders, with whatever was not committed and whatever was replaced. */
void mg_staging_free(mg_staging *staging);

/* Returns an empty folder whose files the commit moves into `folder`, which is made if it is missing. They
 * replace files of the same names, whose permissions they keep, and the files in `folder` listed in `retired`
 * go too. The path lasts as long as `staging`. NULL after CPLError. */
const char *mg_staging_add(mg_staging *staging, const char *folder, char **retired);

/* The same for one file: returns where to write it, for CPLFree. The files named `path` plus one of
 * `retired_suffixes`, which may be NULL, go at the commit. */
char *mg_staging_add_file(mg_staging *staging, const char *path, const char *const *retired_suffixes);

/* The same for a file whose new version keeps what it held, and so does not count as replaced. */
char *mg_staging_amend_file(mg_staging *staging, const char *path);

/* Sets `*files` to a string list of what the commit would replace or remove. Refuses two new files of one
 * name. */
bool mg_staging_replaced(const mg_staging *staging, char ***files);

/* Moves the files into place, in the order that their folders were added. A failure undoes every move. */
bool mg_staging_commit(mg_staging *staging);

#endif
