/* What a run has found, and the figures that the reports and the messages share. Every writer reads this. */
#ifndef MG_RESULT_H
#define MG_RESULT_H

#include "fleet/fleet.h"
#include "options/options.h"
#include "site/site.h"

/* Where one more depot would gain most. */
typedef struct {
    mg_point point; /* in the CRS of -depot */
    double area_m2; /* of work gained; 0 unless much is cut off and a depot would help */
} mg_further_depot;

/* Why a raster lost more ground than the terrain accounts for, as clauses that fit "..., because %s: %s." */
typedef struct {
    char cause[160], cure[240]; /* both empty if nothing is amiss */
} mg_diagnosis;

/* What became of the cutline's ground. The first two are not losses. */
typedef enum {
    MG_FATE_WORKED,
    MG_FATE_DONE,
    MG_FATE_DRIVE_ONLY,
    MG_FATE_UNREACHABLE,
    MG_FATE_TOO_STEEP,
    MG_FATE_BLOCKED_COVER,
    MG_FATE_OBSTACLE,
    MG_FATE_EDGE, /* too near the cutline's edge for the robot to work; for swaths, any edge */
    MG_FATE_NO_DATA,
    MG_FATE_OFF_RASTERS,
    MG_FATE_OUTSIDE_TE,
    MG_FATES
} mg_fate;

/* "worked", "done" and so on: the report's key. */
const char *mg_fate_name(mg_fate fate);
mg_fate mg_fate_of_state(mstc_state state);

typedef struct mg_result {
    const struct mg_options *options; /* borrowed */
    mg_site *site;
    mstc_ground *ground;   /* with what no robot can reach marked, unless the fleet is empty */
    mstc_site *swath_site; /* with -width, else NULL. The machine's width and radius are in `options`. */
    uint8_t *swath_states; /* see mg_result_states */
    double unserved_m2;    /* for swaths: the work that no way as wide as the robot joins to a depot */
    mg_fleet *fleet;
    mg_further_depot further_depot;
    mg_diagnosis steep_ground, blocked_cover;
    bool told_of_unreachable;
    double cutline_m2[MG_FATES]; /* these add up to the cutline's area, or for swaths with none, the site's */
    mstc_plan *plan;             /* NULL where only the ground was mapped */
    double unhindered_s;         /* with a timetable: when the plan would finish if robots could meet */
    char **warnings;             /* a string list, in the order raised; NULL if there were none */
} mg_result;

void mg_result_free(mg_result *result);

/* Whether `plan`, if there is one, is of swaths and not of cells. */
static inline bool mg_result_has_swaths(const mg_result *result)
{
    return mg_wants_swaths(result->options);
}

/* An mstc_state for each cell. For swaths it is that of the cell's centre, and only work is unreachable. */
const uint8_t *mg_result_states(const mg_result *result);

/* A robot's route, for mstc_legs_free. NULL after CPLError. */
mstc_legs *mg_result_legs(const mg_result *result, size_t robot);
mg_place mg_leg_vertex(const mstc_legs *legs, size_t index);
mg_place mg_leg_waypoint(const mstc_legs *legs);
double mg_robot_area_ha(const mg_result *result, size_t robot);
double mg_finish_s(const mg_result *result); /* 0 with no plan */

typedef struct {
    mg_place place;
    size_t vertex; /* of the leg: the robot stands on it, or between it and the next */
    double wait_s;
    bool is_parked; /* the trip has not begun */
} mg_wait;

/* Moves to the next wait on the current one of the robot's legs; false if there is none. */
bool mg_leg_next_wait(const mg_result *result, size_t robot, mstc_legs *legs, mg_wait *wait);

enum { MG_STATE_COUNT = MSTC_OBSTACLE + 1 };

typedef struct {
    size_t cells[MG_STATE_COUNT]; /* by mstc_state */
    double area_ha[MG_STATE_COUNT];
    double finish_s;   /* 0 with no plan */
    char crs_code[64]; /* the grid's, as in "EPSG:32612"; empty if it has none */
} mg_totals;

/* The result needs only its site and its ground. For swaths, the areas are those of its accounts. */
mg_totals mg_totals_of(const mg_result *result);

double mg_area_ha(const mg_grid *grid, size_t cells);

/* An area for a sentence, as in "0.48 ha" or "12077 ha". */
typedef struct {
    char text[32];
} mg_area_words;

mg_area_words mg_area_in_words(const mg_grid *grid, size_t cells);
mg_area_words mg_m2_in_words(double area_m2);

/* For messages: the DEM, or on flat ground what stands for it. */
const char *mg_site_name(const struct mg_options *options);

#endif
