/* Tells a picture, such as terrain-RGB, a hillshade or an orthophoto, from heights and from class codes.
 * Each check refuses a picture with an error that says what to supply. Call it after the site is read: it
 * passes over damage, which some drivers report only once. */
#ifndef MG_RASTER_PICTURE_H
#define MG_RASTER_PICTURE_H

#include "raster/source.h"

bool mg_picture_check_heights(const mg_window *dem);

/* `by_ranges` says that the classes are ranges of values, so that a band of measurements may be meant. */
bool mg_picture_check_labels(const mg_window *labels, bool by_ranges);

#endif
