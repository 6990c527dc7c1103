/* I-DEAS universal files: numbered datasets between lines of "-1". Those of units, nodes, elements and groups are
 * read. They count nothing, so each line is checked for the numbers that belong on it. */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "io/mesh/formats/elements.h"
#include "io/mesh/formats/text.h"

enum { INTEGERS_PER_LINE = 8 };

typedef struct reader {
    mw_elements mesh;
    mw_mesh_file *file;
    const char *line;  /**< The next to be read. */
    int *moved_frames; /**< The coordinate systems that differ from the part's. */
    size_t moved_frame_count, moved_frame_room;
    mw_error *error;
} reader;

static bool is_lone_minus_one(const char *line) {
    return mw_starts_with(line, "-1") && mw_skip_space(line + 2) == mw_next_line(line);
}

/** A -1 that fills a field of ten columns is data. */
static bool at_delimiter(const reader *r) {
    const size_t indent = 8;
    return is_lone_minus_one(r->line) &&
           !((size_t)(r->line - r->file->bytes) >= indent && strspn(r->line - indent, " ") == indent);
}

static mw_status refuse(const reader *r, const char *wanted) {
    MW_TRY(mw_require_ending(r->file, *r->line != '\0', "the \"-1\" that closes its last dataset", r->error));
    return MW_DAMAGED(r->file, r->line, r->error, "should hold %s, so it is wrong or a line before it is missing",
                      wanted);
}

/** How many integers the line holds, or 0 if it holds anything else or more than `most`. */
static int peek_integers(const reader *r, int most, int *values) {
    const char *next = mw_next_line(r->line);
    int count = 0;
    for (const char *at = r->line; at < next; count++) {
        char *end = NULL;
        const long value = strtol(at, &end, 10);
        if (count == most || end == at || !isspace((unsigned char)*end) || value < -INT_MAX || value > INT_MAX) {
            return 0;
        }
        values[count] = (int)value;
        at = mw_skip_space(end);
    }
    return at_delimiter(r) ? 0 : count;
}

static mw_status take_integers(reader *r, int count, int *values, const char *wanted) {
    if (peek_integers(r, count, values) != count) {
        return refuse(r, wanted);
    }
    r->line = mw_next_line(r->line);
    return MW_OK;
}

/** An exponent may follow a D, and a minus sign may be all that parts two numbers. */
static mw_status take_reals(reader *r, double values[3], const char *wanted) {
    char text[256];
    size_t length = strcspn(r->line, "\n");
    while (length > 0 && isspace((unsigned char)r->line[length - 1])) {
        length--;
    }
    bool valid = length < sizeof text;
    (void)snprintf(text, sizeof text, "%.*s", valid ? (int)length : 0, r->line);
    for (char *letter = text; (letter = strpbrk(letter, "dD")) != NULL;) {
        *letter = 'E';
    }
    char *end = text;
    for (int i = 0; i < 3; i++) {
        const char *start = end;
        values[i] = strtod(start, &end);
        valid = valid && end > start && isfinite(values[i]) && *end != '.';
    }
    if (!valid || *end != '\0') {
        return refuse(r, wanted);
    }
    r->line = mw_next_line(r->line);
    return MW_OK;
}

static void skip_to_delimiter(reader *r) {
    while (*r->line != '\0' && !at_delimiter(r)) {
        r->line = mw_next_line(r->line);
    }
}

/** The first factor is the number of the file's units in a metre. Some programs leave the factors out. */
static mw_status read_units(reader *r) {
    r->line = mw_next_line(r->line);
    int integer = 0;
    if (!at_delimiter(r) && peek_integers(r, 1, &integer) == 0) {
        const char *place = r->line;
        double factors[3];
        MW_TRY(take_reals(r, factors, "the three factors of its units"));
        const double metres = 1 / factors[0];
        if (!(metres > 1e-30 && metres < 1e30) || (r->file->stated_unit > 0 && r->file->stated_unit != metres)) {
            return MW_DAMAGED(r->file, place, r->error, "gives an impossible unit of length, or a second one");
        }
        r->file->stated_unit = metres;
    }
    skip_to_delimiter(r);
    return MW_OK;
}

