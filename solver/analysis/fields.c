#include "motwave/fields.h"

#include <string.h>

#include "base/constants.h"
#include "march/decay.h"
#include "march/step.h"

typedef enum quantity { TOTAL, SOLENOIDAL, IRROTATIONAL, GLOBAL_LOOPS, CHARGE_DENSITY, QUANTITIES } quantity;

static const char *const names[QUANTITIES] = {"J", "J_solenoidal", "J_irrotational", "J_global_loops",
                                              "charge_density"};

typedef struct probe_site {
    mw_vec3 position;
    int triangle;
} probe_site;

struct mw_fields {
    mw_arena arena;
    mw_surface *surface;
    size_t probe_count;
    probe_site *probes;
    double *coefficients, *work, *at_triangles, *vertex_areas;
};

mw_status mw_fields_create(const mw_surface *surface, const mw_settings *settings, mw_fields **fields,
                           mw_error *error) {
    size_t number_count = 0;
    const double *asked = settings != NULL ? mw_settings_numbers(settings, "probe", &number_count) : NULL;
    mw_arena arena = {0};
    mw_fields made = {.probe_count = number_count / 3,
                      .probes = MW_NEW(&arena, probe_site, number_count / 3),
                      .coefficients = MW_NEW(&arena, double, mw_function_count(surface)),
                      .work = MW_NEW(&arena, double, 3 * mw_function_count(surface)),
                      .at_triangles = MW_NEW(&arena, double, 3 * surface->triangle_count),
                      .vertex_areas = MW_NEW(&arena, double, surface->vertex_count)};
    *fields = MW_NEW(&arena, mw_fields, 1);
    if (arena.failed) {
        mw_arena_free(&arena);
        return MW_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < made.probe_count; i++) {
        made.probes[i].position = mw_surface_nearest(surface, mw_load3(asked + 3 * i), &made.probes[i].triangle);
    }
    made.arena = arena;
    made.surface = mw_surface_share(surface);
    **fields = made;
    return MW_OK;
}

void mw_fields_destroy(mw_fields *fields) {
    if (fields != NULL) {
        mw_surface_destroy(fields->surface);
        mw_arena_free(&fields->arena);
    }
}

size_t mw_fields_array_count(const mw_fields *fields) {
    (void)fields;
    return QUANTITIES;
}

const char *mw_fields_array_name(const mw_fields *fields, size_t array) {
    return array < mw_fields_array_count(fields) ? names[array] : NULL;
}

size_t mw_fields_array_components(const mw_fields *fields, size_t array) {
    return array >= mw_fields_array_count(fields) ? 0 : array == CHARGE_DENSITY ? 1 : 3;
}

static double *coefficients_of(mw_fields *fields, const mw_step *step, quantity which) {
    for (int i = 0; i < step->spaces->function_count; i++) {
        fields->coefficients[i] = (which != IRROTATIONAL ? step->sources.solenoidal[i] : 0) +
                                  (which == IRROTATIONAL || which == TOTAL ? step->sources.irrotational[i] : 0);
    }
    if (which == GLOBAL_LOOPS) {
        mw_keep_global_loops(step->spaces, 1, fields->coefficients, fields->work);
    }
    return fields->coefficients;
}

static void average_at_vertices(mw_fields *fields, const mw_spaces *spaces, size_t components,
                                const double *at_triangles, double *at_vertices) {
    const size_t vertex_count = fields->surface->vertex_count;
    memset(at_vertices, 0, vertex_count * components * sizeof(double));
    memset(fields->vertex_areas, 0, vertex_count * sizeof(double));
    for (int corner = 0; corner < 3 * spaces->cell_count; corner++) {
        const mw_cell *cell = &spaces->cells[spaces->cell_of_triangle[corner / 3]];
        fields->vertex_areas[cell->vertex[corner % 3]] += cell->area;
        for (size_t i = 0; i < components; i++) {
            at_vertices[cell->vertex[corner % 3] * components + i] +=
                cell->area * at_triangles[corner / 3 * components + i];
        }
    }
    for (size_t i = 0; i < vertex_count * components; i++) {
        at_vertices[i] /= fields->vertex_areas[i / components];
    }
}

