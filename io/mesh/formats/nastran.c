/* Nastran bulk data. Gmsh's own reader ignores coordinate systems, lower case, tabs and several kinds of cell, and
 * reads "+1." as 0. So it gets the points and cells as MSH. */
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "base/vec3.h"
#include "io/mesh/formats/checks.h"
#include "io/mesh/formats/nastran_cards.h"
#include "io/mesh/formats/text.h"

enum { REQUIRED = -1, DEEPEST_FRAME = 100 };

/** A coordinate system. */
typedef struct frame {
    int number, parent;
    char kind;        /**< R, C or S. */
    mw_vec3 given[3]; /**< In the parent: the origin, a point on the z axis, and one in the xz plane. */
    bool is_placed;
    mw_vec3 origin, axes[3];
} frame;

typedef struct deck {
    const mw_mesh_file *file;
    FILE *out;
    mw_error *error;
    frame *frames;
    size_t frame_count, point_count, cell_count;
    int default_frame;
} deck;

static const struct cell_kind {
    const char *name;
    int msh_type, corner_count;
} cell_kinds[] = {{"CTRIA3", 2, 3}, {"CTRIA6", 2, 3}, {"CTRIAR", 2, 3}, {"CQUAD4", 3, 4}, {"CQUAD8", 3, 4},
                  {"CQUADR", 3, 4}, {"CQUAD", 3, 4},  {"CSHEAR", 3, 4}, {"CTETRA", 4, 4}, {"CHEXA", 5, 8},
                  {"CPENTA", 6, 6}, {"CPYRAM", 7, 5}, {"CPYRA", 7, 5}};

static const struct cell_kind *cell_kind_of(const mw_card *card) {
    for (size_t i = 0; i < sizeof cell_kinds / sizeof *cell_kinds; i++) {
        if (strcmp(card->name, cell_kinds[i].name) == 0) {
            return &cell_kinds[i];
        }
    }
    return NULL;
}

static bool is_grid(const mw_card *card) {
    return strcmp(card->name, "GRID") == 0;
}

static mw_status read_point(const mw_card *card, int first_field, mw_vec3 *point, mw_error *error) {
    MW_TRY(mw_card_real(card, first_field, &point->x, error));
    MW_TRY(mw_card_real(card, first_field + 1, &point->y, error));
    return mw_card_real(card, first_field + 2, &point->z, error);
}

static mw_status read_frame(const mw_card *card, frame *read, mw_error *error) {
    read->kind = card->name[strlen("CORD2")];
    MW_TRY(mw_card_integer(card, 0, REQUIRED, &read->number, error));
    MW_TRY(mw_card_integer(card, 1, 0, &read->parent, error));
    for (int i = 0; i < 3; i++) {
        MW_TRY(read_point(card, 2 + 3 * i, &read->given[i], error));
    }
    return MW_OK;
}

