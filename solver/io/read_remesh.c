/* Gmsh gets the repaired surface and not the file, so that any format serves, and a crack is not taken for an edge. */
#include "io/read_remesh.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/report.h"
#include "io/read_helper.h"
#include "motwave/quantity.h"

static bool write_msh(const mw_surface *surface, mw_mesh_file *file) {
    FILE *text = open_memstream(&file->bytes, &file->size);
    if (text == NULL) {
        return false;
    }
    (void)fprintf(text, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%zu\n", mw_surface_vertex_count(surface));
    for (size_t i = 0; i < mw_surface_vertex_count(surface); i++) {
        const double *at = mw_surface_vertices(surface) + 3 * i;
        (void)fprintf(text, "%zu %s %s %s\n", i + 1, mw_format_exact(at[0]).text, mw_format_exact(at[1]).text,
                      mw_format_exact(at[2]).text);
    }
    (void)fprintf(text, "$EndNodes\n$Elements\n%zu\n", mw_surface_triangle_count(surface));
    for (size_t i = 0; i < mw_surface_triangle_count(surface); i++) {
        const int *corners = mw_surface_triangles(surface) + 3 * i;
        (void)fprintf(text, "%zu 2 2 0 1 %d %d %d\n", i + 1, corners[0] + 1, corners[1] + 1, corners[2] + 1);
    }
    const bool written = fputs("$EndElements\n", text) >= 0 && !ferror(text);
    return fclose(text) == 0 && written;
}

static mw_status compare_shapes(const char *path, const mw_surface *before, const mw_surface *after,
                                const mw_progress *progress, mw_error *error) {
    if ((mw_surface_boundary_edge_count(before) > 0) != (mw_surface_boundary_edge_count(after) > 0) ||
        mw_surface_genus(before) != mw_surface_genus(after)) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "Remeshing %s opens or closes a hole in it. Give a smaller --mesh-size, or leave out --remesh.",
                       path);
    }
    const double change = fabs(mw_surface_area(after) / mw_surface_area(before) - 1);
    if (change > 0.02) {
        mw_warn(progress, "Remeshing changed the area of %s by %.0f%%. A smaller --mesh-size follows it more closely.",
                path, 100 * change);
    }
    for (size_t i = 0; i < mw_surface_repair_count(before); i++) {
        mw_warn(progress, "Before %s was remeshed: %s", path, mw_surface_repair(before, i));
    }
    return MW_OK;
}

static mw_status remesh_file(const mw_mesh_file *file, const char *name, const mw_settings *settings,
                             const mw_progress *progress, mw_arena *arena, mw_surface **surface, mw_error *error) {
    mw_cells cells;
    MW_TRY(mw_read_with_helper(file, settings, 1, progress, arena, &cells, error));
    mw_soup soup;
    MW_TRY(mw_cells_to_soup(&cells, file->path, progress, arena, &soup, error));
    return mw_surface_create(name, soup.point_count, soup.points, soup.triangle_count, soup.triangles, surface, error);
}

mw_status mw_remesh(const char *path, const mw_settings *settings, const mw_progress *progress, mw_surface **surface,
                    mw_error *error) {
    mw_surface *before = *surface;
    *surface = NULL;
    mw_arena arena = {0};
    mw_mesh_file file = {.path = path, .format = "MSH", .extension = "msh", .reader = MW_READER_REMESH};
    mw_status status = write_msh(before, &file)
                           ? remesh_file(&file, mw_surface_name(before), settings, progress, &arena, surface, error)
                           : MW_OUT_OF_MEMORY(error);
    if (status == MW_OK) {
        status = compare_shapes(path, before, *surface, progress, error);
    }
    if (status != MW_OK) {
        mw_surface_destroy(*surface);
        *surface = NULL;
    }
    free(file.bytes);
    mw_arena_free(&arena);
    mw_surface_destroy(before);
    return status;
}
