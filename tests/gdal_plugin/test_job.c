/* Job files: their words, their paths, and what they may not hold. */
#include "files.h"
#include "options/job.h"
#include "options/table.h"
#include "suite.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#define JOB "/vsimem/farm/site.mstc"
#define BYTES(literal) literal, sizeof(literal) - 1

static void save(const char *path, const char *bytes, size_t size)
{
    VSILFILE *file = VSIFOpenL(path, "wb");
    CU_ASSERT_FATAL(file && VSIFWriteL(bytes, 1, size, file) == size && VSIFCloseL(file) == 0);
}

/* The job's arguments with a bar after each, or the error. */
static const char *read_bytes(const char *bytes, size_t size)
{
    save(JOB, bytes, size);
    files_forget_messages();
    char **arguments = mg_job_arguments(JOB, true);
    if (!arguments) return files_error();
    static char joined[512];
    joined[0] = '\0';
    for (char **argument = arguments; *argument; argument++)
        CPLStrlcat(joined, CPLSPrintf("%s|", *argument), sizeof joined);
    CSLDestroy(arguments);
    return joined;
}

static bool gives(const char *text, const char *wanted)
{
    return files_contains(read_bytes(text, strlen(text)), wanted);
}

static void splits_words_quotes_and_comments(void)
{
    CU_ASSERT_TRUE(gives("# 5\" wheels\n/a#1.tif -tr 5\u00A03 \\\n-q # x", "/a#1.tif|-tr|5|3|-q|"));
    CU_ASSERT_TRUE(gives("/a -cwhere \"\\\"a b\\\" = ' #3'\" # x", "/a|-cwhere|\"a b\" = ' #3'|"));
    CU_ASSERT_TRUE(gives("a\r\n\r\n-cwhere \"a\r\n", "quotation open on line 3"));
}

static void reads_what_notepad_saves(void)
{
    const char *wanted = "/vsimem/farm/\u00EA|-q|";
    CU_ASSERT_STRING_EQUAL(read_bytes(BYTES("\xEF\xBB\xBF# x\r\n\xC3\xAA\r\n-q\r\n")), wanted);
    CU_ASSERT_STRING_EQUAL(read_bytes(BYTES("\xFF\xFE\xEA\0\r\0\n\0-\0q\0")), wanted);
    CU_ASSERT_STRING_EQUAL(read_bytes(BYTES("\xFE\xFF\0\xEA\0\r\0\n\0-\0q")), wanted);
    CU_ASSERT_STRING_EQUAL(read_bytes(BYTES("\xEA\r\n-q")), wanted);
}

