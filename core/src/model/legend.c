/* The legends of the land-cover products, with each class's default state. */
#include "mstc.h"

#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define WORK MSTC_WORKED
#define TRANSIT MSTC_DRIVE_ONLY
#define BLOCKED MSTC_BLOCKED_COVER

typedef struct {
    int code;
    mstc_state state;
    const char *name;
} legend_class;

struct mstc_legend {
    const char *name;
    const legend_class *classes;
    size_t count;
};

static const legend_class dfc2020[] = {
    {1, BLOCKED, "forest"},  {2, BLOCKED, "shrubland"}, {3, WORK, "savanna"},  {4, WORK, "grassland"},
    {5, BLOCKED, "wetland"}, {6, WORK, "cropland"},     {7, BLOCKED, "urban"}, {8, BLOCKED, "snow"},
    {9, WORK, "barren"},     {10, BLOCKED, "water"},
};

static const legend_class worldcover[] = {
    {0, MSTC_NO_DATA, "no data"}, {10, BLOCKED, "trees"},    {20, BLOCKED, "shrubland"},
    {30, WORK, "grassland"},      {40, WORK, "cropland"},    {50, BLOCKED, "built"},
    {60, WORK, "bare"},           {70, BLOCKED, "snow"},     {80, BLOCKED, "water"},
    {90, BLOCKED, "wetland"},     {95, BLOCKED, "mangrove"}, {100, WORK, "moss"},
};

static const legend_class nlcd[] = {
    {11, BLOCKED, "water"},     {12, BLOCKED, "ice"},       {21, TRANSIT, "open space"},
    {22, BLOCKED, "developed"}, {23, BLOCKED, "developed"}, {24, BLOCKED, "developed"},
    {31, WORK, "barren"},       {41, BLOCKED, "forest"},    {42, BLOCKED, "forest"},
    {43, BLOCKED, "forest"},    {51, BLOCKED, "shrub"},     {52, BLOCKED, "shrub"},
    {71, WORK, "herbaceous"},   {72, WORK, "herbaceous"},   {73, WORK, "herbaceous"},
    {74, WORK, "herbaceous"},   {81, WORK, "pasture"},      {82, WORK, "crops"},
    {90, BLOCKED, "wetland"},   {95, BLOCKED, "wetland"},
};

/* CORINE comes both with its three-digit codes and with their index in the raster. */
#define CORINE(index, code, state, name)                                                                     \
    {index, state, name},                                                                                    \
    {                                                                                                        \
        code, state, name                                                                                    \
    }

static const legend_class corine[] = {
    CORINE(1, 111, BLOCKED, "urban"),
    CORINE(2, 112, BLOCKED, "urban"),
    CORINE(3, 121, BLOCKED, "industrial"),
    CORINE(4, 122, BLOCKED, "road and rail"),
    CORINE(5, 123, BLOCKED, "port"),
    CORINE(6, 124, BLOCKED, "airport"),
    CORINE(7, 131, BLOCKED, "mine"),
    CORINE(8, 132, BLOCKED, "dump"),
    CORINE(9, 133, BLOCKED, "construction"),
    CORINE(10, 141, BLOCKED, "green urban"),
    CORINE(11, 142, BLOCKED, "sport and leisure"),
    CORINE(12, 211, WORK, "arable"),
    CORINE(13, 212, WORK, "arable"),
    CORINE(14, 213, BLOCKED, "rice"),
    CORINE(15, 221, BLOCKED, "vineyard"),
    CORINE(16, 222, BLOCKED, "orchard"),
    CORINE(17, 223, BLOCKED, "olive grove"),
    CORINE(18, 231, WORK, "pasture"),
    CORINE(19, 241, BLOCKED, "mixed crops"),
    CORINE(20, 242, BLOCKED, "complex cultivation"),
    CORINE(21, 243, BLOCKED, "farmland mosaic"),
    CORINE(22, 244, BLOCKED, "agroforestry"),
    CORINE(23, 311, BLOCKED, "forest"),
    CORINE(24, 312, BLOCKED, "forest"),
    CORINE(25, 313, BLOCKED, "forest"),
    CORINE(26, 321, WORK, "grassland"),
    CORINE(27, 322, BLOCKED, "heath"),
    CORINE(28, 323, BLOCKED, "sclerophyllous"),
    CORINE(29, 324, BLOCKED, "shrub"),
    CORINE(30, 331, BLOCKED, "sand"),
    CORINE(31, 332, BLOCKED, "rock"),
    CORINE(32, 333, WORK, "sparse"),
    CORINE(33, 334, WORK, "burnt"),
    CORINE(34, 335, BLOCKED, "snow"),
    CORINE(35, 411, BLOCKED, "marsh"),
    CORINE(36, 412, BLOCKED, "peat bog"),
    CORINE(37, 421, BLOCKED, "salt marsh"),
    CORINE(38, 422, BLOCKED, "saline"),
    CORINE(39, 423, BLOCKED, "tidal flat"),
    CORINE(40, 511, BLOCKED, "water"),
    CORINE(41, 512, BLOCKED, "water"),
    CORINE(42, 521, BLOCKED, "lagoon"),
    CORINE(43, 522, BLOCKED, "estuary"),
    CORINE(44, 523, BLOCKED, "sea"),
    CORINE(48, 999, MSTC_NO_DATA, "no data"),
};

