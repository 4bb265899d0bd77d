/* A straight run stays on its cells in any CRS. */
#include "files.h"
#include "suite.h"

#include "grid/crs.h"
#include "layers/vertices.h"

#include <math.h>

enum { COLUMNS = 4001, CELL_M = 5 };

static OGRSpatialReferenceH crs_of(const char *name)
{
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    OSRSetFromUserInput(crs, name);
    OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
    return crs;
}

typedef struct {
    int vertices; /* 0 if it was refused */
    double off_m; /* the furthest that the line, as drawn, lies from the row */
} drawn;

static double furthest_off_m(OGRGeometryH line, OGRCoordinateTransformationH to_grid, double row_y)
{
    double off_m = 0;
    for (int i = 1; i < OGR_G_GetPointCount(line); i++) {
        for (int part = 0; part <= 16; part++) {
            const double share = part / 16.0;
            double x = (1 - share) * OGR_G_GetX(line, i - 1) + share * OGR_G_GetX(line, i);
            double y = (1 - share) * OGR_G_GetY(line, i - 1) + share * OGR_G_GetY(line, i);
            mg_crs_move(to_grid, 1, &x, &y);
            off_m = isnan(y) ? INFINITY : fmax(off_m, fabs(y - row_y));
        }
        CU_ASSERT_TRUE(OGR_G_GetZ(line, i) > OGR_G_GetZ(line, i - 1));
    }
    return off_m;
}

/* Drives `cells` steps uphill along a row that starts at `left` and `y`. */
static drawn draw(const char *grid, double left, double y, size_t cells, const char *output)
{
    static float height_m[COLUMNS];
    for (int i = 0; i < COLUMNS; i++)
        height_m[i] = (float)i;
    const mg_grid row = {.columns = COLUMNS,
                         .rows = 1,
                         .dx = CELL_M,
                         .dy = CELL_M,
                         .geotransform = {left, CELL_M, 0, y + CELL_M / 2.0, 0, -CELL_M},
                         .srs = crs_of(grid),
                         .height_m = height_m};
    OGRSpatialReferenceH crs = crs_of(output);
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString25D);
    mg_vertices *vertices = NULL;
    OGRCoordinateTransformationH to_grid = NULL;
    drawn result = {0};
    if (mg_vertices_new(&row, 0, crs, "-t_srs", &vertices) && mg_crs_transform(crs, row.srs, "", &to_grid) &&
        mg_vertices_set(vertices, (mg_place[]){mg_grid_place(&row, 0), mg_grid_place(&row, cells)}, 2, line))
        result = (drawn){OGR_G_GetPointCount(line), furthest_off_m(line, to_grid, y)};
    OCTDestroyCoordinateTransformation(to_grid);
    mg_vertices_free(vertices);
    OGR_G_DestroyGeometry(line);
    OSRRelease(crs);
    OSRRelease(row.srs);
    return result;
}

static void assert_true_to_row(drawn line, int most_vertices)
{
    CU_ASSERT_TRUE(line.vertices >= 2 && line.vertices <= most_vertices);
    CU_ASSERT_TRUE(line.off_m <= 0.01 * CELL_M);
}

static void adds_none_where_none_is_needed(void)
{
    assert_true_to_row(draw("EPSG:32632", 490000, 6650000, 4000, "EPSG:32632"), 2);
    assert_true_to_row(draw("EPSG:32632", 490000, 6650000, 100, "EPSG:4326"), 2);
    assert_true_to_row(draw("EPSG:32632", 490000, 6650000, 4000, "+proj=utm +zone=32 +datum=WGS84 +units=ft"),
                       2);
}

static void a_long_run_stays_on_its_cells(void)
{
    assert_true_to_row(draw("EPSG:32632", 490000, 6650000, 4000, "EPSG:4326"), 33);
    assert_true_to_row(draw("EPSG:32632", 490000, 6650000, 4000, "EPSG:3857"), 33);
    assert_true_to_row(draw("EPSG:3031", -10000, 30, 4000, "EPSG:4326"), 1000);
}

static void crosses_the_antimeridian(void)
{
    files_enter_scratch();
    assert_true_to_row(draw("EPSG:32660", 660000, 6650000, 4000, "EPSG:4326"), 33);
    assert_true_to_row(draw("EPSG:32660", 660000, 6650000, 4000, "EPSG:3857"), 33);
    CU_ASSERT_EQUAL(draw("EPSG:32660", 660000, 6650000, 4000, "ESRI:54009").vertices, 0);
    CU_ASSERT_TRUE(files_contains(files_error(), "-t_srs"));
}

static double width_of(const char *path, const char *layer)
{
    GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR, NULL, NULL, NULL);
    OGREnvelope extent = {0};
    CU_ASSERT_EQUAL(OGR_L_GetExtent(GDALDatasetGetLayerByName(dataset, layer), &extent, TRUE), OGRERR_NONE);
    GDALClose(dataset);
    return extent.MaxX - extent.MinX;
}

static void only_formats_that_must_wrap_their_longitudes_do(void)
{
    files_enter_scratch();
    files_write_raster("dem.tif", (files_raster){.columns = 8,
                                                 .rows = 6,
                                                 .crs = "EPSG:32660",
                                                 .geotransform = {667250, 10, 0, 6655230, 0, -10}});
    CU_ASSERT_TRUE_FATAL(files_run("-territories dem.tif plan.geojson"));
    CU_ASSERT_TRUE(width_of("plan.geojson", "paths") < 0.01);
    CU_ASSERT_TRUE(width_of("plan_territories.geojson", "territories") < 0.01);
    CU_ASSERT_TRUE_FATAL(files_run("dem.tif plan.gpx"));
    CU_ASSERT_STRING_EQUAL(files_warnings(), "");
    CU_ASSERT_TRUE(width_of("plan.gpx", "tracks") > 359);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(adds_none_where_none_is_needed),
        SUITE_TEST(a_long_run_stays_on_its_cells),
        SUITE_TEST(crosses_the_antimeridian),
        SUITE_TEST(only_formats_that_must_wrap_their_longitudes_do),
    };
    return SUITE_RUN(tests);
}
