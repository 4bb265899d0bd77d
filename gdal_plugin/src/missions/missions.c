#include "missions/missions.h"

#include "files/paths.h"
#include "files/replace.h"
#include "formats/dataset.h"
#include "layers/vertices.h"
#include "missions/mission.h"

#include <cpl_conv.h>
#include <cpl_string.h>

enum { WGS_84 = 4326, FOLDER_MODE = 0777 };

/* The paths of the missions in a folder, for CSLDestroy. */
static char **earlier_missions(const char *folder)
{
    char **names = mg_path_list(folder);
    size_t kept = 0;
    for (char **name = names; name && *name; name++) {
        char *own = *name;
        *name = NULL;
        if (mg_mission_named(own)) names[kept++] = mg_path_join(folder, own);
        CPLFree(own);
    }
    if (kept > 0) return names;
    CSLDestroy(names);
    return NULL;
}

bool mg_missions_check(const char *folder, const struct mg_options *options)
{
    if (!*folder || mg_path_is_stdout(folder) || (mg_path_exists(folder) && !mg_path_is_folder(folder))) {
        CPLError(CE_Failure, CPLE_IllegalArg, "-missions %s is not a folder. Choose another name.", folder);
        return false;
    }
    char **earlier = earlier_missions(folder);
    const bool ok = mg_may_replace(earlier, options);
    CSLDestroy(earlier);
    return ok;
}

static mg_mission_place place_at(OGRGeometryH line, int index)
{
    return (mg_mission_place){OGR_G_GetX(line, index), OGR_G_GetY(line, index), OGR_G_GetZ(line, index)};
}

static bool add_leg(mg_mission *mission, const mstc_legs *legs, mg_vertices *vertices, OGRGeometryH line)
{
    if (!mg_vertices_set_leg(vertices, legs, line)) return false;
    mg_vertices_bound_longitudes(line);
    if (mission->items == 0 || mission->trip != mstc_legs_trip(legs)) {
        if (!mg_mission_end(mission)) return false;
        mg_mission_begin(mission, mstc_legs_trip(legs), place_at(line, 0));
    }
    for (int i = 1; i < OGR_G_GetPointCount(line); i++)
        if (!mg_mission_drive(mission, place_at(line, i), mstc_legs_works(legs))) return false;
    return true;
}

static bool write_route(const mg_writing *writing, size_t robot, const char *folder)
{
    const mg_fleet *fleet = writing->result->fleet;
    const double fraction = (double)robot / (double)mstc_fleet_size(fleet->robots);
    mg_mission mission = {.folder = folder, .robot = robot, .speed_m_s = fleet->machines[robot].speed_m_s};
    mstc_legs *legs = mg_result_legs(writing->result, robot);
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString25D);
    bool ok = legs != NULL;
    while (ok && mstc_legs_next(legs))
        ok = add_leg(&mission, legs, writing->vertices, line) && mg_writing_advance(writing, fraction);
    ok = ok && mg_mission_end(&mission);
    mg_mission_discard(&mission);
    OGR_G_DestroyGeometry(line);
    mstc_legs_free(legs);
    return ok;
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
    char **earlier = earlier_missions(folder);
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
    bool ok = staged && OSRImportFromEPSG(crs, WGS_84) == OGRERR_NONE &&
              mg_vertices_new(&result->site->grid, crs, "-missions", &writing.vertices);
    for (size_t robot = 0; ok && robot < mstc_fleet_size(result->fleet->robots); robot++)
        ok = write_route(&writing, robot, staged);
    mg_vertices_free(writing.vertices);
    OSRRelease(crs);
    CPLFree(staged);
    CPLFree(parent);
    CPLFree(folder);
    return ok;
}
