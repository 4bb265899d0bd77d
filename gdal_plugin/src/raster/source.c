#include "raster/source.h"

#include "grid/crs.h"
#include "options/options.h"
#include "raster/not_raster.h"
#include "raster/source_length.h"

#include <cpl_conv.h>
#include <math.h>
#include <string.h>

/* GDAL's last message as a clause of one line, for CPLFree. */
static char *last_cause(void)
{
    char *cause = CPLStrdup(CPLGetLastErrorMsg());
    size_t length = strlen(cause);
    while (length > 0 && strchr(". \n", cause[length - 1]))
        cause[--length] = '\0';
    for (char *line_end = strchr(cause, '\n'); line_end; line_end = strchr(line_end, '\n'))
        *line_end = ' ';
    return cause;
}

/* GDAL keeps only the first megabyte of standard input, and a raster is read more than once. */
static const char *rereadable(const char *path)
{
    const bool piped = EQUAL(path, "/vsistdin/") || EQUAL(path, "/vsistdin") || EQUAL(path, "/dev/stdin");
    if (!piped) return path;
    return CPLGetConfigOption("CPL_VSISTDIN_BUFFER_LIMIT", NULL) ? "/vsistdin/" : "/vsistdin?buffer_limit=-1";
}

static bool open_dataset(mg_source *source, mg_raster_role role, const char *hint)
{
    CPLErrorReset();
    CPLPushErrorHandler(CPLQuietErrorHandler);
    source->dataset =
        GDALOpenEx(rereadable(source->path), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR, NULL, NULL, NULL);
    CPLPopErrorHandler();
    if (source->dataset) return true;
    char *cause = last_cause();
    if (!mg_not_raster_explain(source->path, role))
        CPLError(CE_Failure, CPLE_OpenFailed,
                 "%s does not open as a raster (%s); check its path, its format and that it is whole.%s",
                 source->path, cause, hint);
    CPLFree(cause);
    return false;
}

static bool find_band(mg_source *source, const char *band_option)
{
    int count = GDALGetRasterCount(source->dataset);
    if (count == 0) {
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s has no band of its own; name one of the subdatasets that gdalinfo lists.", source->path);
        return false;
    }
    if (source->band_number < 1 || source->band_number > count) {
        CPLError(CE_Failure, CPLE_IllegalArg, "%s has no band %d; give %s a number from 1 to %d.",
                 source->path, source->band_number, band_option, count);
        return false;
    }
    source->band = GDALGetRasterBand(source->dataset, source->band_number);
    source->columns = GDALGetRasterXSize(source->dataset);
    source->rows = GDALGetRasterYSize(source->dataset);
    return true;
}

static int first_axis(OGRSpatialReferenceH srs)
{
    int count = 0;
    const int *mapping = OSRGetDataAxisToSRSAxisMapping(srs, &count);
    return count > 0 ? mapping[0] : 1;
}

/* A driver may give its geotransform with northing or latitude first. */
static void put_x_first(mg_source *source)
{
    int given = first_axis(source->srs);
    OSRSetAxisMappingStrategy(source->srs, OAMS_TRADITIONAL_GIS_ORDER);
    if (first_axis(source->srs) == given) return;
    for (int i = 0; i < 3; i++) {
        double term = source->geotransform[i];
        source->geotransform[i] = source->geotransform[i + 3];
        source->geotransform[i + 3] = term;
    }
}

static bool invert_geotransform(mg_source *source)
{
    for (int i = 0; i < 6; i++)
        if (!isfinite(source->geotransform[i])) return false;
    return GDALInvGeoTransform(source->geotransform, source->inverse);
}

/* `given` stands in for the file's own CRS if it is not NULL. `remedy` is for a raster with neither. */
static bool find_place(mg_source *source, OGRSpatialReferenceH given, const char *remedy)
{
    if (GDALGetGeoTransform(source->dataset, source->geotransform) != CE_None ||
        !invert_geotransform(source)) {
        CPLError(CE_Failure, CPLE_AppDefined,
                 "%s has no usable origin and pixel size, which -s_srs cannot supply; georeference it with "
                 "gdalwarp or gdal_translate -a_ullr.",
                 source->path);
        return false;
    }
    OGRSpatialReferenceH srs = given ? given : GDALGetSpatialRef(source->dataset);
    if (!srs) {
        CPLError(CE_Failure, CPLE_AppDefined, "%s has no CRS, so its size on the ground is unknown; %s.",
                 source->path, remedy);
        return false;
    }
    source->srs = OSRClone(srs);
    put_x_first(source);
    if (OSRIsCompound(srs)) source->vertical_unit_m = OSRGetTargetLinearUnits(srs, "VERT_CS", NULL);
    if (OSRGetAxesCount(source->srs) > 2) OSRDemoteTo2D(source->srs, NULL);
    source->period = mg_crs_period(source->srs);
    return invert_geotransform(source);
}

static bool open_band(const char *path, int band_number, mg_raster_role role, const char *hint,
                      mg_source *source)
{
    *source = (mg_source){.path = path, .band_number = band_number};
    return open_dataset(source, role, hint) && find_band(source, role == MG_HEIGHTS ? "-b" : "-lb") &&
           mg_source_check_length(source->dataset);
}

