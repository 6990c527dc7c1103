/* What a step looks like on the surface: arrays, norms and probes. */
#ifndef MOTWAVE_FIELDS_H
#define MOTWAVE_FIELDS_H

#include "motwave/solve.h"

/** Turns steps that were solved on one surface into SI quantities. For use by one thread at a time. */
typedef struct mw_fields mw_fields;

/** `settings` are the values of the march, from its plan or its solution, with any "arrays", "split" and "probe". */
MW_API mw_status mw_fields_create(const mw_surface *surface, const mw_settings *settings, mw_fields **fields,
                                  mw_error *error);
MW_API void mw_fields_destroy(mw_fields *fields);

/** The surface that the fields lie on. */
MW_API const mw_surface *mw_fields_surface(const mw_fields *fields);

/** The arrays on offer, which docs/fields.md describes. Each has a name such as "J", and 1 or 3 components. */
MW_API size_t mw_fields_array_count(const mw_fields *fields);
MW_API const char *mw_fields_array_name(const mw_fields *fields, size_t array);
MW_API size_t mw_fields_array_components(const mw_fields *fields, size_t array);

/**
 * Evaluates an array at the triangles' centroids and at the vertices.
 * Each output holds the components of one place after another, and either may be NULL.
 */
MW_API mw_status mw_fields_array(mw_fields *fields, const mw_step *step, size_t array, double *at_triangles,
                                 double *at_vertices, mw_error *error);

/** The root of the integral of |j|² over the surface, in amperes: of j, its solenoidal and its irrotational part. */
MW_API mw_status mw_fields_norms(mw_fields *fields, const mw_step *step, double norms[3], mw_error *error);

MW_API size_t mw_fields_probe_count(const mw_fields *fields);

/** Where a probe landed: the point of the surface nearest to the one asked for, in metres. */
MW_API mw_status mw_fields_probe_position(const mw_fields *fields, size_t probe, double position[3], mw_error *error);

/** The current density at a probe, in A/m. */
MW_API mw_status mw_fields_probe(const mw_fields *fields, const mw_step *step, size_t probe, double current[3],
                                 mw_error *error);

#endif
