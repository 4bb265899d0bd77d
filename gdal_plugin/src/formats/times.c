#include "formats/times.h"

#include "files/paths.h"

#include <cpl_conv.h>
#include <cpl_string.h>

static const char TIMES_FIELD[] = "times_s";

/* GeoJSON has no M, but a property may be a list of any length. */
static bool uses_field(const mg_format *format)
{
    return format->traits & MG_GEOJSON;
}

const char *mg_times_objection(const mg_format *format, const struct mg_options *options)
{
    if (mg_path_is_stdout(options->destination) && format->layout == MG_LAYOUT_SIBLINGS)
        return "sends one layer down a pipe";
    GDALDriverH driver = GDALGetDriverByName(format->driver);
    return uses_field(format) || GDALGetMetadataItem(driver, GDAL_DCAP_MEASURED_GEOMETRIES, NULL)
               ? NULL
               : "holds no time for each vertex";
}

struct mg_options mg_times_suit_options(const mg_format *format, const struct mg_options *options)
{
    struct mg_options suited = *options;
    suited.omits_trajectories = mg_times_objection(format, options) != NULL;
    return suited;
}

void mg_times_warn_if_left_out(const mg_format *format, const struct mg_options *options)
{
    const char *objection = mg_wants_timetable(options) ? mg_times_objection(format, options) : NULL;
    if (objection)
        CPLError(CE_Warning, CPLE_NotSupported,
                 "%s lacks the timetable of -separation, since %s %s. Write a GeoPackage to get the layer "
                 "trajectories.",
                 options->destination, format->driver, objection);
}

char **mg_times_layer_options(const mg_format *format, char **layer_options)
{
    return EQUAL(format->driver, "OpenFileGDB") ? CSLSetNameValue(layer_options, "MSCALE", "1e6")
                                                : layer_options;
}

OGRwkbGeometryType mg_times_geometry_type(const mg_format *format)
{
    return uses_field(format) ? wkbLineString25D : wkbLineStringZM;
}

bool mg_times_prepare_layer(const mg_format *format, OGRLayerH layer)
{
    if (uses_field(format)) {
        OGRFieldDefnH field = OGR_Fld_Create(TIMES_FIELD, OFTRealList);
        const bool ok = OGR_L_CreateField(layer, field, FALSE) == OGRERR_NONE;
        OGR_Fld_Destroy(field);
        return ok;
    }
    const OGRwkbGeometryType type = OGR_L_GetGeomType(layer);
    if (type == wkbUnknown || OGR_GT_HasM(type)) return true;
    CPLError(
        CE_Failure, CPLE_IllegalArg,
        "the layer trajectories would lose its times, which are its M. Check -lco, or write a GeoPackage.");
    return false;
}

bool mg_times_suit_feature(const mg_format *format, OGRFeatureH feature)
{
    if (!uses_field(format)) return true;
    OGRGeometryH line = OGR_F_GetGeometryRef(feature);
    const int count = OGR_G_GetPointCount(line);
    double *times_s = VSI_MALLOC2_VERBOSE((size_t)count, sizeof *times_s);
    if (!times_s) return false;
    OGR_G_GetPointsZM(line, NULL, 0, NULL, 0, NULL, 0, times_s, sizeof *times_s);
    OGR_F_SetFieldDoubleList(feature, OGR_F_GetFieldIndex(feature, TIMES_FIELD), count, times_s);
    OGR_G_SetMeasured(line, FALSE);
    VSIFree(times_s);
    return true;
}
