#include "files.h"
#include "grid/crs.h"
#include "landcover/labels.h"
#include "suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In the pictures of labels 1 is work, 2 is transit and any other digit is blocked. */
static const struct mg_options by_digit = {.work = "1", .transit = "2"};

static mg_grid grid_of(size_t columns, size_t rows, double dx, double dy)
{
    return (mg_grid){.columns = columns,
                     .rows = rows,
                     .dx = dx,
                     .dy = dy,
                     .geotransform = {FILES_LEFT, dx, 0, FILES_TOP, 0, -dy}};
}

static OGRSpatialReferenceH crs_named(const char *name)
{
    OGRSpatialReferenceH srs = OSRNewSpatialReference(NULL);
    CU_ASSERT_EQUAL(OSRSetFromUserInput(srs, name), OGRERR_NONE);
    OSRSetAxisMappingStrategy(srs, OAMS_TRADITIONAL_GIS_ORDER);
    return srs;
}

static void write_labels(files_raster raster)
{
    files_enter_scratch();
    if (raster.type == GDT_Unknown) raster.type = GDT_Byte;
    files_write_raster("labels.tif", raster);
}

static bool read_labels(struct mg_options options, mg_grid *grid, GDALProgressFunc progress)
{
    struct mg_landcover labels = {0};
    files_forget_messages();
    if (!grid->srs) grid->srs = crs_named(FILES_CRS);
    options.landcover = "labels.tif";
    options.landcover_band = 1;
    bool ok = mg_source_open_labels(&options, &labels.source) &&
              mg_labels_read(&options, &labels, grid, progress, NULL);
    mg_landcover_close(&labels);
    return ok;
}

static void clear(mg_grid *grid)
{
    VSIFree(grid->cover);
    OSRRelease(grid->srs);
}

/* Draws each cell as w (work), d (drive-only), # (blocked) or ? (no data), or gives the error. */
static const char *cover_of(struct mg_options options, mg_grid grid)
{
    static char picture[128];
    memset(picture, 0, sizeof picture);
    bool ok = read_labels(options, &grid, NULL);
    for (size_t i = 0; ok && i < grid.columns * grid.rows; i++)
        picture[i] = "?wd  #"[grid.cover[i]];
    clear(&grid);
    return ok ? picture : files_error();
}

/* `expected` is the whole picture, or a part of the error. */
static bool matches(const char *actual, const char *expected)
{
    return files_contains(actual, expected) &&
           (files_error_count() == 0) == (strspn(expected, "wd#?") == strlen(expected));
}

#define ASSERT_COVER(options, grid, expected) CU_ASSERT_TRUE(matches(cover_of(options, grid), expected))

static struct mg_options lists(const char *scheme, char *work, char *transit)
{
    return (struct mg_options){.scheme = mstc_legend_named(scheme), .work = work, .transit = transit};
}

static void copies_labels_that_are_on_the_grid(void)
{
    write_labels((files_raster){.columns = 4,
                                .rows = 2,
                                .picture = "1231"
                                           "9112",
                                .has_nodata = true,
                                .nodata = 9});
    ASSERT_COVER(by_digit, grid_of(4, 2, 10, 10), "wd#w?wwd");
    mg_grid shifted = grid_of(4, 2, 10, 10);
    shifted.geotransform[0] += 10;
    ASSERT_COVER(by_digit, shifted, "d#w?wwd?");
}

static void turns_labels_that_are_south_up(void)
{
    write_labels((files_raster){.columns = 2,
                                .rows = 2,
                                .picture = "1231",
                                .geotransform = {FILES_LEFT, 10, 0, FILES_TOP - 20, 0, 10}});
    ASSERT_COVER(by_digit, grid_of(2, 2, 10, 10), "#wwd");
}

static void any_blocked_area_blocks_but_a_shared_edge_does_not(void)
{
    write_labels((files_raster){.columns = 3, .rows = 1, .picture = "131"});
    ASSERT_COVER(by_digit, grid_of(6, 1, 5, 5), "ww##ww");
    mg_grid grid = grid_of(5, 1, 5, 5);
    grid.geotransform[0] += 1e-8;
    ASSERT_COVER(by_digit, grid, "ww##w");
    grid.geotransform[0] += 0.01;
    ASSERT_COVER(by_digit, grid, "w###w");
}

