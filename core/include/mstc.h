/* libmstc: coverage routes for a fleet of ground robots. Arrays in, plan out.
 *
 * A grid is stored row by row from the top left, so a cell's number is row * columns + column. Robots count
 * from 0. The library keeps no global state and never prints or exits. Every `free` accepts NULL. */
#ifndef MSTC_H
#define MSTC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define MSTC_MAX_CELLS 500000000
#define MSTC_MAX_VERTICES 50000000      /* of an area */
#define MSTC_MAX_SWATH_SQUARES 20000000 /* the work's area, over the square of the passes' spacing */
#define MSTC_MAX_SWATH_EXTENT 100000    /* the work's diagonal, in those spacings */
#define MSTC_MAX_PASSES 2000000         /* once they are cut to fit a load and an endurance */
#define MSTC_MAX_SWATH_EDGE                                                                                  \
    5000000 /* the length of the edge of the work or the drivable ground, in widths                          \
             */
#define MSTC_MAX_HEADLANDS 100
#define MSTC_MAX_SEPARATION_M 100000
#define MSTC_MAX_SLACK_S 1000000
#define MSTC_MAX_ROBOTS 1000
#define MSTC_MAX_THREADS 1024
#define MSTC_MAX_PLAN_STEPS 2000000000
#define MSTC_MAX_PLAN_TRIPS 5000000 /* counted as full loads */

typedef enum {
    MSTC_OK,
    MSTC_NO_MEMORY,
    MSTC_BAD_ARGUMENT,
    MSTC_CANCELLED,
    MSTC_TOO_LARGE,    /* past one of the limits above */
    MSTC_BAD_DEPOT,    /* a depot's cell has no step out of it */
    MSTC_NO_WORK,      /* no robot can reach a cell to work */
    MSTC_INVALID_PLAN, /* the finished plan failed its check: a fault in this library */
    MSTC_NEEDS_AUTO,   /* the method cannot honour an endurance or unequal speeds */
    MSTC_BAD_SHAPE     /* GEOS failed on the polygons */
} mstc_status;

const char *mstc_status_describe(mstc_status status);

/* ---- Land cover ---- */

typedef enum {
    MSTC_NO_DATA,
    MSTC_WORKED,
    MSTC_DRIVE_ONLY,
    MSTC_UNREACHABLE,
    MSTC_TOO_STEEP,
    MSTC_BLOCKED_COVER,
    MSTC_OBSTACLE
} mstc_state;

/* "no_data", "worked" and so on; NULL past the last state. */
const char *mstc_state_name(mstc_state state);

/* The legend of a land-cover product. Legends are constants and are never freed. */
typedef struct mstc_legend mstc_legend;

const mstc_legend *mstc_legend_at(size_t index);        /* NULL past the last */
const mstc_legend *mstc_legend_named(const char *name); /* in any letter case; NULL if unknown */
const char *mstc_legend_name(const mstc_legend *legend);
size_t mstc_legend_class_count(const mstc_legend *legend);
int mstc_legend_class_code(const mstc_legend *legend, size_t index);
const char *mstc_legend_class_name(const mstc_legend *legend, size_t index);
/* The class's default: MSTC_WORKED, MSTC_DRIVE_ONLY, MSTC_BLOCKED_COVER or MSTC_NO_DATA. */
mstc_state mstc_legend_class_state(const mstc_legend *legend, size_t index);

/* ---- Slope ---- */

/* Horn's slope, as `gdaldem slope -compute_edges` gives it. NaN is no data, in and out. */
mstc_status mstc_slope(size_t columns, size_t rows, double dx_m, double dy_m, const float *height_m,
                       float *slope_deg);

/* ---- Settings ---- */

/* How robots move, what that costs, and how to plan. A setter refuses a value that is out of range. */
typedef struct mstc_settings mstc_settings;

