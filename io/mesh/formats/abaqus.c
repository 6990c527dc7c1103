/* Abaqus input: *NODE, *ELEMENT and *ELSET, at the top or in parts. A part's text is read once for each instance of
 * it, under that instance's number and placement. Keywords that do not bear on the shape are passed over. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "io/mesh/formats/abaqus_lines.h"
#include "io/mesh/formats/elements.h"
#include "io/mesh/formats/text.h"

typedef struct placement {
    mw_vec3 origin, axes[3];
} placement;

static const placement in_place = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

/** A part, an instance, or one definition of a set. */
typedef struct named {
    const char *name;
    const char *text;  /**< Of a part. */
    int instance;      /**< That a set belongs to. */
    size_t first, end; /**< Of a set's members. */
} named;

typedef struct names {
    named *items;
    size_t count, room;
} names;

typedef struct reader {
    mw_elements mesh;
    mw_mesh_file *file;
    const char *line;
    names parts, instances, sets;
    int instance;              /**< From 1, or 0 outside them. */
    placement local, assembly; /**< Of *SYSTEM, and of the instance. */
    size_t copied_members;
    bool is_from_meshio;
    mw_error *error;
} reader;

static bool is_keyword(const char *line, const char *word) {
    return *line++ == '*' && mw_span_is(mw_abaqus_field(&line), word);
}

static bool at_data(const reader *r) {
    return *r->line != '\0' && *r->line != '*';
}

static bool at_line_end(const char *at) {
    return *at == '\0' || *at == '\n';
}

static mw_status refuse_unsupported(const reader *r, const char *place, const char *what, mw_span name) {
    return MW_FAIL(r->error, MW_BAD_INPUT,
                   "%s has %s%.*s on line %zu, which motwave cannot read. Export the mesh as one file of plain nodes, "
                   "shells and solids.",
                   r->file->path, what, name.length < 40 ? (int)name.length : 40, name.length > 0 ? name.start : "",
                   mw_line_number(r->file, place));
}

static bool is_named(const named *item, mw_span name) {
    return strlen(item->name) == name.length && strncasecmp(item->name, name.start, name.length) == 0;
}

/** From 1, or 0 if none has that name. */
static int find(const names *list, mw_span name) {
    for (size_t i = 0; name.start != NULL && i < list->count; i++) {
        if (is_named(&list->items[i], name)) {
            return (int)i + 1;
        }
    }
    return 0;
}

/** Letter case does not tell names apart, so each keeps its first spelling. */
static mw_status add_named(reader *r, names *list, const char *keyword, mw_span name, named item) {
    if (name.length == 0) {
        return MW_DAMAGED(r->file, keyword, r->error, "lacks a name");
    }
    const int earlier = find(list, name);
    const named *namesake = earlier != 0 ? list->items + (earlier - 1) : NULL;
    if (namesake != NULL && list != &r->sets) {
        return MW_DAMAGED(r->file, keyword, r->error, "repeats the name \"%.40s\"", namesake->name);
    }
    item.name = namesake != NULL ? namesake->name : mw_copy_name(r->mesh.parser, name.start, name.length);
    if (!MW_GROW(r->file->arena, list->items, list->count + 1, list->room)) {
        return MW_OUT_OF_MEMORY(r->error);
    }
    list->items[list->count++] = item;
    return MW_OK;
}

static mw_vec3 place(const placement *by, mw_vec3 point) {
    const mw_vec3 along_x = mw_add_scaled(by->origin, point.x, by->axes[0]);
    return mw_add_scaled(mw_add_scaled(along_x, point.y, by->axes[1]), point.z, by->axes[2]);
}

