/* -preview, judged by its pixels. The site spans 1600 pixels on its longer side, inside a margin of 20. */
#include "files.h"
#include "suite.h"

#include "files/paths.h"
#include "layers/palette.h"

#include <cpl_string.h>
#include <math.h>
#include <stdlib.h>

#define PREVIEW "-method balanced -preview plan.png "
#define CORNER "-depot 500005 3999995 "

enum { MARGIN = 20 };

typedef struct {
    int red, green, blue;
} rgb;

static struct {
    int width, height;
    unsigned char *pixels;
} picture;

static void read_picture(void)
{
    GDALDatasetH dataset = GDALOpen("plan.png", GA_ReadOnly);
    if (!dataset) abort();
    const int width = picture.width = GDALGetRasterXSize(dataset);
    const int height = picture.height = GDALGetRasterYSize(dataset);
    free(picture.pixels);
    picture.pixels = calloc((size_t)width * (size_t)height, 3);
    if (!picture.pixels) abort();
    CU_ASSERT_EQUAL(GDALDatasetRasterIO(dataset, GF_Read, 0, 0, width, height, picture.pixels, width, height,
                                        GDT_Byte, 3, NULL, 3, 3 * width, 1),
                    CE_None);
    GDALClose(dataset);
}

/* From the site's top left corner. */
static rgb pixel(int x, int y)
{
    const unsigned char *at = picture.pixels + 3 * ((y + MARGIN) * picture.width + x + MARGIN);
    return (rgb){at[0], at[1], at[2]};
}

static bool same(rgb a, rgb b)
{
    return abs(a.red - b.red) <= 1 && abs(a.green - b.green) <= 1 && abs(a.blue - b.blue) <= 1;
}

static int paled(int channel, double pallor)
{
    return (int)lround(channel + pallor * (255 - channel));
}

static rgb robot_colour(size_t robot, double pallor)
{
    const mg_colour colour = mg_palette_robot(robot);
    return (rgb){paled(colour.red, pallor), paled(colour.green, pallor), paled(colour.blue, pallor)};
}

static void enter_flat_site(int columns, int rows)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = columns, .rows = rows, .fill = 100});
}

static int entries_here(void)
{
    char **names = mg_path_list(".");
    const int count = CSLCount(names);
    CSLDestroy(names);
    return count;
}

static void draws_work_over_a_pale_territory_and_marks_the_depot(void)
{
    enter_flat_site(8, 2);
    CU_ASSERT_TRUE_FATAL(files_run(PREVIEW CORNER "dem.tif plan"));
    read_picture();
    CU_ASSERT_TRUE(picture.width == 1640 && picture.height == 440);
    for (int column = 1; column < 7; column++) {
        CU_ASSERT_TRUE(same(pixel(200 * column + 98, 300), robot_colour(0, 0)));
        CU_ASSERT_TRUE(same(pixel(200 * column + 50, 20), robot_colour(0, 0.72)));
    }
    CU_ASSERT_TRUE(same(pixel(100, 100), robot_colour(0, 0)));
    CU_ASSERT_TRUE(same(pixel(110, 100), (rgb){255, 255, 255}));
    CU_ASSERT_TRUE(same(pixel(113, 100), (rgb){0, 0, 0}));
    CU_ASSERT_EQUAL(entries_here(), 3);
}

static void dashes_transit(void)
{
    enter_flat_site(8, 1);
    files_write_raster("cover.tif", (files_raster){.columns = 8, .rows = 1, .picture = "22222211"});
    CU_ASSERT_TRUE_FATAL(files_run(PREVIEW CORNER "-landcover cover.tif -work 1 -transit 2 dem.tif plan"));
    read_picture();
    int bare = 0;
    for (int x = 300; x < 800; x++)
        bare += same(pixel(x, 100), (rgb){250, 244, 224});
    CU_ASSERT_EQUAL(bare, 200);
}

