#include "mstc.h"
#include "suite.h"

#include <stdio.h>
#include <string.h>

static const char *codes_in_state(const char *scheme, mstc_state state)
{
    static char text[512];
    const mstc_legend *legend = mstc_legend_named(scheme);
    size_t length = 0;
    text[0] = '\0';
    for (size_t i = 0; i < mstc_legend_class_count(legend); i++)
        if (mstc_legend_class_state(legend, i) == state)
            length += snprintf(text + length, sizeof text - length, "%s%d", length ? " " : "",
                               mstc_legend_class_code(legend, i));
    return text;
}

static void each_legend_has_its_default_classes(void)
{
    CU_ASSERT_STRING_EQUAL(codes_in_state("dfc2020", MSTC_WORKED), "3 4 6 9");
    CU_ASSERT_STRING_EQUAL(codes_in_state("worldcover", MSTC_WORKED), "30 40 60 100");
    CU_ASSERT_STRING_EQUAL(codes_in_state("nlcd", MSTC_WORKED), "31 71 72 73 74 81 82");
    CU_ASSERT_STRING_EQUAL(codes_in_state("nlcd", MSTC_DRIVE_ONLY), "21");
    CU_ASSERT_STRING_EQUAL(codes_in_state("corine", MSTC_WORKED),
                           "12 211 13 212 18 231 26 321 32 333 33 334");
    CU_ASSERT_STRING_EQUAL(codes_in_state("corine", MSTC_NO_DATA), "48 999");
    CU_ASSERT_STRING_EQUAL(codes_in_state("dynamicworld", MSTC_WORKED), "2 4 7");
    CU_ASSERT_STRING_EQUAL(codes_in_state("dynamicworld", MSTC_BLOCKED_COVER), "0 1 3 5 6 8");
    CU_ASSERT_STRING_EQUAL(codes_in_state("esri", MSTC_WORKED), "3 5 8 11");
    CU_ASSERT_STRING_EQUAL(codes_in_state("esri", MSTC_BLOCKED_COVER), "1 2 4 6 7 9 10");
    CU_ASSERT_STRING_EQUAL(codes_in_state("igbp", MSTC_WORKED), "9 10 12 14 16");
}

static void finds_a_legend_in_any_letter_case(void)
{
    CU_ASSERT_STRING_EQUAL(mstc_legend_name(mstc_legend_named("WorldCover")), "worldcover");
    CU_ASSERT_PTR_NULL(mstc_legend_named("world"));
    CU_ASSERT_PTR_NULL(mstc_legend_named("nlcd2011"));
    CU_ASSERT_PTR_NULL(mstc_legend_named(NULL));
}

static void every_class_has_a_name_and_a_code_of_its_own(void)
{
    size_t count = 0;
    for (const mstc_legend *legend; (legend = mstc_legend_at(count)); count++) {
        for (size_t i = 0; i < mstc_legend_class_count(legend); i++) {
            CU_ASSERT(strlen(mstc_legend_class_name(legend, i)) > 0);
            for (size_t j = 0; j < i; j++)
                CU_ASSERT_NOT_EQUAL(mstc_legend_class_code(legend, i), mstc_legend_class_code(legend, j));
        }
    }
    CU_ASSERT_EQUAL(count, 7);
}

int main(void)
{
    const suite_test tests[] = {SUITE_TEST(each_legend_has_its_default_classes),
                                SUITE_TEST(finds_a_legend_in_any_letter_case),
                                SUITE_TEST(every_class_has_a_name_and_a_code_of_its_own)};
    return SUITE_RUN(tests);
}