/** Reads the rest of a data line from `at`, and moves to the next. Numbers that are left out are 0. */
static mw_status take_reals(reader *r, const char *at, int most, double *values, int *count) {
    *count = 0;
    for (int i = 0; i < most; i++) {
        const mw_span field = mw_abaqus_field(&at);
        *count = field.length > 0 ? i + 1 : *count;
        if (!mw_span_real(field, &values[i])) {
            return MW_DAMAGED(r->file, r->line, r->error, "needs finite numbers between commas");
        }
    }
    r->line = mw_abaqus_next(r->line);
    return MW_OK;
}

static mw_status read_nodes(reader *r, const char *keyword) {
    const mw_span system = mw_abaqus_parameter(keyword, "SYSTEM");
    if (system.start != NULL && !mw_span_is(system, "R")) {
        return refuse_unsupported(r, keyword, "*NODE, SYSTEM=", system);
    }
    while (at_data(r)) {
        const char *line = r->line, *at = line;
        int number = 0, count = 0;
        double point[3];
        if (!mw_span_integer(mw_abaqus_field(&at), &number)) {
            return MW_DAMAGED(r->file, line, r->error, "must start with the number of a node, and a comma");
        }
        MW_TRY(take_reals(r, at, 3, point, &count));
        const mw_vec3 position = place(&r->assembly, place(&r->local, mw_load3(point)));
        MW_TRY(mw_add_node(&r->mesh, (mw_node){mw_number_in(r->instance, number), line, position, 0}, r->error));
    }
    return MW_OK;
}

/** Its origin, then a point on its x axis, then one in its xy plane. With no third, z stays as it is. */
static mw_status read_system(reader *r, const char *keyword) {
    r->local = in_place;
    double points[9] = {0};
    int count = 0;
    MW_TRY(at_data(r) ? take_reals(r, r->line, 6, points, &count) : MW_OK);
    r->local.origin = mw_load3(points);
    if (count <= 3) {
        return MW_OK;
    }
    mw_vec3 x = mw_sub(mw_load3(points + 3), r->local.origin), z = in_place.axes[2];
    if (at_data(r)) {
        MW_TRY(take_reals(r, r->line, 3, points + 6, &count));
        z = mw_cross(x, mw_sub(mw_load3(points + 6), r->local.origin));
    }
    const mw_vec3 y = mw_cross(z, x);
    if (!(mw_length(y) > 0)) {
        return MW_DAMAGED(r->file, keyword, r->error, "defines a coordinate system by points on a line");
    }
    r->local = (placement){r->local.origin, {mw_unit(mw_cross(y, z)), mw_unit(y), mw_unit(z)}};
    return MW_OK;
}

/** Starts a definition of a set. The sets that Abaqus/CAE makes for itself can be named by others, but are no groups.
 */
static mw_status open_set(reader *r, const char *keyword, mw_members *members) {
    const size_t first = r->mesh.closed_members = r->mesh.member_count;
    MW_TRY(add_named(r, &r->sets, keyword, mw_abaqus_parameter(keyword, "ELSET"),
                     (named){.instance = r->instance, .first = first, .end = first}));
    const char *name = r->sets.items[r->sets.count - 1].name;
    const char *owner = r->instance > 0 ? r->instances.items[r->instance - 1].name : "";
    *members = (mw_members){.name = mw_abaqus_parameter(keyword, "INTERNAL").start != NULL ? "" : name,
                            .alias = mw_join(r->mesh.parser, owner, ".", name),
                            .step = 1};
    return MW_OK;
}

static mw_status add_to_set(reader *r, mw_members members, mw_number first, mw_number last) {
    members.first = first;
    members.last = last;
    MW_TRY(mw_add_members(&r->mesh, members, r->error));
    r->sets.items[r->sets.count - 1].end = r->mesh.member_count;
    return MW_OK;
}

static const mw_element_kind other = {MW_NO_SHAPE, ""}, line2 = {MW_LINE, "0 1"}, line3 = {MW_LINE, "0 - 1"};

