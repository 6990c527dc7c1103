/* Nastran bulk data: GRID points in their coordinate systems, and elements, whose properties are their groups. */
#include <stdlib.h>
#include <string.h>

#include "io/mesh/formats/elements.h"
#include "io/mesh/formats/nastran_cards.h"
#include "io/mesh/formats/text.h"

enum { REQUIRED = -1, DEFAULT_FRAME = -1, ON_GRIDS = -1, DEEPEST_FRAME = 100 };

/** A coordinate system. */
typedef struct frame {
    int number, parent;
    char kind;        /**< R, C or S. */
    mw_vec3 given[3]; /**< In the parent: the origin, a point on the z axis, and one in the xz plane. */
    int grids[3];     /**< Or these points, for CORD1. */
    bool is_placed;
    mw_vec3 origin, axes[3];
} frame;

typedef struct deck {
    mw_elements mesh;
    mw_mesh_file *file;
    mw_error *error;
    frame *frames;
    size_t frame_count, frame_room;
    int default_frame;
} deck;

static const mw_element_kind *kind_of(const mw_card *card) {
    static const struct {
        const char *names[4];
        mw_element_kind kind;
    } kinds[] = {
        {{"CBAR", "CBEAM", "CROD", "CTUBE"}, {MW_LINE, "0 1"}},
        {{"CTRIA3", "CTRIAR"}, {MW_TRIANGLE, "0 1 2"}},
        {{"CTRIA6"}, {MW_TRIANGLE, MW_TRIANGLE_NODES}},
        {{"CQUAD4", "CQUADR", "CSHEAR"}, {MW_QUADRILATERAL, "0 1 2 3"}},
        {{"CQUAD", "CQUAD8", "CQUAD9"}, {MW_QUADRILATERAL, "0 1 2 3 01 12 23 30"}},
        {{"CTETRA"}, {MW_TETRAHEDRON, MW_TETRAHEDRON_NODES}},
        {{"CPYRAM", "CPYRA"}, {MW_PYRAMID, MW_PYRAMID_NODES}},
        {{"CPENTA"}, {MW_WEDGE, "0 1 2 3 4 5 01 12 20 03 14 25 34 45 53"}},
        {{"CHEXA"}, {MW_HEXAHEDRON, "0 1 2 3 4 5 6 7 01 12 23 30 04 15 26 37 45 56 67 74"}},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        for (size_t j = 0; j < 4 && kinds[i].names[j] != NULL; j++) {
            if (strcmp(card->name, kinds[i].names[j]) == 0) {
                return &kinds[i].kind;
            }
        }
    }
    return NULL;
}

static mw_status read_point(const mw_card *card, int first_field, mw_vec3 *point, mw_error *error) {
    MW_TRY(mw_card_real(card, first_field, &point->x, error));
    MW_TRY(mw_card_real(card, first_field + 1, &point->y, error));
    return mw_card_real(card, first_field + 2, &point->z, error);
}

static mw_status add_frame(deck *d, frame added) {
    if (!MW_GROW(d->file->arena, d->frames, d->frame_count + 1, d->frame_room)) {
        return MW_OUT_OF_MEMORY(d->error);
    }
    d->frames[d->frame_count++] = added;
    return MW_OK;
}

static mw_status read_frame_of_coordinates(deck *d, const mw_card *card) {
    frame read = {.kind = card->name[strlen("CORD2")]};
    if (card->field_count < 2 + 3 * 3) {
        return MW_DAMAGED(d->file, card->start, d->error, "starts a %s card that lacks its third point", card->name);
    }
    MW_TRY(mw_card_integer(card, 0, REQUIRED, &read.number, d->error));
    MW_TRY(mw_card_integer(card, 1, 0, &read.parent, d->error));
    for (int i = 0; i < 3; i++) {
        MW_TRY(read_point(card, 2 + 3 * i, &read.given[i], d->error));
    }
    return add_frame(d, read);
}

/** One card may define two. */
static mw_status read_frames_of_grids(deck *d, const mw_card *card) {
    for (int first = 0; first == 0 || (first == 4 && card->fields[first][0] != '\0'); first += 4) {
        frame read = {.kind = card->name[strlen("CORD1")], .parent = ON_GRIDS};
        MW_TRY(mw_card_integer(card, first, REQUIRED, &read.number, d->error));
        for (int i = 0; i < 3; i++) {
            MW_TRY(mw_card_integer(card, first + 1 + i, REQUIRED, &read.grids[i], d->error));
        }
        MW_TRY(add_frame(d, read));
    }
    return MW_OK;
}

static mw_status read_grid(deck *d, const mw_card *card) {
    mw_node node = {.place = card->start, .frame = DEFAULT_FRAME};
    int number = 0;
    MW_TRY(mw_card_integer(card, 0, REQUIRED, &number, d->error));
    MW_TRY(card->fields[1][0] != '\0' ? mw_card_integer(card, 1, REQUIRED, &node.frame, d->error) : MW_OK);
    MW_TRY(read_point(card, 2, &node.position, d->error));
    node.number = number;
    return mw_add_node(&d->mesh, node, d->error);
}

