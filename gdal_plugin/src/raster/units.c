#include "raster/units.h"

#include <cpl_string.h>

static const struct {
    const char *names;
    double metres;
} known_units[] = {
    {"m,metre,metres,meter,meters", 1},
    {"ft,foot,feet,international foot", 0.3048},
    {"us-ft,ftUS,foot_us,us_survey_foot,US survey foot,US survey feet", 1200.0 / 3937},
    {"dm,decimetre,decimetres,decimeter,decimeters", 0.1},
    {"cm,centimetre,centimetres,centimeter,centimeters", 0.01},
    {"mm,millimetre,millimetres,millimeter,millimeters", 0.001},
    {"km,kilometre,kilometres,kilometer,kilometers", 1000},
};

/* 0 if the name is unknown. */
static double metres_in_named(const char *name)
{
    for (size_t i = 0; i < sizeof known_units / sizeof known_units[0]; i++) {
        char **names = CSLTokenizeString2(known_units[i].names, ",", 0);
        bool found = CSLFindString(names, name) >= 0;
        CSLDestroy(names);
        if (found) return known_units[i].metres;
    }
    return 0;
}

static double metres_in_unit(const mg_source *dem)
{
    if (dem->z_unit_m > 0) return dem->z_unit_m;
    const char *stated = GDALGetRasterUnitType(dem->band);
    double metres = metres_in_named(stated);
    if (metres > 0) return metres;
    if (dem->vertical_unit_m > 0) return dem->vertical_unit_m;

    char *assumed = "metre";
    metres = OSRIsGeographic(dem->srs) ? 1 : OSRGetLinearUnits(dem->srs, &assumed);
    if (*stated)
        CPLError(
            CE_Warning, CPLE_AppDefined,
            "%s gives its heights in the unknown unit '%s', which is taken to be the %s; if that is wrong, "
            "give -z_unit.",
            dem->path, stated, assumed);
    else if (metres != 1)
        CPLError(
            CE_Warning, CPLE_AppDefined,
            "%s gives no unit for its heights, so that of its CRS is taken, the %s; if that is wrong, give "
            "-z_unit.",
            dem->path, assumed);
    return metres;
}

mg_units mg_units_of(const mg_source *dem)
{
    double metres = metres_in_unit(dem);
    return (mg_units){.scale = GDALGetRasterScale(dem->band, NULL) * metres,
                      .offset_m = GDALGetRasterOffset(dem->band, NULL) * metres};
}
