#include "files.h"
#include "suite.h"

#include "fleet/table.h"

#include <cpl_string.h>

static mg_depot_list list;

static bool read_bytes(const char *bytes, size_t size)
{
    files_enter_scratch();
    files_forget_messages();
    VSILFILE *file = VSIFOpenL("d.csv", "wb");
    VSIFWriteL(bytes, 1, size, file);
    VSIFCloseL(file);
    mg_depot_list_clear(&list);
    return mg_depot_table_read("d.csv", &list);
}

static bool read_text(const char *text)
{
    return read_bytes(text, strlen(text));
}

static bool only_depot_is(const char *name, double x, double y)
{
    return list.count == 1 && strcmp(list.depots[0].name, name) == 0 && list.depots[0].point.x == x &&
           list.depots[0].point.y == y;
}

static bool refuses(const char *text, const char *message)
{
    return !read_text(text) && files_contains(files_error(), message);
}

static void reads_each_layout(void)
{
    const char *const tables[] = {
        "name,x,y\nSüd,312617.5,4121222\n",
        "Y,X,NAME\r\n4121222,312617.5,Süd",
        "Name;Easting (m);Northing (m)\rSüd;312617,5;4121222\r",
        "name\tPOINT_X\tPOINT_Y\nSüd\t312617,5\t4121222,0\n",
        "name|x|y\nSüd|3.126175E+5|4121222\n",
        "\xEF\xBB\xBF\"name\",\"x\",\"y\"\n\"Süd\",\"312617,5\",\"4121222\"\n",
        "sep=;\nOur 5\" yards, 2024;;\n\nname;x;y;notes, if any\n;;;\nSüd;312617.5;4121222;a, b\n\n;;\n",
        " name , x , y ,\n Süd\u00A0, 312617.5 , 4121222 ,,\n\x1A",
        "name;x;y\nSüd;312.617,5;4.121.222\n",
        "name;x;y\nSüd;312\u202F617,5;4'121'222\n",
        "name,x,y,notes\nSüd,\"312,617.5\",\"4,121,222\",\"two\r\n\"\"lines\"\"\"\n",
        "WKT,name\n\"POINT Z (312617.5 4121222 9)\",Süd\n",
        "name,x,y\nname,x,y\nSüd,312617.5,4121222\n",
    };
    for (size_t at = 0; at < sizeof tables / sizeof *tables; at++) {
        CU_ASSERT_TRUE(read_text(tables[at]) && only_depot_is("Süd", 312617.5, 4121222));
        CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    }
}

static void reads_utf16_with_or_without_a_mark(void)
{
    const uint16_t units[] = u"\uFEFFx\ty\tname\r\n1\t2\tŁąka \U0001F69C\r\n";
    const size_t size = sizeof units - 2;
    char bytes[sizeof units];
    for (int big_endian = 0; big_endian < 2; big_endian++) {
        for (size_t at = 0; at < size; at++)
            bytes[at] = (char)(units[at / 2] >> 8 * ((at + big_endian) % 2));
        CU_ASSERT_TRUE(read_bytes(bytes, size) && only_depot_is("Łąka \U0001F69C", 1, 2));
        CU_ASSERT_TRUE(read_bytes(bytes + 2, size - 2) && only_depot_is("Łąka \U0001F69C", 1, 2));
    }
}

static void reads_windows_1252_and_says_so(void)
{
    CU_ASSERT_TRUE(read_text("x,y,name\n1,2,S\xE3o \x8Cuvre\n") && only_depot_is("São Œuvre", 1, 2));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "Windows-1252"));
    CU_ASSERT_TRUE(read_text("Caf\xE9\nx,y,name\n1,2,São\n") && only_depot_is("São", 1, 2));
}

static void prefers_longitude_and_latitude(void)
{
    CU_ASSERT_TRUE(read_text("x;y;Lat;Long\n7;8;36,125°;\u2212110,5\n") && only_depot_is("", -110.5, 36.125));
    CU_ASSERT_TRUE(list.file_in_degrees);
}

static void tells_thousands_by_the_other_coordinate(void)
{
    CU_ASSERT_TRUE(read_text("x;y\n312,617;4,121,222\n") && only_depot_is("", 312617, 4121222));
}