/** Other cells and points, copies of the card before, and further parts would all change the shape. */
static mw_status check_other_card(const deck *d, const mw_card *card) {
    static const char *const starts[] = {"GRID", "CTRI", "CTRA", "CQUA", "CPLST", "CTET",
                                         "CHEX", "CPEN", "CPYR", "=",    "BEGIN"};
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

static mw_status survey_card(deck *d, const mw_card *card) {
    if (is_grid(card)) {
        d->point_count++;
    } else if (cell_kind_of(card) != NULL) {
        d->cell_count++;
    } else if (strcmp(card->name, "GRDSET") == 0) {
        return mw_card_integer(card, 1, 0, &d->default_frame, d->error);
    } else if (strcmp(card->name, "CORD2R") == 0 || strcmp(card->name, "CORD2C") == 0 ||
               strcmp(card->name, "CORD2S") == 0) {
        return read_frame(card, &d->frames[d->frame_count++], d->error);
    } else {
        return check_other_card(d, card);
    }
    return MW_OK;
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
    if (number == 0) {
        return MW_OK;
    }
    frame *f = bsearch(&(frame){.number = number}, d->frames, d->frame_count, sizeof *f, compare_frames);
    if (f == NULL || depth > DEEPEST_FRAME) {
        return refuse_frame(d, number, f == NULL ? "no CORD2R, CORD2C or CORD2S card defines" : "rests on itself");
    }
    if (!f->is_placed) {
        mw_vec3 at[3] = {f->given[0], f->given[1], f->given[2]};
        for (int i = 0; i < 3; i++) {
            MW_TRY(to_basic(d, f->parent, depth + 1, &at[i]));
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

static mw_status write_point(deck *d, const mw_card *card) {
    if (!is_grid(card)) {
        return MW_OK;
    }
    int number = 0;
    int system = 0;
    mw_vec3 at;
    MW_TRY(mw_card_integer(card, 0, REQUIRED, &number, d->error));
    MW_TRY(mw_card_integer(card, 1, d->default_frame, &system, d->error));
    MW_TRY(read_point(card, 2, &at, d->error));
    MW_TRY(to_basic(d, system, 0, &at));
    (void)fprintf(d->out, "%d %.17g %.17g %.17g\n", number, at.x, at.y, at.z);
    return MW_OK;
}

/** A cell's property is its physical group. */
static mw_status write_cell(deck *d, const mw_card *card) {
    const struct cell_kind *kind = cell_kind_of(card);
    if (kind == NULL) {
        return MW_OK;
    }
    int number = 0;
    int property = 0;
    MW_TRY(mw_card_integer(card, 0, REQUIRED, &number, d->error));
    MW_TRY(mw_card_integer(card, 1, 0, &property, d->error));
    (void)fprintf(d->out, "%d %d 2 %d %d", number, kind->msh_type, property, property + 1);
    for (int i = 0; i < kind->corner_count; i++) {
        MW_TRY(mw_card_integer(card, 2 + i, REQUIRED, &number, d->error));
        (void)fprintf(d->out, " %d", number);
    }
    (void)fputc('\n', d->out);
    return MW_OK;
}

/** The bulk data follows BEGIN BULK, if the file has that line. */
static mw_status for_each_card(deck *d, mw_status (*visit)(deck *d, const mw_card *card)) {
    const char *line = mw_skip_space(d->file->bytes);
    while (*line != '\0' &&
           !(mw_starts_with(line, "BEGIN") && mw_starts_with(mw_skip_space(line + strlen("BEGIN")), "BULK"))) {
        line = mw_next_line(line);
    }
    line = *line == '\0' ? d->file->bytes : line + strcspn(line, "\n");
    for (mw_card card; mw_next_card(d->file, &line, &card);) {
        MW_TRY(visit(d, &card));
    }
    return MW_OK;
}

static mw_status write_msh(const mw_mesh_file *file, FILE *out, mw_error *error) {
    deck d = {.file = file, .out = out, .error = error};
    d.frames = MW_NEW(file->arena, frame, mw_count_lines(file, "CORD2") + 1);
    if (d.frames == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    MW_TRY(for_each_card(&d, survey_card));
    qsort(d.frames, d.frame_count, sizeof *d.frames, compare_frames);
    (void)fprintf(out, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%zu\n", d.point_count);
    MW_TRY(for_each_card(&d, write_point));
    (void)fprintf(out, "$EndNodes\n$Elements\n%zu\n", d.cell_count);
    MW_TRY(for_each_card(&d, write_cell));
    (void)fputs("$EndElements\n", out);
    return MW_OK;
}

bool mw_is_nastran(const mw_mesh_file *file) {
    return mw_count_lines(file, "GRID ") + mw_count_lines(file, "GRID\t") + mw_count_lines(file, "GRID,") +
               mw_count_lines(file, "GRID*") >
           0;
}

mw_status mw_check_nastran(mw_mesh_file *file, mw_error *error) {
    if (mw_count_lines(file, "INCLUDE") > 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s includes other files, which motwave does not follow. Export the mesh as one file.",
                       file->path);
    }
    if (mw_count_lines(file, "ENDDATA") == 0) {
        file->doubt = "has no ENDDATA line, so it may be cut off. Check that the whole body is there.";
    }
    return mw_rewrite(file, write_msh, error);
}
