/* Asks the formats that round coordinates for enough digits to keep a swath plan's turning radius. */
#ifndef MG_FORMATS_PRECISION_H
#define MG_FORMATS_PRECISION_H

#include "formats/dataset.h"

/* Returns the layer creation options, with those settings. */
char **mg_precision_raise(char **layer_options, const mg_writing *writing);

#endif
