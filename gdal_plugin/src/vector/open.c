#include "vector/open.h"

#include "vector/kml.h"
#include "vector/poly.h"
#include "vector/xml.h"

#include <cpl_string.h>
#include <ogr_api.h>

const char *const mg_vector_open_options[] = {"@WRITE_GFS=NO", NULL};

/* The functions that take this are false after CPLError. Where it is GDAL that fails they are true, with no
 * dataset, and the cause is GDAL's last error, which no handler has seen. */
typedef struct {
    const char *option, *path;
    unsigned flags;
    GDALDatasetH dataset;
} opening;

/* A VRT opens a layer's source on first use, and if that fails the layer looks empty. */
static bool lacks_a_source(GDALDatasetH dataset)
{
    if (!EQUAL(GDALGetDriverShortName(GDALGetDatasetDriver(dataset)), "OGR_VRT")) return false;
    CPLErrorReset();
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset) && CPLGetLastErrorType() != CE_Failure; i++)
        OGR_L_GetLayerDefn(GDALDatasetGetLayer(dataset, i));
    return CPLGetLastErrorType() == CE_Failure;
}

static bool has_libkml(void)
{
    return GDALGetDriverByName("LIBKML") != NULL;
}

static bool open_with_gdal(opening *file, const char *path)
{
    CPLErrorReset();
    CPLPushErrorHandler(CPLQuietErrorHandler);
    /* As a plugin, LIBKML comes after the reader that has no fields. */
    if (has_libkml() && EQUAL(CPLGetExtension(path), "kml"))
        file->dataset = GDALOpenEx(path, GDAL_OF_VECTOR, (const char *const[]){"LIBKML", NULL}, NULL, NULL);
    if (!file->dataset && CPLGetLastErrorType() != CE_Failure)
        file->dataset = GDALOpenEx(path, GDAL_OF_VECTOR | file->flags, NULL, mg_vector_open_options, NULL);
    if (file->dataset && lacks_a_source(file->dataset)) {
        GDALClose(file->dataset);
        file->dataset = NULL;
    }
    CPLPopErrorHandler();
    return true;
}

/* In a folder of this opening's own. The name is kept, as a layer may take it. */
static const char *path_of_copy(const opening *file)
{
    return CPLSPrintf("/vsimem/mstc_%p/%.255s", (const void *)file, CPLGetFilename(file->path));
}

/* An open file outlives its name. */
static void unlink_copy(const opening *file)
{
    VSIRmdirRecursive(CPLSPrintf("/vsimem/mstc_%p", (const void *)file));
}

static bool write_text(const char *path, const char *text)
{
    VSILFILE *out = VSIFOpenExL(path, "wb", TRUE);
    const bool written = out && VSIFWriteL(text, 1, strlen(text), out) == strlen(text);
    if (out && VSIFCloseL(out) == 0 && written) return true;
    CPLError(CE_Failure, CPLE_OutOfMemory, "there is no memory for a copy of %s; give a smaller file.",
             CPLGetFilename(path));
    return false;
}

/* `source` is the file itself, or the one document in a KMZ. */
static bool open_xml(opening *file, const char *source, bool is_kml)
{
    mg_xml xml = {0};
    mg_kml_fields fields = {0};
    bool ok = mg_xml_read(file->option, source, &xml) &&
              (!is_kml || mg_kml_mend(file->option, file->path, &xml, has_libkml() ? NULL : &fields));
    char copy[400];
    CPLStrlcpy(copy, CPLResetExtension(path_of_copy(file), is_kml ? "kml" : "gpx"), sizeof copy);
    ok = ok && (!xml.changed || write_text(copy, xml.text)) &&
         open_with_gdal(file, xml.changed ? copy : source);
    if (file->dataset && fields.count > 0) {
        file->dataset = mg_kml_with_fields(file->dataset, &fields);
        ok = file->dataset != NULL;
    }
    unlink_copy(file);
    mg_kml_fields_release(&fields);
    VSIFree(xml.text);
    return ok;
}

/* The paths of the archive's files of one kind, without the shadows that macOS adds. */
static char **members_of(const char *archive, const char *extension)
{
    char *root = CPLStrdup(CPLSPrintf("/vsizip/{%.4000s}", archive));
    char **names = VSIReadDirRecursive(root), **paths = NULL;
    for (char **name = names; name && *name; name++)
        if (EQUAL(CPLGetExtension(*name), extension) && !STARTS_WITH(CPLGetFilename(*name), "._"))
            paths = CSLAddString(paths, CPLSPrintf("%s/%.2000s", root, *name));
    CSLDestroy(names);
    CPLFree(root);
    return paths;
}

