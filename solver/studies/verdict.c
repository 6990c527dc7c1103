/* What a spectrum means, in words. */
#include <stdio.h>
#include <string.h>

#include "motwave/quantity.h"
#include "studies/spectrum.h"

/* Thresholds for a mode that hardly decays. Radiation damps the natural modes of a simple body far more. */
static const double resonant_quality = 15, slow_per_transit = 0.3, slow_per_step = 0.01;

typedef enum kind { DC, NEAR_DC, ALTERNATING, RESONANT, DAMPED, KINDS } kind;

static kind kind_of(const mw_spectrum *spectrum, size_t index) {
    const double complex value = spectrum->pairs[index].value, rate = clog(value);
    if (mw_spectrum_is_dc(spectrum, index)) {
        return DC;
    }
    if (cabs(rate) < slow_per_transit * spectrum->dt && -creal(rate) < slow_per_step) {
        return NEAR_DC;
    }
    /* With two steps to a period, a mode's frequency is that of the stepping and not the body's. */
    if (cabs(value + 1) < 0.1) {
        return -creal(rate) < 2 * slow_per_step ? ALTERNATING : DAMPED;
    }
    return fabs(cimag(rate)) > 2 * resonant_quality * fabs(creal(rate)) ? RESONANT : DAMPED;
}

/* Writes a modulus with enough digits to tell it from 1. */
static mw_quantity_text modulus_text(double modulus) {
    const double scale = pow(10, fmin(fmax(ceil(-log10(fabs(modulus - 1))) + 2, 3), 7));
    return mw_format_exact(round(modulus * scale) / scale);
}

static void say_radius(mw_spectrum *spectrum) {
    const double radius = cabs(spectrum->pairs[0].value);
    const mw_quantity_text time =
        mw_format_quantity(log(10) / fabs(mw_spectrum_value(spectrum, 0, MW_EIGENVALUE_DECAY)), "s");
    if (fabs(radius - 1) < 1e-7) {
        mw_say(&spectrum->verdict, "The spectral radius is 1: some modes neither grow nor decay.");
    } else if (radius > 1) {
        mw_say(&spectrum->verdict, "The spectral radius is %s: the march is unstable, and grows tenfold in %s.",
               modulus_text(radius).text, time.text);
    } else {
        mw_say(&spectrum->verdict, "The spectral radius is %s: every mode decays, the slowest tenfold in %s.",
               modulus_text(radius).text, time.text);
    }
}

static double lowest_resonance_above(const mw_spectrum *spectrum, double floor) {
    double lowest = INFINITY;
    for (size_t i = 0; i < spectrum->count; i++) {
        const double frequency = mw_spectrum_value(spectrum, i, MW_EIGENVALUE_FREQUENCY);
        lowest = frequency > floor && kind_of(spectrum, i) == RESONANT ? fmin(lowest, frequency) : lowest;
    }
    return lowest;
}

static void say_resonances(mw_spectrum *spectrum, size_t count) {
    enum { MOST_NAMED = 6 };
    char list[MOST_NAMED * sizeof(mw_quantity_text)] = "";
    double frequency = lowest_resonance_above(spectrum, 0);
    /* The mesh splits equal frequencies a little. */
    for (int i = 0; i < MOST_NAMED && isfinite(frequency);
         i++, frequency = lowest_resonance_above(spectrum, 1.03 * frequency)) {
        (void)snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s", i > 0 ? ", " : "",
                       mw_format_quantity(frequency, "Hz").text);
    }
    mw_say(&spectrum->verdict, "Resonances: %zu modes with a quality factor above %.0f, at %s%s.%s", count,
           resonant_quality, list, isfinite(frequency) ? " and higher" : "",
           spectrum->scheme.traits.has_cavity_modes
               ? " This formulation has those of the cavity inside the body, which no outside field should excite."
               : "");
}

void mw_write_verdict(mw_spectrum *spectrum) {
    size_t counts[KINDS] = {0};
    for (size_t i = 0; i < spectrum->count; i++) {
        counts[kind_of(spectrum, i)]++;
    }
    say_radius(spectrum);
    if (counts[DC] > 0) {
        mw_say(&spectrum->verdict, "Dc modes: %zu at 1, which keep whatever constant an error leaves in them.",
               counts[DC]);
    }
    if (counts[NEAR_DC] > 0) {
        mw_say(&spectrum->verdict, "Near-dc modes: %zu close to 1, which hardly change while light crosses the body.",
               counts[NEAR_DC]);
    }
    if (counts[RESONANT] > 0) {
        say_resonances(spectrum, counts[RESONANT]);
    }
    if (counts[ALTERNATING] > 0) {
        mw_say(&spectrum->verdict, "Alternating modes: %zu close to -1, which change sign at every step.",
               counts[ALTERNATING]);
    }
    if (counts[DC] + counts[NEAR_DC] + counts[RESONANT] == 0) {
        mw_say(&spectrum->verdict, "No dc mode, near-dc mode or resonance was found.");
    }
    if (spectrum->count < spectrum->full_count) {
        mw_say(&spectrum->verdict,
               "The list is partial: it holds the %zu largest of %zu eigenvalues, down to a modulus of %s.",
               spectrum->count, spectrum->full_count,
               modulus_text(cabs(spectrum->pairs[spectrum->count - 1].value)).text);
    }
}