/** The count of nodes follows the name of the family. */
static const mw_element_kind *kind_in_family(int dimension, int count) {
    static const mw_element_kind triangle = {MW_TRIANGLE, MW_TRIANGLE_NODES};
    static const mw_element_kind quadrilateral = {MW_QUADRILATERAL, MW_QUADRILATERAL_NODES};
    static const mw_element_kind tetrahedron = {MW_TETRAHEDRON, MW_TETRAHEDRON_NODES};
    static const mw_element_kind pyramid = {MW_PYRAMID, MW_PYRAMID_NODES};
    static const mw_element_kind wedge = {MW_WEDGE, "0 1 2 3 4 5 01 12 20 34 45 53 03 14 25"};
    static const mw_element_kind brick = {MW_HEXAHEDRON,
                                          "0 1 2 3 4 5 6 7 01 12 23 30 45 56 67 74 04 15 26 37 - - - - - - -"};
    static const mw_element_kind *const kinds[][MW_MOST_NODES + 1] = {
        [1] = {[2] = &line2, [3] = &line3},
        [2] = {[3] = &triangle, [6] = &triangle, [4] = &quadrilateral, [8] = &quadrilateral, [9] = &quadrilateral},
        [3] = {[4] = &tetrahedron,
               [10] = &tetrahedron,
               [5] = &pyramid,
               [13] = &pyramid,
               [6] = &wedge,
               [15] = &wedge,
               [8] = &brick,
               [20] = &brick,
               [27] = &brick}};
    return count <= MW_MOST_NODES ? kinds[dimension][count] : NULL;
}

/** NULL for a type that has a shape which cannot be read. An axisymmetric element is not the body that it stands for.
 */
static const mw_element_kind *kind_of(const reader *r, mw_span type, int *count) {
    static const struct {
        const char *start;
        int dimension, count;
    } families[] = {{"STRI65", 2, 6},  {"STRI", 2, 0},   {"S", 2, 0},       {"DS", 2, 0},     {"M3D", 2, 0},
                    {"R3D", 2, 0},     {"SFM3D", 2, 0},  {"CPS", 2, 0},     {"CPE", 2, 0},    {"CPEG", 2, 0},
                    {"DC2D", 2, 0},    {"AC2D", 2, 0},   {"EMC2D", 2, 0},   {"C3D", 3, 0},    {"DC3D", 3, 0},
                    {"DCC3D", 3, 0},   {"AC3D", 3, 0},   {"EMC3D", 3, 0},   {"Q3D", 3, 0},    {"COH3D", 3, 0},
                    {"SC", 3, 0},      {"CSS", 3, 0},    {"T2D", 1, 0},     {"T3D", 1, 0},    {"DC1D", 1, 0},
                    {"RB3D", 1, 0},    {"B21", 1, 2},    {"B23", 1, 2},     {"B31", 1, 2},    {"B33", 1, 2},
                    {"B22", 1, 3},     {"B32", 1, 3},    {"PIPE31", 1, 2},  {"PIPE32", 1, 3}, {"MASS", 0, 0},
                    {"ROTARYI", 0, 0}, {"SPRING", 0, 0}, {"DASHPOT", 0, 0}, {"CONN", 0, 0},   {"DCOUP", 0, 0},
                    {"GAP", 0, 0},     {"JOINT", 0, 0},  {"HEATCAP", 0, 0}};
    if (r->is_from_meshio && mw_span_is(type, "CAX4P")) { /* Its name for any quadrilateral. */
        return kind_in_family(2, *count = 4);
    }
    for (size_t i = 0; type.length > 0 && i < sizeof families / sizeof *families; i++) {
        if (mw_starts_with(type.start, families[i].start)) {
            const char *digits = type.start + strlen(families[i].start);
            const long written = isdigit((unsigned char)*digits) ? strtol(digits, NULL, 10) : 0;
            *count = families[i].count > 0 ? families[i].count : written <= MW_MOST_NODES ? (int)written : 0;
            if (families[i].dimension == 0 || *count > 0) {
                return families[i].dimension == 0 ? &other : kind_in_family(families[i].dimension, *count);
            }
        }
    }
    return NULL;
}

