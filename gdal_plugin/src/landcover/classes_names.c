#include "landcover/classes_names.h"

#include "base/grow.h"

#include <cpl_string.h>
#include <limits.h>
#include <ogr_api.h>
#include <stdlib.h>

static bool add(mg_class_names *names, long code, const char *name)
{
    if (!name || !*name || code < INT_MIN || code > INT_MAX) return true;
    mg_class_name *items = mg_grow(names->items, sizeof *items, names->count, &names->capacity);
    if (!items) return false;
    names->items = items;
    char *copy = VSI_STRDUP_VERBOSE(name);
    if (!copy) return false;
    names->items[names->count++] = (mg_class_name){(int)code, copy};
    return true;
}

static bool add_legend(mg_class_names *names, const mstc_legend *legend)
{
    for (size_t i = 0; legend && i < mstc_legend_class_count(legend); i++)
        if (!add(names, mstc_legend_class_code(legend, i), mstc_legend_class_name(legend, i))) return false;
    return true;
}

static bool add_categories(mg_class_names *names, char **categories)
{
    for (long code = 0; categories && categories[code]; code++)
        if (!add(names, code, categories[code])) return false;
    return true;
}

/* Few tables mark what their columns are for, so the first column of text stands in for the names. */
static int name_column(GDALRasterAttributeTableH table)
{
    int column = GDALRATGetColOfUsage(table, GFU_Name);
    for (int i = 0; column < 0 && i < GDALRATGetColumnCount(table); i++)
        if (GDALRATGetTypeOfCol(table, i) == GFT_String) column = i;
    return column;
}

/* -1 where the row's number is the code. */
static int code_column(GDALRasterAttributeTableH table)
{
    int column = GDALRATGetColOfUsage(table, GFU_MinMax);
    for (int i = 0; column < 0 && i < GDALRATGetColumnCount(table); i++)
        if (EQUAL(GDALRATGetNameOfCol(table, i), "value")) column = i;
    return column;
}

static bool add_table(mg_class_names *names, GDALRasterAttributeTableH table)
{
    int texts = table ? name_column(table) : -1;
    if (texts < 0) return true;
    int codes = code_column(table);
    for (int row = 0; row < GDALRATGetRowCount(table); row++) {
        int code = codes < 0 ? row : GDALRATGetValueAsInt(table, row, codes);
        if (!add(names, code, GDALRATGetValueAsString(table, row, texts))) return false;
    }
    return true;
}

static bool add_records(mg_class_names *names, OGRLayerH table)
{
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(table);
    int codes = OGR_FD_GetFieldIndex(fields, "value"), texts = -1;
    for (int i = 0; texts < 0 && i < OGR_FD_GetFieldCount(fields); i++)
        if (OGR_Fld_GetType(OGR_FD_GetFieldDefn(fields, i)) == OFTString) texts = i;
    bool ok = true;
    OGRFeatureH record;
    while (ok && codes >= 0 && texts >= 0 && (record = OGR_L_GetNextFeature(table))) {
        ok = add(names, OGR_F_GetFieldAsInteger(record, codes), OGR_F_GetFieldAsString(record, texts));
        OGR_F_Destroy(record);
    }
    return ok;
}

/* ArcGIS keeps a raster's attribute table in a file beside it, which GDAL 3.6 does not read with it. */
static bool add_table_beside(mg_class_names *names, GDALDatasetH labels)
{
    static const char *const drivers[] = {"ESRI Shapefile", NULL};
    char *path = CPLStrdup(CPLFormFilename(NULL, GDALGetDescription(labels), ".vat.dbf"));
    GDALDatasetH file = GDALOpenEx(path, GDAL_OF_VECTOR, drivers, NULL, NULL);
    CPLFree(path);
    if (!file) return true;
    OGRLayerH table = GDALDatasetGetLayer(file, 0);
    bool ok = !table || add_records(names, table);
    GDALClose(file);
    return ok;
}

/* The CF conventions' legend, as netCDF files carry it. */
static bool add_flags(mg_class_names *names, GDALRasterBandH band)
{
    char **codes = CSLTokenizeString2(GDALGetMetadataItem(band, "flag_values", NULL), "{}, ", 0);
    char **texts = CSLTokenizeString2(GDALGetMetadataItem(band, "flag_meanings", NULL), " ", 0);
    int count = CSLCount(codes) == CSLCount(texts) ? CSLCount(codes) : 0;
    bool ok = true;
    for (int i = 0; ok && i < count; i++)
        ok = add(names, strtol(codes[i], NULL, 10), texts[i]);
    CSLDestroy(codes);
    CSLDestroy(texts);
    return ok;
}

/* A line for each class, as in "10  Tree cover". */
static bool add_lines(mg_class_names *names, const char *text)
{
    char **lines = CSLTokenizeString2(text, "\r\n", CSLT_STRIPENDSPACES);
    bool ok = true;
    for (size_t i = 0; ok && lines && lines[i]; i++) {
        char *name;
        long code = strtol(lines[i], &name, 10);
        if (name != lines[i]) ok = add(names, code, name + strspn(name, " \t:="));
    }
    CSLDestroy(lines);
    return ok;
}

bool mg_class_names_read(const mstc_legend *legend, GDALRasterBandH band, mg_class_names *names)
{
    *names = (mg_class_names){0};
    return add_legend(names, legend) && add_categories(names, GDALGetRasterCategoryNames(band)) &&
           add_table(names, GDALGetDefaultRAT(band)) && add_table_beside(names, GDALGetBandDataset(band)) &&
           add_flags(names, band) &&
           add_lines(names, GDALGetMetadataItem(GDALGetBandDataset(band), "legend", NULL));
}

void mg_class_names_clear(mg_class_names *names)
{
    for (size_t i = 0; i < names->count; i++)
        VSIFree(names->items[i].name);
    VSIFree(names->items);
    *names = (mg_class_names){0};
}

const char *mg_class_names_find(const mg_class_names *names, double code)
{
    for (size_t i = 0; i < names->count; i++)
        if (names->items[i].code == code) return names->items[i].name;
    return NULL;
}
