/* A step as arrays on the triangles and the vertices. */
#include <float.h>
#include <string.h>

#include "base/constants.h"
#include "fields/fields.h"
#include "fields/footprints.h"

/* The parts of the current come first, as mw_part numbers them. */
enum { CHARGE_DENSITY = MW_LOCAL_LOOPS + 1, STREAM_FUNCTION, INCIDENT_FIELD };

typedef enum scaling { AS_IT_IS, NORMALIZED, LOGARITHM } scaling;

typedef struct array_kind {
    const char *name;
    int quantity;
    scaling scaled;
} array_kind;

enum { BASIC_ARRAYS = 5 };

static const array_kind arrays[] = {
    {"J", MW_TOTAL, AS_IT_IS},
    {"J_solenoidal", MW_SOLENOIDAL, AS_IT_IS},
    {"J_irrotational", MW_IRROTATIONAL, AS_IT_IS},
    {"J_global_loops", MW_GLOBAL_LOOPS, AS_IT_IS},
    {"charge_density", CHARGE_DENSITY, AS_IT_IS},
    {"J_local_loops", MW_LOCAL_LOOPS, AS_IT_IS},
    {"stream_function", STREAM_FUNCTION, AS_IT_IS},
    {"E_incident", INCIDENT_FIELD, AS_IT_IS},
    {"J_normalized", MW_TOTAL, NORMALIZED},
    {"J_solenoidal_normalized", MW_SOLENOIDAL, NORMALIZED},
    {"J_irrotational_normalized", MW_IRROTATIONAL, NORMALIZED},
    {"J_global_loops_normalized", MW_GLOBAL_LOOPS, NORMALIZED},
    {"J_local_loops_normalized", MW_LOCAL_LOOPS, NORMALIZED},
    {"charge_density_normalized", CHARGE_DENSITY, NORMALIZED},
    {"stream_function_normalized", STREAM_FUNCTION, NORMALIZED},
    {"J_log10", MW_TOTAL, LOGARITHM},
    {"J_solenoidal_log10", MW_SOLENOIDAL, LOGARITHM},
    {"J_irrotational_log10", MW_IRROTATIONAL, LOGARITHM},
    {"J_global_loops_log10", MW_GLOBAL_LOOPS, LOGARITHM},
    {"J_local_loops_log10", MW_LOCAL_LOOPS, LOGARITHM},
};

static size_t components_of(int quantity) {
    return quantity == CHARGE_DENSITY || quantity == STREAM_FUNCTION ? 1 : 3;
}

size_t mw_fields_array_count(const mw_fields *fields) {
    return fields == NULL ? 0 : fields->all_arrays ? sizeof arrays / sizeof *arrays : BASIC_ARRAYS;
}

const char *mw_fields_array_name(const mw_fields *fields, size_t array) {
    return array < mw_fields_array_count(fields) ? arrays[array].name : NULL;
}

size_t mw_fields_array_components(const mw_fields *fields, size_t array) {
    if (array >= mw_fields_array_count(fields)) {
        return 0;
    }
    return arrays[array].scaled == LOGARITHM ? 1 : components_of(arrays[array].quantity);
}

double mw_frame_components(const mw_settings *settings) {
    const mw_fields fields = {.all_arrays = strcmp(mw_settings_text(settings, "arrays"), "all") == 0};
    size_t sum = 0;
    for (size_t array = 0; array < mw_fields_array_count(&fields); array++) {
        sum += mw_fields_array_components(&fields, array);
    }
    return (double)sum;
}

static void fill_current(mw_fields *fields, const mw_step *step, mw_part part) {
    const mw_spaces *spaces = step->spaces;
    const double *coefficients = mw_split_part(&fields->split, step, part);
    for (size_t triangle = 0; triangle < (size_t)spaces->cell_count; triangle++) {
        const int cell = spaces->cell_of_triangle[triangle];
        mw_store3(fields->at_triangles + 3 * triangle,
                  mw_scale(1 / MW_IMPEDANCE, mw_rwg_value(spaces, coefficients, cell, spaces->cells[cell].centroid)));
    }
}

static void fill_charge(mw_fields *fields, const mw_step *step) {
    const mw_spaces *spaces = step->spaces;
    for (int triangle = 0; triangle < spaces->cell_count; triangle++) {
        const int cell = spaces->cell_of_triangle[triangle];
        fields->at_triangles[triangle] =
            -step->densities.charge[cell] / (spaces->cells[cell].area * MW_IMPEDANCE * MW_LIGHT_SPEED);
    }
}

