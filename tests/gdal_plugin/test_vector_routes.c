/* Holds written routes, and the cells that shapes are found to meet, to GEOS's exact geometry. */
#include "files.h"
#include "shapes.h"
#include "suite.h"
#include "vector/trace.h"

#include <cpl_conv.h>
#include <math.h>

#define COLUMNS 12
#define ROWS 16
#define FIELD "POLYGON((3 4,117 11,109 115,61 80,8 118,3 4),(30 30,45 33,36 47,30 30))"

/* A DEM of 5 by 3 m pixels that is turned about its middle, at (60, 60). */
static void enter_site(double turn_deg)
{
    double c = cos(turn_deg * M_PI / 180), s = sin(turn_deg * M_PI / 180);
    files_enter_scratch();
    files_write_raster("dem.tif",
                       (files_raster){.columns = 24,
                                      .rows = 40,
                                      .geotransform = {SHAPES_LEFT + 60 - 60 * (c + s), 5 * c, 3 * s,
                                                       SHAPES_BOTTOM + 60 + 60 * (c - s), 5 * s, -3 * c}});
}

/* The least distance from any leg of the plan to the shape, which is freed. */
static double nearest_pass_m(OGRGeometryH shape)
{
    GDALDatasetH plan = GDALOpenEx("plan.gpkg", GDAL_OF_VECTOR, NULL, NULL, NULL);
    double nearest_m = INFINITY;
    for (int i = 0; plan && i < GDALDatasetGetLayerCount(plan); i++)
        for (OGRFeatureH leg; (leg = OGR_L_GetNextFeature(GDALDatasetGetLayer(plan, i))); OGR_F_Destroy(leg))
            if (OGR_F_GetGeometryRef(leg))
                nearest_m = fmin(nearest_m, OGR_G_Distance(OGR_F_GetGeometryRef(leg), shape));
    if (plan) GDALClose(plan);
    OGR_G_DestroyGeometry(shape);
    return isfinite(nearest_m) ? nearest_m : -1;
}

static bool plan_with(const char *option, double clearance_m)
{
    return files_run("-method balanced -robots 2 -capacity 40 %s -clearance %g -overwrite dem.tif plan.gpkg",
                     option, clearance_m);
}

static void no_route_crosses_a_fence(void)
{
    const char *fences[] = {
        "LINESTRING(0 7,101 96)", /* askew */
        "LINESTRING(0 0,100 60)", /* through the cells' corners */
        "LINESTRING(0 120,100 60)",
        "LINESTRING(2.5 1.5,102.5 61.5)", /* through their centres */
        "LINESTRING(60 0,60 90,20 90)",   /* along their edges */
        "POLYGON((60 0,60.00001 0,60.00001 90,60 90,60 0))",
        "POLYGON((0 0,100 60,0 0))",
    };
    for (int turn_deg = 0; turn_deg <= 30; turn_deg += 30) {
        enter_site(turn_deg);
        for (size_t i = 0; i < sizeof fences / sizeof *fences; i++) {
            SHAPES_WRITE("fence.gpkg", FILES_CRS, fences[i]);
            CU_ASSERT_TRUE(plan_with("-obstacles fence.gpkg", 0));
            CU_ASSERT(files_report_number("/cells") > 450);
            OGRGeometryH fence = shapes_parse(fences[i]);
            if (OGR_G_GetDimension(fence) == 2) fence = OGR_G_ForceToMultiLineString(fence);
            CU_ASSERT(nearest_pass_m(fence) > 1.49); /* half a cell */
        }
    }
}

