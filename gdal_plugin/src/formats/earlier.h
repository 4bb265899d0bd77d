/* What is already at a destination: an earlier plan, which -overwrite replaces, or somebody's own data. */
#ifndef MG_FORMATS_EARLIER_H
#define MG_FORMATS_EARLIER_H

#include "formats/format.h"
#include "schema.h"

/* Add a file, or the sidecars of `stem`, to the string list `*files` if they exist. */
void mg_earlier_add(const char *path, char ***files);
void mg_earlier_add_sidecars(const char *stem, const mg_format *format, char ***files);

/* Whether the file opens as a layer that lacks a plan's fields. One too damaged to open is nobody's. */
bool mg_earlier_is_foreign(const char *path, const mg_format *format, mg_layer_kind kind);

/* Each raises its refusal and returns false. */
bool mg_earlier_refuse_foreign(const char *path, const char *layer);
bool mg_earlier_refuse_plan(const char *path);

#endif
