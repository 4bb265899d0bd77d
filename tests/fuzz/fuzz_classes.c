/* Class lists. The input's lines are -scheme, -work and -transit; the rest is the raster's own legend. */
#include "harness.h"
#include "landcover/classes.h"

#include <cpl_string.h>

static GDALDatasetH raster_with_legend(char **lines, size_t size)
{
    GDALDatasetH raster = GDALCreate(GDALGetDriverByName("MEM"), "", 1, 1, 1, GDT_Byte, NULL);
    char *legend = calloc(size + 2, 1);
    REQUIRE(raster && legend);
    for (; *lines; lines++) {
        CPLStrlcat(legend, *lines, size + 2);
        CPLStrlcat(legend, "\n", size + 2);
    }
    GDALSetMetadataItem(raster, "legend", legend, NULL);
    free(legend);
    return raster;
}

static const char *given(const char *line)
{
    return *line ? line : NULL;
}

/* With no legend, only a list can make ground drivable. */
static void check_promises(const mg_classes *classes, bool has_legend, const char *work, const char *transit)
{
    for (int code = -1; code < 24; code++) {
        const mstc_state state = mg_classes_state(classes, code);
        REQUIRE(state != MSTC_WORKED || has_legend || work);
        REQUIRE(state != MSTC_DRIVE_ONLY || has_legend || transit);
    }
    REQUIRE(mg_classes_state(classes, 1.5) == MSTC_BLOCKED_COVER);
}

static void parse(char **lines, size_t size)
{
    const mstc_legend *legend = mstc_legend_named(lines[0]);
    const char *work = given(lines[1]), *transit = given(lines[2]);
    GDALDatasetH raster = raster_with_legend(lines + 3, size);
    mg_classes *classes = NULL;
    const bool accepted = mg_classes_new(legend, work, transit, GDALGetRasterBand(raster, 1), &classes);
    harness_check_errors(accepted);
    if (accepted) check_promises(classes, legend != NULL, work, transit);
    mg_classes_free(classes);
    GDALClose(raster);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char **lines = harness_lines(data, size);
    if (CSLCount(lines) >= 3) parse(lines, size);
    CSLDestroy(lines);
    return 0;
}
