/* OGR's CSV driver wants the headings on the first line and, before GDAL 3.8, cannot be told the separator.
 * So the headings are found here, and the driver's own parser splits the rows. */
#include "fleet/table.h"

#include "base/text.h"
#include "fleet/rows.h"

#include <cpl_csv.h>
#include <cpl_string.h>

enum { MAX_ROW_BYTES = 65536 };

typedef struct {
    mg_rows rows;
    char *next; /* the text not yet read */
    char separator;
} table;

static char **split(char *text, size_t length, char separator)
{
    char name[64];
    snprintf(name, sizeof name, "/vsimem/mstc_depots_%p", (void *)text);
    VSILFILE *file = VSIFileFromMemBuffer(name, (GByte *)text, length, FALSE);
    if (!file) return NULL;
    char **cells = CSVReadParseLine2L(file, separator);
    VSIFCloseL(file);
    VSIUnlink(name);
    return cells;
}

/* Moves past a row of `length` bytes and its line break, counting lines as an editor does. */
static void advance(table *t, size_t length)
{
    const char *end = t->next + length;
    if (*end) end += STARTS_WITH(end, "\r\n") ? 2 : 1;
    for (; t->next < end; t->next++)
        t->rows.number += *t->next == '\n' || (*t->next == '\r' && t->next + 1 == end);
}

/* The separator that makes headings of the line, or '\0'. */
static char separator_of(char *line, size_t length)
{
    for (const char *separator = "\t;,|"; *separator && length <= MAX_ROW_BYTES; separator++) {
        if (*separator != ',' && !memchr(line, *separator, length)) continue;
        char **cells = split(line, length, *separator);
        const bool found = mg_columns_have_position(cells);
        CSLDestroy(cells);
        if (found) return *separator;
    }
    return '\0';
}

static bool find_headings(table *t)
{
    while (*t->next && t->rows.number <= MG_MAX_TITLE_ROWS) {
        const size_t length = strcspn(t->next, "\r\n");
        t->separator = separator_of(t->next, length);
        if (t->separator) return true;
        advance(t, length);
    }
    return false;
}

/* A row ends at a line break outside quotes. The parser lets a stray quote swallow the rows below it, so
 * a quote must open at the start of its value, and close. */
static bool measure_row(const table *t, size_t *length)
{
    bool quoted = false, may_open = true;
    const char *at = t->next;
    for (; *at && (quoted || (*at != '\r' && *at != '\n')); at++) {
        if (*at == '"' && !quoted && !may_open) break;
        if (*at == '"') quoted = !quoted;
        if (*at != ' ') may_open = *at == t->separator || *at == '"';
    }
    *length = (size_t)(at - t->next);
    if (quoted || *at == '"')
        return mg_rows_refuse(&t->rows,
                              "has a stray quote: remove it, or double it and put its value in quotes");
    return *length <= MAX_ROW_BYTES ||
           mg_rows_refuse(&t->rows, "is longer than %d bytes: remove the columns that are not needed",
                          MAX_ROW_BYTES);
}

static bool read_rows(table *t)
{
    while (*t->next) {
        size_t length = strcspn(t->next, "\r\n");
        if (length > 0) {
            if (!measure_row(t, &length)) return false;
            char **cells = split(t->next, length, t->separator);
            const bool taken = mg_rows_take(&t->rows, cells);
            CSLDestroy(cells);
            if (!taken) return false;
        }
        advance(t, length);
    }
    return true;
}

/* As in OGR's CSV driver, a .prj file beside the table gives its CRS. */
static bool read_prj(const char *path, mg_depot_list *list)
{
    VSIStatBufL status;
    if (VSIStatL(CPLResetExtension(path, "prj"), &status) != 0) return true;
    char **lines = CSLLoad(CPLResetExtension(path, "prj"));
    list->file_srs = OSRNewSpatialReference(NULL);
    OSRSetAxisMappingStrategy(list->file_srs, OAMS_TRADITIONAL_GIS_ORDER);
    const bool ok = lines && OSRImportFromESRI(list->file_srs, lines) == OGRERR_NONE;
    CSLDestroy(lines);
    if (!ok)
        CPLError(CE_Failure, CPLE_IllegalArg,
                 "the .prj file beside -depots %s holds no CRS: remove it, and give -depot_srs.", path);
    return ok;
}

bool mg_depot_table_read(const char *path, mg_depot_list *list)
{
    char *text = mg_text_read("-depots", path, "a point layer or a CSV table");
    if (!text) return false;
    table t = {.rows = {.path = path, .unit = "line", .number = 1, .list = list}, .next = text};
    const bool ok = (!find_headings(&t) || read_rows(&t)) && mg_rows_finish(&t.rows) && read_prj(path, list);
    VSIFree(text);
    return ok;
}
