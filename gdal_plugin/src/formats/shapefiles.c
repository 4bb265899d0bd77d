/* A plan as a folder with a Shapefile for each layer. */
#include "files/inputs.h"
#include "files/paths.h"
#include "formats/destination.h"
#include "formats/earlier.h"
#include "layers/styles.h"

#include <cpl_conv.h>
#include <cpl_string.h>

static bool is_part_of_layer(const char *name, const mg_format *format, mg_layer_kind *kind)
{
    if (!mg_layer_named(CPLGetBasename(name), kind)) return false;
    const char *extension = CPLGetExtension(name);
    return mg_format_lists("shp prj", extension) || mg_format_lists(format->sidecars, extension);
}

/* The .dbf has the fields, and a table needs no other part to be somebody's data. */
static bool is_foreign(const char *file, const mg_format *format, mg_layer_kind kind)
{
    char *lower = CPLStrdup(CPLResetExtension(file, "dbf")),
         *upper = CPLStrdup(CPLResetExtension(file, "DBF"));
    const bool foreign = mg_earlier_is_foreign(mg_path_exists(lower) ? lower : upper, format, kind);
    CPLFree(lower);
    CPLFree(upper);
    return foreign;
}

/* With no Shapefile beside it, a .qml styles a file of some other format. */
static bool is_lone_style(const char *file)
{
    return EQUAL(CPLGetExtension(file), "qml") && !mg_path_exists(CPLResetExtension(file, "shp"));
}

/* Lists an earlier plan's files. Somebody else's layer is left out, or refused if it is in the way. */
static bool find_earlier(const char *folder, const mg_format *format, const struct mg_options *options,
                         char ***files)
{
    char **names = mg_path_list(folder);
    bool ok = true;
    for (char **name = names; ok && name && *name; name++) {
        mg_layer_kind kind;
        if (!is_part_of_layer(*name, format, &kind)) continue;
        char *file = mg_path_join(folder, *name);
        const bool wanted = mg_layer_wanted(kind, options);
        if (is_foreign(file, format, kind))
            ok = !wanted || mg_earlier_refuse_foreign(folder, CPLGetBasename(*name));
        else if (wanted || !is_lone_style(file))
            *files = CSLAddString(*files, file);
        CPLFree(file);
    }
    CSLDestroy(names);
    return ok;
}

static bool check(const char *path, const mg_format *format, const struct mg_options *options)
{
    if (!mg_path_is_folder(path) && mg_path_exists(path)) {
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "%s names a file, but is to be a folder of Shapefiles. Choose another destination.", path);
        return false;
    }
    char **files = NULL;
    const bool ok = find_earlier(path, format, options, &files) && mg_inputs_spared(options, files) &&
                    (!files || options->overwrite || mg_earlier_refuse_plan(path));
    CSLDestroy(files);
    return ok;
}

static bool stage(const char *path, const mg_writing *writing, mg_staging *staging)
{
    char **files = NULL;
    const bool found = find_earlier(path, writing->format, writing->result->options, &files);
    const char *folder = found ? mg_staging_add(staging, path, files) : NULL;
    CSLDestroy(files);
    return folder && mg_dataset_write(folder, writing) && mg_styles_write_in_folder(folder, writing->result);
}

const mg_destination mg_destination_folder = {check, stage};