/** A line that ends with a comma goes on in the next. A beam may name one more node, which orients it. */
static mw_status read_element(reader *r, const mw_element_kind *kind, int count, int *number) {
    const char *line = r->line, *at = line;
    int nodes[MW_MOST_NODES];
    bool valid = mw_span_integer(mw_abaqus_field(&at), number);
    count = kind == &other ? 0 : count;
    for (int i = 0; valid && i < count; i++) {
        if (at_line_end(at)) {
            const char *last = at - 1;
            while (isblank((unsigned char)*last)) {
                last--;
            }
            at = r->line = mw_abaqus_next(r->line);
            valid = *last == ',' && at_data(r);
        }
        valid = valid && mw_span_integer(mw_abaqus_field(&at), &nodes[i]);
        nodes[i] = valid && (nodes[i] > 0 || i < mw_corner_count(kind->shape)) ? nodes[i] : MW_NO_NODE;
    }
    if (!valid || (kind->shape > MW_LINE && !at_line_end(at))) {
        return MW_DAMAGED(r->file, line, r->error, "must give the number of an element and its %d nodes", count);
    }
    r->line = mw_abaqus_next(r->line);
    return mw_add_element(&r->mesh, mw_number_in(r->instance, *number), line, kind, count, nodes, r->error);
}

static mw_status read_elements(reader *r, const char *keyword) {
    const mw_span type = mw_abaqus_parameter(keyword, "TYPE");
    int count = 0;
    const mw_element_kind *kind = kind_of(r, type, &count);
    if (kind == NULL) {
        return refuse_unsupported(r, keyword, type.length > 0 ? "elements of type " : "elements of no type", type);
    }
    const bool has_set = mw_abaqus_parameter(keyword, "ELSET").start != NULL;
    mw_members members = {0};
    MW_TRY(has_set ? open_set(r, keyword, &members) : MW_OK);
    for (int number = 0; at_data(r);) {
        MW_TRY(read_element(r, kind, count, &number));
        const mw_number member = mw_number_in(r->instance, number);
        MW_TRY(has_set ? add_to_set(r, members, member, member) : MW_OK);
    }
    return MW_OK;
}

/** An element's number or an earlier set's name, either of which may follow the name of an instance and a point. */
static mw_status read_member(reader *r, mw_members members, int instance, mw_span field) {
    const char *point = memchr(field.start, '.', field.length);
    const int owner = point != NULL ? find(&r->instances, (mw_span){field.start, point - field.start}) : 0;
    if (owner != 0) {
        instance = owner;
        field = (mw_span){point + 1, field.length - (point + 1 - field.start)};
    }
    int number = 0;
    if (mw_span_integer(field, &number)) {
        return add_to_set(r, members, mw_number_in(instance, number), mw_number_in(instance, number));
    }
    bool found = false;
    for (size_t i = 0; i + 1 < r->sets.count; i++) {
        const named set = r->sets.items[i];
        const bool matches = set.instance == instance && is_named(&set, field);
        found |= matches;
        for (size_t j = set.first; matches && j < set.end; j++) {
            if (++r->copied_members > 10 * (r->file->size + r->mesh.element_count)) {
                return MW_DAMAGED(r->file, r->line, r->error, "makes sets of sets without end");
            }
            members.step = r->mesh.members[j].step;
            MW_TRY(add_to_set(r, members, r->mesh.members[j].first, r->mesh.members[j].last));
        }
    }
    return found ? MW_OK
                 : MW_DAMAGED(r->file, r->line, r->error, "names the set \"%.*s\", which is not defined before it",
                              field.length < 40 ? (int)field.length : 40, field.start);
}

