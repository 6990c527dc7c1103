/* From a caller's arrays to a surface. */
#include <stdio.h>
#include <string.h>

#include "mesh/curved.h"
#include "mesh/repair/repair.h"
#include "mesh/surface.h"

enum { MOST_POINTS = 3 * MW_MOST_TRIANGLES };

struct mw_surface_builder {
    mw_arena arena;
    const char *name;
    mw_soup soup;
    const mw_arc *arcs;
    mw_repairs repairs;
};

static mw_status check_arrays(const char *name, size_t point_count, const double *points, size_t triangle_count,
                              const int *triangles, mw_error *error) {
    if (triangle_count == 0 || point_count == 0 || triangles == NULL || points == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "There are no triangles in %s. Give a mesh of the body's surface.", name);
    }
    if (triangle_count > MW_MOST_TRIANGLES || point_count > MOST_POINTS) {
        return MW_FAIL(
            error, MW_TOO_LARGE,
            "There are %zu triangles and %zu points in %s, and the limits are %d and %d. Use a coarser mesh.",
            triangle_count, point_count, name, MW_MOST_TRIANGLES, MOST_POINTS);
    }
    for (size_t corner = 0; corner < 3 * triangle_count; corner++) {
        const int point = triangles[corner];
        if (point < 0 || (size_t)point >= point_count) {
            return MW_FAIL(error, MW_BAD_INPUT,
                           "Triangle %zu of %s uses point %d, but the points run from 0 to %zu. Correct the indices.",
                           corner / 3, name, point, point_count - 1);
        }
        const mw_vec3 at = mw_load3(points + 3 * (size_t)point);
        if (!isfinite(at.x) || !isfinite(at.y) || !isfinite(at.z)) {
            return MW_FAIL(error, MW_BAD_INPUT,
                           "Point %d of %s is at (%g, %g, %g), which is not finite. Correct it, or export the mesh "
                           "again.",
                           point, name, at.x, at.y, at.z);
        }
    }
    return MW_OK;
}

static mw_status copy_arrays(mw_surface_builder *builder, const char *name, size_t point_count, const double *points,
                             size_t triangle_count, const int *triangles, mw_error *error) {
    mw_arena *arena = &builder->arena;
    builder->name = mw_copy_into(arena, name, strlen(name) + 1, 1);
    builder->soup = (mw_soup){.point_count = (int)point_count,
                              .triangle_count = (int)triangle_count,
                              .points = mw_copy_into(arena, points, point_count, 3 * sizeof *points),
                              .triangles = mw_copy_into(arena, triangles, triangle_count, 3 * sizeof *triangles),
                              .groups = MW_NEW(arena, const char *, triangle_count)};
    for (size_t t = 0; t < triangle_count && !arena->failed; t++) {
        builder->soup.groups[t] = "";
    }
    return MW_ARENA_STATUS(error, arena);
}

mw_status mw_surface_builder_create(const char *name, size_t point_count, const double *points, size_t triangle_count,
                                    const int *triangles, mw_surface_builder **builder, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, builder);
    name = name == NULL ? "the mesh" : name;
    MW_TRY(check_arrays(name, point_count, points, triangle_count, triangles, error));
    *builder = mw_arena_new_owner(sizeof **builder);
    MW_RETURN_FILLED(error, builder, mw_surface_builder_destroy,
                     copy_arrays(*builder, name, point_count, points, triangle_count, triangles, error));
}

void mw_surface_builder_destroy(mw_surface_builder *builder) {
    if (builder != NULL) {
        mw_arena_free(&builder->arena);
    }
}

mw_status mw_surface_builder_add_groups(mw_surface_builder *builder, size_t name_count, const char *const *names,
                                        const int *indices, mw_error *error) {
    MW_REQUIRE(error, builder, names, indices);
    const mw_soup *soup = &builder->soup;
    for (int t = 0; t < soup->triangle_count; t++) {
        if (indices[t] != -1 && ((size_t)indices[t] >= name_count || names[indices[t]] == NULL)) {
            return MW_FAIL(
                error, MW_BAD_INPUT,
                "Triangle %d of %s is in group %d, which has no name among the %zu given. Correct the indices.", t,
                builder->name, indices[t], name_count);
        }
    }
    const char **sorted = MW_NEW(&builder->arena, const char *, name_count);
    for (int t = 0; t < soup->triangle_count && !builder->arena.failed; t++) {
        const int index = indices[t];
        if (index >= 0) {
            sorted[index] = sorted[index] != NULL ? sorted[index] : mw_sort_groups(&builder->arena, names[index], "");
            soup->groups[t] = mw_unite_groups(&builder->arena, soup->groups[t], sorted[index]);
        }
    }
    return MW_ARENA_STATUS(error, &builder->arena);
}

