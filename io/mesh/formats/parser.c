#include "io/mesh/formats/parser.h"

#include <ctype.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "base/report.h"

mw_status mw_parse_cells(mw_mesh_file *file, mw_arena *arena, mw_cells *cells, mw_error *error) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (plain == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_parser parser = {.file = file,
                        .scanner = {file, file->bytes, file->bytes + file->size, false},
                        .arena = arena,
                        .label = MW_NO_LABEL};
    const locale_t callers = uselocale(plain);
    const mw_status status = file->parse(&parser, error);
    freelocale(uselocale(callers));
    *cells = parser.cells;
    return status;
}

mw_status mw_add_point(mw_parser *parser, mw_vec3 point, mw_error *error) {
    mw_cells *cells = &parser->cells;
    if (!MW_GROW(parser->arena, cells->points, 3 * (size_t)cells->point_count + 3, parser->point_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_store3(cells->points + 3 * (size_t)cells->point_count++, point);
    return MW_OK;
}

mw_status mw_add_face(mw_parser *parser, mw_face face, mw_error *error) {
    mw_cells *cells = &parser->cells;
    const size_t count = (size_t)cells->surface_face_count + cells->volume_face_count;
    if (!MW_GROW(parser->arena, cells->faces, count + 1, parser->face_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    face.label = parser->label;
    cells->faces[count] = face;
    cells->surface_face_count += face.volume == 0;
    cells->volume_face_count += face.volume != 0;
    return MW_OK;
}

/* A line serves only to label edges. */
mw_status mw_add_segment(mw_parser *parser, int start, int end, mw_error *error) {
    mw_cells *cells = &parser->cells;
    if (parser->label == MW_NO_LABEL) {
        return MW_OK;
    }
    if (!MW_GROW(parser->arena, cells->segments, cells->segment_count + 1, parser->segment_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    cells->segments[cells->segment_count++] = (mw_face){.corners = {start, end, -1, -1}, .label = parser->label};
    return MW_OK;
}

mw_status mw_add_curved_edge(mw_parser *parser, mw_vec3 start, mw_vec3 middle, mw_vec3 end, mw_error *error) {
    mw_cells *cells = &parser->cells;
    if (!(mw_distance(middle, mw_scale(0.5, mw_add(start, end))) > 1e-6 * mw_distance(start, end))) {
        return MW_OK;
    }
    if (!MW_GROW(parser->arena, cells->curved_edges, 9 * ((size_t)cells->curved_edge_count + 1),
                 parser->curved_edge_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    double *edge = cells->curved_edges + 9 * (size_t)cells->curved_edge_count++;
    mw_store3(edge, start);
    mw_store3(edge + 3, middle);
    mw_store3(edge + 6, end);
    return MW_OK;
}

static char *copy_text(mw_arena *arena, const char *text, size_t length) {
    char *copy = MW_NEW(arena, char, length + 1);
    return copy != NULL ? memcpy(copy, text, length) : NULL;
}

mw_status mw_start_label(mw_parser *parser, const char *names, const char *aliases, mw_error *error) {
    mw_cells *cells = &parser->cells;
    if (names == NULL || aliases == NULL ||
        !MW_GROW(parser->arena, cells->names, cells->name_count + 1, parser->name_room) ||
        !MW_GROW(parser->arena, cells->aliases, cells->name_count + 1, parser->alias_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    parser->label = cells->name_count++;
    cells->names[parser->label] = copy_text(parser->arena, names, strlen(names));
    cells->aliases[parser->label] = copy_text(parser->arena, aliases, strlen(aliases));
    return parser->arena->failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

char *mw_copy_name(mw_parser *parser, const char *start, size_t length) {
    for (; length > 0 && isspace((unsigned char)*start); length--) {
        start++;
    }
    while (length > 0 && isspace((unsigned char)start[length - 1])) {
        length--;
    }
    char *name = copy_text(parser->file->arena, start, length);
    for (char *comma = name; comma != NULL && (comma = strchr(comma, ',')) != NULL;) {
        *comma = ';';
    }
    return name;
}

char *mw_join(mw_parser *parser, const char *first, const char *separator, const char *second) {
    if (first == NULL || second == NULL) {
        return NULL;
    }
    const size_t size = strlen(first) + strlen(separator) + strlen(second) + 1;
    char *joined = MW_NEW(parser->file->arena, char, size);
    if (joined != NULL) {
        (void)snprintf(joined, size, "%s%s%s", first, *first != '\0' && *second != '\0' ? separator : "", second);
    }
    return joined;
}
