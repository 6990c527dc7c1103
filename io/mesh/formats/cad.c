/* STEP, IGES and BREP, which OpenCASCADE reads: how to know them, whether they are whole, and the unit that they state.
 */
#include <ctype.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "io/mesh/formats/checks.h"
#include "io/mesh/formats/text.h"

/* OpenCASCADE converts STEP and IGES to millimetres. */
static const double open_cascade_unit = 1e-3;

static void start_at(mw_mesh_file *file, const char *start) {
    file->size -= start - file->bytes;
    file->bytes += start - file->bytes;
}

/** Skips white space and STEP's comments. */
static const char *skip_filler(const char *at) {
    at = mw_skip_space(at);
    for (const char *end = NULL; mw_starts_with(at, "/*") && (end = strstr(at + 2, "*/")) != NULL;) {
        at = mw_skip_space(end + 2);
    }
    return at;
}

bool mw_is_step(const mw_mesh_file *file) {
    return mw_starts_with(skip_filler(file->bytes), "ISO-10303-21");
}

/** What follows `word` in the statement that goes on from `at`, or NULL. */
static const char *after(const char *at, const char *word) {
    const char *found = at != NULL ? memmem(at, strcspn(at, ";"), word, strlen(word)) : NULL;
    return found != NULL ? found + strlen(word) : NULL;
}

/** The statement that defines the entity whose number starts at `number`, or NULL. */
static const char *find_entity(const mw_mesh_file *file, const char *number) {
    const size_t length = number != NULL ? strspn(number, "0123456789") : 0;
    for (const char *at = file->bytes; length > 0 && (at = strchr(at, '#')) != NULL; at++) {
        if (strncmp(at + 1, number, length) == 0 && *mw_skip_space(at + 1 + length) == '=') {
            return at + 1;
        }
    }
    return NULL;
}

/** Whatever the caller's locale. 0 without memory. */
static double read_real(const char *text) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (plain == NULL) {
        return 0;
    }
    const double value = strtod_l(text, NULL, plain);
    freelocale(plain);
    return value;
}

/** In metres, or 0. A unit such as the inch is a multiple of an SI unit. */
static double length_of_step_unit(const mw_mesh_file *file, const char *unit) {
    static const struct {
        const char *word;
        double metres;
    } prefixes[] = {{".KILO.", 1e3},   {".DECI.", 0.1},  {".CENTI.", 1e-2}, {".MILLI.", 1e-3},
                    {".MICRO.", 1e-6}, {".NANO.", 1e-9}, {"$", 1}};
    double multiple = 1;
    const char *measure = find_entity(file, after(after(unit, "CONVERSION_BASED_UNIT"), "#"));
    if (measure != NULL) {
        const char *value = after(measure, "LENGTH_MEASURE(");
        multiple = value != NULL ? read_real(value) : 0;
        unit = find_entity(file, after(value, "#"));
    }
    const char *prefix = after(after(unit, "SI_UNIT"), "(");
    for (size_t i = 0; prefix != NULL && i < sizeof prefixes / sizeof *prefixes; i++) {
        if (mw_starts_with(skip_filler(prefix), prefixes[i].word)) {
            return multiple * prefixes[i].metres;
        }
    }
    return 0;
}

/** Each part has a context with its own units. This is the first one's, or 0. */
static double find_step_unit(const mw_mesh_file *file) {
    const int most_units = 8;
    const char *number = after(strstr(file->bytes, "GLOBAL_UNIT_ASSIGNED_CONTEXT"), "#");
    for (int i = 0; number != NULL && i < most_units; i++, number = after(number, "#")) {
        const char *unit = find_entity(file, number);
        if (after(unit, "LENGTH_UNIT") != NULL) {
            return length_of_step_unit(file, unit);
        }
    }
    return 0;
}

mw_status mw_check_step(mw_mesh_file *file, mw_error *error) {
    MW_TRY(mw_require_ending(file, strcasestr(file->bytes, "END-ISO-10303-21") != NULL, "END-ISO-10303-21", error));
    start_at(file, skip_filler(file->bytes));
    file->own_unit = open_cascade_unit;
    file->stated_unit = find_step_unit(file);
    if (strcasestr(file->bytes, "LENGTH_UNIT") == NULL) {
        file->doubt = "names no unit of length, so it is read in millimetres. Check its size.";
    }
    return MW_OK;
}

/* An IGES record has 80 columns: the data, the letter of its section, and its number there. */
enum { IGES_DATA = 72, IGES_RECORD = 80 };

