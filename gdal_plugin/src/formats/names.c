#include "formats/names.h"

#include <cpl_string.h>
#include <json.h>

enum { SHORT_TEXT_BYTES = 254 };

#define REPLACEMENT_CHARACTER "\uFFFD"

static void warn(const mg_format *format, const char *change)
{
    CPLError(CE_Warning, CPLE_AppDefined,
             "%s cannot hold a depot's name, so %s. Use GPKG to keep it as it is.", format->driver, change);
}

/* U+FFFE, U+FFFF and the surrogates, each of which takes as many bytes as the replacement character. */
static bool is_barred_from_xml(const char *text)
{
    return STARTS_WITH(text, "\xEF\xBF\xBE") || STARTS_WITH(text, "\xEF\xBF\xBF") ||
           (text[0] == '\xED' && (unsigned char)text[1] >= 0xA0 && text[2]);
}

static void suit_xml(const mg_format *format, char *name)
{
    for (; *name; name++) {
        if (!is_barred_from_xml(name)) continue;
        memcpy(name, REPLACEMENT_CHARACTER, sizeof REPLACEMENT_CHARACTER - 1);
        warn(format, "a character that XML forbids became U+FFFD");
    }
}

static void insert(char *at, char letter)
{
    memmove(at + 1, at, strlen(at) + 1);
    *at = letter;
}

/* libkml puts text in a CDATA section without looking for that section's end in it. Text with a section's
 * start it escapes properly. */
static void suit_cdata(const mg_format *format, char *name)
{
    if (strstr(name, "<![CDATA[")) return;
    while ((name = strstr(name, "]]>"))) {
        insert(name + strlen("]]"), ' ');
        warn(format, "']]>' in it became ']] >'");
    }
}

/* GDAL writes such text as an array or an object, unless it ends otherwise. */
static void suit_json(const mg_format *format, char *name)
{
    const size_t length = strlen(name);
    if (length < 2 || !strchr("[{", name[0]) || !strchr("]}", name[length - 1])) return;
    json_object *parsed = json_tokener_parse(name);
    if (!parsed) return;
    json_object_put(parsed);
    insert(name + length, ' ');
    warn(format, "a space was added to one that would pass for JSON");
}

static void suit_bare_text(const mg_format *format, char *name)
{
    while ((name = strpbrk(name, "\"\\"))) {
        *name = *name == '"' ? '\'' : '/';
        warn(format, "its double quotes became single and its backslashes slashes");
    }
}

/* A leading apostrophe is the spreadsheets' own mark for text. */
static void suit_spreadsheet(char *name)
{
    const char first = name[strspn(name, " ")];
    if (first && strchr("=+-@\t\r\n", first)) insert(name, '\'');
}

/* The cut falls between two characters. */
static void suit_short_text(const mg_format *format, char *name)
{
    if (strlen(name) <= SHORT_TEXT_BYTES) return;
    size_t length = SHORT_TEXT_BYTES;
    while (length > 0 && ((unsigned char)name[length] & 0xC0) == 0x80)
        length--;
    name[length] = '\0';
    warn(format, "it was cut to 254 bytes");
}

char *mg_name_for(const mg_format *format, const char *name)
{
    const size_t size = strlen(name) + 1;
    char *fit = VSI_MALLOC2_VERBOSE(size, 2); /* no format doubles a name */
    if (!fit) return NULL;
    memcpy(fit, name, size);
    if (format->traits & MG_XML) suit_xml(format, fit);
    if (format->traits & MG_CDATA) suit_cdata(format, fit);
    if (format->traits & MG_GEOJSON) suit_json(format, fit);
    if (format->traits & MG_BARE_TEXT) suit_bare_text(format, fit);
    if (format->traits & MG_SPREADSHEET) suit_spreadsheet(fit);
    if (format->traits & MG_SHORT_TEXT) suit_short_text(format, fit);
    return fit;
}