static void finds_paths_from_the_job(void)
{
    save("/vsimem/farm/a.nc", BYTES("x"));
    const char *const cases[][2] = {
        {"data\\dem.tif", "/vsimem/farm/data/dem.tif|"},
        {"/data/dem.tif", "/data/dem.tif|"},
        {"/vsizip/a.zip/dem.tif", "/vsizip//vsimem/farm/a.zip/dem.tif|"},
        {"/vsigzip//vsitar/{a.tar}/b.gz", "/vsigzip//vsitar/{/vsimem/farm/a.tar}/b.gz|"},
        {"/vsizip//data/a.zip/dem.tif", "/vsizip//data/a.zip/dem.tif|"},
        {"vrt://a.nc?bands=2", "vrt:///vsimem/farm/a.nc?bands=2|"},
        {"NETCDF:\"a.nc\":z", "NETCDF:/vsimem/farm/a.nc:z|"},
        {"PG:dbname=farm", "PG:dbname=farm|"},
        {"/a -t_srs a.nc -s_srs EPSG:4326", "/a|-t_srs|/vsimem/farm/a.nc|-s_srs|EPSG:4326|"},
        {"/a -cl a.nc -ground g.tif", "/a|-cl|a.nc|-ground|/vsimem/farm/g.tif|"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        CU_ASSERT_STRING_EQUAL(read_bytes(cases[i][0], strlen(cases[i][0])), cases[i][1]);
}

/* An output that the table did not mark would be written by merely opening a job. */
static void the_table_marks_every_file(void)
{
    for (size_t i = 0; i < mg_option_count; i++) {
        const char *values = mg_option_table[i].values;
        const bool is_file = values && (STARTS_WITH(values, "file") || STARTS_WITH(values, "folder"));
        CU_ASSERT_EQUAL(mg_option_table[i].file != MG_NO_FILE, is_file);
    }
}

static void refuses_what_a_job_cannot_hold(void)
{
    CU_ASSERT_TRUE(gives("./site.mstc", "names itself"));
    CU_ASSERT_TRUE(gives("a -obstacles site.mstc", "names itself"));
    CU_ASSERT_TRUE(gives("a -cutline other.MSTC", "names another job"));
    CU_ASSERT_TRUE(gives("a --config JOB_SETTING YES", "holds --config"));
    CU_ASSERT_PTR_NULL(CPLGetConfigOption("JOB_SETTING", NULL));
    CU_ASSERT_TRUE(gives("a -robts 3", "holds -robts"));
    CU_ASSERT_TRUE(gives("a plan", "no destination"));
    CU_ASSERT_TRUE(gives("a -depot 1", "-depot lacks a value"));
    CU_ASSERT_TRUE(gives("# nothing", "names no DEM"));
}

static void opening_leaves_the_outputs_out(void)
{
    save(JOB, BYTES("dem.tif -ground g.tif -slope s.tif -robots 2 -capacity 9"));
    struct mg_options *options = NULL;
    CU_ASSERT_TRUE_FATAL(mg_job_read(JOB, (const char *[]){"-robots", "5", NULL}, &options));
    CU_ASSERT_TRUE(!options->ground && !options->slope && !options->destination);
    CU_ASSERT_TRUE(options->robots == 5 && options->capacity.cells == 9);
    mg_options_free(options);
}

static void the_command_runs_a_job_and_overrides_it(void)
{
    VSIMkdir("my farm", 0700);
    files_write_raster("my farm/dem.tif", (files_raster){.columns = 8, .rows = 6});
    files_write_text("my farm/site.mstc", "dem.tif -robots 2 -effort 0 -ground g.tif");
    CU_ASSERT_TRUE(files_run("-robots 3 -slope s.tif \"my farm/site.mstc\" plan"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/cells"), 48, 0);
    CU_ASSERT_TRUE(files_exist("plan/robot_03.shp") && files_exist("my farm/g.tif") && files_exist("s.tif"));
    CU_ASSERT_FALSE(files_run("-f GPKG -overwrite \"my farm/dem.tif\" \"my farm/site.mstc\""));
    CU_ASSERT_TRUE(files_contains(files_error(), "named like a job"));
}

static void plans_the_first_release_job_and_the_sample(void)
{
    CU_ASSERT_TRUE(files_run("\"%s/tests/fixtures/first_release.mstc\" first", MSTC_SOURCE_DIR));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/grid/columns"), 20, 0);
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/cells"), 384, 0);
    CU_ASSERT_TRUE(files_exist("first/robot_03.shp") && files_exist("first/territories.shp"));
    CU_ASSERT_TRUE(files_run("-effort 0 \"%s/sample_rasters/site.mstc\" sample", MSTC_SOURCE_DIR));
    CU_ASSERT_TRUE(files_exist("sample/robot_04.shp"));
}

int main(void)
{
    files_enter_scratch();
    const suite_test tests[] = {
        SUITE_TEST(splits_words_quotes_and_comments),
        SUITE_TEST(reads_what_notepad_saves),
        SUITE_TEST(finds_paths_from_the_job),
        SUITE_TEST(the_table_marks_every_file),
        SUITE_TEST(refuses_what_a_job_cannot_hold),
        SUITE_TEST(opening_leaves_the_outputs_out),
        SUITE_TEST(the_command_runs_a_job_and_overrides_it),
        SUITE_TEST(plans_the_first_release_job_and_the_sample),
    };
    return SUITE_RUN(tests);
}
