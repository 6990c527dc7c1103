#include "io/results/write_marks.h"

#include "base/arena.h"
#include "base/report.h"
#include "io/results/write_vtk.h"
#include "motwave/labels.h"

enum { BODY, SLIVER, INTERSECTING, NESTED, BOUNDARY_EDGE, JUNCTION_EDGE, LABEL, ARRAY_COUNT };

static const char file_name[] = "mesh.vtu";

static void mark_triangles(const mw_surface *surface, const mw_vtk_integers *arrays) {
    for (size_t t = 0; t < mw_surface_triangle_count(surface); t++) {
        const int marks = mw_surface_triangle_marks(surface, t);
        arrays[BODY].values[t] = mw_surface_triangle_bodies(surface)[t];
        arrays[SLIVER].values[t] = (marks & MW_MARK_SLIVER) != 0;
        arrays[INTERSECTING].values[t] = (marks & MW_MARK_INTERSECTING) != 0;
        arrays[NESTED].values[t] = (marks & MW_MARK_NESTED) != 0;
        arrays[LABEL].values[t] = mw_surface_triangle_labels(surface)[t];
    }
}

/** Returns the number of lines. */
static size_t mark_edges(const mw_surface *surface, const mw_vtk_integers *arrays, int *ends) {
    size_t line = 0;
    for (size_t edge = 0; edge < mw_surface_edge_count(surface); edge++) {
        int triangle = 0;
        const size_t count = mw_surface_edge(surface, edge, ends + 2 * line, &triangle);
        const int label = mw_surface_edge_labels(surface)[edge];
        if (count != 2 || label != 0) {
            const size_t cell = mw_surface_triangle_count(surface) + line++;
            arrays[BODY].values[cell] = mw_surface_triangle_bodies(surface)[triangle];
            arrays[BOUNDARY_EDGE].values[cell] = count == 1;
            arrays[JUNCTION_EDGE].values[cell] = count > 2;
            arrays[LABEL].values[cell] = label;
        }
    }
    return line;
}

mw_status mw_marks_write(mw_output_folder *folder, const mw_surface *surface, mw_error *error) {
    MW_TRY(mw_output_folder_claim(folder, file_name, error));
    mw_vtk_integers arrays[ARRAY_COUNT] = {
        [BODY] = {.name = "body"},
        [SLIVER] = {.name = "sliver"},
        [INTERSECTING] = {.name = "intersecting"},
        [NESTED] = {.name = "nested"},
        [BOUNDARY_EDGE] = {.name = "boundary_edge"},
        [JUNCTION_EDGE] = {.name = "junction_edge"},
        [LABEL] = {.name = "label"},
    };
    const size_t most_lines = mw_surface_edge_count(surface);
    mw_arena scratch = {0};
    int *ends = MW_NEW(&scratch, int, 2 * most_lines);
    for (int i = 0; i < ARRAY_COUNT; i++) {
        arrays[i].values = MW_NEW(&scratch, int, mw_surface_triangle_count(surface) + most_lines);
    }
    mw_status status = scratch.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
    if (status == MW_OK) {
        mark_triangles(surface, arrays);
        const size_t array_count = mw_surface_label_count(surface) > 1 ? ARRAY_COUNT : LABEL;
        const size_t line_count = mark_edges(surface, arrays, ends);
        status = mw_vtk_write_surface(folder, file_name, surface, line_count, ends, array_count, arrays, error);
    }
    mw_arena_free(&scratch);
    return status;
}