static void tints_the_ground_with_no_plan(void)
{
    enter_flat_site(8, 1);
    files_write_raster(
        "cover.tif",
        (files_raster){.columns = 8, .rows = 1, .picture = "11231109", .has_nodata = true, .nodata = 9});
    CU_ASSERT_TRUE_FATAL(files_run(PREVIEW CORNER "-landcover cover.tif -work 1 -transit 2 dem.tif"));
    read_picture();
    CU_ASSERT_TRUE(same(pixel(300, 100), (rgb){196, 224, 160}));
    CU_ASSERT_TRUE(same(pixel(500, 100), (rgb){250, 244, 224}));
    CU_ASSERT_TRUE(same(pixel(700, 100), (rgb){106, 126, 122}));
    CU_ASSERT_TRUE(same(pixel(900, 100), (rgb){218, 214, 222}) ||
                   same(pixel(903, 100), (rgb){218, 214, 222}));
    CU_ASSERT_TRUE(same(pixel(1500, 100), (rgb){255, 255, 255}));
    CU_ASSERT_TRUE(same(pixel(100, 100), robot_colour(0, 0)));
}

static void keeps_the_shape_of_oblong_cells(void)
{
    enter_flat_site(8, 4);
    CU_ASSERT_TRUE_FATAL(files_run(PREVIEW "-tr 10 2 -robots 2 -depot 500075 3999965 dem.tif"));
    read_picture();
    CU_ASSERT_TRUE(picture.width == 1640 && picture.height == 840);
    CU_ASSERT_TRUE(same(pixel(1500, 700), (rgb){0, 0, 0}));
}

static double ridge(double x, double y)
{
    return 100 - 0.1 * fabs(x - FILES_LEFT - 40) - 0.1 * fabs(y - FILES_TOP + 40);
}

static void lights_hills_from_the_north_west(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 8, .rows = 8, .value_at = ridge});
    CU_ASSERT_TRUE_FATAL(files_run(PREVIEW CORNER "dem.tif"));
    read_picture();
    CU_ASSERT_TRUE(pixel(400, 400).red > 200 && pixel(1200, 1200).red < 170);
    CU_ASSERT_TRUE(same(pixel(1200, 400), pixel(400, 1200)));
}

static void shows_territories_where_cells_are_finer_than_pixels(void)
{
    enter_flat_site(4000, 100);
    CU_ASSERT_TRUE_FATAL(
        files_run("-effort 0 -preview plan.png " CORNER "-depot 539995 3999995 dem.tif plan"));
    read_picture();
    for (int y = 0; y < 40; y++) {
        CU_ASSERT_TRUE(same(pixel(300, y), robot_colour(0, 0.4)));
        CU_ASSERT_TRUE(same(pixel(1300, y), robot_colour(1, 0.4)));
    }
}

static void is_refused_and_replaced_like_any_output(void)
{
    enter_flat_site(8, 1);
    CU_ASSERT_FALSE(files_run("-preview plan.tif dem.tif"));
    CU_ASSERT_TRUE(files_contains(files_error(), "-preview plan.tif"));
    CU_ASSERT_FALSE(files_run(PREVIEW "-ground plan.png dem.tif"));
    files_write_text("plan.png", "old");
    CU_ASSERT_FALSE(files_run(PREVIEW "dem.tif"));
    CU_ASSERT_TRUE(files_contains(files_error(), "-overwrite"));
    CU_ASSERT_FALSE(files_run(PREVIEW "-overwrite -depot 0 0 dem.tif plan"));
    CU_ASSERT_TRUE(mg_path_size("plan.png") == 3 && entries_here() == 2);
    CU_ASSERT_TRUE_FATAL(files_run(PREVIEW "-overwrite dem.tif"));
    read_picture();
    CU_ASSERT_EQUAL(picture.height, 240);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(draws_work_over_a_pale_territory_and_marks_the_depot),
        SUITE_TEST(dashes_transit),
        SUITE_TEST(tints_the_ground_with_no_plan),
        SUITE_TEST(keeps_the_shape_of_oblong_cells),
        SUITE_TEST(lights_hills_from_the_north_west),
        SUITE_TEST(shows_territories_where_cells_are_finer_than_pixels),
        SUITE_TEST(is_refused_and_replaced_like_any_output),
    };
    return SUITE_RUN(tests);
}
