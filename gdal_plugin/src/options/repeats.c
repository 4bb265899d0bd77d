#include "options/repeats.h"

#include "options/arguments.h"

#include <cpl_string.h>

/* The way to use two values: the first stands after `before`, and the second after `between`. */
typedef struct {
    const char *option, *before, *between, *after;
} way;

static const way ways[] = {
    {"-landcover", "run gdalbuildvrt both.vrt ", " ", ", and give both.vrt"},
    {"-cutline", "run ogrmerge.py -single -o both.gpkg ", " ", ", and give both.gpkg"},
    {"-done", "run ogrmerge.py -nln {DS_INDEX}_{LAYER_NAME} -o both.gpkg ", " ", ", and give both.gpkg"},
    {"-cl", "run ogrmerge.py -single on the file, so that ", " and ", " become one layer"},
    {"-cwhere", "give \"(", ") OR (", ")\""},
    {"-owhere", "give \"(", ") OR (", ")\", which applies to every file"},
    {"-work", "give ", ",", ""},
    {"-transit", "give ", ",", ""},
};
static const way any_file = {NULL, "put the contents of ", " and ", " in one file"};

static const way *way_of(const mg_option *option)
{
    for (size_t i = 0; i < sizeof ways / sizeof ways[0]; i++)
        if (EQUAL(option->name, ways[i].option)) return &ways[i];
    return option->kind == MG_TEXT && option->file == MG_INPUT ? &any_file : NULL;
}

bool mg_repeat_note(const mg_option *option, const char *value, struct mg_options *options)
{
    const way *how = way_of(option);
    const char *earlier = how ? *(char **)((char *)options + option->field) : NULL;
    if (!earlier || strcmp(earlier, value) == 0) return true;
    const bool files = option->file == MG_INPUT;
    char **longer = CSLAddStringMayFail(
        options->warnings,
        CPLSPrintf("%s takes one value, so '%.1000s' is ignored and '%.1000s' is used. To use both, "
                   "%s%.1000s%s%.1000s%s.",
                   option->name, earlier, value, how->before, files ? mg_argument_quoted(earlier) : earlier,
                   how->between, files ? mg_argument_quoted(value) : value, how->after));
    if (longer) options->warnings = longer;
    return longer != NULL;
}

bool mg_repeat_overrides(const mg_option *option, const char *const *later)
{
    return option && way_of(option) && CSLFindString((CSLConstList)later, option->name) >= 0;
}
