#include "missions/legs.h"

#include "layers/vertices.h"
#include "missions/thin.h"

#include <cpl_conv.h>
#include <math.h>

/* A swath runs along the very edge. Leaving out vertices may take the share of the overhang that the planner
 * has left to spare. */
static const double STRAY_OVERHANGS = 0.3;

/* A vertex this near to a wait is the same place, after MAVLink's rounding. */
static const double SAME_PLACE_M = 0.02;

/* The part of a leg that is driven without a stop. Each is thinned alone, so a wait keeps its place. */
typedef struct {
    mg_mission *mission;
    const mstc_legs *legs;
    const mg_writing *writing;
    OGRGeometryH line;
    mg_place *places; /* the first is where the robot stands */
    size_t count, next_vertex;
    bool has_waited;
} stretch;

static mg_mission_place place_at(OGRGeometryH line, int index)
{
    return (mg_mission_place){OGR_G_GetX(line, index), OGR_G_GetY(line, index), OGR_G_GetZ(line, index)};
}

static bool set_line(const stretch *part)
{
    if (!mg_vertices_set(part->writing->vertices, part->places, part->count, part->line)) return false;
    mg_vertices_bound_longitudes(part->line);
    return true;
}

static bool is_at_end(const stretch *part, mg_place place)
{
    const mg_place end = part->places[part->count - 1];
    return hypot(place.x_m - end.x_m, place.y_m - end.y_m) < SAME_PLACE_M;
}

/* A leg of no length works the cell that the robot stands on, so it keeps its end. */
static void extend_to_vertex(stretch *part, size_t last)
{
    const bool may_skip = part->has_waited && mstc_legs_measure(part->legs, MSTC_LENGTH_M) > 0;
    for (; part->next_vertex <= last; part->next_vertex++) {
        const mg_place place = mg_leg_vertex(part->legs, part->next_vertex);
        if (!may_skip || part->count > 1 || !is_at_end(part, place)) part->places[part->count++] = place;
    }
}

static bool drive(stretch *part)
{
    const struct mg_options *options = part->writing->result->options;
    if (mg_wants_swaths(options))
        part->count = mg_thin(part->places, part->count, STRAY_OVERHANGS * mg_overhang_m(options->width_m),
                              options->turn_radius_m);
    if (!set_line(part)) return false;
    for (int i = 1; i < OGR_G_GetPointCount(part->line); i++)
        if (!mg_mission_drive(part->mission, place_at(part->line, i), mstc_legs_works(part->legs)))
            return false;
    part->places[0] = part->places[part->count - 1];
    part->count = 1;
    return true;
}

static bool drive_and_wait(stretch *part, mg_wait wait)
{
    extend_to_vertex(part, wait.vertex);
    if (!is_at_end(part, wait.place)) part->places[part->count++] = wait.place;
    part->has_waited = true;
    return drive(part) && mg_mission_wait(part->mission, wait.wait_s);
}

static bool begin_trip(const stretch *part, double parked_s)
{
    return mg_mission_end(part->mission) && set_line(part) &&
           mg_mission_begin(part->mission, mstc_legs_trip(part->legs), place_at(part->line, 0), parked_s);
}

bool mg_mission_add_leg(mg_mission *mission, mstc_legs *legs, const mg_writing *writing, OGRGeometryH line)
{
    const size_t vertices = mstc_legs_vertex_count(legs);
    stretch part = {mission, legs, writing, line, .count = 1, .next_vertex = 1};
    part.places = VSI_MALLOC2_VERBOSE(vertices + 1, sizeof *part.places);
    if (!part.places) return false;
    part.places[0] = mg_leg_vertex(legs, 0);
    mg_wait wait = {0};
    bool ok = true, waits = mg_leg_next_wait(writing->result, mission->robot, legs, &wait);
    if (mission->items == 0 || mission->trip != mstc_legs_trip(legs))
        ok = begin_trip(&part, wait.is_parked ? wait.wait_s : 0);
    for (; ok && waits; waits = mg_leg_next_wait(writing->result, mission->robot, legs, &wait))
        ok = wait.is_parked || drive_and_wait(&part, wait);
    if (ok) extend_to_vertex(&part, vertices - 1);
    ok = ok && drive(&part);
    VSIFree(part.places);
    return ok;
}
