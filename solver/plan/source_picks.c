#include "plan/source_picks.h"

#include <stdio.h>

#include "base/constants.h"
#include "base/report.h"
#include "motwave/quantity.h"
#include "settings/setting.h"

/* Wide enough for vectors typed to three digits. */
static const double typing_error = 2e-3;

/* In lengths of the nearest triangle's longest edge. */
static const double on_the_surface = 1e-3, resolved_distance = 0.4;

static const double usual_peaks[] = {[MW_PLANE_WAVE] = 1, [MW_ELECTRIC_DIPOLE] = 1e-9, [MW_MAGNETIC_DIPOLE] = 1};

static mw_status set_vector(mw_settings *settings, const char *name, mw_vec3 vector, mw_error *error) {
    return mw_settings_set_numbers(settings, name, 3, (double[]){vector.x + 0, vector.y + 0, vector.z + 0}, error);
}

typedef struct vector_text {
    char text[3 * sizeof(mw_quantity_text)];
} vector_text;

static vector_text text_of(mw_vec3 vector) {
    vector_text made;
    (void)snprintf(made.text, sizeof made.text, "%s,%s,%s", mw_format_quantity(vector.x + 0, "").text,
                   mw_format_quantity(vector.y + 0, "").text, mw_format_quantity(vector.z + 0, "").text);
    return made;
}

/* Exactly zero at the multiples of 180 degrees. */
static double sine(double degrees) {
    return fmod(degrees, 180) == 0 ? 0 : sin(degrees * MW_PI / 180);
}

static double cosine(double degrees) {
    return sine(degrees + 90);
}

/* A plan's settings hold both the angles and the vector, and may be given again. */
static mw_status set_from_angles(mw_settings *settings, const char *name, mw_vec3 vector, const char *angles,
                                 mw_error *error) {
    if (mw_settings_given(settings, name) &&
        mw_distance(mw_unit(mw_settings_vector(settings, name)), vector) > typing_error) {
        return MW_FAIL(error, MW_BAD_INPUT, "`%s` contradicts %s, by which it is %s. Give only one of the two.", name,
                       angles, text_of(vector).text);
    }
    return set_vector(settings, name, vector, error);
}

static mw_status apply_angles(mw_settings *settings, mw_error *error) {
    const bool placed = mw_settings_given(settings, "from-theta"), turned = mw_settings_given(settings, "from-phi");
    if (turned && !placed) {
        return MW_FAIL(error, MW_BAD_INPUT, "`from-phi` needs `from-theta`, which is 90 for a wave from the side.");
    }
    const mw_vec3 source = mw_sub((mw_vec3){0, 0, 0}, mw_settings_vector(settings, "direction"));
    double theta = atan2(hypot(source.x, source.y), source.z) * 180 / MW_PI;
    double phi = atan2(source.y, source.x) * 180 / MW_PI;
    if (placed) {
        theta = mw_settings_number(settings, "from-theta");
        phi = turned ? mw_settings_number(settings, "from-phi") : 0;
    }
    const mw_vec3 vertical = {cosine(theta) * cosine(phi), cosine(theta) * sine(phi), -sine(theta)};
    const mw_vec3 horizontal = {-sine(phi), cosine(phi), 0};
    if (placed) {
        MW_TRY(set_from_angles(settings, "direction", mw_cross(horizontal, vertical), "`from-theta` and `from-phi`",
                               error));
    }
    if (mw_settings_given(settings, "polarization-angle")) {
        const double angle = mw_settings_number(settings, "polarization-angle");
        return set_from_angles(settings, "polarization",
                               mw_add_scaled(mw_scale(cosine(angle), vertical), sine(angle), horizontal),
                               "`polarization-angle`", error);
    }
    return placed && !mw_settings_given(settings, "polarization")
               ? set_vector(settings, "polarization", vertical, error)
               : MW_OK;
}

