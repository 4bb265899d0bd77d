/* Pours a plan's layers into an OGR dataset of any format. */
#ifndef MG_FORMATS_DATASET_H
#define MG_FORMATS_DATASET_H

#include "formats/format.h"
#include "layers/layers.h"
#include "layers/vertices.h"

typedef struct {
    const mg_result *result;
    const mg_format *format;
    mg_vertices *vertices;
    GDALProgressFunc progress; /* never NULL */
    void *progress_data;
} mg_writing;

/* Makes an empty dataset with the options of -dsco. NULL after CPLError. */
GDALDatasetH mg_dataset_create(const char *path, const mg_writing *writing);

/* Adds every layer of the plan, and in a GeoPackage their styles. */
bool mg_dataset_fill(GDALDatasetH dataset, const mg_writing *writing);

/* Makes a dataset of every layer, or of the one layer of a kind with all the robots in it. */
bool mg_dataset_write(const char *path, const mg_writing *writing);
bool mg_dataset_write_kind(const char *path, mg_layer_kind kind, const mg_writing *writing);

/* Reports the share of the layers written. False after CPLError if the run is cancelled or a write failed. */
bool mg_writing_advance(const mg_writing *writing, double fraction);

/* Copies the rest of a file, with the progress held at `fraction`. */
bool mg_writing_copy(const mg_writing *writing, double fraction, VSILFILE *from, VSILFILE *to);

#endif