/** Any mid-side node may be left out. */
static mw_status read_element(deck *d, const mw_card *card) {
    const mw_element_kind *kind = kind_of(card);
    const int count = mw_node_count(kind);
    int number = 0, property = 0, nodes[MW_MOST_NODES];
    MW_TRY(mw_card_integer(card, 0, REQUIRED, &number, d->error));
    MW_TRY(mw_card_integer(card, 1, 0, &property, d->error));
    for (int i = 0; i < count; i++) {
        const bool is_corner = i < mw_corner_count(kind->shape);
        MW_TRY(mw_card_integer(card, 2 + i, is_corner ? REQUIRED : 0, &nodes[i], d->error));
        nodes[i] = is_corner || nodes[i] > 0 ? nodes[i] : MW_NO_NODE;
    }
    MW_TRY(mw_add_element(&d->mesh, number, card->start, kind, count, nodes, d->error));
    return mw_add_to_numbered_group(&d->mesh, property, d->error);
}

static mw_status read_defaults(deck *d, const mw_card *card) {
    return mw_card_integer(card, 1, 0, &d->default_frame, d->error);
}

/** DTI, UNITS, 1, and the units of mass, force, length and time. */
static mw_status read_units(deck *d, const mw_card *card) {
    static const struct {
        const char *names[3];
        double metres;
    } units[] = {{{"M", "METER", "METRE"}, 1},
                 {{"KM", "KILOMETER", "KILOMETE"}, 1e3},
                 {{"CM", "CENTIMETER", "CENTIMET"}, 1e-2},
                 {{"MM", "MILLIMETER", "MILLIMET"}, 1e-3},
                 {{"UM", "MICROMETER", "MICROMET"}, 1e-6},
                 {{"NM", "NANOMETER", "NANOMETE"}, 1e-9},
                 {{"IN", "INCH", "INCHES"}, 0.0254},
                 {{"FT", "FOOT", "FEET"}, 0.3048},
                 {{"MIL", "MILS", "THOU"}, 2.54e-5}};
    const char *name = card->fields[4];
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        for (size_t j = 0; j < 3; j++) {
            if (strcmp(name, units[i].names[j]) == 0) {
                d->file->stated_unit = units[i].metres;
                return MW_OK;
            }
        }
    }
    if (name[0] != '\0') {
        d->file->doubt = "names a unit of length that motwave does not know. Check the size, and give `units`.";
    }
    return MW_OK;
}

