/* Writes the settings that make an ArduPilot rover follow its missions, as Mission Planner loads them. */
#ifndef MG_MISSIONS_PARAMETERS_H
#define MG_MISSIONS_PARAMETERS_H

#include <stdbool.h>
#include <stddef.h>

/* How the plan expects a robot to drive. */
typedef struct {
    double speed_m_s;
    double corner_cut_m;  /* how far from a corner it may pass */
    double turn_radius_m; /* 0 if it turns on the spot */
} mg_driving;

/* `robot` counts from 0. */
bool mg_parameters_write(const char *folder, size_t robot, mg_driving driving);

#endif