typedef enum {
    MSTC_METHOD_AUTO,
    MSTC_METHOD_NAIVE,
    MSTC_METHOD_BALANCED,
    MSTC_METHOD_MSTC_NB,
    MSTC_METHOD_MSTC_BO,
    MSTC_METHOD_MFC
} mstc_method;
typedef enum { MSTC_TREE_MST, MSTC_TREE_SPIRAL } mstc_tree;

/* The names that the command uses; NULL past the last. */
const char *mstc_method_name(mstc_method method);
const char *mstc_tree_name(mstc_tree tree);

/* Called on the caller's thread with the fraction that is finished, from 0 to 1. Return false to cancel. */
typedef bool (*mstc_progress)(double fraction, void *context);

mstc_status mstc_settings_new(mstc_settings **settings);
void mstc_settings_free(mstc_settings *settings);
mstc_status mstc_settings_set_max_slope(mstc_settings *settings, double degrees); /* 25; over 0, up to 90 */
mstc_status mstc_settings_set_alpha(mstc_settings *settings, double alpha);       /* 1/3; 0.001 to 1000 */
mstc_status mstc_settings_set_beta(mstc_settings *settings, double beta);         /* 2/3; 0 to 1000 */
mstc_status mstc_settings_set_turn_cost(mstc_settings *settings, double steps);   /* 0.5; 0 to 1000 */
mstc_status mstc_settings_set_moves(mstc_settings *settings, int moves);          /* 8; or 4 */
mstc_status mstc_settings_set_method(mstc_settings *settings, mstc_method method);
mstc_status mstc_settings_set_tree(mstc_settings *settings, mstc_tree tree);
/* How long MSTC_METHOD_AUTO searches: 1; from 0, which skips the search, to 1000. */
mstc_status mstc_settings_set_effort(mstc_settings *settings, double factor);
mstc_status mstc_settings_set_seed(mstc_settings *settings, uint64_t seed); /* 0 */
/* 0, the default, takes as many as OpenMP offers. The plan is the same with any number. */
mstc_status mstc_settings_set_threads(mstc_settings *settings, int threads);
/* For mstc_plan_new. */
void mstc_settings_set_progress(mstc_settings *settings, mstc_progress progress, void *context);
/* For mstc_ground_new and that ground's mstc_ground_reach, each from 0 to 1. `context` must outlive both
 * calls. A cancelled mstc_ground_reach leaves the ground as it was. */
void mstc_settings_set_ground_progress(mstc_settings *settings, mstc_progress progress, void *context);

/* ---- Fleet ---- */

typedef struct mstc_fleet mstc_fleet;

mstc_status mstc_fleet_new(mstc_fleet **fleet);
void mstc_fleet_free(mstc_fleet *fleet);
/* Adds a robot that works at most `capacity` cells on a trip, or any number if that is 0. */
mstc_status mstc_fleet_add(mstc_fleet *fleet, size_t depot_cell, size_t capacity);
/* A robot's time is its cost / alpha * min(dx, dy) / speed, and its refill time between each trip and the
 * next. MSTC_METHOD_AUTO minimises the latest time, and alone takes an endurance or unequal speeds. */
mstc_status mstc_fleet_set_speed(mstc_fleet *fleet, size_t robot, double speed_m_s); /* 1; 0.001 to 1000 */
mstc_status mstc_fleet_set_refill_time(mstc_fleet *fleet, size_t robot, double refill_s); /* 0; up to 1e9 */
/* The longest that one trip may last, up to 1e9. The default, 0, is no limit. */
mstc_status mstc_fleet_set_endurance(mstc_fleet *fleet, size_t robot, double endurance_s);
size_t mstc_fleet_size(const mstc_fleet *fleet);
size_t mstc_fleet_depot(const mstc_fleet *fleet, size_t robot);

/* ---- Ground ---- */

/* The state of each cell and the steps that may be driven between cells. */
typedef struct mstc_ground mstc_ground;

/* Added to MSTC_WORKED or MSTC_DRIVE_ONLY in a cover: where the cell's own slope is over the limit, it is
 * only driven over, and is not blocked. The limit still holds for each step. */
