/* The expressions with which QGIS's Temporal Controller plays the layer of trajectories. */
#ifndef MG_LAYERS_PLAYBACK_H
#define MG_LAYERS_PLAYBACK_H

/* The dates between which a trip is shown. */
extern const char mg_playback_start[], mg_playback_end[];

/* Where a trip's robot is at the frame's start, or NULL if it is not on that trip. */
extern const char mg_playback_place[];

#endif