static mw_status read_node(reader *r) {
    const char *place = r->line;
    int header[4] = {0};
    double point[3];
    MW_TRY(take_integers(r, 4, header, "the four integers that start a node"));
    MW_TRY(take_reals(r, point, "a node's three finite coordinates"));
    return mw_add_node(&r->mesh, (mw_node){mw_number_in(0, header[0]), place, mw_load3(point), header[1]}, r->error);
}

/** A system is three integers, a name, and a matrix of four rows. The lines about the part are passed over. */
static mw_status read_frame(reader *r) {
    int header[4] = {0};
    const bool starts_frame = peek_integers(r, 4, header) >= 3;
    r->line = mw_next_line(r->line);
    if (!starts_frame) {
        return MW_OK;
    }
    const char *name = r->line;
    double row[3];
    if (take_reals(r, row, "") == MW_OK) { /* The name was blank. */
        r->line = name;
    } else {
        r->line = at_delimiter(r) ? name : mw_next_line(name);
    }
    bool is_moved = header[1] != 0;
    for (int i = 0; i < 4; i++) {
        MW_TRY(take_reals(r, row, "a row of a coordinate system's matrix"));
        is_moved |= mw_distance(mw_load3(row), (mw_vec3){i == 0, i == 1, i == 2}) > 1e-12;
    }
    if (!MW_GROW(r->file->arena, r->moved_frames, r->moved_frame_count + 1, r->moved_frame_room)) {
        return MW_OUT_OF_MEMORY(r->error);
    }
    r->moved_frames[r->moved_frame_count] = header[0];
    r->moved_frame_count += is_moved;
    return MW_OK;
}

/** Gmsh writes complete second-order cells under the type of the linear one, with the nodes in its own order. */
static const struct {
    int types[7];
    mw_element_kind kind;
} kinds[] = {
    {{11, 21, 22, 23, 31}, {MW_LINE, "0 1"}},
    {{22, 23, 24, 32}, {MW_LINE, "0 - 1"}},
    {{41, 51, 61, 74, 81, 91}, {MW_TRIANGLE, "0 1 2"}},
    {{42, 52, 62, 72, 82, 92}, {MW_TRIANGLE, "0 01 1 12 2 20"}},
    {{42, 92}, {MW_TRIANGLE, "0 01 1 12 2 20 -"}},
    {{44, 54, 64, 71, 84, 94}, {MW_QUADRILATERAL, "0 1 2 3"}},
    {{45, 55, 65, 75, 85, 95}, {MW_QUADRILATERAL, "0 01 1 12 2 23 3 30"}},
    {{45, 95}, {MW_QUADRILATERAL, "0 01 1 12 2 23 3 30 02"}},
    {{94}, {MW_QUADRILATERAL, MW_QUADRILATERAL_NODES}},
    {{111}, {MW_TETRAHEDRON, "0 1 2 3"}},
    {{118}, {MW_TETRAHEDRON, "0 01 1 12 2 20 03 13 23 3"}},
    {{312}, {MW_PYRAMID, "0 1 2 3 4"}},
    {{114}, {MW_PYRAMID, "0 01 1 12 2 23 3 30 04 14 24 34 4"}},
    {{101, 112}, {MW_WEDGE, "0 1 2 3 4 5"}},
    {{102, 113}, {MW_WEDGE, "0 01 1 12 2 20 03 14 25 3 34 4 45 5 53"}},
    {{112}, {MW_WEDGE, "0 1 2 3 4 5 01 02 03 12 14 25 34 35 45 - - -"}},
    {{104, 115}, {MW_HEXAHEDRON, "0 1 2 3 4 5 6 7"}},
    {{105, 116}, {MW_HEXAHEDRON, "0 01 1 12 2 23 3 30 04 15 26 37 4 45 5 56 6 67 7 74"}},
    {{115}, {MW_HEXAHEDRON, "0 1 2 3 4 5 6 7 01 03 04 12 15 23 26 37 45 47 56 67 - - - - - - -"}},
};

