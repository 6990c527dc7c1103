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
 * Makes `*adapted`, the surface to solve on: `surface` itself, or one of the same shape with shorter edges if it is too
 * coarse for its shape or for the frequencies of `settings`, which may be NULL. It stays as it is if "formulation",
 * "refine", "longest-edge" or "mesh-size" is given. The caller destroys both. A solve or a plan never changes a surface
 * by itself.
 */
MW_API mw_status mw_surface_adapt(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                                  mw_surface **adapted, mw_error *error);

/**
 * The frequency that a mesh must resolve for `settings`, in hertz: "mesh-frequency", or else the highest that matters
 * to the results and to a given waveform. 0 if there is none, or `settings` is NULL.
 */
MW_API double mw_mesh_frequency(const mw_settings *settings);

/** Plans, assembles and marches on `surface`, and makes `*solution`. `settings` may be NULL for the defaults. */
MW_API mw_status mw_solve(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                          mw_solution **solution, mw_error *error);

/* The same in stages, for callers that reuse the operators or take steps as they come. */

/**
 * Quick. Makes `*plan` for `surface` from `settings`, which may be NULL for the defaults. Refuses what cannot work or
 * cannot fit in memory, and warns of what is doubtful.
 */
MW_API mw_status mw_plan_create(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                                mw_plan **plan, mw_error *error);
MW_API void mw_plan_destroy(mw_plan *plan);

/** The surface that it was made for, which it keeps alive. */
MW_API const mw_surface *mw_plan_surface(const mw_plan *plan);

/** How many numbers each step solves for. */
MW_API size_t mw_plan_unknown_count(const mw_plan *plan);

/** Every value that the job will use. If the steps were not given, "steps" is the cap. */
MW_API const mw_settings *mw_plan_settings(const mw_plan *plan);

/** How many of the main picks it explains: the mesh, the formulation, the time step and so on. */
MW_API size_t mw_plan_reason_count(const mw_plan *plan);

/** Pick `index` with its reason, as one sentence. NULL past the last. */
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
 * For a march that has given MW_UNSTABLE: makes `*safer`, with a safer formulation or safer operators, and warns of
 * that. It is NULL if the formulation was named, or if nothing safer is left. mw_solve does this by itself.
 */
MW_API mw_status mw_plan_after_growth(const mw_plan *plan, const mw_progress *progress, mw_plan **safer,
                                      mw_error *error);

/** Makes `*system`, with the operators that `plan` needs. */
MW_API mw_status mw_system_create(const mw_plan *plan, const mw_progress *progress, mw_system **system,
                                  mw_error *error);
MW_API void mw_system_destroy(mw_system *system);

/**
 * Whether `plan` can be marched on it: the same surface handle, and the same settings of MW_STAGE_SYSTEM. Only
 * "tolerance" and "max-iterations" may differ.
 */
MW_API bool mw_system_serves(const mw_system *system, const mw_plan *plan);

/** Receives each step, which is valid during the call. Any status but MW_OK ends the march, which returns it. */
typedef mw_status (*mw_step_receiver)(void *context, const mw_step *step, mw_error *error);

/**
 * Marches the pulse of `plan` on `system`, and keeps no step. Unless `receive` is NULL, it gets `context` and each
 * step, on the calling thread.
 */
MW_API mw_status mw_march(const mw_system *system, const mw_plan *plan, const mw_progress *progress,
                          mw_step_receiver receive, void *context, mw_error *error);

/** Gives the `count` unknowns of the next step that was solved before, as mw_step_unknowns had them. */
typedef mw_status (*mw_step_recaller)(void *context, size_t count, double *unknowns, size_t *iterations,
                                      mw_error *error);

/**
 * As mw_march for `system`, `plan` and `receive`, but the first `known_count` steps come from `recall` and are not
 * solved again. Both functions get `context`. On ranks, only the first needs known steps.
 */
MW_API mw_status mw_march_resume(const mw_system *system, const mw_plan *plan, size_t known_count,
                                 mw_step_recaller recall, const mw_progress *progress, mw_step_receiver receive,
                                 void *context, mw_error *error);

/** Marches the pulse of `plan` on `system`, and keeps every step in `*solution`. */
MW_API mw_status mw_solution_create(const mw_system *system, const mw_plan *plan, const mw_progress *progress,
                                    mw_solution **solution, mw_error *error);
MW_API void mw_solution_destroy(mw_solution *solution);

/** The surface that it was solved on, which it keeps alive. */
MW_API const mw_surface *mw_solution_surface(const mw_solution *solution);

/** The values that the march used. */
MW_API const mw_settings *mw_solution_settings(const mw_solution *solution);

/** How many steps it holds. */
MW_API size_t mw_solution_step_count(const mw_solution *solution);

/** Step `number`, counted from 1, or NULL if there is none. The solution owns it. */
MW_API const mw_step *mw_solution_step(const mw_solution *solution, size_t number);

/** A step's number, from 1, and its time in seconds, which is that number of time steps. */
MW_API size_t mw_step_number(const mw_step *step);
MW_API double mw_step_time(const mw_step *step);

/** The iterations of GMRES that the step took. The dense step solver needs none. */
MW_API size_t mw_step_iterations(const mw_step *step);

/** The mw_plan_unknown_count numbers that the step was solved for, while a march hands it on. NULL for a copy. */
MW_API const double *mw_step_unknowns(const mw_step *step);

/** Makes `*copy`, which outlives the call that received the step. End it with mw_step_destroy. */
MW_API mw_status mw_step_copy(const mw_step *step, mw_step **copy, mw_error *error);
MW_API void mw_step_destroy(mw_step *step);

#endif
