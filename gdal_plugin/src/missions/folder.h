/* The files in the folder of -missions. */
#ifndef MG_MISSIONS_FOLDER_H
#define MG_MISSIONS_FOLDER_H

#include <stdbool.h>

#define MG_MISSION_EXTENSION ".waypoints"
#define MG_PARAMETERS_EXTENSION ".param"

bool mg_missions_folder_save(const char *folder, const char *name, const char *text);

/* The paths of some plan's missions and parameter files, for CSLDestroy. NULL if there are none. */
char **mg_missions_folder_list(const char *folder);

#endif
