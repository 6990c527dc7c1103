/* The electric and the magnetic field at any points in space, step by step. */
#ifndef MOTWAVE_NEAR_FIELD_H
#define MOTWAVE_NEAR_FIELD_H

#include "motwave/solve.h"

/**
 * A set of points, and as much of one march's past as light can still bring to them. Move it to a step with
 * mw_near_field_add or mw_near_field_seek, then call mw_near_field_evaluate. For use by one thread at a time.
 */
typedef struct mw_near_field mw_near_field;

/**
 * Makes `*near_field` for steps on `surface`. `settings` are those of their plan or solution, with any "threads" and
 * "max-memory". `points` holds x, y and z of `point_count` points, in metres. They may lie outside a body, inside it or
 * on it.
 */
MW_API mw_status mw_near_field_create(const mw_surface *surface, const mw_settings *settings, size_t point_count,
                                      const double *points, mw_near_field **near_field, mw_error *error);
MW_API void mw_near_field_destroy(mw_near_field *near_field);

/** Moves on to the next `step` of a march that keeps none. Every step must be added, in order. */
MW_API mw_status mw_near_field_add(mw_near_field *near_field, const mw_step *step, mw_error *error);

/** Moves to step `number` of `solution`, counted from 1, in any order. */
MW_API mw_status mw_near_field_seek(mw_near_field *near_field, const mw_solution *solution, size_t number,
                                    mw_error *error);

/**
 * The `incident`, the `scattered` and the `total` field at that step. Each may be NULL, or gets six values for each
 * point: x, y and z of E in V/m, then those of H in A/m. A point on the surface gets the mean of the two sides.
 */
MW_API mw_status mw_near_field_evaluate(const mw_near_field *near_field, const mw_progress *progress, double *incident,
                                        double *scattered, double *total, mw_error *error);

/** Warns if the current has died down in the steps added so far, but its field has not yet passed every point. */
MW_API void mw_near_field_check(const mw_near_field *near_field, const mw_progress *progress);

#endif
