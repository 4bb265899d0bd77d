/* The text of --help, made from the table of options. */
#ifndef MG_OPTIONS_HELP_H
#define MG_OPTIONS_HELP_H

/* Text for VSIFree, or NULL after CPLError. */
char *mg_help_text(void);

#endif
