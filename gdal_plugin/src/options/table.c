#include "options/table.h"

#include "options/options.h"

#include <cpl_string.h>
#include <limits.h>
#include <math.h>

static const char *scheme_at(size_t index)
{
    const mstc_legend *legend = mstc_legend_at(index);
    return legend ? mstc_legend_name(legend) : NULL;
}

static const char *moves_at(size_t index)
{
    static const char *const names[] = {"4", "8", NULL};
    return names[index];
}

static const char *method_at(size_t index)
{
    return mstc_method_name((mstc_method)index);
}

static const char *tree_at(size_t index)
{
    return mstc_tree_name((mstc_tree)index);
}

static const char *headland_order_at(size_t index)
{
    return mstc_headland_order_name((mstc_headland_order)index);
}

/* Rounded down, since it is a safety limit. */
static double degrees_of_grade(double percent)
{
    return floor(atan(percent / 100) * 180 / M_PI * 100 + 1e-9) / 100;
}

static double share_of(double percent)
{
    return percent / 100;
}

#define INTO(type, member) .kind = (type), .field = offsetof(struct mg_options, member)

const mg_option mg_option_table[] = {
    {"-b", "band", INTO(MG_INTEGER, band), "The DEM's band.", .heading = "Rasters", .fallback = "1", .min = 1,
     .max = INT_MAX},
    {"-z_unit", "unit", INTO(MG_UNIT, z_unit_m),
     "The unit of the DEM's heights, whatever the file says: m, ft, us-ft, or the metres in one unit.",
     .min = 0.000001, .max = 1000000},
    {"-s_srs", "srs", INTO(MG_SRS, s_srs), "The DEM's CRS, if the file has none or a wrong one."},
    {"-landcover", "file", INTO(MG_TEXT, landcover),
     "A raster of land-cover classes, in any CRS and resolution. Without it, all ground is work.",
     .file = MG_INPUT},
    {"-lb", "band", INTO(MG_INTEGER, landcover_band), "The land cover's band.", .fallback = "1",
     .needs = "-landcover", .min = 1, .max = INT_MAX},
    {"-scheme", "name", INTO(MG_LEGEND, scheme), "The land cover's legend, which brings default classes.",
     .needs = "-landcover", .choice = scheme_at},
    {"-work", "list", INTO(MG_TEXT, work), "The classes to work, by code, range or name: 21-24,30,cropland.",
     .needs = "-landcover"},
    {"-transit", "list", INTO(MG_TEXT, transit), "The classes that may be driven over but are not worked.",
     .needs = "-landcover"},

    {"-tr", "dx dy", INTO(MG_CELL_SIZE, tr),
     "A cell's size in ground metres: the robot's working footprint. Without it, the DEM's pixel size. With "
     "-width, it only sets how finely the rasters are judged, and follows the finer one.",
     .heading = "Grid", .min = 0.001, .max = 100000},
    {"-te", "xmin ymin xmax ymax", INTO(MG_EXTENT, te), "Plan only within this extent."},
    {"-te_srs", "srs", INTO(MG_SRS, te_srs), "The CRS of -te, if not the DEM's.", .needs = "-te"},
    {"-grid_srs", "srs", INTO(MG_SRS, grid_srs),
     "The grid's CRS. Without it, the DEM's if that is true to scale, or else the site's UTM zone."},
    {"-bearing", "degrees|auto", INTO(MG_BEARING, bearing_deg),
     "Turn the grid, so that its dy axis points this far clockwise from north. With -width, the direction of "
     "every swath, which is otherwise auto.",
     .fallback = "0", .min = -360, .above_min = true, .max = 360, .below_max = true},

    {"-width", "metres", INTO(MG_NUMBER, width_m),
     "The tool's working width. It asks for laps and swaths to the true edge, in place of cells.",
     .heading = "Swaths", .min = 0.01, .max = 1000},
    {"-overlap", "metres", INTO(MG_NUMBER, overlap_m), "How far neighbouring passes overlap, at least.",
     .fallback = "0", .needs = "-width", .max = 1000},
    {"-turn_radius", "metres", INTO(MG_NUMBER, turn_radius_m),
     "The robot's tightest turn. With 0 it turns on the spot.", .fallback = "0", .needs = "-width",
     .max = 1000},
    {"-headlands", "n|auto", INTO(MG_LAPS, headlands), "The laps along the edge and round each obstacle.",
     .fallback = "auto", .needs = "-width", .max = MSTC_MAX_HEADLANDS},
    {"-headland_order", "name", INTO(MG_CHOICE, headland_order),
     "Whether each robot works its laps before or after its swaths.", .fallback = "any", .needs = "-width",
     .choice = headland_order_at},

    {"-max_slope", "degrees", INTO(MG_NUMBER, max_slope_deg), "The steepest ground that a robot may drive.",
     .heading = "Limits", .fallback = "25", .above_min = true, .max = 90, .from_percent = degrees_of_grade},
    {"-max_blocked", "share", INTO(MG_NUMBER, max_blocked),
     "The share of a cell that may be too steep, of a blocked class or outside the cutline.", .fallback = "0",
     .max = 1, .below_max = true, .from_percent = share_of},
    {"-cutline", "file", INTO(MG_TEXT, cutline), "Polygons that the robots must stay inside.",
     .file = MG_INPUT},
    {"-cl", "layer", INTO(MG_TEXT, cutline_layer), "The cutline's layer.", .needs = "-cutline"},
    {"-cwhere", "expr", INTO(MG_TEXT, cutline_where), "An SQL condition that picks the cutline's features.",
     .needs = "-cutline"},
    {"-obstacles", "file", INTO(MG_TEXTS, obstacles),
     "Polygons, lines and points that the robots must not touch. Repeatable.", .file = MG_INPUT},
    {"-owhere", "expr", INTO(MG_TEXT, obstacles_where),
     "An SQL condition that picks the obstacles' features.", .needs = "-obstacles"},
    {"-roads", "file", INTO(MG_TEXTS, roads),
     "Polygons and centre lines to drive on: tracks, gates and the way to a depot. Repeatable.",
     .file = MG_INPUT},
    {"-road_width", "metres", INTO(MG_NUMBER, road_width_m),
     "The width of a road that is a line. Without it, just enough for the robot to follow it.",
     .needs = "-roads", .min = 0.001, .max = 10000},
    {"-clearance", "metres", INTO(MG_NUMBER, clearance_m),
     "How far the robots keep from the obstacles and from the cutline's edge.", .fallback = "0",
     .max = 10000},
    {"-done", "file", INTO(MG_TEXT, done),
     "Ground already worked, which is only driven over: polygons, a GPS track or an earlier plan's legs.",
     .file = MG_INPUT},

    {"-depot", "x y", INTO(MG_POINTS, depots),
     "Where a robot starts, refills and ends. Repeat it for more depots. Without it, one is placed.",
     .heading = "Fleet"},
    {"-depots", "file", INTO(MG_TEXT, depots_file),
     "A point layer of depots, or a table of their coordinates.", .file = MG_INPUT},
    {"-depot_srs", "srs", INTO(MG_SRS, depot_srs), "The CRS of the depots, if not the DEM's."},
    {"-snap", "metres", INTO(MG_NUMBER, snap_m), "How far a depot may move to reach drivable ground.",
     .fallback = "100", .max = 1000000},
    {"-robots", "k", INTO(MG_INTEGER, robots),
     "The number of robots, dealt over the depots in turn. Without it, one for each depot.", .min = 1,
     .max = MSTC_MAX_ROBOTS},
    {"-capacity", "load", INTO(MG_LOAD, capacity),
     "What a robot can work before it must refill: a number of cells, or an area such as 2.5ha. Without it, "
     "no limit.",
     .min = 1, .max = INT_MAX},
    {"-speed", "m/s", INTO(MG_NUMBER, speed_m_s), "A robot's speed on level ground.", .fallback = "1",
     .min = MG_MIN_SPEED_M_S, .max = MG_MAX_SPEED_M_S},
    {"-refill_time", "seconds", INTO(MG_NUMBER, refill_s),
     "How long a robot stays at its depot between trips, to refill or recharge.", .fallback = "0",
     .max = MG_MAX_TIME_S},
    {"-endurance", "seconds", INTO(MG_NUMBER, endurance_s),
     "The longest that one trip may last, slopes and turns included. Without it, no limit.",
     .min = MG_MIN_ENDURANCE_S, .max = MG_MAX_TIME_S},
    {"-separation", "metres", INTO(MG_NUMBER, separation_m),
     "Make a timetable in which robots keep this far apart, centre to centre. Without it, they may meet.",
     .min = 0.001, .max = MSTC_MAX_SEPARATION_M},
    {"-slack", "seconds", INTO(MG_NUMBER, slack_s),
     "How much earlier or later than another a robot may run, and still keep the separation.",
     .fallback = "0", .needs = "-separation", .max = MSTC_MAX_SLACK_S},

    {"-alpha", "weight", INTO(MG_NUMBER, alpha), "The weight of distance in a step's cost.",
     .heading = "Cost", .fallback = "1/3", .min = 0.001, .max = 1000},
    {"-beta", "weight", INTO(MG_NUMBER, beta), "The weight of slope in a step's cost.", .fallback = "2/3",
     .max = 1000},
    {"-turn_cost", "steps", INTO(MG_NUMBER, turn_cost), "What a right-angle turn costs, in level steps.",
     .fallback = "0.5", .max = 1000},
    {"-moves", "n", INTO(MG_NUMERAL, moves), "The directions in which a robot may step.", .fallback = "8",
     .choice = moves_at, .cells_only = true},

    {"-method", "name", INTO(MG_CHOICE, method), "How the work is shared among the robots.",
     .heading = "Planner", .fallback = "auto", .choice = method_at},
    {"-tree", "name", INTO(MG_CHOICE, tree), "The spanning tree that the routes follow.", .fallback = "mst",
     .choice = tree_at, .cells_only = true},
    {"-effort", "factor", INTO(MG_NUMBER, effort),
     "How long auto searches. 0 skips the search, and 10 takes ten times as long.", .fallback = "1",
     .max = 1000},
    {"-seed", "n", INTO(MG_INTEGER, seed), "Another number gives auto another plan, about as good.",
     .fallback = "0", .max = INT_MAX},
    {"-threads", "n", INTO(MG_INTEGER, threads),
     "The threads to plan with. Without it, GDAL_NUM_THREADS, or else one for each core.", .min = 1,
     .max = MSTC_MAX_THREADS},

    {"-f", "format", INTO(MG_TEXT, format), "The plan's format, if its extension does not say.",
     .heading = "Output", .alias = "-of", .command_only = true},
    {"-t_srs", "srs", INTO(MG_SRS, t_srs), "The plan's CRS, if not the DEM's."},
    {"-dsco", "NAME=VALUE", INTO(MG_SETTINGS, dataset_options), "A dataset creation option. Repeatable.",
     .command_only = true},
    {"-lco", "NAME=VALUE", INTO(MG_SETTINGS, layer_options), "A layer creation option. Repeatable.",
     .command_only = true},
    {"-overwrite", NULL, INTO(MG_FLAG, overwrite), "Replace an earlier plan, raster or preview.",
     .command_only = true},
    {"-territories", NULL, INTO(MG_FLAG, territories), "Add a layer of the ground that each robot works."},
    {"-waypoints", NULL, INTO(MG_FLAG, waypoints),
     "Add a layer of the worked cells, or of points a width apart, in driving order."},
    {"-missed", NULL, INTO(MG_FLAG, missed), "Add a layer of the work that no pass sweeps.",
     .needs = "-width"},
    {"-trajectories", NULL, INTO(MG_FLAG, trajectories),
     "Add a layer of the trips, with each vertex's time as its M. -separation adds it too."},
    {"-ground", "file", INTO(MG_TEXT, ground), "Write each cell's state as a coloured raster.",
     .file = MG_OUTPUT},
    {"-slope", "file", INTO(MG_TEXT, slope), "Write each cell's slope in degrees as a raster.",
     .file = MG_OUTPUT},
    {"-preview", "file.png", INTO(MG_TEXT, preview), "Draw the routes and depots over a hillshade.",
     .file = MG_OUTPUT},
    {"-missions", "folder", INTO(MG_TEXT, missions), "Write each trip as a mission for ArduPilot Rover.",
     .file = MG_OUTPUT},
    {"-mission_items", "n", INTO(MG_INTEGER, mission_items),
     "The most items in one mission file. A longer trip is written in parts.", .fallback = "650",
     .needs = "-missions", .command_only = true, .min = 16, .max = 65535},
    {"-json", NULL, INTO(MG_FLAG, json), "Print the report as JSON, and nothing else.", .command_only = true},
    {"-q", NULL, INTO(MG_FLAG, quiet), "Print no progress bar and no table.", .alias = "-quiet",
     .command_only = true},
};

const size_t mg_option_count = sizeof mg_option_table / sizeof mg_option_table[0];
_Static_assert(sizeof mg_option_table <= MG_MAX_OPTIONS * sizeof(mg_option), "raise MG_MAX_OPTIONS");

const mg_option *mg_option_named(const char *name)
{
    for (size_t i = 0; i < mg_option_count; i++) {
        const mg_option *option = &mg_option_table[i];
        if (EQUAL(name, option->name) || (option->alias && EQUAL(name, option->alias))) return option;
    }
    return NULL;
}

void mg_option_list_choices(const mg_option *option, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t i = 0; option->choice(i); i++) {
        if (i > 0) CPLStrlcat(text, option->choice(i + 1) ? ", " : " or ", size);
        CPLStrlcat(text, option->choice(i), size);
    }
}
