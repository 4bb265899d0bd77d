/* Prints the man page, from the one table of options. */
#include "options/table.h"

#include <stdio.h>
#include <stdlib.h>

static const char opening[] =
    ".TH GDAL_MSTC 1 \"\" \"gdal_mstc " MSTC_VERSION "\" \"User Commands\"\n"
    ".nh\n.ad l\n"
    ".SH NAME\n"
    "gdal_mstc \\- plan coverage routes for a fleet of ground robots\n"
    ".SH SYNOPSIS\n"
    "\\fBgdal_mstc\\fR [\\fIoptions\\fR] \\fIdem\\fR [\\fIdestination\\fR]\n"
    ".br\n"
    "\\fBgdal_mstc\\fR [\\fIoptions\\fR] \\fIjob\\fR.mstc [\\fIdestination\\fR]\n"
    ".SH DESCRIPTION\n"
    "Plans routes on which a fleet of ground robots works every workable cell of a site, so that the last\n"
    "robot finishes early. Robots may meet, unless a separation is given.\n"
    ".PP\n"
    "The \\fIdem\\fR is any raster that GDAL opens, or /vsistdin/. A job file holds options and the DEM,\n"
    "with paths relative to itself. The \\fIdestination\\fR is a folder of Shapefiles, a file such as\n"
    "plan.gpkg, or /vsistdout/. With none, the command only maps the ground.\n"
    "Coordinates are x then y, longitude first.\n"
    ".SH OPTIONS\n";

static const char closing[] =
    ".SS General\n"
    ".TP\n.B \\-\\-help\nPrint an example and the options.\n"
    ".TP\n.B \\-\\-version, \\-\\-utility_version\nPrint the versions of gdal_mstc and of GDAL.\n"
    ".TP\n.B \\-\\-config, \\-\\-optfile, \\-\\-debug, \\-\\-formats\nAs in GDAL's own tools.\n"
    ".SH EXIT STATUS\n"
    "0 on success. Otherwise 1, with the cause on standard error, and no file is written.\n"
    ".SH EXAMPLES\n"
    "Plan the synthetic site in the folder sample_rasters, beside the manual:\n"
    ".PP\n.EX\n"
    "gdal_mstc \\-landcover cover.tif \\-scheme worldcover \\-transit 50 \\e\n"
    "    \\-depot 500402.5 5200277.5 \\-robots 4 dem.tif /tmp/plan.gpkg\n"
    ".EE\n"
    ".SH SEE ALSO\n"
    ".BR gdalwarp (1),\n.BR gdaldem (1),\n.BR ogr2ogr (1)\n"
    ".PP\n"
    "The manual is in share/doc/gdal_mstc, under the prefix that holds the command.\n";

static void print_escaped(const char *text)
{
    for (; *text; text++) {
        if (*text == '-' || *text == '\\') putchar('\\');
        putchar(*text == '\\' ? 'e' : *text);
    }
}

/* Prints nothing if there is no `text`. */
static void print_between(const char *before, const char *text, const char *after)
{
    if (!text) return;
    fputs(before, stdout);
    print_escaped(text);
    fputs(after, stdout);
}

static void print_option(const mg_option *option)
{
    print_between(".SS ", option->heading, "\n");
    print_between(".TP\n\\fB", option->name, "\\fR");
    print_between(", \\fB", option->alias, "\\fR");
    print_between(" \\fI", option->values, "\\fR");
    print_between("\n\\&", option->help, "\n");
    if (option->choice) {
        char choices[256];
        mg_option_list_choices(option, choices, sizeof choices);
        print_between("One of ", choices, ".\n");
    }
    print_between("Default: ", option->fallback, ".\n");
    print_between("Needs \\fB", option->needs, "\\fR.\n");
}

int main(void)
{
    fputs(opening, stdout);
    for (size_t i = 0; i < mg_option_count; i++)
        print_option(&mg_option_table[i]);
    fputs(closing, stdout);
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
