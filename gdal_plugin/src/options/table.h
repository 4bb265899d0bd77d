/* The one table of options, which the parser and the help both read. */
#ifndef MG_OPTIONS_TABLE_H
#define MG_OPTIONS_TABLE_H

#include <stdbool.h>
#include <stddef.h>

/* How an option's values are read, and the type of the field that holds them. */
typedef enum {
    MG_FLAG,      /* bool */
    MG_INTEGER,   /* int, from `min` to `max` */
    MG_NUMBER,    /* double, from `min` to `max` */
    MG_UNIT,      /* double, metres: a unit's name, or a factor from `min` to `max` */
    MG_BEARING,   /* double, from `min` to `max`, or MG_BEARING_AUTO */
    MG_LAPS,      /* int, from `min` to `max`, or MSTC_HEADLANDS_AUTO */
    MG_LOAD,      /* mg_load: cells from `min` to `max`, or hectares */
    MG_TEXT,      /* char * */
    MG_TEXTS,     /* char **, one more for each use */
    MG_CHOICE,    /* int, an index for `choice` */
    MG_NUMERAL,   /* int, the number that one of `choice` spells */
    MG_LEGEND,    /* const mstc_legend *, one of `choice` */
    MG_SRS,       /* OGRSpatialReferenceH */
    MG_CELL_SIZE, /* mg_cell_size, each side from `min` to `max` */
    MG_EXTENT,    /* mg_extent */
    MG_POINTS,    /* mg_points, one more for each use */
    MG_SETTINGS   /* char **, one more NAME=VALUE for each use */
} mg_option_kind;

/* Whether an option's value is the path of a file, and what a run does with that file. */
typedef enum { MG_NO_FILE, MG_INPUT, MG_OUTPUT } mg_option_file;

typedef struct {
    const char *name;   /* with its dash */
    const char *values; /* what the help calls them; NULL for a flag */
    mg_option_kind kind;
    size_t field; /* its offset in struct mg_options */
    const char *help;

    const char *heading;  /* set on the first row of each group */
    const char *alias;    /* another name */
    const char *fallback; /* the default, as a user would type it */
    const char *needs;    /* an option without which this one would do nothing */
    double min, max;
    double (*from_percent)(double percent); /* the value to advise for one typed as a percentage */
    mg_option_file file;
    bool command_only;                   /* it is about writing or printing, so the driver lacks it */
    bool cells_only;                     /* it is refused with -width */
    bool above_min, below_max;           /* that limit itself is refused */
    const char *(*choice)(size_t index); /* NULL past the last */
} mg_option;

#define MG_MAX_OPTIONS 128

extern const mg_option mg_option_table[];
extern const size_t mg_option_count;

/* By name or alias, in any letter case; NULL if unknown. */
const mg_option *mg_option_named(const char *name);

/* Writes the option's choices as "a, b or c". */
void mg_option_list_choices(const mg_option *option, char *text, size_t size);

#endif
