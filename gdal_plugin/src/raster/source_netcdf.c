/* The header is big-endian words: a magic number, the count of records, and lists of dimensions, attributes
 * and variables. Each list starts with a tag and a count. Sizes are doubles here, so none overflows. */
#include "raster/source_netcdf.h"

#include <cpl_vsi.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#define CDF_1 0x43444601U
#define CDF_2 0x43444602U /* has offsets of two words */
#define MOST_DIMENSIONS 1024

typedef struct {
    VSILFILE *file;
    bool ok, long_offsets;
    uint32_t records, dimension_count;
    uint32_t dimensions[MOST_DIMENSIONS]; /* 0 for the one that counts records */
} cdf_header;

static uint32_t read_word(cdf_header *header)
{
    uint32_t word = 0;
    header->ok = header->ok && VSIFReadL(&word, sizeof word, 1, header->file) == 1;
    return CPL_MSBWORD32(word);
}

static uint32_t read_list_length(cdf_header *header)
{
    read_word(header);
    return read_word(header);
}

static unsigned read_type_bytes(cdf_header *header)
{
    static const unsigned bytes[] = {0, 1, 1, 2, 4, 4, 8};
    uint32_t type = read_word(header);
    return type < sizeof bytes / sizeof bytes[0] ? bytes[type] : 0;
}

/* A count, and that many values padded to a whole word. A name is such an array of bytes. */
static void skip_array(cdf_header *header, unsigned value_bytes)
{
    vsi_l_offset bytes = ((vsi_l_offset)read_word(header) * value_bytes + 3) / 4 * 4;
    header->ok = header->ok && VSIFSeekL(header->file, VSIFTellL(header->file) + bytes, SEEK_SET) == 0;
}

static void skip_attributes(cdf_header *header)
{
    for (uint32_t left = read_list_length(header); header->ok && left > 0; left--) {
        skip_array(header, 1);
        skip_array(header, read_type_bytes(header));
    }
}

static void read_dimensions(cdf_header *header)
{
    header->dimension_count = read_list_length(header);
    header->ok = header->ok && header->dimension_count <= MOST_DIMENSIONS;
    for (uint32_t i = 0; header->ok && i < header->dimension_count; i++) {
        skip_array(header, 1);
        header->dimensions[i] = read_word(header);
    }
}

typedef struct {
    bool in_records;
    double start, bytes; /* of its first record, if it is in records */
} cdf_variable;

static cdf_variable read_variable(cdf_header *header)
{
    cdf_variable variable = {.bytes = 1};
    skip_array(header, 1);
    for (uint32_t left = read_word(header); header->ok && left > 0; left--) {
        uint32_t dimension = read_word(header);
        header->ok = header->ok && dimension < header->dimension_count;
        if (header->ok && header->dimensions[dimension] > 0)
            variable.bytes *= header->dimensions[dimension];
        else
            variable.in_records = true;
    }
    skip_attributes(header);
    variable.bytes *= read_type_bytes(header);
    read_word(header); /* the size again, but padded and capped */
    if (header->long_offsets) variable.start = ldexp(read_word(header), 32);
    variable.start += read_word(header);
    return variable;
}

/* Padding between records is left out, so that the answer is never too large. */
static double read_end_of_data(cdf_header *header)
{
    double end = 0, first_record_end = 0, record_bytes = 0;
    for (uint32_t left = read_list_length(header); header->ok && left > 0; left--) {
        cdf_variable variable = read_variable(header);
        double *latest = variable.in_records ? &first_record_end : &end;
        *latest = fmax(*latest, variable.start + variable.bytes);
        if (variable.in_records) record_bytes += variable.bytes;
    }
    bool counted = header->records > 0 && header->records < UINT32_MAX;
    return counted ? fmax(end, first_record_end + (header->records - 1) * record_bytes) : end;
}

double mg_netcdf_length(const char *path)
{
    cdf_header header = {.file = VSIFOpenL(path, "rb"), .ok = true};
    if (!header.file) return 0;
    uint32_t magic = read_word(&header);
    header.ok = magic == CDF_1 || magic == CDF_2;
    header.long_offsets = magic == CDF_2;
    header.records = read_word(&header);
    read_dimensions(&header);
    skip_attributes(&header);
    double end = read_end_of_data(&header);
    VSIFCloseL(header.file);
    return header.ok ? end : 0;
}
