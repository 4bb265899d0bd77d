/* Turns text as people save it into UTF-8. */
#ifndef MG_BASE_TEXT_H
#define MG_BASE_TEXT_H

/* The whole of an option's file, with no byte-order mark, for VSIFree; NULL after an error, which says that
 * the option takes `wanted`. */
char *mg_text_read(const char *option, const char *path, const char *wanted);

/* A copy for VSIFree, on one line and with no space at its ends. What is not UTF-8 is read as Windows-1252.
 */
char *mg_text_tidy(const char *text);

#endif
