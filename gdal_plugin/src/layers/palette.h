/* The colour of each robot, the same in the styles and in the preview. */
#ifndef MG_LAYERS_PALETTE_H
#define MG_LAYERS_PALETTE_H

#include <stddef.h>
#include <stdint.h>

enum { MG_PALETTE_COLOURS = 9 };

typedef struct {
    uint8_t red, green, blue;
} mg_colour;

/* For any robot, from 0. No more than a few colours can be told apart with every kind of colour blindness, so
 * a large fleet repeats them. */
mg_colour mg_palette_robot(size_t robot);

/* Ground that a swath plan misses. No robot has it. */
#define MG_PALETTE_MISSED ((mg_colour){228, 0, 43})

#endif