/** Any count of nodes matches 0. */
static const mw_element_kind *kind_of(int type, int node_count) {
    for (size_t i = 0; type > 0 && i < sizeof kinds / sizeof *kinds; i++) {
        for (size_t j = 0; j < sizeof kinds[i].types / sizeof(int); j++) {
            if (kinds[i].types[j] == type && (node_count == 0 || node_count == mw_node_count(&kinds[i].kind))) {
                return &kinds[i].kind;
            }
        }
    }
    return NULL;
}

static mw_status read_element(reader *r) {
    enum { TYPE = 1, MATERIAL = 3, NODE_COUNT = 5, HEADER = 6 };
    enum { LAST_BEAM = 39, LAST_SOLID = 119, TRIANGLE = 41, TETRAHEDRON = 111 };
    static const mw_element_kind other = {MW_NO_SHAPE, ""};
    const char *place = r->line;
    int header[HEADER] = {0};
    const bool is_header = peek_integers(r, HEADER, header) == HEADER && header[NODE_COUNT] > 0;
    const int count = header[NODE_COUNT];
    const int type = header[TYPE] != 0 || count < 3 ? header[TYPE] : count == 3 ? TRIANGLE : TETRAHEDRON;
    const bool is_beam = type <= LAST_BEAM, is_known = kind_of(type, 0) != NULL;
    const bool is_cell = !is_beam && (type <= LAST_SOLID || type > 300 || is_known);
    if (is_header && is_cell && !is_known) {
        return MW_FAIL(r->error, MW_BAD_INPUT,
                       "%s has elements of type %d, which motwave cannot read. Export linear or parabolic shells or "
                       "solids.",
                       r->file->path, type);
    }
    const mw_element_kind *kind = kind_of(type, count);
    if (!is_header || (is_cell && kind == NULL) || (is_beam && count > 4)) {
        return refuse(r, "the six integers that start a linear or parabolic element");
    }
    r->line = mw_next_line(r->line);
    int nodes[MW_MOST_NODES + INTEGERS_PER_LINE] = {0};
    if (is_beam) {
        MW_TRY(take_integers(r, 3, nodes, "a beam's orientation and cross sections"));
    }
    for (int left = count; left > 0; left -= INTEGERS_PER_LINE) {
        MW_TRY(take_integers(r, left < INTEGERS_PER_LINE ? left : INTEGERS_PER_LINE,
                             nodes + (kind != NULL ? count - left : 0), "an element's nodes"));
    }
    MW_TRY(mw_add_element(&r->mesh, mw_number_in(0, header[0]), place, kind != NULL ? kind : &other,
                          kind != NULL ? count : 0, nodes, r->error));
    return is_cell ? mw_add_to_numbered_group(&r->mesh, header[MATERIAL], r->error) : MW_OK;
}

/** A member is `width` integers, of which the first says what it is and the second which. */
static mw_status read_group_of(reader *r, int width) {
    enum { ELEMENT = 8 };
    int values[INTEGERS_PER_LINE] = {0};
    const char *header = r->line;
    MW_TRY(take_integers(r, INTEGERS_PER_LINE, values, "the eight integers that start a group"));
    int left = values[INTEGERS_PER_LINE - 1];
    char number[16];
    (void)snprintf(number, sizeof number, "%d", values[0]);
    const char *name_line = header + strcspn(header, "\n") + 1;
    const bool is_blank = name_line + strcspn(name_line, "\n") < r->line;
    const bool is_named = !at_delimiter(r) && peek_integers(r, INTEGERS_PER_LINE, values) < (is_blank ? 1 : 4);
    const char *name = is_named ? r->line : number;
    mw_members members = {.name = mw_copy_name(r->mesh.parser, name, strcspn(name, "\n")),
                          .alias = mw_join(r->mesh.parser, MW_NUMBER_ALIAS, "", number),
                          .step = 1};
    r->line = is_named ? mw_next_line(r->line) : r->line;
    while (left > 0) {
        const int count = peek_integers(r, INTEGERS_PER_LINE, values);
        if (count == 0 || count % width != 0 || count / width > left) {
            return refuse(r, "members of a group");
        }
        for (int i = 0; i < count; i += width, left--) {
            members.first = members.last = mw_number_in(0, values[i + 1]);
            MW_TRY(values[i] == ELEMENT ? mw_add_members(&r->mesh, members, r->error) : MW_OK);
        }
        r->line = mw_next_line(r->line);
    }
    return MW_OK;
}

