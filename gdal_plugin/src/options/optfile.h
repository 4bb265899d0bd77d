/* Reads --optfile in GDAL's syntax. GDAL's own reader takes a byte-order mark, or UTF-16, for arguments. */
#ifndef MG_OPTIONS_OPTFILE_H
#define MG_OPTIONS_OPTFILE_H

/* A copy of `arguments` for CSLDestroy, with each "--optfile file" replaced by the file's arguments.
 * NULL after CPLError. */
char **mg_optfiles_expand(const char *const *arguments);

#endif
