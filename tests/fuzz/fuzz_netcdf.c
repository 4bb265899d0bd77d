/* The header of a classic netCDF file, from which the file's length is worked out. */
#include "harness.h"
#include "raster/source_netcdf.h"

#include <cpl_vsi.h>
#include <string.h>

static const char path[] = "/vsimem/dem.nc";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    VSILFILE *file = VSIFOpenL(path, "wb");
    REQUIRE(file && VSIFWriteL(data, 1, size, file) == size && VSIFCloseL(file) == 0);
    const double length = mg_netcdf_length(path);
    harness_check_errors(true);
    REQUIRE(length >= 0);
    REQUIRE(length == 0 || (size > 3 && memcmp(data, "CDF", 3) == 0));
    VSIUnlink(path);
    return 0;
}
