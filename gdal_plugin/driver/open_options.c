#include "open_options.h"

#include "options/arguments.h"
#include "options/job.h"
#include "options/values.h"

#include <cpl_minixml.h>
#include <cpl_string.h>
#include <ctype.h>

enum { NAME_SIZE = 32 };

static bool is_open_option(const mg_option *option)
{
    return !option->command_only && option->file != MG_OUTPUT;
}

static void name_of(const mg_option *option, char name[NAME_SIZE])
{
    CPLStrlcpy(name, option->name + 1, NAME_SIZE);
    for (; *name; name++)
        *name = (char)toupper((unsigned char)*name);
}

/* GDAL warns of a float that is written as a fraction. */
static const char *type_of(const mg_option *option)
{
    if (option->choice) return "string-select";
    if (option->kind == MG_FLAG) return "boolean";
    if (option->kind == MG_INTEGER) return "int";
    const bool fraction = option->fallback && strchr(option->fallback, '/');
    return option->kind == MG_NUMBER && !fraction ? "float" : "string";
}

static void describe(CPLXMLNode *list, const mg_option *option)
{
    char name[NAME_SIZE];
    name_of(option, name);
    CPLXMLNode *node = CPLCreateXMLNode(list, CXT_Element, "Option");
    CPLAddXMLAttributeAndValue(node, "name", name);
    CPLAddXMLAttributeAndValue(node, "type", type_of(option));
    const bool several = mg_value_count(option) > 1;
    CPLAddXMLAttributeAndValue(node, "description",
                               several ? CPLSPrintf("%s: %s", option->values, option->help) : option->help);
    if (option->fallback) CPLAddXMLAttributeAndValue(node, "default", option->fallback);
    for (size_t i = 0; option->choice && option->choice(i); i++)
        CPLCreateXMLElementAndValue(node, "Value", option->choice(i));
}

char *mg_open_options_xml(void)
{
    CPLXMLNode *list = CPLCreateXMLNode(NULL, CXT_Element, "OpenOptionList");
    for (size_t i = 0; i < mg_option_count; i++)
        if (is_open_option(&mg_option_table[i])) describe(list, &mg_option_table[i]);
    char *xml = CPLSerializeXMLTree(list);
    CPLDestroyXMLNode(list);
    return xml;
}

/* The option that NAME=VALUE sets. NULL for any other name, of which GDAL has warned. */
static const mg_option *option_of(const char *setting, const char **value)
{
    char *name = NULL;
    *value = CPLParseNameValue(setting, &name);
    const mg_option *option = name ? mg_option_named(CPLSPrintf("-%.100s", name)) : NULL;
    CPLFree(name);
    return option && is_open_option(option) ? option : NULL;
}

static bool refuse(const mg_option *option, const char *value, const char *form)
{
    char name[NAME_SIZE];
    name_of(option, name);
    CPLError(CE_Failure, CPLE_IllegalArg, "the open option %s cannot be '%.200s': write it as \"%s=%s\".",
             name, value, name, form);
    return false;
}

/* Points may come several to a value, since not every caller can repeat an open option. */
static bool add_several(mg_arguments *list, const mg_option *option, const char *value)
{
    char **words = CSLTokenizeString2(value, " \t;", 0);
    const size_t count = (size_t)CSLCount(words), each = mg_value_count(option);
    bool ok = count == each || (option->kind == MG_POINTS && count > 0 && count % each == 0) ||
              refuse(option, value, option->values);
    for (size_t i = 0; ok && i < count; i++)
        ok = (i % each != 0 || mg_arguments_add(list, option->name)) && mg_arguments_add(list, words[i]);
    CSLDestroy(words);
    return ok;
}

/* CPLTestBool would take any slip for yes. */
static bool check_flag(const mg_option *option, const char *value)
{
    static const char *const words[] = {"YES", "NO", "TRUE", "FALSE", "ON", "OFF", "1", "0", NULL};
    return CSLFindString((CSLConstList)words, value) >= 0 || refuse(option, value, "YES");
}

static bool add_setting(mg_arguments *list, const char *setting)
{
    const char *value = NULL;
    const mg_option *option = option_of(setting, &value);
    if (!option) return true;
    if (option->kind == MG_FLAG)
        return check_flag(option, value) && (!CPLTestBool(value) || mg_arguments_add(list, option->name));
    if (mg_value_count(option) > 1) return add_several(list, option, value);
    if (!*value) return refuse(option, value, option->values);
    return mg_arguments_add(list, option->name) && mg_arguments_add(list, value);
}

/* No argument turns off a flag that the job has set. */
static void set_flag(struct mg_options *options, const char *setting)
{
    const char *value = NULL;
    const mg_option *option = option_of(setting, &value);
    if (option && option->kind == MG_FLAG) *(bool *)((char *)options + option->field) = CPLTestBool(value);
}

bool mg_open_options_parse(const char *name, CSLConstList open_options, struct mg_options **options)
{
    *options = NULL;
    const bool is_job = mg_job_is_named(name);
    mg_arguments list = {0};
    bool ok = is_job || mg_arguments_add(&list, name);
    for (CSLConstList setting = open_options; ok && setting && *setting; setting++)
        ok = add_setting(&list, *setting);
    const char *const *arguments = (const char *const *)list.items;
    ok = ok && (is_job ? mg_job_read(name, arguments, options) : mg_options_parse(arguments, options));
    CSLDestroy(list.items);
    for (CSLConstList setting = open_options; ok && setting && *setting; setting++)
        set_flag(*options, *setting);
    return ok;
}