mw_status mw_fields_array(mw_fields *fields, const mw_step *step, size_t array, double *at_triangles,
                          double *at_vertices, mw_error *error) {
    MW_TRY(mw_step_require_surface(step, fields->surface, error));
    if (array >= QUANTITIES) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no array %zu.", array);
    }
    const mw_spaces *spaces = step->spaces;
    double *values = at_triangles != NULL ? at_triangles : fields->at_triangles;
    const double *coefficients = coefficients_of(fields, step, array);
    for (size_t triangle = 0; triangle < (size_t)spaces->cell_count; triangle++) {
        const int cell = spaces->cell_of_triangle[triangle];
        if (array == CHARGE_DENSITY) {
            values[triangle] = -step->sources.charge[cell] / (spaces->cells[cell].area * MW_IMPEDANCE * MW_LIGHT_SPEED);
        } else {
            mw_store3(values + 3 * triangle, mw_scale(1 / MW_IMPEDANCE, mw_rwg_value(spaces, coefficients, cell,
                                                                                     spaces->cells[cell].centroid)));
        }
    }
    if (at_vertices != NULL) {
        average_at_vertices(fields, spaces, mw_fields_array_components(fields, array), values, at_vertices);
    }
    return MW_OK;
}

mw_status mw_fields_norms(mw_fields *fields, const mw_step *step, double norms[3], mw_error *error) {
    MW_TRY(mw_step_require_surface(step, fields->surface, error));
    const int count = step->spaces->function_count;
    for (int part = TOTAL; part <= IRROTATIONAL; part++) {
        double *coefficients = coefficients_of(fields, step, part);
        /* Late currents are so small that their squares would underflow. */
        const double scale = fmax(mw_largest(count, coefficients, 1), 1e-300), inverse = 1 / scale;
        for (int i = 0; i < count; i++) {
            coefficients[i] *= inverse;
        }
        mw_sparse_multiply(&step->spaces->gram, 1, coefficients, fields->work);
        double square = 0;
        for (int i = 0; i < count; i++) {
            square += coefficients[i] * fields->work[i];
        }
        norms[part] = sqrt(fmax(square, 0)) * fields->surface->diameter / MW_IMPEDANCE * scale;
    }
    return MW_OK;
}

size_t mw_fields_probe_count(const mw_fields *fields) {
    return fields->probe_count;
}

static mw_status require_probe(const mw_fields *fields, size_t probe, mw_error *error) {
    return probe < fields->probe_count ? MW_OK : MW_FAIL(error, MW_BAD_INPUT, "There is no probe %zu.", probe);
}

mw_status mw_fields_probe_position(const mw_fields *fields, size_t probe, double position[3], mw_error *error) {
    MW_TRY(require_probe(fields, probe, error));
    mw_store3(position, fields->probes[probe].position);
    return MW_OK;
}

mw_status mw_fields_probe(const mw_fields *fields, const mw_step *step, size_t probe, double current[3],
                          mw_error *error) {
    MW_TRY(mw_step_require_surface(step, fields->surface, error));
    MW_TRY(require_probe(fields, probe, error));
    const int cell = step->spaces->cell_of_triangle[fields->probes[probe].triangle];
    const mw_vec3 point = mw_to_solver_units(fields->surface, fields->probes[probe].position);
    mw_store3(current,
              mw_scale(1 / MW_IMPEDANCE, mw_add(mw_rwg_value(step->spaces, step->sources.solenoidal, cell, point),
                                                mw_rwg_value(step->spaces, step->sources.irrotational, cell, point))));
    return MW_OK;
}