bool mg_source_open_dem(const struct mg_options *options, mg_source *source)
{
    const char *hint =
        options->cutline && !options->destination
            ? " If it is the plan's name, put a DEM before it, or the word flat for level ground."
            : "";
    if (!open_band(options->dem, options->band, MG_HEIGHTS, hint, source)) return false;
    source->z_unit_m = options->z_unit_m;
    return find_place(source, options->s_srs, "name its CRS with -s_srs");
}

bool mg_source_open_labels(const struct mg_options *options, mg_source *source)
{
    return open_band(options->landcover, options->landcover_band, MG_LABELS, "", source) &&
           find_place(source, GDALGetSpatialRef(source->dataset) ? NULL : options->s_srs,
                      "name its CRS with -s_srs if it is also the DEM's, or else with gdal_translate -a_srs");
}

void mg_source_close(mg_source *source)
{
    if (source->srs) OSRRelease(source->srs);
    if (source->dataset) GDALClose(source->dataset);
    *source = (mg_source){0};
}

/* Sets one of GDAL's options for this thread. Returns the earlier value, for restore_option. */
static char *override_option(const char *name, const char *value)
{
    const char *earlier = CPLGetThreadLocalConfigOption(name, NULL);
    char *kept = earlier ? CPLStrdup(earlier) : NULL;
    CPLSetThreadLocalConfigOption(name, value);
    return kept;
}

static void restore_option(const char *name, char *earlier)
{
    CPLSetThreadLocalConfigOption(name, earlier);
    CPLFree(earlier);
}

/* Left to themselves, the raw formats' direct reads and libjpeg make up the missing end of a file. */
static bool read_band(const mg_source *source, GDALRasterBandH band, int column, int row, int columns,
                      int rows, GDALDataType type, void *values)
{
    char *direct = override_option("GDAL_ONE_BIG_READ", "NO");
    char *strict = override_option("GDAL_ERROR_ON_LIBJPEG_WARNING", "YES");
    CPLErrorReset();
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLErr error = GDALRasterIO(band, GF_Read, column, row, columns, rows, values, columns, rows, type, 0, 0);
    CPLPopErrorHandler();
    restore_option("GDAL_ERROR_ON_LIBJPEG_WARNING", strict);
    restore_option("GDAL_ONE_BIG_READ", direct);
    if (error == CE_None && CPLGetLastErrorType() != CE_Failure) return true;
    char *cause = last_cause();
    CPLError(CE_Failure, CPLE_FileIO,
             "%s cannot be read (%s); if it is cut short or damaged, fetch it again.", source->path, cause);
    CPLFree(cause);
    return false;
}

static void blank_masked(const uint8_t *mask, size_t count, GDALDataType type, void *values)
{
    for (size_t i = 0; i < count; i++) {
        if (mask[i]) continue;
        if (type == GDT_Float32)
            ((float *)values)[i] = NAN;
        else
            ((double *)values)[i] = NAN;
    }
}

/* GDAL's mask stands for the nodata value only where the file has no mask of its own. */
static void blank_nodata(GDALRasterBandH band, size_t count, GDALDataType type, void *values)
{
    int has_nodata = FALSE;
    double nodata = GDALGetRasterNoDataValue(band, &has_nodata);
    if (!has_nodata) return;
    float nodata_float = 0;
    GDALCopyWords(&nodata, GDT_Float64, 0, &nodata_float, GDT_Float32, 0, 1);
    for (size_t i = 0; i < count; i++) {
        if (type == GDT_Float32 && ((float *)values)[i] == nodata_float) ((float *)values)[i] = NAN;
        if (type == GDT_Float64 && ((double *)values)[i] == nodata) ((double *)values)[i] = NAN;
    }
}

/* Before 3.7, GDAL has no such type: it reads these as unsigned, and misses a negative nodata value. */
static bool has_signed_bytes(GDALRasterBandH band)
{
    if (GDALGetRasterDataType(band) != GDT_Byte) return false;
    CPLPushErrorHandler(CPLQuietErrorHandler); /* later versions warn of the question itself */
    const char *type = GDALGetMetadataItem(band, "PIXELTYPE", "IMAGE_STRUCTURE");
    CPLPopErrorHandler();
    return type && EQUAL(type, "SIGNEDBYTE");
}

static void restore_signs(size_t count, GDALDataType type, void *values)
{
    for (size_t i = 0; i < count; i++) {
        if (type == GDT_Float32 && ((float *)values)[i] > INT8_MAX) ((float *)values)[i] -= UINT8_MAX + 1;
        if (type == GDT_Float64 && ((double *)values)[i] > INT8_MAX) ((double *)values)[i] -= UINT8_MAX + 1;
    }
}

bool mg_source_read(const mg_source *source, int column, int row, int columns, int rows, GDALDataType type,
                    bool masked, void *values)
{
    if (!read_band(source, source->band, column, row, columns, rows, type, values)) return false;
    size_t count = (size_t)columns * (size_t)rows;
    if (has_signed_bytes(source->band)) {
        restore_signs(count, type, values);
        if (masked) blank_nodata(source->band, count, type, values);
    }
    int flags = masked ? GDALGetMaskFlags(source->band) : GMF_ALL_VALID;
    if (flags == GMF_ALL_VALID) return true;

    uint8_t *mask = VSI_MALLOC_VERBOSE(count);
    bool ok =
        mask && read_band(source, GDALGetMaskBand(source->band), column, row, columns, rows, GDT_Byte, mask);
    if (ok) blank_masked(mask, count, type, values);
    if (ok && flags != GMF_NODATA) blank_nodata(source->band, count, type, values);
    VSIFree(mask);
    return ok;
}
