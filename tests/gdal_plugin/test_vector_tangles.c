/* The repair of rings that cross themselves many times, against a plain count of their turns. */
#include "files.h"
#include "suite.h"
#include "vector/repair.h"
#include "vector/watch.h"
#include "vector/winding.h"

#include <math.h>
#include <stdlib.h>

static unsigned short state[3] = {3, 1, 4};

/* Corners in a square of 10 m. Those on a lattice coincide, and their sides overlap. */
static OGRGeometryH scribble(int count, bool on_lattice)
{
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
    for (int i = 0; i < count; i++) {
        const double x = 10 * erand48(state), y = 10 * erand48(state);
        OGR_G_AddPoint_2D(ring, on_lattice ? round(x) : x, on_lattice ? round(y) : y);
    }
    OGR_G_CloseRings(ring);
    return ring;
}

static bool winds_around(OGRGeometryH ring, double x, double y)
{
    double angle = 0;
    for (int i = 1; i < OGR_G_GetPointCount(ring); i++)
        angle += remainder(atan2(OGR_G_GetY(ring, i) - y, OGR_G_GetX(ring, i) - x) -
                               atan2(OGR_G_GetY(ring, i - 1) - y, OGR_G_GetX(ring, i - 1) - x),
                           2 * M_PI);
    return fabs(angle) > M_PI;
}

static bool gather(OGRGeometryH shape, OGRFeatureH feature CPL_UNUSED, void *all)
{
    return OGR_G_GetDimension(shape) < 2 || OGR_G_AddGeometry(all, shape) == OGRERR_NONE;
}

/* Of 1,000 places, those where the repair of a scribble, with another as its hole, differs from the count. */
static int misjudged(int corners, bool on_lattice, bool has_hole)
{
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon), ground = OGR_G_CreateGeometry(wkbMultiPolygon);
    OGRGeometryH shell = scribble(corners, on_lattice), hole = has_hole ? scribble(corners, false) : NULL;
    OGR_G_AddGeometryDirectly(polygon, shell);
    if (hole) OGR_G_AddGeometryDirectly(polygon, hole);
    CU_ASSERT(mg_ring_is_tangled(shell));
    CU_ASSERT(mg_repair_visit(&(mg_vector_layer){.path = "scribble"}, polygon, NULL, gather, ground));
    OGRPreparedGeometryH prepared = OGRCreatePreparedGeometry(ground);
    OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint);
    int wrong = 0;
    for (int i = 0; i < 1000; i++) {
        const double x = 10 * erand48(state), y = 10 * erand48(state);
        OGR_G_SetPoint_2D(point, 0, x, y);
        wrong += (OGRPreparedGeometryIntersects(prepared, point) != 0) !=
                 (winds_around(shell, x, y) && !(hole && winds_around(hole, x, y)));
    }
    OGRDestroyPreparedGeometry(prepared);
    OGR_G_DestroyGeometry(point);
    OGR_G_DestroyGeometry(ground);
    OGR_G_DestroyGeometry(polygon);
    return wrong;
}

static void the_ground_is_what_the_ring_winds_around(void)
{
    for (int i = 0; i < 6; i++)
        CU_ASSERT_EQUAL(misjudged(80 + 10 * i, i % 2, i >= 4), 0);
}

static void a_dense_tangle_differs_only_by_specks(void)
{
    CU_ASSERT(misjudged(1500, false, false) < 60);
}

static int cancel(double fraction CPL_UNUSED, const char *message CPL_UNUSED, void *data CPL_UNUSED)
{
    return FALSE;
}

static void a_repair_and_a_call_to_geos_can_be_cancelled(void)
{
    files_enter_scratch();
    OGRGeometryH ring = scribble(100, false), line = OGR_G_ForceToLineString(OGR_G_Clone(ring));
    CU_ASSERT_PTR_NULL(mg_ring_ground(&(mg_vector_layer){.path = "scribble", .progress = cancel}, ring));
    CU_ASSERT(files_contains(files_error(), "cancelled"));
    mg_watch watch;
    mg_watch_start(&watch, cancel, NULL);
    watch.asked_s = -1;
    CU_ASSERT_PTR_NULL(OGR_G_Buffer(line, 1, 1));
    CU_ASSERT_FALSE(mg_watch_stop(&watch, "scribble"));
    OGRGeometryH later = OGR_G_Buffer(line, 0.01, 1);
    CU_ASSERT_PTR_NOT_NULL(later);
    OGR_G_DestroyGeometry(later);
    OGR_G_DestroyGeometry(line);
    OGR_G_DestroyGeometry(ring);
}

int main(void)
{
    const suite_test tests[] = {
        SUITE_TEST(the_ground_is_what_the_ring_winds_around),
        SUITE_TEST(a_dense_tangle_differs_only_by_specks),
        SUITE_TEST(a_repair_and_a_call_to_geos_can_be_cancelled),
    };
    return SUITE_RUN(tests);
}
