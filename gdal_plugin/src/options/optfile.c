#include "options/optfile.h"

#include "options/arguments.h"
#include "options/repeats.h"

#include <cpl_string.h>

static const char name[] = "--optfile";

static bool refuse_nesting(const char *path)
{
    CPLError(CE_Failure, CPLE_IllegalArg, "%s %s holds another %s: name both files on the command line.",
             name, path, name);
    return false;
}

static bool add_file(mg_arguments *list, const char *const *rest)
{
    const char *path = *rest;
    if (!path) {
        CPLError(CE_Failure, CPLE_IllegalArg, "%s lacks a value: write it as '%s file'.", name, name);
        return false;
    }
    char **words = mg_arguments_read(name, path);
    if (!words) return false;
    if (!words[0])
        CPLError(CE_Warning, CPLE_AppDefined, "%s %s is empty: check that it was saved.", name, path);
    bool ok = true;
    for (char **word = words; ok && *word; word++) {
        if (word[1] && !mg_option_named(word[1]) && mg_repeat_overrides(mg_option_named(*word), rest + 1))
            word++;
        else
            ok = EQUAL(*word, name) ? refuse_nesting(path) : mg_arguments_add(list, *word);
    }
    CSLDestroy(words);
    return ok;
}

char **mg_optfiles_expand(const char *const *arguments)
{
    mg_arguments list = {0};
    bool ok = true;
    for (size_t i = 0; ok && arguments && arguments[i]; i++)
        ok = EQUAL(arguments[i], name) ? add_file(&list, &arguments[++i])
                                       : mg_arguments_add(&list, arguments[i]);
    return mg_arguments_finish(&list, ok);
}
