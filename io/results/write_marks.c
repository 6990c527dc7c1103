#include "io/results/write_marks.h"

#include "base/report.h"
#include "io/results/write_vtk.h"
#include "mesh/surface.h"

enum { BODY, SLIVER, INTERSECTING, NESTED, BOUNDARY_EDGE, JUNCTION_EDGE, ARRAY_COUNT };

static const char file_name[] = "mesh.vtu";

static void mark_triangles(const mw_surface *surface, const mw_vtk_integers *arrays) {
    for (int t = 0; t < surface->triangle_count; t++) {
        arrays[BODY].values[t] = surface->body_of_triangle[t];
        arrays[SLIVER].values[t] = (surface->marks[t] & MW_MARK_SLIVER) != 0;
        arrays[INTERSECTING].values[t] = (surface->marks[t] & MW_MARK_INTERSECTING) != 0;
        arrays[NESTED].values[t] = (surface->marks[t] & MW_MARK_NESTED) != 0;
    }
}

static void mark_edges(const mw_surface *surface, const mw_vtk_integers *arrays, int *ends) {
    for (int edge = 0, cell = surface->triangle_count; edge < surface->edges.count; edge++) {
        const int count = mw_edge_side_count(&surface->edges, edge);
        const int side = mw_edge_sides(&surface->edges, edge)[0];
        if (count != 2) {
            *ends++ = mw_side_start(surface->triangles, side);
            *ends++ = mw_side_end(surface->triangles, side);
            arrays[BODY].values[cell] = surface->body_of_triangle[side / 3];
            arrays[count == 1 ? BOUNDARY_EDGE : JUNCTION_EDGE].values[cell++] = 1;
        }
    }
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
    };
    const size_t line_count = (size_t)surface->boundary_edge_count + surface->junction_edge_count;
    mw_arena scratch = {0};
    int *ends = MW_NEW(&scratch, int, 2 * line_count);
    for (int i = 0; i < ARRAY_COUNT; i++) {
        arrays[i].values = MW_NEW(&scratch, int, surface->triangle_count + line_count);
    }
    mw_status status = scratch.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
    if (status == MW_OK) {
        mark_triangles(surface, arrays);
        mark_edges(surface, arrays, ends);
        status = mw_vtk_write_surface(folder, file_name, surface, line_count, ends, ARRAY_COUNT, arrays, error);
    }
    mw_arena_free(&scratch);
    return status;
}
