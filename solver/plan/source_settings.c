#include "plan/source_settings.h"

#include "base/constants.h"
#include "settings/setting.h"

mw_vec3 mw_settings_vector(const mw_settings *settings, const char *name) {
    const double *numbers = mw_settings_numbers(settings, name, NULL);
    return numbers != NULL ? mw_load3(numbers) : (mw_vec3){NAN, NAN, NAN};
}

mw_source_kind mw_source_kind_of(const mw_settings *settings) {
    return (mw_source_kind)mw_settings_choice(settings, "source");
}

mw_waveform_kind mw_waveform_kind_of(const mw_settings *settings) {
    return (mw_waveform_kind)mw_settings_choice(settings, "waveform");
}

const char *mw_peak_setting(mw_source_kind source) {
    return source == MW_PLANE_WAVE ? "peak" : source == MW_ELECTRIC_DIPOLE ? "electric-moment" : "magnetic-moment";
}

mw_waveform mw_waveform_of(const mw_settings *settings, double metres) {
    const double seconds = metres / MW_LIGHT_SPEED;
    mw_waveform made = {.kind = mw_waveform_kind_of(settings),
                        .width = mw_settings_number(settings, "width") / metres,
                        .rise = mw_settings_number(settings, "rise") / seconds,
                        .fall = mw_settings_number(settings, "fall") / seconds,
                        .seconds = seconds,
                        .largest = 1};
    if (made.kind == MW_MODULATED || made.kind == MW_SINE) {
        made.wave_number = 2 * MW_PI * mw_settings_number(settings, "frequency") * seconds;
    }
    if (made.kind == MW_MODULATED) {
        made.width = mw_gaussian_bandwidth(0.5) / (MW_PI * mw_settings_number(settings, "bandwidth") * seconds);
    } else if (made.kind == MW_DOUBLE_EXPONENTIAL) {
        made.largest = mw_double_exponential_peak(&made);
    } else if (made.kind == MW_SAMPLED) {
        size_t count = 0;
        made.samples.pairs = mw_settings_numbers(settings, "samples", &count);
        made.samples.count = count / 2;
        made.largest = count > 0 ? mw_samples_largest(&made.samples) : NAN;
    }
    return made;
}

static bool is_unit(const mw_settings *settings, const char *name, bool must_be_given) {
    return (!must_be_given || mw_settings_given(settings, name)) &&
           fabs(mw_length(mw_settings_vector(settings, name)) - 1) < 1e-12;
}

/* Whether the vectors are as a plan leaves them. */
static bool is_settled(const mw_settings *settings) {
    if (mw_source_kind_of(settings) != MW_PLANE_WAVE) {
        return is_unit(settings, "dipole-axis", false);
    }
    const bool by_angles =
        mw_settings_given(settings, "from-theta") || mw_settings_given(settings, "polarization-angle");
    return is_unit(settings, "direction", by_angles) && is_unit(settings, "polarization", by_angles);
}

static double peak_of(const mw_settings *settings) {
    const double peak = mw_settings_number(settings, mw_peak_setting(mw_source_kind_of(settings)));
    return !isnan(peak)
               ? peak
               : 4 * mw_settings_number(settings, "amplitude") / (mw_settings_number(settings, "width") * sqrt(MW_PI));
}

mw_passage mw_source_passage(const mw_surface *surface, const mw_settings *settings) {
    const bool plane = mw_source_kind_of(settings) == MW_PLANE_WAVE;
    const mw_vec3 vector = mw_settings_vector(settings, plane ? "direction" : "dipole-position");
    mw_passage passage = {INFINITY, -INFINITY};
    for (int vertex = 0; vertex < surface->vertex_count; vertex++) {
        const mw_vec3 point = mw_load3(surface->vertices + 3 * (size_t)vertex);
        const double way = plane ? mw_dot(vector, point) : mw_distance(vector, point);
        passage = (mw_passage){fmin(passage.first, way), fmax(passage.last, way)};
    }
    return passage;
}

mw_pulse mw_pulse_of(const mw_surface *surface, const mw_settings *settings) {
    const double metres = surface->diameter;
    mw_pulse pulse = {.source = mw_source_kind_of(settings),
                      .waveform = mw_waveform_of(settings, metres),
                      .peak = peak_of(settings),
                      .dt = MW_LIGHT_SPEED * mw_settings_number(settings, "dt") / metres};
    if (pulse.source == MW_PLANE_WAVE) {
        pulse.direction = mw_settings_vector(settings, "direction");
        pulse.polarization = mw_settings_vector(settings, "polarization");
    } else {
        pulse.polarization = mw_settings_vector(settings, "dipole-axis");
        pulse.position = mw_scale(1 / metres, mw_sub(mw_settings_vector(settings, "dipole-position"), surface->centre));
        pulse.strength =
            MW_IMPEDANCE * (pulse.source == MW_ELECTRIC_DIPOLE ? MW_LIGHT_SPEED : 1) / (4 * MW_PI * pow(metres, 3));
    }
    pulse.delay =
        (MW_LIGHT_SPEED * mw_settings_number(settings, "delay") + mw_dot(pulse.direction, surface->centre)) / metres;
    if (!is_settled(settings)) {
        pulse.delay = NAN;
    }
    return pulse;
}

mw_status mw_require_planned(const mw_surface *surface, const mw_settings *settings, mw_error *error) {
    if (mw_settings_text(settings, "source") != NULL && mw_settings_text(settings, "waveform") != NULL) {
        const mw_pulse pulse = mw_pulse_of(surface, settings);
        if (isfinite(pulse.dt + pulse.delay + pulse.peak + pulse.waveform.largest)) {
            return MW_OK;
        }
    }
    return MW_FAIL(error, MW_BAD_INPUT, "The settings leave the pulse open. Give those of a plan or of a solution.");
}
