#include "io/results/write_modes.h"

#include "base/report.h"

enum {
    PART_COUNT = MW_EIGENVALUE_DECAY + 1,
    MOST_DC_MODES = 2 /**< The EFIE has a dc mode for each loop, and these would crowd out all other modes. */
};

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
    mw_step *mode = NULL;
    MW_TRY(mw_spectrum_mode(spectrum, row, 0, &mode, error));
    const mw_status status = mw_vtk_series_write_frame(series, mode, row, (double)row, PART_COUNT, numbers, error);
    mw_step_destroy(mode);
    return status;
}

mw_status mw_modes_write(mw_frames *frames, const mw_spectrum *spectrum, size_t wanted, const mw_progress *progress,
                         mw_error *error) {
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