static mw_status aim_wave(mw_settings *settings, mw_error *error) {
    MW_TRY(apply_angles(settings, error));
    const mw_vec3 direction = mw_unit(mw_settings_vector(settings, "direction"));
    const mw_vec3 polarization = mw_unit(mw_settings_vector(settings, "polarization"));
    const double along = mw_dot(direction, polarization);
    if (!(fabs(along) < typing_error)) {
        const mw_vec3 axis = fabs(direction.y) < 0.9 ? (mw_vec3){0, 1, 0} : (mw_vec3){0, 0, 1};
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The polarization must be at right angles to the direction of travel, and they are %s degrees "
                       "apart. Use, say, `polarization=%s`.",
                       mw_format_quantity(acos(fmax(-1, fmin(1, along))) * 180 / MW_PI, "").text,
                       text_of(mw_unit(mw_cross(axis, direction))).text);
    }
    MW_TRY(set_vector(settings, "direction", direction, error));
    return set_vector(settings, "polarization", mw_unit(mw_add_scaled(polarization, -along, direction)), error);
}

static mw_status place_dipole(const mw_surface *surface, mw_settings *settings, const mw_progress *progress,
                              mw_error *error) {
    if (!mw_settings_given(settings, "dipole-position")) {
        return MW_FAIL(error, MW_BAD_INPUT, "A dipole needs a place. Give `dipole-position=X,Y,Z`, in metres.");
    }
    const mw_vec3 position = mw_settings_vector(settings, "dipole-position");
    int triangle = 0;
    const double distance = mw_distance(position, mw_surface_nearest(surface, position, &triangle));
    const double edge = mw_triangle_extent(surface, triangle).length;
    if (distance < on_the_surface * edge) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The dipole at %s lies on the surface of %s, where its field is infinite. Move it %s or more "
                       "away, or mesh that place more finely to bring it closer.",
                       text_of(position).text, surface->name, mw_format_quantity(edge / 2, "m").text);
    }
    if (distance < resolved_distance * edge) {
        mw_warn(progress,
                "The dipole at %s is %s from the surface, where the edges are %s long, so the current under it is not "
                "resolved. Mesh that place with edges of %s or less.",
                text_of(position).text, mw_format_quantity(distance, "m").text, mw_format_quantity(edge, "m").text,
                mw_format_quantity(distance, "m").text);
    }
    return set_vector(settings, "dipole-axis", mw_unit(mw_settings_vector(settings, "dipole-axis")), error);
}

static mw_status pick_peak(mw_settings *settings, mw_error *error) {
    const mw_source_kind source = mw_source_kind_of(settings);
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    if (mw_settings_given(settings, mw_peak_setting(source))) {
        if (mw_settings_given(settings, "amplitude")) {
            return MW_FAIL(error, MW_BAD_INPUT, "`amplitude` and `peak` both set the strength. Give only one of them.");
        }
        mw_settings_empty(settings, "amplitude");
        return MW_OK;
    }
    if (source == MW_PLANE_WAVE && waveform.kind == MW_GAUSSIAN) {
        return MW_OK;
    }
    return mw_settings_set_number(settings, mw_peak_setting(source),
                                  waveform.kind == MW_SAMPLED ? waveform.largest : usual_peaks[source], error);
}

mw_status mw_settle_source(const mw_surface *surface, mw_settings *settings, const mw_progress *progress,
                           mw_error *error) {
    if (mw_settings_given(settings, "samples") && !mw_settings_given(settings, "waveform")) {
        MW_TRY(mw_settings_set(settings, "waveform", "sampled", error));
    }
    MW_TRY(mw_settings_drop_foreign(settings, error));
    if (mw_waveform_kind_of(settings) == MW_SAMPLED) {
        MW_TRY(mw_settings_read_samples(settings, error));
    }
    MW_TRY(pick_peak(settings, error));
    return mw_source_kind_of(settings) == MW_PLANE_WAVE ? aim_wave(settings, error)
                                                        : place_dipole(surface, settings, progress, error);
}
