#include "layers/styles.h"

#include "layers/qml.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <errno.h>

#define TABLE "layer_styles"

/* The name tells a plan's styles from those that people save. */
#define STYLE_NAME "gdal_mstc"

/* The table as QGIS makes it. */
static const struct {
    const char *name;
    OGRFieldType type;
    OGRFieldSubType subtype;
} columns[] = {
    {"f_table_catalog", OFTString, OFSTNone},
    {"f_table_schema", OFTString, OFSTNone},
    {"f_table_name", OFTString, OFSTNone},
    {"f_geometry_column", OFTString, OFSTNone},
    {"styleName", OFTString, OFSTNone},
    {"styleQML", OFTString, OFSTNone},
    {"styleSLD", OFTString, OFSTNone},
    {"useAsDefault", OFTInteger, OFSTBoolean},
    {"description", OFTString, OFSTNone},
    {"owner", OFTString, OFSTNone},
    {"ui", OFTString, OFSTNone},
    {"update_time", OFTDateTime, OFSTNone},
};

static bool write_text(const char *path, const char *text)
{
    VSILFILE *file = VSIFOpenL(path, "wb");
    const bool written = file && VSIFWriteL(text, strlen(text), 1, file) == 1;
    if (file && VSIFCloseL(file) == 0 && written) return true;
    CPLError(CE_Failure, CPLE_FileIO, "%s: %s", CPLGetFilename(path), VSIStrerror(errno));
    return false;
}

bool mg_styles_write_beside(const char *path, const mg_result *result, const mg_layer *layer)
{
    char *file = CPLStrdup(CPLResetExtension(path, "qml")), *qml = mg_qml_for(result, layer);
    const bool ok = qml && write_text(file, qml);
    CPLFree(qml);
    CPLFree(file);
    return ok;
}

bool mg_styles_write_in_folder(const char *folder, const mg_result *result)
{
    for (size_t index = 0; index < mg_layer_count(result); index++) {
        const mg_layer layer = mg_layer_at(result, index);
        if (!mg_styles_write_beside(CPLFormFilename(folder, layer.name, "shp"), result, &layer)) return false;
    }
    return true;
}

static OGRLayerH create_table(GDALDatasetH geopackage)
{
    OGRLayerH table = GDALDatasetCreateLayer(geopackage, TABLE, NULL, wkbNone, (char *[]){"FID=id", NULL});
    for (size_t i = 0; table && i < sizeof columns / sizeof *columns; i++) {
        OGRFieldDefnH field = OGR_Fld_Create(columns[i].name, columns[i].type);
        OGR_Fld_SetSubType(field, columns[i].subtype);
        if (columns[i].type == OFTDateTime) OGR_Fld_SetDefault(field, "CURRENT_TIMESTAMP");
        if (OGR_L_CreateField(table, field, TRUE) != OGRERR_NONE) table = NULL;
        OGR_Fld_Destroy(field);
    }
    return table;
}

static bool check_columns(OGRLayerH table)
{
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        if (OGR_L_FindFieldIndex(table, columns[i].name, TRUE) >= 0) continue;
        CPLError(CE_Warning, CPLE_AppDefined,
                 "its table " TABLE
                 " has no column %s, so the plan has no styles. Rename that table to get them.",
                 columns[i].name);
        return false;
    }
    return true;
}

static const char *text_of(OGRFeatureH row, const char *column)
{
    return OGR_F_GetFieldAsString(row, OGR_F_GetFieldIndex(row, column));
}

static void set_text(OGRFeatureH row, const char *column, const char *text)
{
    OGR_F_SetFieldString(row, OGR_F_GetFieldIndex(row, column), text);
}

static bool delete_earlier_styles(OGRLayerH table)
{
    bool ok = OGR_L_SetAttributeFilter(table, "styleName = '" STYLE_NAME "'") == OGRERR_NONE;
    for (OGRFeatureH row; ok && (row = OGR_L_GetNextFeature(table)); OGR_F_Destroy(row)) {
        mg_layer_kind kind;
        if (mg_layer_named(text_of(row, "f_table_name"), &kind))
            ok = OGR_L_DeleteFeature(table, OGR_F_GetFID(row)) == OGRERR_NONE;
    }
    return ok;
}

static bool has_default(OGRLayerH table, const char *layer)
{
    return OGR_L_SetAttributeFilter(table, CPLSPrintf("f_table_name = '%s' AND useAsDefault", layer)) ==
               OGRERR_NONE &&
           OGR_L_GetFeatureCount(table, TRUE) > 0;
}

/* QGIS finds a style only if the schema is empty, not NULL, and the geometry column is the layer's. A default
 * that somebody chose stays the default. */
static bool add_style(OGRLayerH table, OGRLayerH layer, const char *qml)
{
    OGRFeatureH row = OGR_F_Create(OGR_L_GetLayerDefn(table));
    if (!row) return false;
    set_text(row, "f_table_catalog", "");
    set_text(row, "f_table_schema", "");
    set_text(row, "f_table_name", OGR_L_GetName(layer));
    set_text(row, "f_geometry_column", OGR_L_GetGeometryColumn(layer));
    set_text(row, "styleName", STYLE_NAME);
    set_text(row, "styleQML", qml);
    set_text(row, "description", "Replaced with the plan. Save your changes under another name.");
    OGR_F_SetFieldInteger(row, OGR_F_GetFieldIndex(row, "useAsDefault"),
                          !has_default(table, OGR_L_GetName(layer)));
    const bool ok = OGR_L_CreateFeature(table, row) == OGRERR_NONE;
    OGR_F_Destroy(row);
    return ok;
}

bool mg_styles_store(GDALDatasetH geopackage, const mg_result *result)
{
    OGRLayerH table = GDALDatasetGetLayerByName(geopackage, TABLE);
    if (table && !check_columns(table)) return true;
    if (!table) table = create_table(geopackage);
    bool ok = table && delete_earlier_styles(table);
    for (size_t index = 0; ok && index < mg_layer_count(result); index++) {
        const mg_layer layer = mg_layer_at(result, index);
        OGRLayerH written = GDALDatasetGetLayerByName(geopackage, layer.name);
        char *qml = mg_qml_for(result, &layer);
        ok = written && qml && add_style(table, written, qml);
        CPLFree(qml);
    }
    return ok;
}
