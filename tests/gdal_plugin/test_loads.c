/* Loads in hectares, on a site of 20 by 10 cells of 10 m. */
#include "files.h"
#include "run.h"
#include "suite.h"

#include <cpl_string.h>

/* The first robot's machine; all 0 if the run is refused. */
static mg_machine machine_of(const char *line)
{
    char **arguments = files_arguments(CPLSPrintf("%s dem.tif", line));
    struct mg_options *options = NULL;
    mg_result *result = NULL;
    mg_machine machine = {0};
    files_forget_messages();
    if (mg_options_parse((const char *const *)arguments, &options) &&
        mg_result_compute(options, false, NULL, NULL, &result))
        machine = result->fleet->machines[0];
    mg_result_free(result);
    mg_options_free(options);
    CSLDestroy(arguments);
    return machine;
}

static mg_machine machine_in_table(const char *heading, const char *value)
{
    files_write_text("yards.csv", CPLSPrintf("x;y;%s\n500005;3999995;%s\n", heading, value));
    return machine_of("-capacity 3ha -depots yards.csv");
}

static void a_load_is_the_whole_cells_that_fit(void)
{
    for (size_t cells = 1; cells <= 120; cells++)
        CU_ASSERT_EQUAL(machine_of(CPLSPrintf("-capacity %.2fha", (double)cells / 100)).capacity, cells);
    const mg_machine machine = machine_of("-capacity \"0.6 HA\" -tr 7 3");
    CU_ASSERT(machine.capacity == 285 && machine.load_m2 == 6000);
    CU_ASSERT_EQUAL(machine_of("-capacity 1e9ha").capacity, INT_MAX);
    CU_ASSERT_EQUAL(machine_of("-capacity 1ha -capacity 7").load_m2, 0);
}

static void a_job_refills_after_each_load(void)
{
    files_write_text("site.mstc", "dem.tif -capacity 1ha");
    CU_ASSERT_TRUE(files_run("site.mstc plan"));
    CU_ASSERT_DOUBLE_EQUAL(files_report_number("/robots/0/trips"), 2, 0);
}

static void reads_a_table_as_people_type_it(void)
{
    for (const char *const *text =
             (const char *const[]){"2.5ha", "2.5 ha", "2,5ha", "2,500 Ha", "2.5 hectares", NULL};
         *text; text++)
        CU_ASSERT_EQUAL(machine_in_table("capacity", *text).capacity, 250);
    CU_ASSERT_EQUAL(machine_in_table("Capacity (ha)", "2").capacity, 200);
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    CU_ASSERT_EQUAL(machine_in_table("capacity", "").capacity, 300);
    const mg_machine machine = machine_in_table("capacity;capacity_ha", "7;2");
    CU_ASSERT(machine.capacity == 7 && machine.load_m2 == 0);
    CU_ASSERT_TRUE(files_contains(files_warnings(), "two capacities"));
}

static void refuses_what_is_no_load(void)
{
    static const char *const cases[][2] = {
        {"-capacity 0.009ha", "less than one cell of 10 by 10 m: give at least 0.01ha"},
        {"-capacity 0ha", "such as 2.5ha"},
        {"-capacity 2.5", "such as 2.5ha"},
        {"-capacity 3ac", "such as 2.5ha"},
        {"-capacity 2 ha", "give 2ha, with no space"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        CU_ASSERT_EQUAL(machine_of(cases[i][0]).capacity, 0);
        CU_ASSERT_TRUE(files_contains(files_error(), cases[i][1]));
    }
    CU_ASSERT_EQUAL(machine_in_table("capacity", "0,001 ha").capacity, 0);
    CU_ASSERT_TRUE(files_contains(files_error(), "a capacity in -depots yards.csv is 0.001ha"));
    CU_ASSERT_EQUAL(machine_in_table("capacity", "-1ha").capacity, 0);
    CU_ASSERT_TRUE(files_contains(files_error(), "line 2 of -depots yards.csv has '-1ha'"));
}

int main(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 20, .rows = 10});
    const suite_test tests[] = {
        SUITE_TEST(a_load_is_the_whole_cells_that_fit),
        SUITE_TEST(a_job_refills_after_each_load),
        SUITE_TEST(reads_a_table_as_people_type_it),
        SUITE_TEST(refuses_what_is_no_load),
    };
    return SUITE_RUN(tests);
}
