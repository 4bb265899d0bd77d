#include "raster/source_length.h"

#include "raster/source_netcdf.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#define PCRASTER_HEADER_BYTES 256
#define DEEPEST_VRT 4 /* ends the search in a VRT that names itself */

static double pixel_bytes(GDALDatasetH dataset)
{
    int bands = GDALGetRasterCount(dataset);
    if (bands == 0) return 0;
    return (double)GDALGetRasterXSize(dataset) * GDALGetRasterYSize(dataset) * bands *
           GDALGetDataTypeSizeBytes(GDALGetRasterDataType(GDALGetRasterBand(dataset, 1)));
}

static double envi_number(GDALDatasetH dataset, const char *key)
{
    const char *text = GDALGetMetadataItem(dataset, key, "ENVI");
    return text ? CPLAtof(text) : 0;
}

/* 0 where it is unknown. */
static double promised_bytes(GDALDatasetH dataset, const char *format, const char *path)
{
    if (EQUAL(format, "netCDF")) return mg_netcdf_length(path);
    if (EQUAL(format, "PCRaster")) return PCRASTER_HEADER_BYTES + pixel_bytes(dataset);
    if (envi_number(dataset, "file_compression") != 0) return 0;
    return envi_number(dataset, "header_offset") + pixel_bytes(dataset);
}

static bool check_file(const char *path, double promised)
{
    VSIStatBufL status;
    if (VSIStatL(path, &status) != 0 || (double)status.st_size >= promised) return true;
    CPLError(CE_Failure, CPLE_FileIO, "%s is cut short, at %.0f of its %.0f bytes; fetch it again.", path,
             (double)status.st_size, promised);
    return false;
}

static const char *const formats[] = {"ENVI", "PCRaster", "netCDF", "VRT", NULL};

static bool check_dataset(GDALDatasetH dataset, int depth);

/* A mosaic may have thousands of tiles, so those that are remote or plainly GeoTIFF are not opened. */
static bool check_member(const char *path, int depth)
{
    if (!VSIIsLocal(path) || STARTS_WITH_CI(CPLGetExtension(path), "tif")) return true;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    GDALDatasetH member = GDALOpenEx(path, GDAL_OF_RASTER, formats, NULL, NULL);
    CPLPopErrorHandler();
    if (!member) return true;
    bool ok = check_dataset(member, depth);
    GDALClose(member);
    return ok;
}

static bool check_dataset(GDALDatasetH dataset, int depth)
{
    GDALDriverH driver = GDALGetDatasetDriver(dataset);
    const char *format = driver ? GDALGetDriverShortName(driver) : "";
    if (depth > DEEPEST_VRT || CSLFindString((char **)formats, format) < 0) return true;
    char **files = GDALGetFileList(dataset);
    if (!files) return true;
    bool ok = true;
    if (EQUAL(format, "VRT")) {
        for (char **file = files; ok && *file; file++)
            ok = EQUAL(*file, GDALGetDescription(dataset)) || check_member(*file, depth + 1);
    } else {
        ok = check_file(files[0], promised_bytes(dataset, format, files[0]));
    }
    CSLDestroy(files);
    return ok;
}

bool mg_source_check_length(GDALDatasetH dataset)
{
    return check_dataset(dataset, 0);
}
