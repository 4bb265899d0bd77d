/* A plan as GPX has it: a waypoint at each robot's depot, and a track with a segment for each of its trips.
 */
#ifndef MG_FORMATS_TRACKS_H
#define MG_FORMATS_TRACKS_H

#include "formats/dataset.h"

bool mg_tracks_write(GDALDatasetH dataset, const mg_writing *writing);

#endif
