/* The names of a land-cover raster's codes: those of its legend, then those that the file carries. */
#ifndef MG_LANDCOVER_CLASSES_NAMES_H
#define MG_LANDCOVER_CLASSES_NAMES_H

#include <gdal.h>
#include <mstc.h>
#include <stdbool.h>

typedef struct {
    int code;
    char *name;
} mg_class_name;

/* A code may have several names, and a name several codes. */
typedef struct {
    mg_class_name *items;
    size_t count, capacity;
} mg_class_names;

/* `legend` may be NULL. The caller clears `names`, also after a failure. */
bool mg_class_names_read(const mstc_legend *legend, GDALRasterBandH band, mg_class_names *names);
void mg_class_names_clear(mg_class_names *names);

/* The code's first name, or NULL. */
const char *mg_class_names_find(const mg_class_names *names, double code);

#endif
