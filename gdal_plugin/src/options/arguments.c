#include "options/arguments.h"

#include "base/grow.h"
#include "base/text.h"

#include <cpl_string.h>

static const char blanks[] = " \t";

bool mg_arguments_add(mg_arguments *list, const char *argument)
{
    char **items = mg_grow(list->items, sizeof *items, list->count + 1, &list->capacity);
    if (!items) return false;
    list->items = items;
    list->items[list->count] = VSI_STRDUP_VERBOSE(argument);
    if (!list->items[list->count]) return false;
    list->items[++list->count] = NULL;
    return true;
}

char **mg_arguments_finish(mg_arguments *list, bool ok)
{
    if (ok) return list->items ? list->items : VSI_CALLOC_VERBOSE(1, sizeof *list->items);
    CSLDestroy(list->items);
    return NULL;
}

/* Ends the line where its comment starts. Returns false if it leaves a quotation open. Text copied from a
 * web page or a shell script brings no-break spaces and a last backslash, which are blanked. */
static bool trim_line(char *line)
{
    bool quoted = false;
    for (char *at = line; *at; at++) {
        const bool starts_word = !quoted && (at == line || strchr(blanks, at[-1]));
        if (starts_word && (*at == '#' || (*at == '\\' && at[1 + strspn(at + 1, blanks)] == '\0'))) {
            *at = '\0';
            break;
        }
        if (quoted && *at == '\\' && (at[1] == '"' || at[1] == '\\'))
            at++;
        else if (*at == '"')
            quoted = !quoted;
        else if (!quoted && STARTS_WITH(at, "\u00A0"))
            at[0] = at[1] = ' ';
    }
    return !quoted;
}

static bool add_words(mg_arguments *list, const char *line)
{
    char **words = CSLTokenizeString2(line, blanks, CSLT_HONOURSTRINGS);
    bool ok = true;
    for (char **word = words; ok && word && *word; word++)
        ok = mg_arguments_add(list, *word);
    CSLDestroy(words);
    return ok;
}

static bool add_lines(mg_arguments *list, char *text, const char *role, const char *path)
{
    for (size_t number = 1; *text; number++) {
        char *line = text, *end = line + strcspn(line, "\r\n");
        text = end + (STARTS_WITH(end, "\r\n") ? 2 : *end != '\0');
        *end = '\0';
        if (!trim_line(line)) {
            CPLError(CE_Failure, CPLE_IllegalArg,
                     "%s %s leaves a quotation open on line %zu: close it on the same line.", role, path,
                     number);
            return false;
        }
        if (!add_words(list, line)) return false;
    }
    return true;
}

char **mg_arguments_read(const char *role, const char *path)
{
    char *text = mg_text_read(role, path, "a text file of options");
    if (!text) return NULL;
    mg_arguments list = {0};
    const bool ok = add_lines(&list, text, role, path);
    VSIFree(text);
    return mg_arguments_finish(&list, ok);
}

const char *mg_argument_quoted(const char *argument)
{
    if (!strpbrk(argument, " \t'\"\\$`&;|<>()*?[]#~!")) return CPLSPrintf("%.1000s", argument);
    char text[1024] = "";
    for (; *argument; argument++)
        CPLStrlcat(text, *argument == '\'' ? "'\\''" : (char[]){*argument, '\0'}, sizeof text);
    return CPLSPrintf("'%s'", text);
}
