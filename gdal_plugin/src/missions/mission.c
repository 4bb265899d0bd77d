#include "missions/mission.h"

#include <cpl_conv.h>
#include <cpl_string.h>

/* MAVLink's MAV_FRAME and MAV_CMD. */
enum { FRAME_GLOBAL = 0, FRAME_RELATIVE_ALT = 3 };
enum { NAV_WAYPOINT = 16, DO_CHANGE_SPEED = 178, DO_SET_RELAY = 181 };
enum { GROUND_SPEED = 1, SAME_THROTTLE = -1, RELAY = 0, CLOSING_ITEMS = 2 };

typedef struct {
    int frame, command;
    double parameters[3];
    mg_mission_place place;
} item;

/* MAVLink carries degrees to seven decimals. */
static void add(mg_mission *mission, item next)
{
    const int index = mission->items++;
    mission->lines[index] = CPLStrdup(
        CPLSPrintf("%d\t%d\t%d\t%d\t%.8g\t%.8g\t%.8g\t0\t%.8f\t%.8f\t%.2f\t1\n", index, index == 0,
                   next.frame, next.command, next.parameters[0], next.parameters[1], next.parameters[2],
                   next.place.latitude, next.place.longitude, next.place.height_m));
}

static void add_waypoint(mg_mission *mission, mg_mission_place place)
{
    mission->at = place;
    place.height_m = 0;
    add(mission, (item){.frame = FRAME_RELATIVE_ALT, .command = NAV_WAYPOINT, .place = place});
}

/* It takes effect when the waypoint before it is reached. */
static void add_relay(mg_mission *mission, bool on)
{
    mission->relay_on = on;
    add(mission, (item){.frame = FRAME_RELATIVE_ALT, .command = DO_SET_RELAY, .parameters = {RELAY, on}});
}

/* DO commands still waiting when the next waypoint is reached are dropped. The robot may already stand on the
 * first waypoint, so only one comes before that. */
static void open_part(mg_mission *mission)
{
    add(mission, (item){.frame = FRAME_GLOBAL, .command = NAV_WAYPOINT, .place = mission->home});
    add_relay(mission, false);
    add_waypoint(mission, mission->at);
    add(mission, (item){.frame = FRAME_RELATIVE_ALT,
                        .command = DO_CHANGE_SPEED,
                        .parameters = {GROUND_SPEED, mission->speed_m_s, SAME_THROTTLE}});
}

static bool save(const mg_mission *mission, const char *name)
{
    VSILFILE *file = VSIFOpenL(CPLFormFilename(mission->folder, name, NULL), "wb");
    bool ok = file && VSIFPrintfL(file, "QGC WPL 110\n") > 0;
    for (int i = 0; ok && i < mission->items; i++)
        ok = VSIFWriteL(mission->lines[i], strlen(mission->lines[i]), 1, file) == 1;
    if (file && VSIFCloseL(file) != 0) ok = false;
    if (!ok)
        CPLError(CE_Failure, CPLE_FileIO,
                 "cannot write %s for -missions. Free some space, or choose another folder.", name);
    return ok;
}

/* A DO command runs alongside the next waypoint, so the last waypoint is repeated after the relay's. */
static bool close_part(mg_mission *mission, bool numbered)
{
    add_relay(mission, false);
    add_waypoint(mission, mission->at);
    mission->parts_written++;
    char name[128];
    snprintf(name, sizeof name, "robot_%02zu_trip_%03zu%s.waypoints", mission->robot + 1, mission->trip + 1,
             numbered ? CPLSPrintf("_part_%03zu", mission->parts_written) : "");
    const bool ok = save(mission, name);
    mg_mission_discard(mission);
    return ok;
}

void mg_mission_begin(mg_mission *mission, size_t trip, mg_mission_place depot)
{
    mission->trip = trip;
    mission->parts_written = 0;
    mission->home = mission->at = depot;
    open_part(mission);
}

bool mg_mission_drive(mg_mission *mission, mg_mission_place to, bool working)
{
    if (mission->items + (working != mission->relay_on) + 1 + CLOSING_ITEMS > MG_MISSION_MOST_ITEMS) {
        if (!close_part(mission, true)) return false;
        open_part(mission);
    }
    if (working != mission->relay_on) add_relay(mission, working);
    add_waypoint(mission, to);
    return true;
}

bool mg_mission_end(mg_mission *mission)
{
    return mission->items == 0 || close_part(mission, mission->parts_written > 0);
}

void mg_mission_discard(mg_mission *mission)
{
    while (mission->items > 0)
        CPLFree(mission->lines[--mission->items]);
}

/* Moves past `word` and a number padded to `width`, if they come next. */
static bool skip_numbered(const char **text, const char *word, size_t width)
{
    if (!STARTS_WITH(*text, word)) return false;
    const char *number = *text + strlen(word);
    const size_t digits = strspn(number, "0123456789");
    if (digits < width || (digits > width && *number == '0')) return false;
    *text = number + digits;
    return true;
}

bool mg_mission_named(const char *name)
{
    if (!skip_numbered(&name, "robot_", 2) || !skip_numbered(&name, "_trip_", 3)) return false;
    skip_numbered(&name, "_part_", 3);
    return strcmp(name, ".waypoints") == 0;
}