static void average_at_vertices(mw_fields *fields, const mw_spaces *spaces, size_t components) {
    const size_t vertex_count = fields->surface->vertex_count;
    memset(fields->at_vertices, 0, vertex_count * components * sizeof(double));
    memset(fields->vertex_areas, 0, vertex_count * sizeof(double));
    for (int corner = 0; corner < 3 * spaces->cell_count; corner++) {
        const mw_cell *cell = &spaces->cells[spaces->cell_of_triangle[corner / 3]];
        fields->vertex_areas[cell->vertex[corner % 3]] += cell->area;
        for (size_t i = 0; i < components; i++) {
            fields->at_vertices[cell->vertex[corner % 3] * components + i] +=
                cell->area * fields->at_triangles[corner / 3 * components + i];
        }
    }
    for (size_t i = 0; i < vertex_count * components; i++) {
        fields->at_vertices[i] /= fields->vertex_areas[i / components];
    }
}

/* The stream function is defined at the vertices, so that its contours are exactly the loops' current lines. */
static void fill_stream_function(mw_fields *fields, const mw_step *step) {
    const mw_surface *surface = fields->surface;
    mw_split_stream_function(&fields->split, step, fields->at_corners);
    memset(fields->at_triangles, 0, surface->triangle_count * sizeof(double));
    for (int corner = 0; corner < 3 * surface->triangle_count; corner++) {
        const double amperes = fields->at_corners[corner] * surface->diameter / MW_IMPEDANCE;
        fields->at_vertices[surface->triangles[corner]] = amperes;
        fields->at_triangles[corner / 3] += amperes / 3;
    }
}

static mw_vec3 electric_field(const mw_pulse *pulse, mw_vec3 point, double time) {
    mw_vec3 electric, magnetic;
    mw_pulse_fields(pulse, point, time, &electric, &magnetic);
    return electric;
}

static void fill_incident_field(mw_fields *fields, const mw_step *step) {
    const mw_surface *surface = fields->surface;
    const double time = step->time * MW_LIGHT_SPEED / surface->diameter;
    for (size_t triangle = 0; triangle < (size_t)surface->triangle_count; triangle++) {
        const mw_vec3 centroid = step->spaces->cells[step->spaces->cell_of_triangle[triangle]].centroid;
        mw_store3(fields->at_triangles + 3 * triangle, electric_field(&fields->pulse, centroid, time));
    }
    for (size_t vertex = 0; vertex < (size_t)surface->vertex_count; vertex++) {
        const mw_vec3 point = mw_to_solver_units(surface, mw_load3(surface->vertices + 3 * vertex));
        mw_store3(fields->at_vertices + 3 * vertex, electric_field(&fields->pulse, point, time));
    }
}

/* It scales the vector first, because late currents are so small that their squares would underflow. */
static double magnitude(const double *values, size_t components) {
    if (components == 1) {
        return fabs(values[0]);
    }
    const double scale = fabs(values[0]) + fabs(values[1]) + fabs(values[2]) + DBL_MIN;
    return scale * mw_length(mw_scale(1 / scale, mw_load3(values)));
}

static void copy_scaled(const array_kind *kind, size_t count, const double *values, double *to) {
    const size_t components = components_of(kind->quantity);
    double largest = kind->scaled == AS_IT_IS ? 1 : DBL_MIN;
    for (size_t i = 0; i < count && kind->scaled != AS_IT_IS; i++) {
        largest = fmax(largest, magnitude(values + i * components, components));
    }
    for (size_t i = 0; i < count && kind->scaled == LOGARITHM; i++) {
        to[i] = log10(fmax(magnitude(values + i * components, components), fmax(DBL_EPSILON * largest, DBL_MIN)));
    }
    for (size_t i = 0; i < count * components && kind->scaled != LOGARITHM; i++) {
        to[i] = values[i] / largest;
    }
}

mw_status mw_fields_array(mw_fields *fields, const mw_step *step, size_t array, double *at_triangles,
                          double *at_vertices, mw_error *error) {
    MW_REQUIRE(error, fields, step);
    MW_TRY(mw_fields_prepare(fields, step, error));
    if (array >= mw_fields_array_count(fields)) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no array %zu.", array);
    }
    const array_kind *kind = &arrays[array];
    if (kind->quantity == INCIDENT_FIELD) {
        if (!mw_pulse_is_complete(&fields->pulse)) {
            return MW_FAIL(error, MW_BAD_INPUT, "The incident field needs the settings of the plan or the solution.");
        }
        const mw_signature pulse = mw_signature_of(&fields->pulse);
        MW_TRY(mw_step_require(step, fields->surface, &pulse, step->number, error));
        fill_incident_field(fields, step);
    } else if (kind->quantity == STREAM_FUNCTION) {
        fill_stream_function(fields, step);
    } else {
        if (kind->quantity == CHARGE_DENSITY) {
            fill_charge(fields, step);
        } else {
            fill_current(fields, step, kind->quantity);
        }
        average_at_vertices(fields, step->spaces, components_of(kind->quantity));
    }
    if (at_triangles != NULL) {
        copy_scaled(kind, fields->surface->triangle_count, fields->at_triangles, at_triangles);
    }
    if (at_vertices != NULL) {
        copy_scaled(kind, fields->surface->vertex_count, fields->at_vertices, at_vertices);
    }
    return MW_OK;
}
