#include "formats/spatial_index.h"

#include <cpl_string.h>

#define OPTION "SPATIAL_INDEX"

/* An index is four tables and six triggers, and SQLite goes through the whole schema for each that it adds.
 * So the time grows as the square of the fleet, while each robot's layer has ever fewer legs to search. */
enum { MOST_INDEXED_ROBOTS = 50 };

/* GDAL gathers entries and adds them at once. This many take about a tenth of a second. */
enum { BATCH_FEATURES = 10000 };

char **mg_spatial_index_withhold(char **layer_options)
{
    return CSLSetNameValue(layer_options, OPTION, "NO");
}

bool mg_spatial_index_wanted(const mg_result *result, mg_layer_kind kind)
{
    const bool usual = kind != MG_LAYER_LEGS || mstc_fleet_size(result->fleet->robots) <= MOST_INDEXED_ROBOTS;
    return CSLFetchBoolean(result->options->layer_options, OPTION, usual);
}

bool mg_spatial_index_start(GDALDatasetH geopackage, OGRLayerH layer)
{
    char *column = CPLEscapeString(OGR_L_GetGeometryColumn(layer), -1, CPLES_SQL);
    OGRLayerH answer = GDALDatasetExecuteSQL(
        geopackage, CPLSPrintf("SELECT CreateSpatialIndex('%s', '%s')", OGR_L_GetName(layer), column), NULL,
        NULL);
    CPLFree(column);
    if (answer) GDALDatasetReleaseResultSet(geopackage, answer);
    return CPLGetLastErrorType() != CE_Failure;
}

bool mg_spatial_index_keep_up(OGRLayerH layer, size_t features)
{
    return features % BATCH_FEATURES != 0 || OGR_L_SyncToDisk(layer) == OGRERR_NONE;
}
