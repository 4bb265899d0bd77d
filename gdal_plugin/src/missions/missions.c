#include "missions/missions.h"

#include "files/paths.h"
#include "files/replace.h"
#include "formats/dataset.h"
#include "grid/datum.h"
#include "layers/vertices.h"
#include "missions/folder.h"
#include "missions/legs.h"
#include "missions/parameters.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>

enum { WGS_84 = 4326, FOLDER_MODE = 0777 };

/* A route runs half a cell from ground that was not checked. A cut corner takes this much of a cell, and the
 * rest is left for the robot's body and the error of its position. */
static const double CORNER_CUT_CELLS = 0.1;

/* The least that is more than MAVLink's rounding of a place. */
static const double SWATH_CORNER_CUT_M = 0.015;

bool mg_missions_check(const char *folder, const struct mg_options *options)
{
    if (!*folder || mg_path_is_stdout(folder) || (mg_path_exists(folder) && !mg_path_is_folder(folder))) {
        CPLError(CE_Failure, CPLE_IllegalArg, "-missions %s is not a folder. Choose another name.", folder);
        return false;
    }
    char **earlier = mg_missions_folder_list(folder);
    const bool ok = mg_may_replace(earlier, options);
    CSLDestroy(earlier);
    return ok;
}

static mg_driving driving_of(const mg_result *result, size_t robot)
{
    const mg_grid *grid = &result->site->grid;
    return (mg_driving){.speed_m_s = result->fleet->machines[robot].speed_m_s,
                        .corner_cut_m = mg_result_has_swaths(result)
                                            ? SWATH_CORNER_CUT_M
                                            : CORNER_CUT_CELLS * fmin(grid->dx, grid->dy),
                        .turn_radius_m = result->options->turn_radius_m};
}

static bool write_route(const mg_writing *writing, size_t robot, const char *folder, size_t *split_trips)
{
    const mg_fleet *fleet = writing->result->fleet;
    const double fraction = (double)robot / (double)mstc_fleet_size(fleet->robots);
    mg_mission mission = {.folder = folder,
                          .robot = robot,
                          .speed_m_s = fleet->machines[robot].speed_m_s,
                          .most_items = writing->result->options->mission_items};
    mstc_legs *legs = mg_result_legs(writing->result, robot);
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString25D);
    bool ok = legs != NULL;
    while (ok && mstc_legs_next(legs))
        ok = mg_mission_add_leg(&mission, legs, writing, line) && mg_writing_advance(writing, fraction);
    ok = ok && mg_mission_end(&mission);
    *split_trips += mission.split_trips;
    mg_mission_release(&mission);
    OGR_G_DestroyGeometry(line);
    mstc_legs_free(legs);
    return ok;
}

static void warn_of_parts(const struct mg_options *options, size_t split_trips)
{
    if (split_trips > 0 && options->separation_m > 0)
        CPLError(CE_Warning, CPLE_AppDefined,
                 "-missions has %zu of the trips in parts, and the timetable leaves no time to load the next "
                 "part: raise -mission_items, shorten the trips with -capacity, or allow for it in -slack.",
                 split_trips);
}

/* For a folder inside a destination that is itself still staged. */
static char *stage_inner_folder(mg_staging *staging, const char *folder)
{
    char *staged = mg_staging_add_file(staging, folder, NULL);
    if (!staged || VSIMkdir(staged, FOLDER_MODE) == 0) return staged;
    CPLError(CE_Failure, CPLE_FileIO, "cannot make the folder of -missions %s. Choose another place.",
             folder);
    CPLFree(staged);
    return NULL;
}

static char *stage_folder(mg_staging *staging, const char *folder)
{
    char **earlier = mg_missions_folder_list(folder);
    const char *staged = mg_staging_add(staging, folder, earlier);
    CSLDestroy(earlier);
    return staged ? CPLStrdup(staged) : NULL;
}

bool mg_missions_stage(const mg_result *result, mg_staging *staging, GDALProgressFunc progress,
                       void *progress_data)
{
    char *folder = mg_path_trimmed(result->options->missions), *parent = mg_path_parent(folder);
    char *staged =
        mg_path_is_folder(parent) ? stage_folder(staging, folder) : stage_inner_folder(staging, folder);
    mg_writing writing = {.result = result, .progress = progress, .progress_data = progress_data};
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    bool ok =
        staged && OSRImportFromEPSG(crs, WGS_84) == OGRERR_NONE &&
        mg_vertices_new(&result->site->grid, result->options->width_m, crs, "-missions", &writing.vertices);
    if (ok) mg_datum_check(&result->site->grid, mg_vertices_crs(writing.vertices), "-missions");
    size_t split_trips = 0;
    for (size_t robot = 0; ok && robot < mstc_fleet_size(result->fleet->robots); robot++)
        ok = mg_parameters_write(staged, robot, driving_of(result, robot)) &&
             write_route(&writing, robot, staged, &split_trips);
    if (ok) warn_of_parts(result->options, split_trips);
    mg_vertices_free(writing.vertices);
    OSRRelease(crs);
    CPLFree(staged);
    CPLFree(parent);
    CPLFree(folder);
    return ok;
}
