/* From a surface and settings to currents. */
#ifndef MOTWAVE_SOLVE_H
#define MOTWAVE_SOLVE_H

#include "motwave/settings.h"
#include "motwave/surface.h"

/** A job that has been checked, with every open setting picked and its cost estimated. */
typedef struct mw_plan mw_plan;

/** The assembled operators of one surface, formulation and time step. Any number of pulses can be marched on it. */
typedef struct mw_system mw_system;

/** The coefficients of the current and the charge at one time. */
typedef struct mw_step mw_step;

/** Every step of a march. */
typedef struct mw_solution mw_solution;

/**
 * The surface to solve on: this one, or one of the same shape with shorter edges if this one is too coarse for its
 * shape or for the frequencies of `settings`. It stays as it is if "formulation", "refine", "longest-edge" or
 * "mesh-size" is given. The caller destroys both. A solve or a plan never changes a surface by itself.
 */
MW_API mw_status mw_surface_adapt(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                                  mw_surface **adapted, mw_error *error);

/**
 * The frequency that a mesh must resolve for `settings`, in hertz: "mesh-frequency", or else the highest that matters
 * to the results and to a given waveform. 0 if there is none, or `settings` is NULL.
 */
MW_API double mw_mesh_frequency(const mw_settings *settings);

/** Marches until the steps are done or a cancel. On failure `*solution` is NULL and `error` says why. */
MW_API mw_status mw_solve(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                          mw_solution **solution, mw_error *error);

/* The same in stages, for callers that reuse the operators or take steps as they come. */

/** Quick. Refuses what cannot work or cannot fit in memory, and warns of what is doubtful. */
MW_API mw_status mw_plan_create(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                                mw_plan **plan, mw_error *error);
MW_API void mw_plan_destroy(mw_plan *plan);

/** Every value that the job will use. If the steps were not given, "steps" is the cap. */
MW_API const mw_settings *mw_plan_settings(const mw_plan *plan);

/** One sentence for each of the main picks, with its reason: the mesh, the formulation, the time step and so on. */
MW_API size_t mw_plan_reason_count(const mw_plan *plan);
MW_API const char *mw_plan_reason(const mw_plan *plan, size_t index);

/** Whether the march ends before "steps" once its results have settled, as it does when they were not given. */
MW_API bool mw_plan_stops_early(const mw_plan *plan);

/** The estimated peak memory of a solve that keeps no steps, and what each kept step adds, in bytes. */
MW_API double mw_plan_memory(const mw_plan *plan);
MW_API double mw_plan_memory_per_step(const mw_plan *plan);

/** Gives MW_TOO_LARGE, as mw_solution_create would after the assembly, if the kept steps do not fit in memory. */
MW_API mw_status mw_plan_require_room_for_steps(const mw_plan *plan, mw_error *error);

/** A rough forecast of the time that assembly and march take together, in seconds. */
MW_API double mw_plan_seconds(const mw_plan *plan);

/**
 * For a march that has given MW_UNSTABLE: a plan with a safer formulation or safer operators, of which it warns.
 * `*safer` is NULL if the formulation was named, or if nothing safer is left. mw_solve does this by itself.
 */
MW_API mw_status mw_plan_after_growth(const mw_plan *plan, const mw_progress *progress, mw_plan **safer,
                                      mw_error *error);

/** Assembles the operators that `plan` needs. */
MW_API mw_status mw_system_create(const mw_plan *plan, const mw_progress *progress, mw_system **system,
                                  mw_error *error);
MW_API void mw_system_destroy(mw_system *system);

/** Whether `plan` can be marched on `system`: the same surface handle, and the same settings of MW_STAGE_SYSTEM. */
MW_API bool mw_system_serves(const mw_system *system, const mw_plan *plan);

/** Receives each step, which is valid during the call. Any status but MW_OK ends the march, which returns it. */
typedef mw_status (*mw_step_receiver)(void *context, const mw_step *step, mw_error *error);

/** Marches the pulse of `plan`, hands each step to `receive` on the calling thread, and keeps none. */
MW_API mw_status mw_march(const mw_system *system, const mw_plan *plan, const mw_progress *progress,
                          mw_step_receiver receive, void *context, mw_error *error);

/** Marches the pulse of `plan` and keeps every step. On failure `*solution` is NULL. */
MW_API mw_status mw_solution_create(const mw_system *system, const mw_plan *plan, const mw_progress *progress,
                                    mw_solution **solution, mw_error *error);
MW_API void mw_solution_destroy(mw_solution *solution);

/** The values that the march used. */
MW_API const mw_settings *mw_solution_settings(const mw_solution *solution);
MW_API size_t mw_solution_step_count(const mw_solution *solution);

/** Step `number`, counted from 1, or NULL if there is none. The solution owns it. */
MW_API const mw_step *mw_solution_step(const mw_solution *solution, size_t number);

/** A step's number, from 1, and its time in seconds, which is that number of time steps. */
MW_API size_t mw_step_number(const mw_step *step);
MW_API double mw_step_time(const mw_step *step);

/** The iterations of GMRES that the step took. Banded operators need none. */
MW_API size_t mw_step_iterations(const mw_step *step);

/** Keeps a step beyond the call that received it. */
MW_API mw_status mw_step_copy(const mw_step *step, mw_step **copy, mw_error *error);
MW_API void mw_step_destroy(mw_step *step);

#endif