/** Other cells and points, copies of the card before, and further parts would all change the shape. */
static mw_status check_other_card(const deck *d, const mw_card *card) {
    static const char *const starts[] = {"GRID", "CTRI", "CTRA", "CQUA",  "CPLST", "CTET",  "CHEX",
                                         "CPEN", "CPYR", "=",    "BEGIN", "CIHEX", "CWEDGE"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        if (mw_starts_with(card->name, starts[i])) {
            return MW_FAIL(d->error, MW_BAD_INPUT,
                           "%s has a card \"%.*s\" that motwave cannot read. Export the mesh as one part, with plain "
                           "GRID, shell and solid cards.",
                           d->file->path, (int)strspn(card->name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789=() "),
                           card->name);
        }
    }
    return MW_OK;
}

static bool is_frame(const mw_card *card, const char *start) {
    return mw_starts_with(card->name, start) && strlen(card->name) == strlen(start) + 1 &&
           strchr("RCS", card->name[strlen(start)]) != NULL;
}

static mw_status read_card(deck *d, const mw_card *card) {
    const bool has_units = strcmp(card->name, "DTI") == 0 && strcmp(card->fields[0], "UNITS") == 0;
    mw_status (*read)(deck *, const mw_card *) = strcmp(card->name, "GRID") == 0     ? read_grid
                                                 : kind_of(card) != NULL             ? read_element
                                                 : strcmp(card->name, "GRDSET") == 0 ? read_defaults
                                                 : is_frame(card, "CORD1")           ? read_frames_of_grids
                                                 : is_frame(card, "CORD2")           ? read_frame_of_coordinates
                                                 : has_units                         ? read_units
                                                                                     : NULL;
    if (read != NULL && card->is_torn) {
        return MW_DAMAGED(d->file, card->start, d->error, "starts a %s card that is followed by another's continuation",
                          card->name);
    }
    return read != NULL ? read(d, card) : check_other_card(d, card);
}

static int compare_frames(const void *first, const void *second) {
    return ((const frame *)first)->number - ((const frame *)second)->number;
}

static mw_vec3 to_cartesian(char kind, mw_vec3 point) {
    const double second = point.y * M_PI / 180;
    const double third = point.z * M_PI / 180;
    if (kind == 'S') {
        return mw_scale(point.x, (mw_vec3){sin(second) * cos(third), sin(second) * sin(third), cos(second)});
    }
    return kind == 'C' ? (mw_vec3){point.x * cos(second), point.x * sin(second), point.z} : point;
}

static mw_status refuse_frame(const deck *d, int number, const char *fault) {
    return MW_FAIL(d->error, MW_BAD_INPUT,
                   "%s has points in coordinate system %d, which %s. Export the mesh in the basic coordinate system.",
                   d->file->path, number, fault);
}

/** Takes a point from the system of that number to the basic one. */
static mw_status to_basic(deck *d, int number, int depth, mw_vec3 *point) {
    number = number == DEFAULT_FRAME ? d->default_frame : number;
    if (number == 0) {
        return MW_OK;
    }
    frame *f = d->frame_count > 0
                   ? bsearch(&(frame){.number = number}, d->frames, d->frame_count, sizeof *f, compare_frames)
                   : NULL;
    if (f == NULL || depth > DEEPEST_FRAME) {
        return refuse_frame(d, number, f == NULL ? "no CORD1 or CORD2 card defines" : "rests on itself");
    }
    if (!f->is_placed) {
        mw_vec3 at[3] = {f->given[0], f->given[1], f->given[2]};
        for (int i = 0; i < 3; i++) {
            const mw_node *grid = f->parent == ON_GRIDS ? mw_find_node(&d->mesh, f->grids[i]) : NULL;
            if (f->parent == ON_GRIDS && grid == NULL) {
                return refuse_frame(d, number, "rests on a point that is not there");
            }
            at[i] = grid != NULL ? grid->position : at[i];
            MW_TRY(to_basic(d, grid != NULL ? grid->frame : f->parent, depth + 1, &at[i]));
        }
        const mw_vec3 z = mw_sub(at[1], at[0]);
        const mw_vec3 y = mw_cross(z, mw_sub(at[2], at[0]));
        if (!(mw_length(y) > 1e-12 * mw_length(z) * mw_distance(at[2], at[0]))) {
            return refuse_frame(d, number, "is defined by three points on a line");
        }
        *f = (frame){.number = number,
                     .kind = f->kind,
                     .is_placed = true,
                     .origin = at[0],
                     .axes = {mw_unit(mw_cross(y, z)), mw_unit(y), mw_unit(z)}};
    }
    const mw_vec3 local = to_cartesian(f->kind, *point);
    *point = mw_add_scaled(mw_add_scaled(mw_add_scaled(f->origin, local.x, f->axes[0]), local.y, f->axes[1]), local.z,
                           f->axes[2]);
    return MW_OK;
}

static mw_status place_grids(deck *d) {
    MW_TRY(mw_sort_nodes(&d->mesh, d->error));
    if (d->frame_count > 1) {
        qsort(d->frames, d->frame_count, sizeof *d->frames, compare_frames);
    }
    for (size_t i = 1; i < d->frame_count; i++) {
        if (d->frames[i].number == d->frames[i - 1].number) {
            return MW_FAIL(d->error, MW_BAD_INPUT, "%s defines coordinate system %d twice. Give each its own number.",
                           d->file->path, d->frames[i].number);
        }
    }
    for (size_t i = 0; i < d->mesh.node_count; i++) {
        mw_node *grid = &d->mesh.nodes[i];
        MW_TRY(to_basic(d, grid->frame, 0, &grid->position));
        grid->frame = 0;
    }
    return MW_OK;
}

/** It follows BEGIN BULK, if the file has that line. */
static const char *bulk_data(const mw_mesh_file *file) {
    const char *line = mw_skip_space(file->bytes);
    while (*line != '\0' &&
           !(mw_starts_with(line, "BEGIN") && mw_starts_with(mw_skip_space(line + strlen("BEGIN")), "BULK"))) {
        line = mw_next_line(line);
    }
    return *line == '\0' ? file->bytes : line + strcspn(line, "\n");
}

bool mw_is_nastran(const mw_mesh_file *file) {
    return mw_count_lines(file, "GRID ") + mw_count_lines(file, "GRID\t") + mw_count_lines(file, "GRID,") +
               mw_count_lines(file, "GRID*") >
           0;
}

mw_status mw_parse_nastran(mw_parser *parser, mw_error *error) {
    mw_mesh_file *file = parser->file;
    MW_TRY(mw_require_text(file, error));
    if (mw_count_lines(file, "INCLUDE") > 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s includes other files, which motwave does not follow. Export the mesh as one file.",
                       file->path);
    }
    if (mw_count_lines(file, "ENDDATA") == 0) {
        file->doubt = "has no ENDDATA line, so it may be cut off. Check that the whole body is there.";
    }
    deck d = {.mesh = {.parser = parser}, .file = file, .error = error};
    const char *line = bulk_data(file);
    for (mw_card card; mw_next_card(file, &line, &card);) {
        MW_TRY(read_card(&d, &card));
    }
    MW_TRY(place_grids(&d));
    return mw_finish_elements(&d.mesh, error);
}