static mw_status read_range(reader *r, mw_members members, int instance) {
    const char *at = r->line;
    int first = 0, last = 0;
    if (!mw_span_integer(mw_abaqus_field(&at), &first) || !mw_span_integer(mw_abaqus_field(&at), &last) ||
        !(at_line_end(at) || mw_span_integer(mw_abaqus_field(&at), &members.step)) || members.step == 0 ||
        last < first) {
        return MW_DAMAGED(r->file, r->line, r->error, "must give a first element, a last one and a step");
    }
    return add_to_set(r, members, mw_number_in(instance, first), mw_number_in(instance, last));
}

static mw_status read_set(reader *r, const char *keyword) {
    const mw_span owner = mw_abaqus_parameter(keyword, "INSTANCE");
    const int instance = owner.start != NULL ? find(&r->instances, owner) : r->instance;
    if (owner.start != NULL && instance == 0) {
        return MW_DAMAGED(r->file, keyword, r->error, "names an instance that is not defined before it");
    }
    const bool generates = mw_abaqus_parameter(keyword, "GENERATE").start != NULL;
    mw_members members = {0};
    MW_TRY(open_set(r, keyword, &members));
    for (; at_data(r); r->line = mw_abaqus_next(r->line)) {
        MW_TRY(generates ? read_range(r, members, instance) : MW_OK);
        for (const char *at = r->line; !generates && !at_line_end(at);) {
            const mw_span field = mw_abaqus_field(&at);
            MW_TRY(field.length > 0 ? read_member(r, members, instance, field) : MW_OK);
        }
    }
    return MW_OK;
}

/** Reads the keyword at the present line and its data, unless it concerns parts. */
static mw_status read_keyword(reader *r) {
    static const char *const unsupported[] = {
        "INCLUDE", "NGEN",    "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPORT", "SYMMETRIC MODEL GENERATION",
        "PART",    "INSTANCE"};
    static const struct {
        const char *word;
        mw_status (*read)(reader *r, const char *keyword);
    } readers[] = {{"NODE", read_nodes}, {"SYSTEM", read_system}, {"ELEMENT", read_elements}, {"ELSET", read_set}};
    const char *keyword = r->line, *at = keyword;
    r->line = mw_abaqus_next(keyword);
    for (size_t i = 0; i < sizeof unsupported / sizeof *unsupported; i++) {
        if (is_keyword(keyword, unsupported[i])) {
            return refuse_unsupported(r, keyword, "", mw_abaqus_field(&at));
        }
    }
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++) {
        if (is_keyword(keyword, readers[i].word)) {
            const mw_span input = mw_abaqus_parameter(keyword, "INPUT");
            return input.start != NULL ? refuse_unsupported(r, keyword, "INPUT=", input) : readers[i].read(r, keyword);
        }
    }
    return MW_OK;
}

static mw_status read_until(reader *r, const char *ending, bool skip) {
    while (!is_keyword(r->line, ending + 1)) {
        MW_TRY(mw_require_ending(r->file, *r->line != '\0', ending, r->error));
        if (skip) {
            r->line = mw_abaqus_next(r->line);
        } else {
            MW_TRY(read_keyword(r));
        }
    }
    return MW_OK;
}

static mw_vec3 rotate(mw_vec3 axis, double angle, mw_vec3 v) {
    return mw_add_scaled(mw_add_scaled(mw_scale(cos(angle), v), sin(angle), mw_cross(axis, v)),
                         (1 - cos(angle)) * mw_dot(axis, v), axis);
}

