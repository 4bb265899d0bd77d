/* Writes trips as QGC WPL 110 files for ArduPilot Rover: one for a trip, or numbered parts of a long one. */
#ifndef MG_MISSIONS_MISSION_H
#define MG_MISSIONS_MISSION_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double longitude, latitude, height_m;
} mg_mission_place;

/* Set the first four fields and zero the rest. */
typedef struct {
    const char *folder;
    size_t robot; /* from 0 */
    double speed_m_s;
    int most_items; /* in a file, home included; at least 8 */
    size_t trip, parts_written, split_trips;
    mg_mission_place home, at;
    bool relay_on;
    int items;
    char *text; /* of the part being made */
    size_t length;
} mg_mission;

/* The robot stays parked for `parked_s` before it sets off. */
bool mg_mission_begin(mg_mission *mission, size_t trip, mg_mission_place depot, double parked_s);
bool mg_mission_drive(mg_mission *mission, mg_mission_place to, bool working);
bool mg_mission_wait(mg_mission *mission, double wait_s); /* where it is, with the tool off */
bool mg_mission_end(mg_mission *mission);                 /* does nothing if no trip is begun */
void mg_mission_release(mg_mission *mission);

#endif