static void half_a_cell_of_work_makes_it_work(void)
{
    write_labels((files_raster){.columns = 8,
                                .rows = 2,
                                .picture = "11121111"
                                           "22221213"});
    ASSERT_COVER(by_digit, grid_of(4, 1, 20, 20), "wdw#");
}

static void never_averages_labels(void)
{
    write_labels((files_raster){.columns = 2, .rows = 1, .picture = "13"});
    ASSERT_COVER(lists(NULL, "2", "1,3"), grid_of(1, 1, 20, 10), "d");
}

static double one_blocked_speck(double x, double y)
{
    return floor(x - FILES_LEFT) == 1700 && floor(FILES_TOP - y) == 1000 ? 3 : 1;
}

static void finds_one_pixel_among_a_million(void)
{
    write_labels((files_raster){.columns = 2200,
                                .rows = 1100,
                                .value_at = one_blocked_speck,
                                .geotransform = {FILES_LEFT, 1, 0, FILES_TOP, 0, -1}});
    ASSERT_COVER(by_digit, grid_of(2, 1, 1100, 1100), "w#");
}

static void takes_codes_of_any_type(void)
{
    const double codes[] = {70000, -5, 21.5, NAN, 22};
    write_labels((files_raster){.columns = 5, .rows = 1, .values = codes, .type = GDT_Float32});
    ASSERT_COVER(lists(NULL, "70000, 21 - 24", "-6--4"), grid_of(5, 1, 10, 10), "wd#?w");
}

static void lists_replace_the_legends_defaults(void)
{
    const double codes[] = {11, 21, 31, 41, 43, 71, 200};
    write_labels((files_raster){.columns = 7, .rows = 1, .values = codes});
    mg_grid grid = grid_of(7, 1, 10, 10);
    ASSERT_COVER(lists("nlcd", NULL, NULL), grid, "#dw##w#");
    ASSERT_COVER(lists("nlcd", "Forest,71", NULL), grid, "#d#www#");
    ASSERT_COVER(lists("nlcd", "open_space", NULL), grid, "#w#####");
    ASSERT_COVER(lists("nlcd", NULL, "31-41"), grid, "##dd#w#");
    ASSERT_COVER(lists("nlcd", NULL, ""), grid, "##w##w#");
}

static void the_legend_knows_what_is_no_data(void)
{
    const double codes[] = {0, 2, 48};
    write_labels((files_raster){.columns = 3, .rows = 1, .values = codes, .has_nodata = true, .nodata = 0});
    ASSERT_COVER(lists("dynamicworld", NULL, NULL), grid_of(3, 1, 10, 10), "#w#");
    ASSERT_COVER(lists("corine", NULL, NULL), grid_of(3, 1, 10, 10), "?#?");
}

static void refuses_bad_lists(void)
{
    write_labels((files_raster){.columns = 1, .rows = 1, .fill = 1});
    mg_grid grid = grid_of(1, 1, 10, 10);
    ASSERT_COVER(lists(NULL, "grass", NULL), grid, "-work: 'grass' is not a code or a range");
    ASSERT_COVER(lists(NULL, "1", "2-"), grid, "-transit: '2-' is not a code or a range");
    ASSERT_COVER(lists("nlcd", "lawn", NULL), grid, "one of: water, ice, open space, developed, barren,");
    ASSERT_COVER(lists(NULL, "24-21", NULL), grid, "write 21-24");
    ASSERT_COVER(lists(NULL, "1-5", "4-9"), grid, "class 4 is in both");
}

static void lists_the_sites_codes_rather_than_guess(void)
{
    write_labels((files_raster){.columns = 4,
                                .rows = 1,
                                .picture = "4147",
                                .geotransform = {FILES_LEFT, 100, 0, FILES_TOP, 0, -100}});
    ASSERT_COVER(lists(NULL, NULL, NULL), grid_of(5, 2, 50, 50), "it has 1 (1.0 ha), 4 (1.5 ha).");
    CU_ASSERT_EQUAL(files_error_count(), 1);
    ASSERT_COVER(lists(NULL, NULL, "1"), grid_of(1, 1, 50, 50), "it has 4 (0.25 ha).");
}

static double a_code_for_each_column(double x, double y)
{
    (void)y;
    return floor((x - FILES_LEFT) / FILES_PIXEL);
}