static const legend_class dynamicworld[] = {
    {0, BLOCKED, "water"},   {1, BLOCKED, "trees"}, {2, WORK, "grass"},
    {3, BLOCKED, "flooded"}, {4, WORK, "crops"},    {5, BLOCKED, "shrub"},
    {6, BLOCKED, "built"},   {7, WORK, "bare"},     {8, BLOCKED, "snow"},
};

/* The first edition, of 2020, has grass and scrub. Later ones merge them as rangeland. */
static const legend_class esri[] = {
    {1, BLOCKED, "water"}, {2, BLOCKED, "trees"},  {3, WORK, "grass"},      {4, BLOCKED, "flooded"},
    {5, WORK, "crops"},    {6, BLOCKED, "scrub"},  {7, BLOCKED, "built"},   {8, WORK, "bare"},
    {9, BLOCKED, "snow"},  {10, BLOCKED, "cloud"}, {11, WORK, "rangeland"},
};

static const legend_class igbp[] = {
    {1, BLOCKED, "forest"}, {2, BLOCKED, "forest"},  {3, BLOCKED, "forest"},   {4, BLOCKED, "forest"},
    {5, BLOCKED, "forest"}, {6, BLOCKED, "shrub"},   {7, BLOCKED, "shrub"},    {8, BLOCKED, "woody savanna"},
    {9, WORK, "savanna"},   {10, WORK, "grassland"}, {11, BLOCKED, "wetland"}, {12, WORK, "cropland"},
    {13, BLOCKED, "urban"}, {14, WORK, "mosaic"},    {15, BLOCKED, "snow"},    {16, WORK, "barren"},
    {17, BLOCKED, "water"},
};

static const mstc_legend legends[] = {
    {"dfc2020", dfc2020, COUNT(dfc2020)},
    {"worldcover", worldcover, COUNT(worldcover)},
    {"nlcd", nlcd, COUNT(nlcd)},
    {"corine", corine, COUNT(corine)},
    {"dynamicworld", dynamicworld, COUNT(dynamicworld)},
    {"esri", esri, COUNT(esri)},
    {"igbp", igbp, COUNT(igbp)},
};

/* Compares in ASCII, since the locale's letter case may differ: Turkish has no lower-case i for I. */
static bool spells(const char *text, const char *lower_case)
{
    size_t length = strlen(lower_case);
    for (size_t i = 0; i <= length; i++) {
        int letter = text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i];
        if (letter != lower_case[i]) return false;
    }
    return true;
}

const mstc_legend *mstc_legend_at(size_t index)
{
    return index < COUNT(legends) ? &legends[index] : NULL;
}

const mstc_legend *mstc_legend_named(const char *name)
{
    for (size_t i = 0; name && i < COUNT(legends); i++)
        if (spells(name, legends[i].name)) return &legends[i];
    return NULL;
}

const char *mstc_legend_name(const mstc_legend *legend)
{
    return legend->name;
}

size_t mstc_legend_class_count(const mstc_legend *legend)
{
    return legend->count;
}

int mstc_legend_class_code(const mstc_legend *legend, size_t index)
{
    return legend->classes[index].code;
}

const char *mstc_legend_class_name(const mstc_legend *legend, size_t index)
{
    return legend->classes[index].name;
}

mstc_state mstc_legend_class_state(const mstc_legend *legend, size_t index)
{
    return legend->classes[index].state;
}