#define MSTC_ON_ROAD 0x80

/* `height_m` is NaN where there is no data. `cover` holds an mstc_state for each cell: MSTC_WORKED for work,
 * MSTC_DRIVE_ONLY, or the reason why the cell is blocked; NULL makes all of it work. Cells that are too steep
 * are found here. The ground borrows `height_m`, which must outlive it, and nothing else. */
mstc_status mstc_ground_new(size_t columns, size_t rows, double dx_m, double dy_m, const float *height_m,
                            const uint8_t *cover, const mstc_settings *settings, mstc_ground **ground);
void mstc_ground_free(mstc_ground *ground);

/* An mstc_state for each cell. None is MSTC_UNREACHABLE before mstc_ground_reach. */
const uint8_t *mstc_ground_states(const mstc_ground *ground);

/* Whether a depot may stand on the cell: it is drivable and has a step out of it. */
bool mstc_ground_fits_depot(const mstc_ground *ground, size_t cell);

/* Of the connected pieces of ground that no depot serves yet, finds the one with the most cells to work:
 * a cell near its middle that fits a depot, and that number of cells. MSTC_NO_WORK if there is none. */
mstc_status mstc_ground_suggest_depot(const mstc_ground *ground, size_t *cell, size_t *cells_gained);

/* Gives the ground its fleet, which is copied, and marks what no robot can reach. Call it once. */
mstc_status mstc_ground_reach(mstc_ground *ground, const mstc_fleet *fleet);

/* The cells of work that are connected to a depot, but unreachable within every robot's endurance. */
size_t mstc_ground_work_out_of_range(const mstc_ground *ground);

/* A quick estimate, never too high: if no robot has this capacity, the plan is past its limits and
 * mstc_plan_new refuses it at once. 0 before mstc_ground_reach. */
size_t mstc_ground_least_capacity(const mstc_ground *ground);

/* ---- Plan ---- */

typedef struct mstc_plan mstc_plan;

/* Plans the ground for its fleet and checks the result. The plan borrows `ground`, which must outlive it.
 * The slope limit, the moves and the costs are those that the ground was made with. */
mstc_status mstc_plan_new(const mstc_ground *ground, const mstc_settings *settings, mstc_plan **plan);
void mstc_plan_free(mstc_plan *plan);

double mstc_plan_makespan(const mstc_plan *plan);    /* the greatest cost of any robot */
double mstc_plan_lower_bound(const mstc_plan *plan); /* no plan has a smaller makespan */

typedef enum {
    MSTC_CELLS,    /* cells worked */
    MSTC_TRIPS,    /* trips begun */
    MSTC_TURNS,    /* changes of heading */
    MSTC_LENGTH_M, /* distance along the ground */
    MSTC_WORK_M,   /* the part of that distance spent working */
    MSTC_COST,
    MSTC_TIME_S,  /* a robot's includes its refills and its waits; a leg's does not */
    MSTC_AREA_M2, /* worked */
    MSTC_WAIT_S   /* for other robots */
} mstc_measure;

double mstc_plan_measure(const mstc_plan *plan, size_t robot, mstc_measure measure);

/* ---- Routes ---- */

typedef enum { MSTC_LEG_TRANSIT, MSTC_LEG_WORK } mstc_leg_kind;

/* "transit" and "work"; NULL past the last kind. */
const char *mstc_leg_kind_name(mstc_leg_kind kind);

typedef enum {
    MSTC_X_M,      /* along the rows, from the grid's left edge */
    MSTC_Y_M,      /* down the columns, from the grid's top edge */
    MSTC_Z_M,      /* the ground's height */
    MSTC_ARRIVAL_S /* since the start, refills and waits included */
} mstc_axis;

/* Reads one robot's legs in driving order. A leg's measures include the turn that starts it. */
typedef struct mstc_legs mstc_legs;

