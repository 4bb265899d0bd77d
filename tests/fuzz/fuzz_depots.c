/* Depot tables: the input is the file. */
#include "fleet/table.h"
#include "harness.h"

#include <cpl_string.h>
#include <math.h>

static void check_promises(const mg_depot_list *list)
{
    REQUIRE(list->count <= MSTC_MAX_ROBOTS);
    for (size_t i = 0; i < list->count; i++) {
        const mg_depot *depot = &list->depots[i];
        REQUIRE(isfinite(depot->point.x) && isfinite(depot->point.y));
        REQUIRE(CPLIsUTF8(depot->name, -1) && !strpbrk(depot->name, "\r\n"));
        REQUIRE(depot->robots == MG_UNSTATED || (depot->robots >= 1 && depot->robots <= MSTC_MAX_ROBOTS));
        REQUIRE(depot->capacity.cells >= 0 && depot->capacity.area_m2 >= 0 &&
                isfinite(depot->capacity.area_m2));
        REQUIRE(depot->capacity.cells == 0 || depot->capacity.area_m2 == 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = "/vsimem/depots.csv";
    VSIFCloseL(VSIFileFromMemBuffer(path, (GByte *)data, size, FALSE));
    mg_depot_list list = {0};
    const bool accepted = mg_depot_table_read(path, &list);
    harness_check_errors(accepted);
    if (accepted) check_promises(&list);
    mg_depot_list_clear(&list);
    VSIUnlink(path);
    return 0;
}