static void sums_up_a_long_list_of_codes(void)
{
    write_labels((files_raster){.columns = 100, .rows = 1, .value_at = a_code_for_each_column});
    ASSERT_COVER(lists(NULL, NULL, NULL), grid_of(100, 1, 10, 10), "63 (0.01 ha) and other codes (0.36 ha).");
}

static void uses_the_names_that_the_file_carries(void)
{
    static const char *const sidecars[] = {
        "<PAMDataset><PAMRasterBand band='1'><CategoryNames><Category/><Category>Old lawn</Category>"
        "</CategoryNames></PAMRasterBand></PAMDataset>",
        "<PAMDataset><PAMRasterBand band='1'><GDALRasterAttributeTable>"
        "<FieldDefn index='0'><Name>Value</Name><Type>0</Type><Usage>0</Usage></FieldDefn>"
        "<FieldDefn index='1'><Name>Class</Name><Type>2</Type><Usage>0</Usage></FieldDefn>"
        "<Row index='0'><F>1</F><F>Old "
        "lawn</F></Row></GDALRasterAttributeTable></PAMRasterBand></PAMDataset>",
        "<PAMDataset><Metadata><MDI key='legend'>1  Old lawn\n7  Pond\n</MDI></Metadata></PAMDataset>"};
    for (size_t i = 0; i < sizeof sidecars / sizeof sidecars[0]; i++) {
        write_labels((files_raster){.columns = 2, .rows = 1, .picture = "12"});
        files_write_text("labels.tif.aux.xml", sidecars[i]);
        ASSERT_COVER(lists(NULL, "old_lawn", NULL), grid_of(2, 1, 10, 10), "w#");
        ASSERT_COVER(lists(NULL, NULL, NULL), grid_of(2, 1, 10, 10), "1 Old lawn (0.01 ha), 2 (0.01 ha)");
    }
}

static void worldcover_needs_no_scheme(void)
{
    const double codes[] = {10, 30};
    write_labels((files_raster){.columns = 2, .rows = 1, .values = codes});
    files_write_text("labels.tif.aux.xml",
                     "<PAMDataset><Metadata><MDI key='title'>ESA WorldCover product</MDI>"
                     "</Metadata></PAMDataset>");
    ASSERT_COVER(lists(NULL, NULL, NULL), grid_of(2, 1, 10, 10), "#w");
}

static void crosses_the_antimeridian(void)
{
    write_labels((files_raster){.columns = 2,
                                .rows = 1,
                                .picture = "12",
                                .crs = "EPSG:4326",
                                .geotransform = {179, 1, 0, 0.5, 0, -1}});
    mg_grid grid = grid_of(4, 1, 10, 10);
    grid.geotransform[0] = -20;
    grid.geotransform[3] = 0;
    grid.srs = crs_named("+proj=tmerc +lon_0=180 +datum=WGS84");
    ASSERT_COVER(by_digit, grid, "wwdd");
}

#define NOISE_SIDE 200
#define SAMPLES 24
static const double noise_place[6] = {-111.03, 0.0003, 0, 36.17, 0, -0.0003};

/* The slow, obvious way: counts the digits under points all over the cell, its rim included. */
static void sample_cell(const mg_grid *grid, OGRCoordinateTransformationH to_degrees, const double *digits,
                        size_t cell, int counts[4])
{
    const double *t = grid->geotransform;
    size_t cell_row = cell / grid->columns;
    for (int down = 0; down < SAMPLES; down++) {
        for (int across = 0; across < SAMPLES; across++) {
            double column = cell % grid->columns + 0.005 + 0.99 * across / (SAMPLES - 1);
            double row = cell_row + 0.005 + 0.99 * down / (SAMPLES - 1);
            double x = t[0] + column * t[1] + row * t[2];
            double y = t[3] + column * t[4] + row * t[5];
            mg_crs_move(to_degrees, 1, &x, &y);
            int pixel = (int)((y - noise_place[3]) / noise_place[5]) * NOISE_SIDE +
                        (int)((x - noise_place[0]) / noise_place[1]);
            counts[(int)digits[pixel]]++;
        }
    }
}

