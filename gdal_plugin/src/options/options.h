/* The options of one run, parsed and validated. Each field is filled by one row of options/table.c. */
#ifndef MG_OPTIONS_H
#define MG_OPTIONS_H

#include <mstc.h>
#include <ogr_srs_api.h>
#include <stdbool.h>
#include <stddef.h>

#define MG_FLAT "flat"
#define MG_BEARING_AUTO (-1.0) /* a negative bearing is kept as the same direction from 0 to 360 */
#define MG_MIN_SPEED_M_S 0.001
#define MG_MAX_SPEED_M_S 1000.0
#define MG_MIN_ENDURANCE_S 0.001
#define MG_MAX_TIME_S 1e9
#define MG_M2_PER_HA 1e4
#define MG_MAX_LOAD_HA 1e9

typedef struct {
    double x, y;
} mg_point;

typedef struct {
    mg_point *points;
    size_t count, capacity;
} mg_points;

typedef struct {
    bool given;
    double xmin, ymin, xmax, ymax; /* each minimum is below its maximum */
} mg_extent;

typedef struct {
    double dx, dy; /* in metres; both 0 if not given */
} mg_cell_size;

/* What a robot works between refills. At most one of the two is over 0. */
typedef struct {
    int cells;
    double area_m2;
} mg_load;

/* A pointer is NULL where its option was not given. Numbers are finite. Each CRS takes x then y. */
struct mg_options {
    char *dem;
    bool flat;         /* the DEM is the word MG_FLAT, and no file has that name */
    char *destination; /* NULL maps the ground and makes no plan */

    int band, landcover_band; /* from 1 */
    double z_unit_m;          /* metres in a unit of height; 0 if not given */
    OGRSpatialReferenceH s_srs;
    char *landcover;
    const mstc_legend *scheme;
    char *work, *transit; /* class lists, as typed */

    mg_cell_size tr;
    mg_extent te;
    OGRSpatialReferenceH te_srs, grid_srs;
    double bearing_deg; /* 0 leaves the grid unturned; or MG_BEARING_AUTO */

    double width_m; /* over 0 asks for a swath plan, whose grid is never turned */
    double overlap_m, turn_radius_m;
    int headlands;            /* or MSTC_HEADLANDS_AUTO */
    int headland_order;       /* an mstc_headland_order */
    double swath_bearing_deg; /* -bearing in a swath plan, from the north of the grid's CRS; NaN for auto */

    double max_slope_deg;
    double max_blocked; /* a share of a cell, from 0 and below 1 */
    char *cutline, *cutline_layer, *cutline_where;
    char **obstacles, **roads; /* lists of files */
    char *obstacles_where;
    double road_width_m; /* 0 if not given */
    double clearance_m;
    char *done;

    mg_points depots;
    char *depots_file;
    OGRSpatialReferenceH depot_srs;
    double snap_m;
    int robots;       /* 0 for one at each depot; else at least the number of depots */
    mg_load capacity; /* all 0 for no limit */
    double speed_m_s, refill_s;
    double endurance_s; /* 0 for no limit */

    double separation_m; /* 0 lets robots meet */
    double slack_s;

    double alpha, beta, turn_cost;
    int moves;

    int method; /* an mstc_method */
    int tree;   /* an mstc_tree */
    double effort;
    int seed;
    int threads; /* 0 leaves it to GDAL_NUM_THREADS */

    char *format;
    OGRSpatialReferenceH t_srs;
    char **dataset_options, **layer_options; /* NAME=VALUE lists */
    char *ground, *slope, *preview, *missions;
    int mission_items;
    bool overwrite, territories, waypoints, missed, trajectories, json, quiet;
    bool omits_trajectories; /* no option: the writers set it in their copy, if the format cannot hold them */

    char **warnings; /* about the arguments */
};

static inline bool mg_wants_swaths(const struct mg_options *options)
{
    return options->width_m > 0;
}

static inline bool mg_wants_timetable(const struct mg_options *options)
{
    return options->separation_m > 0 || options->trajectories;
}

/* `arguments` ends with NULL and does not hold the program's name. The caller frees `*options`. */
bool mg_options_parse(const char *const *arguments, struct mg_options **options);
void mg_options_free(struct mg_options *options);

/* Raises the warnings about the arguments. A run does this, so that its report has them. */
void mg_options_warn(const struct mg_options *options);

#endif
