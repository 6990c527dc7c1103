/* What a radar sees of a body from many angles, at many frequencies. */
#ifndef MOTWAVE_MONOSTATIC_H
#define MOTWAVE_MONOSTATIC_H

#include "motwave/solve.h"

/**
 * A sweep over the frequencies of the setting "rcs" and every pair of "theta" and "phi", which say where the radar is.
 * The pairs are counted with theta running fastest.
 */
typedef struct mw_monostatic mw_monostatic;

/** The direction of the electric field at the radar, for the wave that is sent and for the echo alike. */
typedef enum mw_polarization {
    MW_VERTICAL,  /**< Along increasing theta. */
    MW_HORIZONTAL /**< Along increasing phi. */
} mw_polarization;

/** Whether a sweep heeds `setting`. It makes its own Gaussian plane waves, and so ignores those of the source. */
MW_API bool mw_monostatic_takes(const mw_setting *setting);

/** Quick. Makes `*sweep` of `surface`, and checks and completes `settings` as mw_plan_create does. */
MW_API mw_status mw_monostatic_create(const mw_surface *surface, const mw_settings *settings,
                                      const mw_progress *progress, mw_monostatic **sweep, mw_error *error);
MW_API void mw_monostatic_destroy(mw_monostatic *sweep);

/** The plan of a single wave, for mw_system_create and mw_system_serves. The sweep owns it. */
MW_API const mw_plan *mw_monostatic_plan(const mw_monostatic *sweep);

/** The bytes that the whole sweep is expected to take. It marches fewer waves at once to stay within "max-memory". */
MW_API double mw_monostatic_memory(const mw_monostatic *sweep);

/** The values of the settings that the sweep takes. Once it is complete, "steps" is the length of its longest march. */
MW_API const mw_settings *mw_monostatic_settings(const mw_monostatic *sweep);

/**
 * Marches the angles that are not done yet on `system`, which must serve the sweep's plan. A cancel or a failure keeps
 * those that are done, and a later call goes on. MW_UNSTABLE discards them all.
 */
MW_API mw_status mw_monostatic_march(mw_monostatic *sweep, const mw_system *system, const mw_progress *progress,
                                     mw_error *error);

/** Counts the numbers that hold the angles that are done. Unless `state` is NULL, it gets them. */
MW_API size_t mw_monostatic_save(const mw_monostatic *sweep, double *state);

/** Takes up the `count` numbers of a `state` that was saved from a sweep of the same surface and settings. */
MW_API mw_status mw_monostatic_restore(mw_monostatic *sweep, size_t count, const double *state, mw_error *error);

/** How many pairs of angles there are, and how many of them, from the first on, have results. */
MW_API size_t mw_monostatic_angle_count(const mw_monostatic *sweep);
MW_API size_t mw_monostatic_angles_done(const mw_monostatic *sweep);

/** How many more have estimates, from the steps that a cancel left. They are marched again by a later call. */
MW_API size_t mw_monostatic_angles_estimated(const mw_monostatic *sweep);

/**
 * After MW_UNSTABLE, goes over to the plan of mw_plan_after_growth if there is one. `*changed` says whether there was.
 * The new plan needs a new system.
 */
MW_API mw_status mw_monostatic_after_growth(mw_monostatic *sweep, const mw_progress *progress, bool *changed,
                                            mw_error *error);

/**
 * Fills `balance` as mw_far_field_power_balance does, summed over both waves of the first pair of angles. It fails for
 * an index `frequency` that mw_is_balanced_at leaves out.
 */
MW_API mw_status mw_monostatic_power_balance(const mw_monostatic *sweep, size_t frequency, double balance[3],
                                             mw_error *error);

/** How many waves were marched. It is fewer than two for each pair of angles where some are sums of others. */
MW_API size_t mw_monostatic_waves_marched(const mw_monostatic *sweep);

/** `degrees` gets theta and phi of the pair of index `angle`. */
MW_API mw_status mw_monostatic_angles(const mw_monostatic *sweep, size_t angle, double degrees[2], mw_error *error);

/**
 * `amplitude` gets the real and the imaginary part of the echo E r exp(jkr) in volts, with time as exp(jωt). The wave
 * has 1 V/m at the origin and the polarisation `sent`, and the radar listens for `received`. `frequency` and `angle`
 * are indices.
 */
MW_API mw_status mw_monostatic_amplitude(const mw_monostatic *sweep, size_t frequency, size_t angle,
                                         mw_polarization sent, mw_polarization received, double amplitude[2],
                                         mw_error *error);

/**
 * `*rcs` gets the radar cross section of the echo for `frequency`, `angle`, `sent` and `received`, in square metres.
 */
MW_API mw_status mw_monostatic_rcs(const mw_monostatic *sweep, size_t frequency, size_t angle, mw_polarization sent,
                                   mw_polarization received, double *rcs, mw_error *error);

#endif