static void keeps_names_as_text(void)
{
    CU_ASSERT_TRUE(read_text("x,y,name\n1,2,007\n") && only_depot_is("007", 1, 2));
    CU_ASSERT_TRUE(read_text("x,y,name\n1,2,\"Barn,\nupper\"\n") && only_depot_is("Barn, upper", 1, 2));
}

static void reads_robots_and_capacity(void)
{
    CU_ASSERT_FATAL(read_text("x;y;Robots;CAPACITY\n1;2;3,0;1 500\n1;2;0;\n1;2;NA\n") && list.count == 2);
    CU_ASSERT_EQUAL(list.depots[0].robots, 3);
    CU_ASSERT_EQUAL(list.depots[0].capacity.cells, 1500);
    CU_ASSERT_EQUAL(list.depots[1].robots, MG_UNSTATED);
    CU_ASSERT_EQUAL(list.depots[1].capacity.cells, 0);
}

static void ignores_no_limit_in_silence(void)
{
    CU_ASSERT_TRUE(refuses("x,y,Speed (m/s)\n1,2,0\n", "'0' for speed"));
    CU_ASSERT_TRUE(refuses("x,y,ENDURANCE\n1,2,3.600\n", "two ways"));
    CU_ASSERT_TRUE(read_text("x,y,speed,Capacity (kg)\n1,2,,40\n"));
    CU_ASSERT_TRUE(files_contains(files_warnings(), "'Capacity (kg)'"));
}

static void names_the_line_and_the_value(void)
{
    CU_ASSERT_TRUE(
        refuses("Yards\r\n\r\nx,y\r\n1,2\r\n1,2 m\r\n", "line 5 of -depots d.csv has '2 m' for y"));
    CU_ASSERT_TRUE(refuses("name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n", "line 4 of -depots d.csv is a total"));
    CU_ASSERT_TRUE(refuses("x,y\n1\n", "has no y"));
    CU_ASSERT_TRUE(refuses("x,y\n1e999,2\n", "'1e999'"));
    CU_ASSERT_TRUE(refuses("x;y\n1.2.3;2\n", "'1.2.3'"));
    CU_ASSERT_TRUE(refuses("x,y\n1,5,2,5\n", "4 values under 2 headings"));
    CU_ASSERT_TRUE(refuses("x;y;capacity\n1;2;1.500\n", "two ways"));
    CU_ASSERT_TRUE(refuses("x,y,capacity\n1,2,0\n", "whole number from 1"));
    CU_ASSERT_TRUE(refuses("x,y,robots\n1,2,2.5\n", "whole number from 0 to 1000"));
    CU_ASSERT_TRUE(refuses("x,y,name\n1,2,\"A\n3,4,B\n", "line 2 of -depots d.csv has a stray quote"));
    CU_ASSERT_TRUE(refuses("x,y,name\n1,2,5\" pipe\n3,4,6\" pipe\n", "stray quote"));
    CU_ASSERT_TRUE(refuses("wkt\n\"LINESTRING (0 0,1 1)\"\n", "POINT (x y)"));
}

static void refuses_what_is_no_table_of_depots(void)
{
    CU_ASSERT_TRUE(refuses("", "no columns of coordinates"));
    CU_ASSERT_TRUE(refuses("1,2\n3,4\n", "no columns of coordinates"));
    CU_ASSERT_TRUE(refuses("x,y,X\n1,2,3\n", "two columns for x"));
    CU_ASSERT_FALSE(read_bytes("x,y\n1,2\n\0\n3,4\n5,6\n", 18));
    CU_ASSERT_TRUE(files_contains(files_error(), "binary data"));
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(reads_each_layout),
        SUITE_TEST(reads_utf16_with_or_without_a_mark),
        SUITE_TEST(reads_windows_1252_and_says_so),
        SUITE_TEST(prefers_longitude_and_latitude),
        SUITE_TEST(tells_thousands_by_the_other_coordinate),
        SUITE_TEST(keeps_names_as_text),
        SUITE_TEST(reads_robots_and_capacity),
        SUITE_TEST(ignores_no_limit_in_silence),
        SUITE_TEST(names_the_line_and_the_value),
        SUITE_TEST(refuses_what_is_no_table_of_depots),
    };
    const int status = SUITE_RUN(tests);
    mg_depot_list_clear(&list);
    return status;
}
