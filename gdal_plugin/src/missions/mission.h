/* Writes trips as QGC WPL 110 files for ArduPilot Rover: one for a trip, or numbered parts of a long one. */
#ifndef MG_MISSIONS_MISSION_H
#define MG_MISSIONS_MISSION_H

#include <stdbool.h>
#include <stddef.h>

enum { MG_MISSION_MOST_ITEMS = 650 }; /* home included */

typedef struct {
    double longitude, latitude, height_m;
} mg_mission_place;

/* Set the first three fields and zero the rest. */
typedef struct {
    const char *folder;
    size_t robot; /* from 0 */
    double speed_m_s;
    size_t trip, parts_written;
    mg_mission_place home, at;
    bool relay_on;
    int items;
    char *lines[MG_MISSION_MOST_ITEMS];
} mg_mission;

void mg_mission_begin(mg_mission *mission, size_t trip, mg_mission_place depot);
bool mg_mission_drive(mg_mission *mission, mg_mission_place to, bool working);
bool mg_mission_end(mg_mission *mission); /* does nothing if no trip is begun */
void mg_mission_discard(mg_mission *mission);

/* Whether a file of some plan's missions has this name. */
bool mg_mission_named(const char *name);

#endif