/** The first record of the Start section, or NULL. Some programs put blank lines or a comment before it. */
static const char *find_iges_start(const mw_mesh_file *file) {
    const int most_lines = 20;
    const char *line = file->bytes;
    for (int i = 0; i < most_lines && *line != '\0'; i++) {
        const size_t length = strcspn(line, "\n");
        if (length >= IGES_RECORD && line[IGES_DATA] == 'S' && strspn(line + IGES_DATA + 1, " 0") == 6 &&
            line[IGES_RECORD - 1] == '1') {
            return line;
        }
        line += length + (line[length] == '\n');
    }
    return NULL;
}

bool mw_is_iges(const mw_mesh_file *file) {
    return find_iges_start(file) != NULL;
}

/** In metres, or 0. The flag of the unit is the 14th parameter of the Global section. */
static double find_iges_unit(const mw_mesh_file *file) {
    static const double metres[] = {0, 0.0254, 1e-3, 0, 0.3048, 1609.344, 1, 1e3, 2.54e-5, 1e-6, 1e-2, 2.54e-8};
    char global[50 * IGES_DATA + 1] = "";
    size_t size = 0;
    for (const char *line = file->bytes; *line != '\0' && size + IGES_DATA < sizeof global;) {
        const size_t length = strcspn(line, "\n");
        if (length > IGES_DATA && line[IGES_DATA] == 'G') {
            memcpy(global + size, line, IGES_DATA);
            size += IGES_DATA;
        }
        line += length + (line[length] == '\n');
    }
    const char delimiter[] = {(char)(mw_starts_with(global, "1H") ? global[2] : ','), '\0'};
    char *at = global;
    for (int parameter = 1; parameter < 14 && *at != '\0'; parameter++) {
        char *end = NULL;
        const unsigned long letters = strtoul(at, &end, 10); /* A string is its length, H, and its letters. */
        at = *end == 'H' && letters < strlen(end) ? end + 1 + letters : at;
        at += strcspn(at, delimiter);
        at += *at != '\0';
    }
    const unsigned long flag = strtoul(at, NULL, 10);
    return flag < sizeof metres / sizeof *metres ? metres[flag] : 0;
}

/** Ends each record of a file that has them all on one line. */
static mw_status break_iges_lines(mw_mesh_file *file, mw_error *error) {
    const size_t count = file->size / IGES_RECORD;
    char *lines = MW_NEW(file->arena, char, count *(IGES_RECORD + 1) + 1);
    if (lines == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        memcpy(lines + i * (IGES_RECORD + 1), file->bytes + i * IGES_RECORD, IGES_RECORD);
        lines[i * (IGES_RECORD + 1) + IGES_RECORD] = '\n';
    }
    file->bytes = lines;
    file->size = count * (IGES_RECORD + 1);
    return MW_OK;
}

mw_status mw_check_iges(mw_mesh_file *file, mw_error *error) {
    start_at(file, find_iges_start(file));
    while (file->bytes[file->size - 1] == '\x1A' || isspace((unsigned char)file->bytes[file->size - 1])) {
        file->bytes[--file->size] = '\0'; /* DOS marks the end of a file so. */
    }
    if (strchr(file->bytes, '\n') == NULL) {
        MW_TRY(break_iges_lines(file, error));
    }
    file->own_unit = open_cascade_unit;
    file->stated_unit = find_iges_unit(file);
    const char *last = mw_last_line(file);
    return mw_require_ending(file, last[0] == 'S' && strlen(last) > IGES_DATA && last[IGES_DATA] == 'T',
                             "its terminate section", error);
}

/** The line that names the format, or NULL. OpenCASCADE skips whatever comes before it. */
static const char *find_brep_start(const mw_mesh_file *file) {
    const int most_lines = 20;
    const char *line = mw_skip_space(file->bytes);
    for (int i = 0; i < most_lines; i++, line = mw_next_line(line)) {
        if (mw_starts_with(line, "CASCADE Topology") || mw_starts_with(line, "Open CASCADE Topology")) {
            return line;
        }
    }
    return NULL;
}

bool mw_is_brep(const mw_mesh_file *file) {
    return find_brep_start(file) != NULL;
}

mw_status mw_check_brep(mw_mesh_file *file, mw_error *error) {
    start_at(file, find_brep_start(file));
    if (mw_starts_with(file->bytes, "Open")) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is binary BREP, which Gmsh does not read. Save it as text, or as STEP.",
                       file->path);
    }
    const char *last = mw_last_line(file);
    return mw_require_ending(
        file, mw_count_lines(file, "TShapes") > 0 && strchr(last, '*') == NULL && strchr("+-0", *last) != NULL,
        "the line that names its shape", error);
}
