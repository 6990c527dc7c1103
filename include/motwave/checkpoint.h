/* Resuming a long march or sweep, in libmotwave-io. docs/large-meshes.md describes the files. */
#ifndef MOTWAVE_CHECKPOINT_H
#define MOTWAVE_CHECKPOINT_H

#include "motwave/monostatic.h"

/** The steps of one march, on their way into the subfolder "checkpoint" of a folder that no other run is using. */
typedef struct mw_checkpoint mw_checkpoint;

/**
 * Fills in what `settings` leave open with what was picked for the checkpoint in `folder`, if it has one. A resumed
 * march then does not depend on the free memory, on "steps" or on the release. `stage` is MW_STAGE_MESH before the mesh
 * is read, and MW_STAGE_MARCH before the plan is made.
 */
MW_API mw_status mw_checkpoint_recall(const char *folder, mw_stage stage, mw_settings *settings, mw_error *error);

/**
 * Makes `*checkpoint` for a march of `plan` in `folder`. Quick, and writes nothing. With `resume` it takes up the
 * folder's checkpoint if there is one, and refuses one that is damaged or was made for another mesh or other settings.
 * Without, it warns of one, which stays until a new one is saved.
 */
MW_API mw_status mw_checkpoint_open(const char *folder, const mw_plan *plan, bool resume, const mw_progress *progress,
                                    mw_checkpoint **checkpoint, mw_error *error);

/** Leaves what was saved in place. */
MW_API void mw_checkpoint_destroy(mw_checkpoint *checkpoint);

/** The steps that a resumed march would not have to solve again. */
MW_API size_t mw_checkpoint_step_count(const mw_checkpoint *checkpoint);

/**
 * As mw_march for `system` and `plan`, once. `receive` may be NULL. It gets `context` and every step from the first,
 * the saved ones too, exactly as in an unbroken march. The checkpoint is saved every `seconds`, and when the march is
 * cancelled or fails. If that is infinite, nothing is written.
 */
MW_API mw_status mw_checkpoint_march(mw_checkpoint *checkpoint, const mw_system *system, const mw_plan *plan,
                                     double seconds, const mw_progress *progress, mw_step_receiver receive,
                                     void *context, mw_error *error);

/** For when the results are safe: removes a checkpoint that this march has resumed or saved, unless it is longer. */
MW_API void mw_checkpoint_remove(mw_checkpoint *checkpoint);

/** As mw_checkpoint_open for `folder` and `resume`, but the angles that were saved go straight into `sweep`. */
MW_API mw_status mw_checkpoint_open_sweep(const char *folder, mw_monostatic *sweep, bool resume,
                                          const mw_progress *progress, mw_error *error);

/**
 * As mw_monostatic_march for `sweep` and `system`. The finished angles replace the checkpoint in `folder` once
 * `seconds` have passed since the last time, and when the march is cancelled or fails. If that is infinite, nothing is
 * written.
 */
MW_API mw_status mw_checkpoint_march_sweep(const char *folder, mw_monostatic *sweep, const mw_system *system,
                                           double seconds, const mw_progress *progress, mw_error *error);

/** Replaces the checkpoint in `folder` with the finished angles of `sweep`. */
MW_API mw_status mw_checkpoint_save_sweep(const char *folder, const mw_monostatic *sweep, mw_error *error);

/** For when the results are safe: removes the checkpoint in `folder`, if it is that of `sweep`. */
MW_API void mw_checkpoint_remove_sweep(const char *folder, const mw_monostatic *sweep);

#endif
