/* How each format keeps a trajectory's times: as M, in a field, or not at all. */
#ifndef MG_FORMATS_TIMES_H
#define MG_FORMATS_TIMES_H

#include "formats/format.h"

/* Why the destination cannot hold `trajectories`, to follow the driver's name; NULL if it can. */
const char *mg_times_objection(const mg_format *format, const struct mg_options *options);

/* A shallow copy of the options, which leaves out the `trajectories` of -separation where they cannot be
 * held. */
struct mg_options mg_times_suit_options(const mg_format *format, const struct mg_options *options);
void mg_times_warn_if_left_out(const mg_format *format, const struct mg_options *options);

/* Adds to the list, which it takes over, what keeps the times from being rounded together. */
char **mg_times_layer_options(const mg_format *format, char **layer_options);
OGRwkbGeometryType mg_times_geometry_type(const mg_format *format);

/* Adds the field of times if the format needs one. Otherwise refuses a layer that was made with no M. */
bool mg_times_prepare_layer(const mg_format *format, OGRLayerH layer);

/* Moves the M of a feature of that layer to its field, if it has one. */
bool mg_times_suit_feature(const mg_format *format, OGRFeatureH feature);

#endif