static const char *name_in_archive(const char *member)
{
    const char *end = strstr(member, "}/");
    return end ? end + 2 : member;
}

static bool copy_documents(const opening *file, char **documents, const char *copy, bool *changed)
{
    bool ok = true;
    for (; ok && *documents; documents++) {
        mg_xml xml = {0};
        char member[4096];
        snprintf(member, sizeof member, "/vsizip/{%s}/%s", copy, name_in_archive(*documents));
        ok = mg_xml_read(file->option, *documents, &xml) &&
             mg_kml_mend(file->option, file->path, &xml, NULL) && write_text(member, xml.text);
        *changed = *changed || xml.changed;
        VSIFree(xml.text);
    }
    return ok;
}

/* Only LIBKML reads the archive, and follows the links between its documents. */
static bool open_kmz(opening *file)
{
    char **documents = members_of(file->path, "kml"), copy[400];
    CPLStrlcpy(copy, path_of_copy(file), sizeof copy);
    bool changed = false, ok;
    if (!has_libkml() && CSLCount(documents) == 1)
        ok = open_xml(file, documents[0], true);
    else
        ok = (!documents || copy_documents(file, documents, copy, &changed)) &&
             open_with_gdal(file, changed ? copy : file->path);
    unlink_copy(file);
    CSLDestroy(documents);
    return ok;
}

/* GDAL takes a folder of Shapefiles for a dataset, but passes in silence over one that is damaged. */
static bool open_shapefiles(opening *file, char **members)
{
    const int count = CSLCount(members);
    char folder[4096];
    CPLStrlcpy(folder, CPLGetPath(members[0]), sizeof folder);
    open_with_gdal(file, count == 1 ? members[0] : folder);
    if (count == 1 || (file->dataset && GDALDatasetGetLayerCount(file->dataset) >= count)) return true;
    if (file->dataset) GDALClose(file->dataset);
    file->dataset = NULL;
    CPLError(CE_Failure, CPLE_OpenFailed,
             "%s %s holds %d Shapefiles, which are in several folders or not all whole; unzip it, or name "
             "one, as in /vsizip/%s/%s.",
             file->option, file->path, count, file->path, name_in_archive(members[0]));
    return false;
}

static bool open_zip(opening *file)
{
    char **members = members_of(file->path, "shp");
    const bool ok = members ? open_shapefiles(file, members) : open_with_gdal(file, file->path);
    CSLDestroy(members);
    return ok;
}

static bool open_by_kind(opening *file)
{
    char extension[8];
    CPLStrlcpy(extension, CPLGetExtension(file->path), sizeof extension);
    if (EQUAL(extension, "poly")) {
        file->dataset = mg_poly_open(file->option, file->path);
        return file->dataset != NULL;
    }
    const bool is_xml = EQUAL(extension, "kml") || EQUAL(extension, "gpx");
    const bool is_archive = EQUAL(extension, "kmz") || EQUAL(extension, "zip");
    VSIStatBufL status;
    if (!(is_xml || is_archive) || VSIStatL(file->path, &status) != 0 || !VSI_ISREG(status.st_mode))
        return open_with_gdal(file, file->path);
    if (is_xml) return open_xml(file, file->path, EQUAL(extension, "kml"));
    return EQUAL(extension, "kmz") ? open_kmz(file) : open_zip(file);
}

GDALDatasetH mg_vector_try(const char *option, const char *path)
{
    opening file = {option, path, GDAL_OF_READONLY, NULL};
    return open_by_kind(&file) ? file.dataset : NULL;
}

bool mg_vector_open(const char *option, const char *path, GDALDatasetH *dataset)
{
    opening file = {option, path, GDAL_OF_VERBOSE_ERROR, NULL};
    const bool tried = open_by_kind(&file);
    *dataset = file.dataset;
    if (tried && !*dataset)
        CPLError(CE_Failure, CPLE_OpenFailed,
                 "%s %s cannot be opened (%s); give a vector file that ogrinfo reads.", option, path,
                 CPLSPrintf("%.500s", CPLGetLastErrorMsg()));
    return *dataset != NULL;
}
