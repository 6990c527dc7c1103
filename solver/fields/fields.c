#include "fields/fields.h"

#include <string.h>

#include "base/constants.h"
#include "base/largest.h"
#include "fields/footprints.h"

typedef struct mw_probe_site {
    mw_vec3 position;
    int triangle;
} probe_site;

mw_footprint mw_fields_footprint(const mw_surface *surface, const mw_settings *settings, double steps) {
    const double norm_seconds = 60e-9, probe_seconds = 50e-9, search_seconds = 20e-9;
    const bool hodge = strcmp(mw_settings_text(settings, "split"), "hodge") == 0;
    const double function_bytes = hodge ? 2000 : 200; /* the first has a factorisation of its own */
    const double functions = mw_function_count(surface), probes = mw_count_of(settings, "probe") / 3;
    return (mw_footprint){"the arrays on the surface", "a coarser mesh",
                          .seconds = steps * (functions * norm_seconds + probes * probe_seconds) +
                                     probes * surface->triangle_count * search_seconds,
                          .memory = functions * function_bytes + probes * sizeof(probe_site)};
}

static mw_status fill(mw_fields *fields, const mw_surface *surface, const mw_settings *settings, mw_error *error) {
    MW_TRY(mw_settings_copy(settings, &fields->settings, error));
    fields->surface = mw_surface_share(surface);
    fields->pulse = mw_pulse_of(surface, fields->settings);
    fields->hodge = strcmp(mw_settings_text(settings, "split"), "hodge") == 0;
    fields->all_arrays = strcmp(mw_settings_text(settings, "arrays"), "all") == 0;
    size_t number_count = 0;
    const double *asked = mw_settings_numbers(settings, "probe", &number_count);
    fields->probe_count = number_count / 3;
    fields->probes = MW_NEW(&fields->arena, probe_site, fields->probe_count);
    fields->at_corners = MW_NEW(&fields->arena, double, 3 * surface->triangle_count);
    fields->at_triangles = MW_NEW(&fields->arena, double, 3 * surface->triangle_count);
    fields->at_vertices = MW_NEW(&fields->arena, double, 3 * surface->vertex_count);
    fields->vertex_areas = MW_NEW(&fields->arena, double, surface->vertex_count);
    for (size_t i = 0; i < fields->probe_count && !fields->arena.failed; i++) {
        fields->probes[i].position = mw_surface_nearest(surface, mw_load3(asked + 3 * i), &fields->probes[i].triangle);
    }
    return MW_ARENA_STATUS(error, &fields->arena);
}

mw_status mw_fields_create(const mw_surface *surface, const mw_settings *settings, mw_fields **fields,
                           mw_error *error) {
    MW_REQUIRE_OUTPUT(error, fields);
    MW_REQUIRE(error, surface, settings);
    *fields = mw_arena_new_owner(sizeof **fields);
    MW_RETURN_FILLED(error, fields, mw_fields_destroy, fill(*fields, surface, settings, error));
}

void mw_fields_destroy(mw_fields *fields) {
    if (fields != NULL) {
        mw_spaces_destroy(fields->split.spaces);
        mw_surface_destroy(fields->surface);
        mw_settings_destroy(fields->settings);
        mw_arena_free(&fields->arena);
    }
}

mw_status mw_fields_prepare(mw_fields *fields, const mw_step *step, mw_error *error) {
    MW_TRY(mw_step_require_surface(step, fields->surface, error));
    if (!fields->has_split) {
        mw_spaces_destroy(fields->split.spaces);
        MW_TRY(mw_split_prepare(&fields->arena, step->spaces, fields->hodge, &fields->split, error));
        fields->has_split = true;
    }
    return MW_OK;
}

mw_status mw_fields_norms(mw_fields *fields, const mw_step *step, double norms[3], mw_error *error) {
    MW_REQUIRE(error, fields, step, norms);
    MW_TRY(mw_fields_prepare(fields, step, error));
    const int count = step->spaces->function_count;
    for (int part = MW_TOTAL; part <= MW_IRROTATIONAL; part++) {
        double *coefficients = mw_split_part(&fields->split, step, part);
        /* Scaled first, because late currents are so small that their squares would underflow. */
        const double scale = fmax(mw_largest(count, coefficients, 1), 1e-300), inverse = 1 / scale;
        for (int i = 0; i < count; i++) {
            coefficients[i] *= inverse;
        }
        mw_sparse_multiply(&step->spaces->gram, 1, coefficients, fields->split.work);
        double square = 0;
        for (int i = 0; i < count; i++) {
            square += coefficients[i] * fields->split.work[i];
        }
        norms[part] = sqrt(fmax(square, 0)) * fields->surface->diameter / MW_IMPEDANCE * scale;
    }
    return MW_OK;
}

const mw_surface *mw_fields_surface(const mw_fields *fields) {
    return fields != NULL ? fields->surface : NULL;
}

size_t mw_fields_probe_count(const mw_fields *fields) {
    return fields != NULL ? fields->probe_count : 0;
}

static mw_status require_probe(const mw_fields *fields, size_t probe, mw_error *error) {
    return probe < fields->probe_count ? MW_OK : MW_FAIL(error, MW_BAD_INPUT, "There is no probe %zu.", probe);
}

mw_status mw_fields_probe_position(const mw_fields *fields, size_t probe, double position[3], mw_error *error) {
    MW_REQUIRE(error, fields, position);
    MW_TRY(require_probe(fields, probe, error));
    mw_store3(position, fields->probes[probe].position);
    return MW_OK;
}

mw_status mw_fields_probe(const mw_fields *fields, const mw_step *step, size_t probe, double current[3],
                          mw_error *error) {
    MW_REQUIRE(error, fields, step, current);
    MW_TRY(mw_step_require_surface(step, fields->surface, error));
    MW_TRY(require_probe(fields, probe, error));
    const int cell = step->spaces->cell_of_triangle[fields->probes[probe].triangle];
    const mw_vec3 point = mw_to_solver_units(fields->surface, fields->probes[probe].position);
    mw_store3(current, mw_scale(1 / MW_IMPEDANCE,
                                mw_add(mw_rwg_value(step->spaces, step->densities.solenoidal, cell, point),
                                       mw_rwg_value(step->spaces, step->densities.irrotational, cell, point))));
    return MW_OK;
}
