/* Makes the names in a job file independent of the working directory. Each result is for VSIFree, or NULL
 * after CPLError. */
#ifndef MG_OPTIONS_RELATIVE_H
#define MG_OPTIONS_RELATIVE_H

/* The absolute path of the folder that holds `file`, ending in a slash. */
char *mg_relative_folder(const char *file);

/* A dataset's name as seen from `folder`. The path may stand inside the name, as in /vsizip/a.zip/dem.tif or
 * NETCDF:a.nc:height. A URL, a connection string or an inline dataset stays as it is. */
char *mg_relative_dataset(const char *folder, const char *name);

/* The path of the file `text` in `folder` if there is one, or else `text` itself. */
char *mg_relative_if_file(const char *folder, const char *text);

#endif
