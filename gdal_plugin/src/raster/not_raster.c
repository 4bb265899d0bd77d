#include "raster/not_raster.h"

#include <cpl_string.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#define MOST_ENTRIES 200 /* looked at in a folder; tiles show among the first few */
#define METRE_DEG "0.00001"

/* Sidecars, documents and thumbnails may open as rasters too, so tiles are known by their extensions. */
static const char *const TILE_EXTENSIONS[] = {"tif", "tiff", "asc", "hgt", "img", "bil", "flt", "dem",
                                              "dt0", "dt1",  "dt2", "xyz", "nc",  "jp2", NULL};
static const char *const SHAPEFILE_EXTENSIONS[] = {"shp", NULL};

/* The name within `folder`, for CPLFree; NULL if there is none. It passes over the shadows that macOS adds.
 */
static char *first_file(const char *folder, const char *const *extensions)
{
    VSIDIR *listing = VSIOpenDir(folder, -1, NULL);
    if (!listing) return NULL;
    char *found = NULL;
    const VSIDIREntry *entry = NULL;
    for (int i = 0; !found && i < MOST_ENTRIES && (entry = VSIGetNextDirEntry(listing)); i++)
        if (CSLFindString((char **)extensions, CPLGetExtension(entry->pszName)) >= 0 &&
            !STARTS_WITH(CPLGetFilename(entry->pszName), "._"))
            found = CPLStrdup(entry->pszName);
    VSICloseDir(listing);
    return found;
}

static bool explain_tiles(const char *path, mg_raster_role role)
{
    const char *mosaic = role == MG_HEIGHTS ? "dem.vrt" : "cover.vrt";
    const bool zipped = EQUAL(CPLGetExtension(path), "zip");
    if (zipped && STARTS_WITH(path, "/vsizip/")) path += strlen("/vsizip/");
    char *folder = CPLStrdup(zipped ? CPLSPrintf("/vsizip/%s", path) : path);
    char *tile = first_file(folder, TILE_EXTENSIONS);
    CPLFree(folder);
    if (!tile) return false;
    if (zipped)
        CPLError(CE_Failure, CPLE_OpenFailed,
                 "%s is a zip of rasters; unpack and join them, and give %s: unzip -j \"%s\" -d tiles && "
                 "gdalbuildvrt %s tiles/*.%s",
                 path, mosaic, path, mosaic, CPLGetExtension(tile));
    else
        CPLError(CE_Failure, CPLE_OpenFailed,
                 "%s is a folder of rasters; join them, and give %s: gdalbuildvrt %s \"%s\"/%s*.%s", path,
                 mosaic, mosaic, path, strchr(tile, '/') ? "*/" : "", CPLGetExtension(tile));
    CPLFree(tile);
    return true;
}

/* An identifier is seldom the value that is wanted. */
static const char *field_of_type(OGRLayerH layer, OGRFieldType type, OGRFieldType other_type)
{
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(layer);
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        const char *name = OGR_Fld_GetNameRef(field);
        const size_t length = strlen(name);
        if (length >= 2 && EQUAL(name + length - 2, "id")) continue;
        if (OGR_Fld_GetType(field) == type || OGR_Fld_GetType(field) == other_type) return name;
    }
    return "FIELD";
}

static void explain_vector_labels(const char *path, OGRLayerH layer)
{
    OGRSpatialReferenceH srs = OGR_L_GetSpatialRef(layer);
    const char *pixel = srs && OSRIsGeographic(srs) ? METRE_DEG : "1";
    CPLError(CE_Failure, CPLE_OpenFailed,
             "-landcover %s holds vector features, not a raster; give the polygons to work as -cutline, with "
             "-cwhere to pick them, or burn the field of class codes into a raster: gdal_rasterize -l \"%s\" "
             "-a \"%s\" -tr %s %s -ot Int32 -init -1 -a_nodata -1 \"%s\" cover.tif",
             path, OGR_L_GetName(layer), field_of_type(layer, OFTInteger, OFTInteger64), pixel, pixel, path);
}

static bool starts_with_polygon(OGRLayerH layer)
{
    OGRFeatureH feature = OGR_L_GetNextFeature(layer);
    if (!feature) return false;
    OGRGeometryH shape = OGR_F_GetGeometryRef(feature);
    const bool polygon = shape && OGR_G_GetDimension(shape) == 2;
    OGR_F_Destroy(feature);
    return polygon;
}

static void explain_vector_heights(const char *path, OGRLayerH layer)
{
    if (starts_with_polygon(layer))
        CPLError(
            CE_Failure, CPLE_OpenFailed,
            "%s holds polygons, not a raster of heights; give it as the boundary, with a DEM or with the "
            "word flat for level ground, and the tool's -width or a cell's -tr: gdal_mstc -width 1 -cutline "
            "\"%s\" flat plan",
            path, path);
    else
        CPLError(
            CE_Failure, CPLE_OpenFailed,
            "%s holds vector features, not a raster of heights; if it is a boundary, give it as -cutline, "
            "and if it is spot heights or contours, make a DEM of them (with no -zfield if the heights "
            "are their Z): gdal_grid -a linear:radius=0:nodata=-9999 -l \"%s\" -zfield \"%s\" \"%s\" "
            "dem.tif",
            path, OGR_L_GetName(layer), field_of_type(layer, OFTReal, OFTInteger), path);
}

static bool explain_vector(const char *path, mg_raster_role role)
{
    CPLPushErrorHandler(CPLQuietErrorHandler);
    GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR, NULL, NULL, NULL);
    CPLPopErrorHandler();
    if (!dataset) return false;
    OGRLayerH layer = GDALDatasetGetLayer(dataset, 0);
    if (layer) (role == MG_HEIGHTS ? explain_vector_heights : explain_vector_labels)(path, layer);
    GDALClose(dataset);
    return layer != NULL;
}

/* The commands that are advised open a zip only under this name. */
static bool explain_zipped_shapefile(const char *path, mg_raster_role role)
{
    if (!EQUAL(CPLGetExtension(path), "zip")) return false;
    char *archive = CPLStrdup(STARTS_WITH(path, "/vsizip/") ? path : CPLSPrintf("/vsizip/%.4000s", path));
    char *member = first_file(archive, SHAPEFILE_EXTENSIONS);
    char *inner = member ? CPLStrdup(CPLSPrintf("%.4010s/%.2000s", archive, member)) : NULL;
    const bool explained = inner && explain_vector(inner, role);
    CPLFree(inner);
    CPLFree(member);
    CPLFree(archive);
    return explained;
}

bool mg_not_raster_explain(const char *path, mg_raster_role role)
{
    return VSIIsLocal(path) &&
           (explain_tiles(path, role) || explain_vector(path, role) || explain_zipped_shapefile(path, role));
}