/** A line with a translation, and then one with two points of an axis and the degrees to turn about it. */
static mw_status read_placement(reader *r) {
    double values[7] = {0};
    int count = 0;
    MW_TRY(at_data(r) ? take_reals(r, r->line, 4, values, &count) : MW_OK);
    if (count > 3) {
        return MW_DAMAGED(r->file, r->line, r->error, "follows an instance's translation of more than three numbers");
    }
    r->assembly.origin = mw_load3(values);
    if (!at_data(r)) {
        return MW_OK;
    }
    const char *line = r->line;
    MW_TRY(take_reals(r, line, 7, values, &count));
    const mw_vec3 start = mw_load3(values), along = mw_sub(mw_load3(values + 3), start);
    if (count < 7 || !(mw_length(along) > 0)) {
        return MW_DAMAGED(r->file, line, r->error, "must give two points of an axis, and an angle");
    }
    const double angle = values[6] * M_PI / 180;
    r->assembly.origin = mw_add(start, rotate(mw_unit(along), angle, mw_sub(r->assembly.origin, start)));
    for (int i = 0; i < 3; i++) {
        r->assembly.axes[i] = rotate(mw_unit(along), angle, in_place.axes[i]);
    }
    return MW_OK;
}

/** The mesh is in the part, or in the instance itself. Each instance is a group. */
static mw_status read_instance(reader *r) {
    const char *keyword = r->line;
    const int part = find(&r->parts, mw_abaqus_parameter(keyword, "PART"));
    if (part == 0) {
        return refuse_unsupported(r, keyword, "an instance of a part that it does not define", (mw_span){0});
    }
    MW_TRY(add_named(r, &r->instances, keyword, mw_abaqus_parameter(keyword, "NAME"), (named){0}));
    r->instance = (int)r->instances.count;
    r->line = mw_abaqus_next(keyword);
    MW_TRY(read_placement(r));
    const char *own_text = r->line;
    r->line = r->parts.items[part - 1].text;
    r->local = in_place;
    MW_TRY(read_until(r, "*END PART", false));
    r->line = own_text;
    r->local = in_place;
    MW_TRY(read_until(r, "*END INSTANCE", false));
    const mw_members all = {r->instances.items[r->instance - 1].name, "", mw_number_in(r->instance, 0),
                            mw_number_in(r->instance, INT32_MAX), 1};
    r->instance = 0;
    r->local = r->assembly = in_place;
    r->mesh.closed_members = r->mesh.member_count;
    return mw_add_members(&r->mesh, all, r->error);
}

static mw_status read_part(reader *r) {
    const char *keyword = r->line;
    r->line = mw_abaqus_next(keyword);
    MW_TRY(add_named(r, &r->parts, keyword, mw_abaqus_parameter(keyword, "NAME"), (named){.text = r->line}));
    return read_until(r, "*END PART", true);
}

bool mw_is_abaqus(const mw_mesh_file *file) {
    return *mw_skip_space(file->bytes) == '*' &&
           mw_count_lines(file, "*NODE") + mw_count_lines(file, "*INCLUDE") + mw_count_lines(file, "*HEADING") > 0;
}

mw_status mw_parse_abaqus(mw_parser *parser, mw_error *error) {
    reader r = {.mesh = {.parser = parser},
                .file = parser->file,
                .line = mw_abaqus_content(parser->file->bytes),
                .local = in_place,
                .assembly = in_place,
                .is_from_meshio = mw_file_holds(parser->file, "written by meshio"),
                .error = error};
    MW_TRY(mw_require_text(r.file, error));
    bool in_assembly = false;
    while (*r.line != '\0') {
        in_assembly = is_keyword(r.line, "ASSEMBLY") || (in_assembly && !is_keyword(r.line, "END ASSEMBLY"));
        MW_TRY(is_keyword(r.line, "PART")       ? read_part(&r)
               : is_keyword(r.line, "INSTANCE") ? read_instance(&r)
                                                : read_keyword(&r));
    }
    MW_TRY(mw_require_ending(r.file, r.parts.count == 0 || r.instances.count > 0, "an *INSTANCE of its parts", error));
    MW_TRY(mw_require_ending(r.file, !in_assembly, "*END ASSEMBLY", error));
    return mw_finish_elements(&r.mesh, error);
}
