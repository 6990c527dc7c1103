/* What a step looks like on the surface: arrays, norms and probes. */
#ifndef MOTWAVE_FIELDS_H
#define MOTWAVE_FIELDS_H

#include "motwave/solve.h"

/** Turns steps that were solved on one surface into SI quantities. For use by one thread at a time. */
typedef struct mw_fields mw_fields;

/**
 * Makes `*fields` for steps on `surface`. `settings` are those of their plan or solution, with any "arrays", "split"
 * and "probe".
 */
MW_API mw_status mw_fields_create(const mw_surface *surface, const mw_settings *settings, mw_fields **fields,
                                  mw_error *error);
MW_API void mw_fields_destroy(mw_fields *fields);

/** The surface that the fields lie on. */
MW_API const mw_surface *mw_fields_surface(const mw_fields *fields);

/** How many arrays are on offer. docs/fields.md describes them. */
MW_API size_t mw_fields_array_count(const mw_fields *fields);

/** The name of the one of index `array`. The first is "J". NULL past the last. */
MW_API const char *mw_fields_array_name(const mw_fields *fields, size_t array);

/** Whether `array` has 1 or 3 components. 0 past the last. */
MW_API size_t mw_fields_array_components(const mw_fields *fields, size_t array);

/**
 * Evaluates the one of index `array` for `step`: `at_triangles` at their centroids, and `at_vertices`. Each holds the
 * components of one place after another, and either may be NULL.
 */
MW_API mw_status mw_fields_array(mw_fields *fields, const mw_step *step, size_t array, double *at_triangles,
                                 double *at_vertices, mw_error *error);

/** `norms` gets the root of ∫ |j|² at `step`, in amperes: of j, of its solenoidal and of its irrotational part. */
MW_API mw_status mw_fields_norms(mw_fields *fields, const mw_step *step, double norms[3], mw_error *error);

/** How many points the setting "probe" has. */
MW_API size_t mw_fields_probe_count(const mw_fields *fields);

/** `position` gets the point of the surface nearest to the one asked for by the index `probe`, in metres. */
MW_API mw_status mw_fields_probe_position(const mw_fields *fields, size_t probe, double position[3], mw_error *error);

/** `current` gets the current density of `step` at the index `probe`, in A/m. */
MW_API mw_status mw_fields_probe(const mw_fields *fields, const mw_step *step, size_t probe, double current[3],
                                 mw_error *error);

#endif
