#include "sources/pulse.h"

#include "sources/stencil.h"

bool mw_pulse_is_complete(const mw_pulse *pulse) {
    const double placed = mw_pulse_is_plane_wave(pulse) ? 0 : pulse->dt + pulse->position.x;
    return !isnan(pulse->peak + pulse->delay + pulse->waveform.largest + placed) &&
           !isnan(mw_waveform_value(&pulse->waveform, 1));
}

mw_signature mw_signature_of(const mw_pulse *pulse) {
    const mw_waveform *waveform = &pulse->waveform;
    const double unknown = mw_pulse_is_complete(pulse) ? 0 : NAN;
    mw_signature made = {pulse->peak + unknown,
                         {log(pulse->dt), pulse->source, waveform->kind, pulse->delay / pulse->dt, log(waveform->width),
                          waveform->wave_number * pulse->dt, log(waveform->rise), log(waveform->fall)}};
    mw_store3(made.others + 8, pulse->direction);
    mw_store3(made.others + 11, pulse->polarization);
    mw_store3(made.others + 14, pulse->position);
    for (size_t i = 1; i < sizeof made.others / sizeof *made.others; i++) {
        made.others[i] += unknown;
    }
    return made;
}

bool mw_signatures_match(const mw_signature *first, const mw_signature *second) {
    const double rounding = 1e-9; /* A plan that is made from a plan's settings normalises its vectors again. */
    bool differ = fabs(first->peak - second->peak) > rounding * fabs(first->peak);
    for (size_t i = 0; i < sizeof first->others / sizeof *first->others; i++) {
        differ |= fabs(first->others[i] - second->others[i]) > rounding * fmax(1, fabs(first->others[i]));
    }
    return !differ;
}

mw_pulse mw_pulse_aimed(const mw_pulse *pulse, mw_vec3 direction, mw_vec3 polarization) {
    mw_pulse aimed = *pulse;
    aimed.source = MW_PLANE_WAVE;
    aimed.direction = direction;
    aimed.polarization = polarization;
    aimed.position = (mw_vec3){0, 0, 0};
    return aimed;
}

bool mw_pulse_is_plane_wave(const mw_pulse *pulse) {
    return pulse->source == MW_PLANE_WAVE;
}

bool mw_pulse_dies_out(const mw_pulse *pulse) {
    return mw_waveform_dies_out(&pulse->waveform);
}

mw_ending_filter mw_pulse_ending_filter(const mw_pulse *pulse) {
    const mw_waveform *waveform = &pulse->waveform;
    if (waveform->kind == MW_SINE) {
        return (mw_ending_filter){{-2 * cos(waveform->wave_number * pulse->dt), 1}};
    }
    if (waveform->kind == MW_DOUBLE_EXPONENTIAL) {
        return (mw_ending_filter){{-exp(-pulse->dt / waveform->fall), 0}};
    }
    return (mw_ending_filter){{mw_pulse_dies_out(pulse) ? 0 : -1, 0}};
}

void mw_filter_ending(const mw_ending_filter *filter, size_t count, const double *raw, double *recent,
                      double *filtered) {
    for (size_t i = 0; i < count; i++) {
        const double value = raw[i];
        filtered[i] = value + filter->taps[0] * recent[i] + filter->taps[1] * recent[count + i];
        recent[count + i] = recent[i];
        recent[i] = value;
    }
}

long mw_pulse_forcing_end(const mw_pulse *pulse) {
    const double time =
        pulse->delay + mw_length(pulse->position) + 1 + mw_waveform_transient_end(&pulse->waveform, 1e-5);
    return (long)fmax(0, fmin(time / pulse->dt + MW_TAPS / 2.0, 1e18));
}

double mw_pulse_passed(const mw_pulse *pulse, double fraction) {
    return pulse->delay + mw_length(pulse->position) + 1 + mw_waveform_end(&pulse->waveform, fraction);
}

double mw_pulse_value(const mw_pulse *pulse, double time) {
    return pulse->peak * mw_waveform_value(&pulse->waveform, time - pulse->delay);
}

/* `poloidal` is E for an electric dipole and ηH for a magnetic one, and `azimuthal` is the other field. The moment is
 * differentiated with the stencil that the march uses, so that both see the same incident field. */
static void dipole_fields(const mw_pulse *pulse, mw_vec3 point, double time, mw_vec3 *poloidal, mw_vec3 *azimuthal) {
    const double distance = mw_distance(point, pulse->position), inverse = distance > 1e-50 ? 1 / distance : 0;
    const mw_vec3 outward = mw_scale(inverse, mw_sub(point, pulse->position)), axis = pulse->polarization;
    const mw_stencil stencil = mw_stencil_at(distance - time, pulse->dt);
    double moment[MW_DERIVATIVES] = {0};
    for (int tap = 0; tap < MW_TAPS; tap++) {
        const double value = pulse->strength * mw_pulse_value(pulse, (double)-(stencil.first_lag + tap) * pulse->dt);
        for (int order = 0; order < MW_DERIVATIVES; order++) {
            moment[order] += stencil.weights[order][tap] * value;
        }
    }
    const double near = (moment[0] * inverse + moment[1]) * inverse * inverse, far = moment[2] * inverse;
    *poloidal = mw_add_scaled(mw_scale(-near - far, axis), (3 * near + far) * mw_dot(outward, axis), outward);
    *azimuthal = mw_scale(moment[1] * inverse * inverse + far, mw_cross(axis, outward));
}

void mw_pulse_fields(const mw_pulse *pulse, mw_vec3 point, double time, mw_vec3 *electric, mw_vec3 *magnetic) {
    if (pulse->source == MW_PLANE_WAVE) {
        *electric = mw_scale(mw_pulse_value(pulse, time - mw_dot(pulse->direction, point)), pulse->polarization);
        *magnetic = mw_cross(pulse->direction, *electric);
    } else if (pulse->source == MW_ELECTRIC_DIPOLE) {
        dipole_fields(pulse, point, time, electric, magnetic);
    } else {
        dipole_fields(pulse, point, time, magnetic, electric);
        *electric = mw_scale(-1, *electric);
    }
}