mw_status mw_surface_builder_add_curve(mw_surface_builder *builder, const char *name, size_t point_count,
                                       const double *points, mw_error *error) {
    MW_REQUIRE(error, builder, name, points);
    for (size_t i = 0; i < 3 * point_count; i++) {
        if (!isfinite(points[i])) {
            return MW_FAIL(error, MW_BAD_INPUT, "The curve \"%.40s\" of %s has a point that is not finite. Correct it.",
                           name, builder->name);
        }
    }
    const char *groups = mw_sort_groups(&builder->arena, name, "");
    for (size_t i = 1; i < point_count && groups[0] != '\0'; i++) {
        (void)mw_add_segment(&builder->soup, &builder->arena, mw_load3(points + 3 * i - 3), mw_load3(points + 3 * i),
                             groups);
    }
    return MW_ARENA_STATUS(error, &builder->arena);
}

mw_status mw_surface_builder_add_curved_edge(mw_surface_builder *builder, const double *points, mw_error *error) {
    MW_REQUIRE(error, builder, points);
    for (int i = 0; i < 9; i++) {
        if (!isfinite(points[i])) {
            return MW_FAIL(error, MW_BAD_INPUT,
                           "The curved edge of %s from (%.4g, %.4g, %.4g) has a point that is not finite. Correct it.",
                           builder->name, points[0], points[1], points[2]);
        }
    }
    mw_add_arc(&builder->arcs, &builder->arena, mw_load3(points), mw_load3(points + 3), mw_load3(points + 6));
    return builder->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

mw_status mw_surface_builder_add_repair(mw_surface_builder *builder, const char *sentence, mw_error *error) {
    MW_REQUIRE(error, builder, sentence);
    char *text = builder->repairs.earlier;
    const size_t used = strlen(text), room = sizeof builder->repairs.earlier - used;
    if (strlen(sentence) + sizeof " " > room) {
        return MW_FAIL(error, MW_BAD_INPUT, "The repairs of %s take over %zu characters to tell. Shorten them.",
                       builder->name, sizeof builder->repairs.earlier - sizeof " ");
    }
    (void)snprintf(text + used, room, "%s%s", used > 0 && sentence[0] != '\0' ? " " : "", sentence);
    return MW_OK;
}

mw_status mw_surface_builder_build(const mw_surface_builder *builder, mw_surface **surface, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, surface);
    MW_REQUIRE(error, builder);
    MW_SCOPED(mw_arena) scratch = {.failed = builder->arena.failed};
    mw_soup soup = builder->soup;
    soup.points = mw_copy_into(&scratch, soup.points, soup.point_count, 3 * sizeof *soup.points);
    soup.triangles = mw_copy_into(&scratch, soup.triangles, soup.triangle_count, 3 * sizeof *soup.triangles);
    soup.groups = mw_copy_into(&scratch, soup.groups, soup.triangle_count, sizeof *soup.groups);
    mw_repairs repairs = builder->repairs;
    bool two_sided = true;
    MW_TRY(scratch.failed ? MW_OUT_OF_MEMORY(error)
                          : mw_repair(builder->name, &soup, &scratch, &repairs, &two_sided, error));
    if (mw_find_bows(&soup, builder->arcs, &scratch, &repairs)) {
        *surface = mw_new_surface(builder->name, &soup, &repairs, two_sided);
    }
    return *surface != NULL ? MW_OK : MW_OUT_OF_MEMORY(error);
}

mw_status mw_surface_create(const char *name, size_t point_count, const double *points, size_t triangle_count,
                            const int *triangles, mw_surface **surface, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, surface);
    MW_SCOPED(mw_surface_builder) *builder = NULL;
    MW_TRY(mw_surface_builder_create(name, point_count, points, triangle_count, triangles, &builder, error));
    return mw_surface_builder_build(builder, surface, error);
}
