#include "io/results/write_frames.h"

#include <math.h>

#include "base/ownership.h"
#include "motwave/recorder.h"

enum {
    PART_COUNT = MW_EIGENVALUE_DECAY + 1,
    MOST_DC_MODES = 2 /**< The EFIE has a dc mode for each loop, and these would crowd out all other modes. */
};

mw_status mw_frames_open(mw_frames *frames, mw_output_folder *folder, const mw_surface *surface, mw_fields *fields,
                         const mw_settings *settings, bool stops_early, const mw_progress *progress, mw_error *error) {
    const double steps = mw_settings_number(settings, "steps");
    double every = mw_settings_number(settings, "every");
    *frames = (mw_frames){.holding = isnan(every) && stops_early};
    if (isnan(every)) {
        every = frames->holding ? 1 : (double)mw_frame_stride((size_t)steps, false);
    }
    if (every > steps) {
        mw_warn(progress, "`every=%.0f` is more than the %.0f steps, so no frame will be written.", every, steps);
    }
    frames->every = (size_t)every;
    return every > 0 ? mw_vtk_series_create(folder, MW_SERIES_OF_STEPS, surface, fields, &frames->series, error)
                     : MW_OK;
}

static mw_status write_frame(mw_frames *frames, const mw_step *step, mw_error *error) {
    MW_TRY(mw_vtk_series_write_frame(frames->series, step, mw_step_number(step), mw_step_time(step), 0, NULL, error));
    frames->written++;
    return MW_OK;
}

static void thin(mw_frames *frames) {
    frames->every *= 2;
    size_t kept = 0;
    for (size_t i = 0; i < frames->held_count; i++) {
        if (mw_step_number(frames->held[i]) % frames->every == 0) {
            frames->held[kept++] = frames->held[i];
        } else {
            mw_step_destroy(frames->held[i]);
        }
    }
    frames->held_count = kept;
}

mw_status mw_frames_add(mw_frames *frames, const mw_step *step, mw_error *error) {
    if (frames->every == 0 || mw_step_number(step) % frames->every != 0) {
        return MW_OK;
    }
    if (!frames->holding) {
        return write_frame(frames, step, error);
    }
    MW_TRY(mw_step_copy(step, &frames->held[frames->held_count], error));
    frames->held_count++;
    if (mw_frame_stride(mw_step_number(step), true) > frames->every) {
        thin(frames);
    }
    return MW_OK;
}

mw_status mw_frames_close(mw_frames *frames, const mw_progress *progress, mw_error *error) {
    for (size_t i = 0; i < frames->held_count; i++) {
        (void)mw_report(progress, "writing the frames", (double)i / (double)frames->held_count, NULL);
        MW_TRY(write_frame(frames, frames->held[i], error));
    }
    return frames->series != NULL ? mw_vtk_series_write_collection(frames->series, error) : MW_OK;
}

static mw_status write_mode(mw_vtk_series *series, const mw_spectrum *spectrum, size_t row, mw_error *error) {
    mw_vtk_number numbers[PART_COUNT] = {
        [MW_EIGENVALUE_REAL] = {.name = "eigenvalue_real"},
        [MW_EIGENVALUE_IMAGINARY] = {.name = "eigenvalue_imag"},
        [MW_EIGENVALUE_MODULUS] = {.name = "eigenvalue_modulus"},
        [MW_EIGENVALUE_FREQUENCY] = {.name = "frequency_hz"},
        [MW_EIGENVALUE_DECAY] = {.name = "decay_per_s"},
    };
    for (int part = 0; part < PART_COUNT; part++) {
        numbers[part].value = mw_spectrum_value(spectrum, row, part);
    }
    MW_SCOPED(mw_step) *mode = NULL;
    MW_TRY(mw_spectrum_mode(spectrum, row, 0, &mode, error));
    return mw_vtk_series_write_frame(series, mode, row, (double)row, PART_COUNT, numbers, error);
}

mw_status mw_frames_write_modes(mw_frames *frames, const mw_spectrum *spectrum, size_t wanted,
                                const mw_progress *progress, mw_error *error) {
    size_t dc_count = 0;
    for (size_t row = 0; row < mw_spectrum_count(spectrum) && frames->written < wanted; row++) {
        if (mw_spectrum_value(spectrum, row, MW_EIGENVALUE_IMAGINARY) < 0 ||
            (mw_spectrum_is_dc(spectrum, row) && ++dc_count > MOST_DC_MODES)) {
            continue;
        }
        MW_TRY(mw_report(progress, "writing the modes", (double)frames->written / (double)wanted, error));
        MW_TRY(write_mode(frames->series, spectrum, row, error));
        frames->written++;
    }
    return mw_frames_close(frames, progress, error);
}

mw_status mw_frames_write_phasors(mw_vtk_series *series, const mw_phasors *phasors, const mw_settings *settings,
                                  const mw_progress *progress, mw_error *error) {
    size_t count = 0;
    const double *frequencies = mw_settings_numbers(settings, "phasor", &count);
    mw_status going_on = MW_OK;
    for (size_t i = 0; i < count && going_on == MW_OK; i++) {
        MW_TRY(mw_vtk_series_write_phasor(series, phasors, i, frequencies[i], error));
        going_on = mw_report(progress, "writing the phasors", (double)(i + 1) / (double)count, error);
    }
    MW_TRY(mw_vtk_series_write_collection(series, error));
    return going_on;
}

void mw_frames_free(mw_frames *frames) {
    for (size_t i = 0; i < frames->held_count; i++) {
        mw_step_destroy(frames->held[i]);
    }
    mw_vtk_series_destroy(frames->series);
    *frames = (mw_frames){0};
}
