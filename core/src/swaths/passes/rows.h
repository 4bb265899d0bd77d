/* Parallel swaths over one part of a field. */
#ifndef MSTC_SWATHS_ROWS_H
#define MSTC_SWATHS_ROWS_H

#include "swaths/site/site.h"

typedef struct {
    mstc_path swaths; /* straights, which do not join */
    double price;     /* an estimate, with the turns and what is left unswept, on the level */
} mstc_rows;

/* Each swath runs on until the whole of its width has left the part. False if memory is short; free
 * `swaths.items` whatever the result. */
bool mstc_lay_rows(const mstc_site *site, const mstc_area *part, double heading, mstc_rows *rows);

#endif