mstc_status mstc_legs_new(const mstc_plan *plan, size_t robot, mstc_legs **legs);
void mstc_legs_free(mstc_legs *legs);
bool mstc_legs_next(mstc_legs *legs);         /* moves to the next leg, or the first; false at the end */
size_t mstc_legs_trip(const mstc_legs *legs); /* from 0 */
bool mstc_legs_works(const mstc_legs *legs);  /* a work leg works each cell that it enters */
double mstc_legs_measure(const mstc_legs *legs, mstc_measure measure);
mstc_leg_kind mstc_legs_kind(const mstc_legs *legs);

/* A leg is a line of two or more vertices, and starts where the one before it ended. NaN past the last. */
size_t mstc_legs_vertex_count(const mstc_legs *legs);
double mstc_legs_vertex(const mstc_legs *legs, size_t index, mstc_axis axis);

/* Moves to the next place that a work leg works, or the first; false at the leg's end, and in transit. */
bool mstc_legs_next_waypoint(mstc_legs *legs);
double mstc_legs_waypoint(const mstc_legs *legs, mstc_axis axis);

/* The cells where the leg starts, turns and ends. They last until the next call of mstc_legs_next. */
const size_t *mstc_legs_corners(const mstc_legs *legs, size_t *count);
/* Moves to the next cell that the leg enters, or the first; false at the leg's end. `time_s` is when the
 * robot gets there, counted from when it first set off, refills included. Either pointer may be NULL. */
bool mstc_legs_next_cell(mstc_legs *legs, size_t *cell, double *time_s);

/* ---- Timetables ---- */

/* Gives a plan of either kind a timetable, in which no two robots that are on a trip come closer than
 * `separation_m`, even if one is up to `slack_s` earlier or later than another. With a separation of 0 nobody
 * waits, and the plan keeps its trips. Otherwise they may change their order, their direction and their ways
 * out and home. Call it once, while no legs of the plan are open. It takes the effort, the seed and the
 * progress from `settings`. On failure the plan is as it was. */
mstc_status mstc_plan_schedule(mstc_plan *plan, double separation_m, double slack_s,
                               const mstc_settings *settings);

/* The vertices of a scheduled trip, whose times always rise. The robot moves evenly between them, so a wait
 * is two at one place. 0 and NaN where there is none. */
size_t mstc_plan_trajectory_size(const mstc_plan *plan, size_t robot, size_t trip);
double mstc_plan_trajectory(const mstc_plan *plan, size_t robot, size_t trip, size_t index, mstc_axis axis);

/* Moves to the leg's next wait, or its first; false at the leg's end. The robot stands at the leg's vertex
 * `*vertex`, or between it and the next. At the start of a trip it is still parked. Either pointer may be
 * NULL. */
bool mstc_legs_next_wait(mstc_legs *legs, size_t *vertex, double *wait_s);
double mstc_legs_wait(const mstc_legs *legs, mstc_axis axis); /* where and when it begins */

/* ---- Areas ---- */

/* Polygons in metres. x runs along a grid's rows and y down its columns, if there is a grid of heights. */
typedef struct mstc_area mstc_area;

mstc_status mstc_area_new(mstc_area **area);
void mstc_area_free(mstc_area *area);

/* Adds `count` points, x then y, in either direction: a new polygon's shell, or a hole in the last polygon.
 */
mstc_status mstc_area_add_ring(mstc_area *area, const double *xy_m, size_t count, bool is_hole);

/* A ring's points, without a repeat of the first; NULL past the last ring. */
const double *mstc_area_ring(const mstc_area *area, size_t index, size_t *count, bool *is_hole);
double mstc_area_m2(const mstc_area *area);

/* ---- Swath plans ---- */

typedef enum { MSTC_HEADLANDS_ANY, MSTC_HEADLANDS_FIRST, MSTC_HEADLANDS_LAST } mstc_headland_order;
#define MSTC_HEADLANDS_AUTO (-1)

/* "any", "first" and "last"; NULL past these. */
const char *mstc_headland_order_name(mstc_headland_order order);