static mw_status read_group(reader *r) {
    return read_group_of(r, 4);
}

static mw_status read_old_group(reader *r) {
    return read_group_of(r, 2);
}

static mw_status refuse_old_dataset(reader *r) {
    return MW_FAIL(r->error, MW_BAD_INPUT,
                   "%s keeps its mesh in the old datasets 15, 71 or 780, which motwave cannot read. Export it with "
                   "2411 and 2412.",
                   r->file->path);
}

static mw_status read_dataset(reader *r) {
    static const struct {
        int number;
        mw_status (*read_record)(reader *r);
    } datasets[] = {{164, read_units},        {2411, read_node},        {781, read_node},
                    {2412, read_element},     {2420, read_frame},       {2435, read_group},
                    {2452, read_group},       {2467, read_group},       {2477, read_group},
                    {2429, read_old_group},   {2430, read_old_group},   {2432, read_old_group},
                    {15, refuse_old_dataset}, {71, refuse_old_dataset}, {780, refuse_old_dataset}};
    if (!at_delimiter(r)) {
        return refuse(r, "the \"-1\" that opens a dataset");
    }
    r->line = mw_next_line(r->line);
    int number = 0;
    MW_TRY(take_integers(r, 1, &number, "the number of a dataset"));
    for (size_t i = 0; i < sizeof datasets / sizeof *datasets; i++) {
        while (datasets[i].number == number && *r->line != '\0' && !at_delimiter(r)) {
            MW_TRY(datasets[i].read_record(r));
        }
    }
    skip_to_delimiter(r);
    if (*r->line == '\0') {
        return refuse(r, "more");
    }
    r->line = mw_next_line(r->line);
    return MW_OK;
}

/** The numbers of materials, which have no alias, are the groups only of a file that defines none of elements. */
static void prefer_defined_groups(const mw_elements *mesh) {
    bool has_groups = false;
    for (size_t i = 0; i < mesh->member_count; i++) {
        has_groups |= mesh->members[i].alias[0] != '\0';
    }
    for (size_t i = 0; has_groups && i < mesh->member_count; i++) {
        mesh->members[i].name = mesh->members[i].alias[0] != '\0' ? mesh->members[i].name : "";
    }
}

bool mw_is_unv(const mw_mesh_file *file) {
    return is_lone_minus_one(mw_skip_space(file->bytes));
}

mw_status mw_parse_unv(mw_parser *parser, mw_error *error) {
    mw_mesh_file *file = parser->file;
    MW_TRY(mw_require_ending(file, is_lone_minus_one(mw_last_line(file)), "the \"-1\" that closes its last dataset",
                             error));
    MW_TRY(mw_require_text(file, error));
    reader r = {.mesh = {.parser = parser}, .file = file, .line = mw_skip_space(file->bytes), .error = error};
    while (*r.line != '\0') {
        MW_TRY(read_dataset(&r));
    }
    for (size_t i = 0; i < r.moved_frame_count && file->doubt == NULL; i++) {
        for (size_t node = 0; node < r.mesh.node_count; node++) {
            if (r.mesh.nodes[node].frame == r.moved_frames[i]) {
                file->doubt = "gives nodes a coordinate system of their own. They are read in the part's system, as "
                              "the format prescribes, but some programs mean otherwise. Check the shape.";
            }
        }
    }
    prefer_defined_groups(&r.mesh);
    return mw_finish_elements(&r.mesh, error);
}
