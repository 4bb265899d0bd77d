#include "missions/mission.h"

#include "missions/folder.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>

/* MAVLink's MAV_FRAME and MAV_CMD. */
enum { FRAME_GLOBAL = 0, FRAME_RELATIVE_ALT = 3 };
enum { NAV_WAYPOINT = 16, NAV_DELAY = 93, DO_CHANGE_SPEED = 178, DO_SET_RELAY = 181 };
enum { GROUND_SPEED = 1, SAME_THROTTLE = -1, RELAY = 0, CLOSING_ITEMS = 2, PAUSE_S = 1 };

/* More than an item's line can take, whatever the height of home. */
enum { LINE_BYTES = 160 };

/* MAVLink carries degrees to seven decimals, so nearer places may be one to the rover. */
static const double SAME_PLACE_DEG = 1e-7;

/* Rover counts a delay in milliseconds, and takes one of 0 for a time of day. */
static const double LEAST_DELAY_S = 0.001;

typedef struct {
    int frame, command;
    double parameters[3];
    mg_mission_place place;
} item;

static void add(mg_mission *mission, item next)
{
    const int index = mission->items++;
    char *line = mission->text + mission->length;
    CPLsnprintf(line, LINE_BYTES, "%s%d\t%d\t%d\t%d\t%.8g\t%.8g\t%.8g\t0\t%.8f\t%.8f\t%.2f\t1\n",
                index == 0 ? "QGC WPL 110\n" : "", index, index == 0, next.frame, next.command,
                next.parameters[0], next.parameters[1], next.parameters[2], next.place.latitude,
                next.place.longitude, next.place.height_m);
    mission->length += strlen(line);
}

static void add_waypoint(mg_mission *mission, mg_mission_place place)
{
    mission->at = place;
    place.height_m = 0;
    add(mission, (item){.frame = FRAME_RELATIVE_ALT, .command = NAV_WAYPOINT, .place = place});
}

static void add_delay(mg_mission *mission, double delay_s)
{
    add(mission, (item){.frame = FRAME_RELATIVE_ALT, .command = NAV_DELAY, .parameters = {delay_s}});
}

/* Stands in for a second waypoint at the same place. The bearing to that would be noise, and a rover that
 * pivots would turn on the spot to face it. */
static void add_pause(mg_mission *mission)
{
    add_delay(mission, PAUSE_S);
}

/* It takes effect when the waypoint before it is reached. */
static void add_relay(mg_mission *mission, bool on)
{
    mission->relay_on = on;
    add(mission, (item){.frame = FRAME_RELATIVE_ALT, .command = DO_SET_RELAY, .parameters = {RELAY, on}});
}

/* DO commands still waiting when the next waypoint is reached are dropped. The robot may already stand on the
 * first waypoint, so only one comes before that. A parked robot waits short of it, since others may be using
 * the depot. */
static void open_part(mg_mission *mission, double parked_s)
{
    add(mission, (item){.frame = FRAME_GLOBAL, .command = NAV_WAYPOINT, .place = mission->home});
    add_relay(mission, false);
    if (parked_s >= LEAST_DELAY_S) add_delay(mission, parked_s);
    add_waypoint(mission, mission->at);
    add(mission, (item){.frame = FRAME_RELATIVE_ALT,
                        .command = DO_CHANGE_SPEED,
                        .parameters = {GROUND_SPEED, mission->speed_m_s, SAME_THROTTLE}});
}

/* A DO command runs alongside the next NAV command, so one follows the relay's. */
static bool close_part(mg_mission *mission, bool numbered)
{
    add_relay(mission, false);
    add_pause(mission);
    mission->parts_written++;
    mission->items = 0;
    mission->length = 0;
    char name[128];
    snprintf(name, sizeof name, "robot_%02zu_trip_%03zu%s" MG_MISSION_EXTENSION, mission->robot + 1,
             mission->trip + 1, numbered ? CPLSPrintf("_part_%03zu", mission->parts_written) : "");
    return mg_missions_folder_save(mission->folder, name, mission->text);
}

/* Makes room for one NAV command, and sets the relay for it. */
static bool prepare(mg_mission *mission, bool working)
{
    if (mission->items + (working != mission->relay_on) + 1 + CLOSING_ITEMS > mission->most_items) {
        mission->split_trips += mission->parts_written == 0;
        if (!close_part(mission, true)) return false;
        open_part(mission, 0);
    }
    if (working != mission->relay_on) add_relay(mission, working);
    return true;
}

bool mg_mission_begin(mg_mission *mission, size_t trip, mg_mission_place depot, double parked_s)
{
    if (!mission->text) mission->text = VSI_MALLOC2_VERBOSE((size_t)mission->most_items, LINE_BYTES);
    if (!mission->text) return false;
    mission->trip = trip;
    mission->parts_written = 0;
    mission->home = mission->at = depot;
    open_part(mission, parked_s);
    return true;
}

bool mg_mission_drive(mg_mission *mission, mg_mission_place to, bool working)
{
    const bool stays = fabs(to.longitude - mission->at.longitude) < SAME_PLACE_DEG &&
                       fabs(to.latitude - mission->at.latitude) < SAME_PLACE_DEG;
    if (stays && (mission->relay_on || !working)) return true;
    if (!prepare(mission, working)) return false;
    if (stays)
        add_pause(mission);
    else
        add_waypoint(mission, to);
    return true;
}

bool mg_mission_wait(mg_mission *mission, double wait_s)
{
    if (wait_s < LEAST_DELAY_S) return true;
    if (!prepare(mission, false)) return false;
    add_delay(mission, wait_s);
    return true;
}

bool mg_mission_end(mg_mission *mission)
{
    return mission->items == 0 || close_part(mission, mission->parts_written > 0);
}

void mg_mission_release(mg_mission *mission)
{
    VSIFree(mission->text);
}