static void a_route_keeps_its_clearance(void)
{
    const char *things =
        "GEOMETRYCOLLECTION(POINT(90 31),LINESTRING(0 70,41 64,50 99),POLYGON((70 70,84 73,75 88,70 70)))";
    for (int turn_deg = 0; turn_deg <= 70; turn_deg += 35) {
        enter_site(turn_deg);
        SHAPES_WRITE("things.geojson", "EPSG:4326", things);
        SHAPES_WRITE("field.shp", "EPSG:3857", FIELD);
        for (int clearance_m = 1; clearance_m <= 9; clearance_m += 4) {
            CU_ASSERT_TRUE(plan_with("-obstacles things.geojson", clearance_m));
            double nearest_m = nearest_pass_m(shapes_parse(things));
            CU_ASSERT(nearest_m > clearance_m + 1.49 && nearest_m < clearance_m + 4);
            CU_ASSERT_TRUE(plan_with("-cutline field.shp", clearance_m));
            nearest_m = nearest_pass_m(OGR_G_ForceToMultiLineString(shapes_parse(FIELD)));
            CU_ASSERT(nearest_m > clearance_m + 1.49 && nearest_m < clearance_m + 4);
            CU_ASSERT_EQUAL(nearest_pass_m(shapes_parse(FIELD)), 0);
        }
    }
}

static const mg_grid TURNED = {
    .columns = COLUMNS, .rows = ROWS, .dx = 5, .dy = 2.5, .geotransform = {0, 4, 1.5, 0, 3, -2}};

/* A polygon whose corners are given in cells. */
static OGRGeometryH polygon_on_grid(int count, const double *columns, const double *rows)
{
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing), polygon = OGR_G_CreateGeometry(wkbPolygon);
    for (int i = 0; i <= count; i++) {
        double x = 0, y = 0;
        GDALApplyGeoTransform((double *)TURNED.geotransform, columns[i % count], rows[i % count], &x, &y);
        OGR_G_AddPoint_2D(ring, x, y);
    }
    OGR_G_AddGeometryDirectly(polygon, ring);
    return polygon;
}

static void keep_shares(size_t first, size_t count, double share, void *shares)
{
    for (size_t cell = first; cell < first + count; cell++)
        ((double *)shares)[cell] = share;
}

static double draw(uint32_t *seed, double low, double high)
{
    *seed = *seed * 1664525 + 1013904223;
    return low + (high - low) * *seed / UINT32_MAX;
}

static void compare_with_geos(OGRGeometryH triangle, double distance_m)
{
    double shares[COLUMNS * ROWS] = {0}, near[COLUMNS * ROWS] = {0};
    OGRGeometryH edge = OGR_G_Boundary(triangle);
    CU_ASSERT_TRUE(mg_area_visit(&TURNED, triangle, keep_shares, shares));
    mg_trace_visit(&TURNED, edge, distance_m, keep_shares, near);
    for (int cell = 0; cell < COLUMNS * ROWS; cell++) {
        int x = cell % COLUMNS, y = cell / COLUMNS;
        OGRGeometryH box = polygon_on_grid(4, (double[]){x, x + 1, x + 1, x}, (double[]){y, y, y + 1, y + 1});
        OGRGeometryH shared = OGR_G_Intersection(box, triangle);
        CU_ASSERT_DOUBLE_EQUAL(shares[cell], OGR_G_Area(shared) / OGR_G_Area(box), 2e-5);
        double gap_m = OGR_G_Distance(box, edge);
        if (gap_m == 0 || fabs(gap_m - distance_m) > 1e-4) CU_ASSERT_EQUAL(near[cell], gap_m <= distance_m);
        OGR_G_DestroyGeometry(shared);
        OGR_G_DestroyGeometry(box);
    }
    OGR_G_DestroyGeometry(edge);
}

static void shares_and_distances_agree_with_geos(void)
{
    uint32_t seed = 1;
    for (int trial = 0; trial < 100; trial++) {
        double columns[3], rows[3];
        for (int i = 0; i < 3; i++) {
            columns[i] = draw(&seed, -5, COLUMNS + 5);
            rows[i] = draw(&seed, -5, ROWS + 5);
        }
        OGRGeometryH triangle = polygon_on_grid(3, columns, rows);
        compare_with_geos(triangle, trial % 2 ? draw(&seed, 0.1, 12) : 0);
        OGR_G_DestroyGeometry(triangle);
    }
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(no_route_crosses_a_fence),
        SUITE_TEST(a_route_keeps_its_clearance),
        SUITE_TEST(shares_and_distances_agree_with_geos),
    };
    return SUITE_RUN(tests);
}
