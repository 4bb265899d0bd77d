#include "missions/parameters.h"

#include "missions/folder.h"

#include <cpl_string.h>
#include <math.h>

/* ArduPilot's default, which is never loosened. */
static const double WIDEST_WP_RADIUS_M = 2;

/* Under the 45 degrees between a side step and a diagonal one. 0 turns pivoting off. */
enum { PIVOT_ANGLE_DEG = 30 };

bool mg_parameters_write(const char *folder, size_t robot, mg_driving driving)
{
    const bool pivots = driving.turn_radius_m == 0;
    char name[64], turn_radius[64] = "", text[1024];
    snprintf(name, sizeof name, "robot_%02zu" MG_PARAMETERS_EXTENSION, robot + 1);
    if (!pivots) CPLsnprintf(turn_radius, sizeof turn_radius, "TURN_RADIUS,%.6g\n", driving.turn_radius_m);
    CPLsnprintf(text, sizeof text,
                "# ArduPilot Rover settings for the missions of robot %d.\n"
                "# Set RELAY1_PIN yourself, to the pin that switches the tool.\n"
                "WP_SPEED,%.8g\n"
                "WP_RADIUS,%.3g\n"
                "WP_PIVOT_ANGLE,%d\n"
                "%s"
                "RELAY1_FUNCTION,1\n"
                "MIS_RESTART,0\n"
                "MIS_DONE_BEHAVE,0\n",
                (int)robot + 1, driving.speed_m_s, fmin(driving.corner_cut_m, WIDEST_WP_RADIUS_M),
                pivots ? PIVOT_ANGLE_DEG : 0, turn_radius);
    return mg_missions_folder_save(folder, name, text);
}
