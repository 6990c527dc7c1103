/* From the steps of a march to its tables. */
#ifndef MOTWAVE_RECORDER_H
#define MOTWAVE_RECORDER_H

#include "motwave/far_field.h"
#include "motwave/fields.h"
#include "motwave/table.h"

/** Takes steps one by one, from a march or a solution, and keeps none. For use by one thread at a time. */
typedef struct mw_recorder mw_recorder;

/**
 * Makes a `*recorder`, for the caller to destroy, of steps on `surface`. `settings` are those of the march, with any
 * outputs. It fills `count` `tables` of different kinds, which must last until it is finished. NULL ones are skipped.
 */
MW_API mw_status mw_recorder_create(const mw_surface *surface, const mw_settings *settings, size_t count,
                                    mw_table *const *tables, mw_recorder **recorder, mw_error *error);

/** Leaves the tables to their owner. */
MW_API void mw_recorder_destroy(mw_recorder *recorder);

/** Adds the rows of `step` to the history, the probes and the near field. Every step must be added, in order. */
MW_API mw_status mw_recorder_add(mw_recorder *recorder, const mw_step *step, mw_error *error);

/**
 * Fills the far field in time, which no cancel stops. Then, if the march was `complete`, warns of results that have not
 * settled, and fills the power balance and the RCS. MW_INACCURATE means that the RCS is withheld. Call it once.
 */
MW_API mw_status mw_recorder_finish(mw_recorder *recorder, bool complete, const mw_progress *progress, mw_error *error);

/** What it computes the history and the probes with, and owns. NULL if it fills neither. */
MW_API mw_fields *mw_recorder_fields(const mw_recorder *recorder);

/** What it computes the RCS and the power balance with, and owns. NULL if it fills neither. */
MW_API const mw_far_field *mw_recorder_far_field(const mw_recorder *recorder);

/**
 * The steps from one frame of an animation to the next, unless "every" is given: about 200 frames of `step_count`
 * steps. A march that `stops_early` thins its frames as it goes, so there it is the least power of two that leaves
 * under 300.
 */
MW_API size_t mw_frame_stride(size_t step_count, bool stops_early);

#endif
