#include "layers/palette.h"

/* The first six are Okabe and Ito's, without the yellow, which is lost on white, and the black, which is left
 * for marks and labels. The last three are darker ones of Paul Tol's muted scheme. */
static const mg_colour colours[MG_PALETTE_COLOURS] = {
    {0, 114, 178},   /* blue */
    {230, 159, 0},   /* orange */
    {0, 158, 115},   /* bluish green */
    {213, 94, 0},    /* vermilion */
    {86, 180, 233},  /* sky blue */
    {204, 121, 167}, /* reddish purple */
    {51, 34, 136},   /* indigo */
    {17, 119, 51},   /* green */
    {136, 34, 85},   /* wine */
};

mg_colour mg_palette_robot(size_t robot)
{
    return colours[robot % MG_PALETTE_COLOURS];
}
