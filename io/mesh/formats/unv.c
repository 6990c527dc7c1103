/* I-DEAS universal files. Gmsh leaves a dataset in silence at a line that it does not expect, even for a trailing
 * space, and skips the elements that it does not know. So it gets a clean copy of records that have been checked. */
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "io/mesh/formats/checks.h"
#include "io/mesh/formats/text.h"

enum { NODES = 2411, ELEMENTS = 2412, OLD_GROUPS = 2467, GROUPS = 2477 };
enum { INTEGERS_PER_LINE = 8, MOST_NODES = 20, LAST_BEAM = 39, LAST_SOLID = 119, PYRAMID = 312 };

typedef struct copier {
    const mw_mesh_file *file;
    const char *line; /**< The next to be read. */
    FILE *out;
    mw_error *error;
} copier;

static bool is_lone_minus_one(const char *line) {
    return mw_starts_with(line, "-1") && mw_skip_space(line + 2) == mw_next_line(line);
}

/** A -1 that fills a field of ten columns is data. */
static bool at_delimiter(const copier *c) {
    const size_t indent = 8;
    return is_lone_minus_one(c->line) &&
           !((size_t)(c->line - c->file->bytes) >= indent && strspn(c->line - indent, " ") == indent);
}

static mw_status refuse(const copier *c, const char *wanted) {
    char fault[128];
    (void)snprintf(fault, sizeof fault, "should hold %s, so it is wrong or a line before it is missing", wanted);
    MW_TRY(mw_require_ending(c->file, *c->line != '\0', "the \"-1\" that closes its last dataset", c->error));
    return mw_refuse_damage(c->file, c->line, fault, c->error);
}

/** How many integers the line holds, or 0 if it holds anything else or more than `most`. */
static int peek_integers(const copier *c, int most, int *values) {
    const char *next = mw_next_line(c->line);
    int count = 0;
    for (const char *at = c->line; at < next; count++) {
        char *end = NULL;
        const long value = strtol(at, &end, 10);
        if (count == most || end == at || !isspace((unsigned char)*end) || value < -INT_MAX || value > INT_MAX) {
            return 0;
        }
        values[count] = (int)value;
        at = mw_skip_space(end);
    }
    return at_delimiter(c) ? 0 : count;
}

static mw_status take_integers(copier *c, int count, int *values, const char *wanted) {
    if (peek_integers(c, count, values) != count) {
        return refuse(c, wanted);
    }
    c->line = mw_next_line(c->line);
    return MW_OK;
}

static void put_integers(const copier *c, int count, const int *values) {
    for (int i = 0; i < count; i++) {
        (void)fprintf(c->out, i + 1 == count || (i + 1) % INTEGERS_PER_LINE == 0 ? "%10d\n" : "%10d", values[i]);
    }
}

static mw_status copy_node(copier *c) {
    int header[4] = {0};
    MW_TRY(take_integers(c, 4, header, "the four integers that start a node"));
    put_integers(c, 4, header);
    char text[256];
    (void)snprintf(text, sizeof text, "%.*s", (int)strcspn(c->line, "\n"), c->line);
    for (char *letter = text; (letter = strpbrk(letter, "dD")) != NULL;) {
        *letter = 'E';
    }
    char *end = text;
    bool valid = true;
    for (int i = 0; i < 3; i++) {
        const char *start = end;
        const double value = strtod(start, &end);
        valid = valid && end > start && isfinite(value) && *end != '.';
        (void)fprintf(c->out, " %.17g%s", value, i == 2 ? "\n" : "");
    }
    if (!valid || *mw_skip_space(end) != '\0') {
        return refuse(c, "a node's three coordinates");
    }
    c->line = mw_next_line(c->line);
    return MW_OK;
}

/** For the surface and volume elements that Gmsh reads, and otherwise 0. */
static int node_count_of(int type) {
    static const struct {
        int node_count, types[7];
    } kinds[] = {{3, {41, 51, 61, 74, 81, 91}},
                 {6, {42, 52, 62, 72, 82, 92, 101}},
                 {4, {44, 54, 64, 71, 84, 94, 111}},
                 {8, {45, 55, 65, 75, 85, 95}},
                 {10, {118}},
                 {8, {104, 115}},
                 {20, {105, 116}},
                 {6, {112}},
                 {15, {102, 113}}};
    for (size_t i = 0; type > 0 && i < sizeof kinds / sizeof *kinds; i++) {
        for (size_t j = 0; j < sizeof kinds[i].types / sizeof(int); j++) {
            if (kinds[i].types[j] == type) {
                return kinds[i].node_count;
            }
        }
    }
    return 0;
}