/* The width is from 0.01 to 1000, and has no default. The overlap is from 0 to 0.9 of it. */
mstc_status mstc_settings_set_width(mstc_settings *settings, double width_m, double overlap_m);
mstc_status mstc_settings_set_turn_radius(mstc_settings *settings, double radius_m); /* 0; up to 1000 */
mstc_status mstc_settings_set_headlands(mstc_settings *settings, int laps);          /* MSTC_HEADLANDS_AUTO */
mstc_status mstc_settings_set_headland_order(mstc_settings *settings, mstc_headland_order order); /* any */

/* The swaths' direction, from -y toward +x: clockwise from the top of a grid. NaN, the default, gives each
 * part of a field its best. */
mstc_status mstc_settings_set_bearing(mstc_settings *settings, double degrees);

/* Adds a robot for a swath plan, whose working length times the width is at most `load_m2` on a trip; 0 is no
 * limit. A fleet's robots are all added by this call, or all by mstc_fleet_add. */
mstc_status mstc_fleet_add_at(mstc_fleet *fleet, double x_m, double y_m, double load_m2);

/* The ground of a swath plan, and the machine that is to work it. */
typedef struct mstc_site mstc_site;

/* `drivable` is further ground to drive on, and `done` is work that needs no more; either may be NULL.
 * Polygons may overlap. All is copied, and the machine and the costs are those of `settings`. */
mstc_status mstc_site_new(const mstc_area *work, const mstc_area *drivable, const mstc_area *done,
                          const mstc_settings *settings, mstc_site **site);
void mstc_site_free(mstc_site *site);

/* Without heights the ground is level, at 0. With them a route keeps to the slope limit, and off cells with
 * no height, as judged about once a cell. The grid's corner is at (0, 0), and the site borrows `height_m`. */
mstc_status mstc_site_set_heights(mstc_site *site, size_t columns, size_t rows, double dx_m, double dy_m,
                                  const float *height_m);

/* Moves a point to the nearest place within `most_m` where the robot fits. One that is on drivable ground
 * keeps to that connected piece of it, if it can. MSTC_BAD_DEPOT if there is no such place. */
mstc_status mstc_site_fit_depot(const mstc_site *site, double most_m, double *x_m, double *y_m);

/* A place for a depot in the piece of ground that has the most work, of those where no robot of `fleet`
 * stands, and the area of that work. `fleet` may be NULL. MSTC_NO_WORK if the robot fits in no such piece. */
mstc_status mstc_site_suggest_depot(const mstc_site *site, const mstc_fleet *fleet, double *x_m, double *y_m,
                                    double *work_m2);

/* Plans laps and swaths, and checks the result. It takes the effort, the seed, the threads and the progress
 * from `settings`. The plan borrows `site`, which must outlive it. Its MSTC_CELLS are 0, and its waypoints a
 * width apart. MSTC_AREA_M2 is the work that a leg or a robot is the first to sweep. The lower bound holds
 * for all plans that sweep the same ground. */
mstc_status mstc_plan_swaths(const mstc_site *site, const mstc_fleet *fleet, const mstc_settings *settings,
                             mstc_plan **plan);

typedef enum {
    MSTC_SWEPT_M2,
    MSTC_MISSED_M2,      /* the work that is neither done nor swept */
    MSTC_APPLIED_M2,     /* the working length times the width */
    MSTC_CUT_OFF_M2,     /* about this much of what is missed has no way to it from a depot, and back */
    MSTC_OUT_OF_RANGE_M2 /* and about this much is beyond every robot's endurance */
} mstc_swath_total;

/* NaN for a plan of cells. */
double mstc_plan_swath_total(const mstc_plan *plan, mstc_swath_total total);

/* The work that one robot of a swath plan sweeps, and the work that none does. The caller frees `*area`. They
 * report to the progress of `settings`, which may be NULL. */
mstc_status mstc_plan_swept(const mstc_plan *plan, size_t robot, const mstc_settings *settings,
                            mstc_area **area);
mstc_status mstc_plan_missed(const mstc_plan *plan, const mstc_settings *settings, mstc_area **area);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
