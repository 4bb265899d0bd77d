#include "files.h"
#include "options/help.h"
#include "options/options.h"
#include "options/table.h"
#include "suite.h"

#include <cpl_conv.h>
#include <cpl_string.h>

static struct mg_options *parse(const char *line)
{
    char **arguments = CSLTokenizeString2(line, " ", CSLT_HONOURSTRINGS | CSLT_ALLOWEMPTYTOKENS);
    struct mg_options *options = NULL;
    files_forget_messages();
    mg_options_parse((const char *const *)arguments, &options);
    CSLDestroy(arguments);
    return options;
}

static void has_the_documented_defaults(void)
{
    struct mg_options *options = parse("dem.tif");
    CU_ASSERT_PTR_NOT_NULL_FATAL(options);
    CU_ASSERT_STRING_EQUAL(options->dem, "dem.tif");
    CU_ASSERT(!options->destination && !options->te.given && options->tr.dx == 0);
    CU_ASSERT(options->band == 1 && options->landcover_band == 1);
    CU_ASSERT(options->max_slope_deg == 25 && options->snap_m == 100);
    CU_ASSERT(options->robots == 0 && options->capacity.cells == 0 && options->moves == 8);
    CU_ASSERT(options->alpha == 1.0 / 3 && options->beta == 2.0 / 3 && options->turn_cost == 0.5);
    CU_ASSERT(options->method == MSTC_METHOD_AUTO && options->tree == MSTC_TREE_MST);
    mg_options_free(options);
}

static void reads_each_kind_of_value(void)
{
    struct mg_options *options =
        parse("dem.tif -landcover c.tif -scheme NLCD -work 21-24,crops -tr 5 3 -te -4 -3 -2 -1 -te_srs "
              "EPSG:4326 -depot -113 37.5 -depot 1 2 -Robots 8 -beta 1/4 -moves 4 -tree spiral plan "
              "-of GPKG -lco A=1 -lco B= -overwrite");
    CU_ASSERT_PTR_NOT_NULL_FATAL(options);
    CU_ASSERT_STRING_EQUAL(options->destination, "plan");
    CU_ASSERT_PTR_EQUAL(options->scheme, mstc_legend_named("nlcd"));
    CU_ASSERT_STRING_EQUAL(options->work, "21-24,crops");
    CU_ASSERT(options->tr.dx == 5 && options->tr.dy == 3);
    CU_ASSERT(options->te.given && options->te.xmin == -4 && options->te.ymin == -3);
    CU_ASSERT(options->te.xmax == -2 && options->te.ymax == -1);
    CU_ASSERT_EQUAL(OSRGetAxisMappingStrategy(options->te_srs), OAMS_TRADITIONAL_GIS_ORDER);
    CU_ASSERT_EQUAL_FATAL(options->depots.count, 2);
    CU_ASSERT(options->depots.points[0].x == -113 && options->depots.points[1].y == 2);
    CU_ASSERT(options->robots == 8 && options->beta == 0.25 && options->moves == 4);
    CU_ASSERT(options->tree == MSTC_TREE_SPIRAL && options->overwrite);
    CU_ASSERT_STRING_EQUAL(options->format, "GPKG");
    CU_ASSERT_EQUAL(CSLCount(options->layer_options), 2);
    mg_options_free(options);
}

static void takes_the_last_of_a_repeated_option(void)
{
    struct mg_options *options = parse("-ground a -ground b -t_srs EPSG:4326 -t_srs EPSG:3857 dem.tif");
    CU_ASSERT_PTR_NOT_NULL_FATAL(options);
    CU_ASSERT_STRING_EQUAL(options->ground, "b");
    CU_ASSERT_TRUE(OSRIsProjected(options->t_srs));
    mg_options_free(options);
}

static void refuses_in_one_message_that_names_the_fault(void)
{
    static const char *const cases[][2] = {
        {"-q", "no DEM is named"},
        {"-robot 2 dem", "-robot is not an option"},
        {"dem plan more", "'more' is one name too many"},
        {"\"\" plan", "the DEM has an empty name"},
        {"dem -tr 5", "-tr lacks a value: write it as '-tr dx dy'"},
        {"-ground -q dem", "-ground lacks a value"},
        {"-ground \"\" dem", "-ground lacks a value"},
        {"-tr 5 dem plan", "-tr cannot be 'dem'"},
        {"-tr 0 1 dem", "-tr cannot be '0'"},
        {"-robots 2.5 dem", "a whole number from 1 to 1000"},
        {"-capacity 1e30 dem", "-capacity cannot be"},
        {"-max_slope 0 dem", "over 0 and up to 90"},
        {"-max_slope 25% dem", "-max_slope cannot be"},
        {"-alpha nan dem", "-alpha cannot be"},
        {"-beta 1/0 dem", "-beta cannot be"},
        {"-depot inf 0 dem", "-depot cannot be"},
        {"-depot 1,2 dem", "-depot cannot be '1,2'"},
        {"-moves 6 dem", "give 4 or 8"},
        {"-tree oak dem", "give mst or spiral"},
        {"-landcover c -scheme mine dem", "worldcover"},
        {"-te 0 0 0 1 dem", "-te encloses no ground"},
        {"-t_srs EPSG:1 dem", "-t_srs cannot be 'EPSG:1'"},
        {"-lco NAME dem", "give NAME=VALUE"},
        {"-work 1 dem", "-work does nothing without -landcover"},
        {"-te_srs EPSG:4326 dem", "-te_srs does nothing without -te"},
        {"-robots 1 -depot 0 0 -depot 1 1 dem", "some of the 2 depots with no robot"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        CU_ASSERT_PTR_NULL(parse(cases[i][0]));
        CU_ASSERT_TRUE(files_contains(files_error(), cases[i][1]));
        CU_ASSERT_EQUAL(files_error_count(), 1);
    }
}

static void every_row_is_sound_and_in_the_help_and_the_manual(void)
{
    char *help = mg_help_text();
    GByte *manual = NULL;
    CU_ASSERT_PTR_NOT_NULL_FATAL(help);
    CU_ASSERT_FATAL(VSIIngestFile(NULL, MSTC_SOURCE_DIR "/docs/command.md", &manual, NULL, -1));
    for (size_t i = 0; i < mg_option_count; i++) {
        const mg_option *option = &mg_option_table[i];
        CU_ASSERT_PTR_EQUAL(mg_option_named(option->name), option);
        CU_ASSERT(!option->needs || mg_option_named(option->needs));
        CU_ASSERT_TRUE(files_contains(help, CPLSPrintf("\n  %s", option->name)));
        CU_ASSERT_TRUE(files_contains((char *)manual, CPLSPrintf("| `%s", option->name)));
    }
    VSIFree(manual);
    VSIFree(help);
}

int main(void)
{
    files_enter_scratch();
    const suite_test tests[] = {
        SUITE_TEST(has_the_documented_defaults),
        SUITE_TEST(reads_each_kind_of_value),
        SUITE_TEST(takes_the_last_of_a_repeated_option),
        SUITE_TEST(refuses_in_one_message_that_names_the_fault),
        SUITE_TEST(every_row_is_sound_and_in_the_help_and_the_manual),
    };
    return SUITE_RUN(tests);
}