/** Beams, springs and masses are checked and left out. */
static mw_status copy_element(copier *c) {
    enum { TYPE = 1, NODE_COUNT = 5, HEADER = 6, PLAIN_TRIANGLE = 41, PLAIN_TETRAHEDRON = 111 };
    static const char *const start = "the six integers that start an element";
    int header[HEADER] = {0};
    const bool is_header = peek_integers(c, HEADER, header) == HEADER;
    const int count = header[NODE_COUNT];
    if (header[TYPE] == 0 && count > 2) {
        header[TYPE] = count == 3 ? PLAIN_TRIANGLE : PLAIN_TETRAHEDRON;
    }
    const int type = header[TYPE];
    const bool is_beam = type <= LAST_BEAM;
    const bool is_cell = (!is_beam && type <= LAST_SOLID) || type == PYRAMID;
    if (is_header && is_cell && node_count_of(type) == 0) {
        return MW_FAIL(c->error, MW_BAD_INPUT,
                       "%s has elements of type %d, which Gmsh does not read. Export linear or parabolic shells, "
                       "tetrahedra, wedges or bricks, or use another format.",
                       c->file->path, type);
    }
    if (!is_header || count < 1 || (is_cell && count != node_count_of(type)) || (is_beam && count > 4)) {
        return refuse(c, start);
    }
    c->line = mw_next_line(c->line);
    int nodes[MOST_NODES] = {0};
    if (is_beam) {
        MW_TRY(take_integers(c, 3, nodes, "a beam's orientation and cross sections"));
    }
    for (int done = 0; done < count; done += INTEGERS_PER_LINE) {
        const int on_line = count - done < INTEGERS_PER_LINE ? count - done : INTEGERS_PER_LINE;
        MW_TRY(take_integers(c, on_line, nodes + (is_cell ? done : 0), "an element's nodes"));
    }
    if (is_cell) {
        put_integers(c, HEADER, header);
        put_integers(c, count, nodes);
    }
    return MW_OK;
}

static void copy_line(copier *c) {
    (void)fprintf(c->out, "%.*s\n", (int)strcspn(c->line, "\r\n"), c->line);
    c->line = mw_next_line(c->line);
}

static mw_status copy_group(copier *c) {
    enum { INTEGERS_PER_MEMBER = 4 };
    int values[INTEGERS_PER_LINE] = {0};
    MW_TRY(take_integers(c, INTEGERS_PER_LINE, values, "the eight integers that start a group"));
    put_integers(c, INTEGERS_PER_LINE, values);
    int left = values[INTEGERS_PER_LINE - 1];
    if (at_delimiter(c) || peek_integers(c, INTEGERS_PER_LINE, values) >= INTEGERS_PER_MEMBER) {
        (void)fputs("unnamed\n", c->out);
    } else {
        copy_line(c);
    }
    while (left > 0) {
        const int members = left > 1 && peek_integers(c, INTEGERS_PER_LINE, values) == INTEGERS_PER_LINE ? 2 : 1;
        MW_TRY(take_integers(c, members * INTEGERS_PER_MEMBER, values, "members of a group"));
        put_integers(c, members * INTEGERS_PER_MEMBER, values);
        left -= members;
    }
    return MW_OK;
}

static mw_status copy_dataset(copier *c) {
    if (!at_delimiter(c)) {
        return refuse(c, "the \"-1\" that opens a dataset");
    }
    c->line = mw_next_line(c->line);
    int number = 0;
    MW_TRY(take_integers(c, 1, &number, "the number of a dataset"));
    mw_status (*copy_record)(copier *) = number == NODES                            ? copy_node
                                         : number == ELEMENTS                       ? copy_element
                                         : number == GROUPS || number == OLD_GROUPS ? copy_group
                                                                                    : NULL;
    if (copy_record != NULL) {
        (void)fprintf(c->out, "    -1\n%6d\n", number);
        while (!at_delimiter(c)) {
            MW_TRY(copy_record(c));
        }
        (void)fputs("    -1\n", c->out);
    }
    for (; !at_delimiter(c); c->line = mw_next_line(c->line)) {
        if (*c->line == '\0') {
            return refuse(c, "more");
        }
    }
    c->line = mw_next_line(c->line);
    return MW_OK;
}

static mw_status copy_datasets(const mw_mesh_file *file, FILE *out, mw_error *error) {
    copier c = {file, mw_skip_space(file->bytes), out, error};
    while (*c.line != '\0') {
        MW_TRY(copy_dataset(&c));
    }
    return MW_OK;
}

bool mw_is_unv(const mw_mesh_file *file) {
    return is_lone_minus_one(mw_skip_space(file->bytes));
}

mw_status mw_check_unv(mw_mesh_file *file, mw_error *error) {
    MW_TRY(mw_require_ending(file, is_lone_minus_one(mw_last_line(file)), "the \"-1\" that closes its last dataset",
                             error));
    return mw_rewrite(file, copy_datasets, error);
}
