/* The text of a KML or GPX file in UTF-8, which alone all of GDAL's readers take. */
#ifndef MG_VECTOR_XML_H
#define MG_VECTOR_XML_H

#include <stdbool.h>

typedef struct {
    char *text;   /* for VSIFree, even after a failure */
    bool changed; /* from what is in the file */
} mg_xml;

bool mg_xml_read(const char *option, const char *path, mg_xml *xml);

#endif