static void compare_with_sampling(const double *digits, double dx, double dy, double angle)
{
    mg_grid grid = {.columns = 30,
                    .rows = 30,
                    .dx = dx,
                    .dy = dy,
                    .geotransform = {FILES_LEFT, dx * cos(angle), dy * sin(angle), FILES_TOP, dx * sin(angle),
                                     -dy * cos(angle)}};
    OGRSpatialReferenceH degrees = crs_named("EPSG:4326");
    OGRCoordinateTransformationH to_degrees;
    CU_ASSERT_FATAL(read_labels(by_digit, &grid, NULL));
    CU_ASSERT_FATAL(mg_crs_transform(grid.srs, degrees, "", &to_degrees));
    int blocked_between_samples = 0;
    for (size_t cell = 0; cell < grid.columns * grid.rows; cell++) {
        int counts[4] = {0};
        sample_cell(&grid, to_degrees, digits, cell, counts);
        double work = (double)counts[1] / (SAMPLES * SAMPLES);
        if (counts[3] > 0) {
            CU_ASSERT_EQUAL(grid.cover[cell], MSTC_BLOCKED_COVER);
        } else if (grid.cover[cell] == MSTC_BLOCKED_COVER) {
            blocked_between_samples++;
        } else if (fabs(work - 0.5) > 0.05) {
            CU_ASSERT_EQUAL(grid.cover[cell], work > 0.5 ? MSTC_WORKED : MSTC_DRIVE_ONLY);
        }
    }
    CU_ASSERT(blocked_between_samples < 12);
    OCTDestroyCoordinateTransformation(to_degrees);
    OSRRelease(degrees);
    clear(&grid);
}

static void agrees_with_sampling_in_another_crs(void)
{
    static double digits[NOISE_SIDE * NOISE_SIDE];
    uint32_t random = 1;
    for (size_t i = 0; i < sizeof digits / sizeof digits[0]; i++) {
        random = random * 1664525U + 1013904223U;
        digits[i] = random >> 28 == 0 ? 3 : 1 + (random >> 31);
    }
    files_raster raster = {.columns = NOISE_SIDE, .rows = NOISE_SIDE, .values = digits, .crs = "EPSG:4326"};
    memcpy(raster.geotransform, noise_place, sizeof noise_place);
    write_labels(raster);
    compare_with_sampling(digits, 15, 9, 0);
    compare_with_sampling(digits, 60, 50, 0);
    compare_with_sampling(digits, 25, 40, 0.6);
}

static int cancel(double done, const char *message, void *data)
{
    (void)done, (void)message, (void)data;
    return FALSE;
}

static void can_be_cancelled(void)
{
    write_labels((files_raster){.columns = 2, .rows = 2, .fill = 1});
    mg_grid grid = grid_of(2, 2, 10, 10);
    CU_ASSERT_FALSE(read_labels(by_digit, &grid, cancel));
    CU_ASSERT_EQUAL(CPLGetLastErrorNo(), CPLE_UserInterrupt);
    clear(&grid);
}

static void a_truncated_file_is_an_error(void)
{
    write_labels((files_raster){.columns = 400, .rows = 400, .fill = 1});
    VSILFILE *file = VSIFOpenL("labels.tif", "r+b");
    CU_ASSERT_EQUAL(VSIFTruncateL(file, 80000), 0);
    VSIFCloseL(file);
    ASSERT_COVER(by_digit, grid_of(4, 4, 1000, 1000), "labels.tif");
    ASSERT_COVER(by_digit, grid_of(2, 1, 10, 10), "ww");
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(copies_labels_that_are_on_the_grid),
        SUITE_TEST(turns_labels_that_are_south_up),
        SUITE_TEST(any_blocked_area_blocks_but_a_shared_edge_does_not),
        SUITE_TEST(half_a_cell_of_work_makes_it_work),
        SUITE_TEST(never_averages_labels),
        SUITE_TEST(finds_one_pixel_among_a_million),
        SUITE_TEST(takes_codes_of_any_type),
        SUITE_TEST(lists_replace_the_legends_defaults),
        SUITE_TEST(the_legend_knows_what_is_no_data),
        SUITE_TEST(refuses_bad_lists),
        SUITE_TEST(lists_the_sites_codes_rather_than_guess),
        SUITE_TEST(sums_up_a_long_list_of_codes),
        SUITE_TEST(uses_the_names_that_the_file_carries),
        SUITE_TEST(worldcover_needs_no_scheme),
        SUITE_TEST(crosses_the_antimeridian),
        SUITE_TEST(agrees_with_sampling_in_another_crs),
        SUITE_TEST(can_be_cancelled),
        SUITE_TEST(a_truncated_file_is_an_error),
    };
    return SUITE_RUN(tests);
}
