/* The Mie series in the notation of Bohren and Huffman. Their time runs as exp(-iωt), so the results are conjugated. */
#include "motwave/mie.h"

#include <complex.h>
#include <stdlib.h>

#include "base/constants.h"
#include "fields/radiation.h"
#include "motwave/quantity.h"

/* Each sum has a term in π_n and one in τ_n. */
typedef struct angular_sum {
    double complex pi, tau;
} angular_sum;

typedef struct series {
    double size; /* ka */
    angular_sum tm_field, te_field, tm_current, te_current;
} series;

static void add_term(angular_sum *sum, double complex factor, double pi, double tau) {
    sum->pi += factor * pi;
    sum->tau += factor * tau;
}

static mw_status sum_series(double radius, double frequency, double cosine, series *sums, mw_error *error) {
    const double x = 2 * MW_PI * frequency / MW_LIGHT_SPEED * radius;
    if (!(radius > 0 && x >= 1e-18 && x <= 1e5)) {
        return MW_FAIL(
            error, MW_BAD_INPUT,
            "The Mie series needs a positive radius, and a circumference of 1e-18 to 1e5 wavelengths, not %s.",
            mw_format_quantity(x, "").text);
    }
    const int count = (int)(x + 8 * cbrt(x)) + 6;
    double *ratios = calloc(count + 1, sizeof *ratios); /* ψ_n / ψ_(n-1), which is stable only downwards */
    if (ratios == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    double ratio = 0;
    for (int n = count + 30; n >= 1; n--) {
        ratio = 1 / ((2 * n + 1) / x - ratio);
        ratios[n < count ? n : count] = ratio;
    }
    *sums = (series){.size = x};
    double complex xi = sin(x) - I * cos(x), earlier_xi = cos(x) + I * sin(x), power = 1;
    double pi = 1, earlier_pi = 0;
    for (int n = 1; n <= count; n++) {
        const double complex next_xi = (2 * n - 1) / x * xi - earlier_xi, slope = xi - n / x * next_xi;
        /* The Wronskian gives ψ from the ratio, even where sin x is zero. */
        const double earlier_psi = 1 / (ratios[n] * cimag(xi) - cimag(next_xi)), psi = ratios[n] * earlier_psi;
        earlier_xi = xi;
        xi = next_xi;
        power *= I;
        const double weight = (2.0 * n + 1) / (n * (n + 1.0)), tau = n * cosine * pi - (n + 1) * earlier_pi;
        add_term(&sums->tm_field, weight * (earlier_psi - n / x * psi) / slope, pi, tau);
        add_term(&sums->te_field, weight * psi / xi, pi, tau);
        add_term(&sums->tm_current, weight * power * I / slope, pi, tau);
        add_term(&sums->te_current, weight * power / xi, pi, tau);
        const double next_pi = ((2 * n + 1) * cosine * pi - (n + 1) * earlier_pi) / n;
        earlier_pi = pi;
        pi = next_pi;
    }
    free(ratios);
    return MW_OK;
}

mw_status mw_mie_amplitude(double radius, double frequency, double theta, double phi, double amplitude[4],
                           mw_error *error) {
    MW_REQUIRE(error, amplitude);
    MW_TRY(mw_require_angles(theta, phi, error));
    series sums;
    MW_TRY(sum_series(radius, frequency, cos(theta * MW_PI / 180), &sums, error));
    const double complex scale = I * radius / sums.size;
    const double complex parts[2] = {scale * cos(phi * MW_PI / 180) * (sums.tm_field.tau + sums.te_field.pi),
                                     -scale * sin(phi * MW_PI / 180) * (sums.tm_field.pi + sums.te_field.tau)};
    for (int i = 0; i < 2; i++) {
        amplitude[2 * i] = creal(parts[i]);
        amplitude[2 * i + 1] = -cimag(parts[i]);
    }
    return MW_OK;
}

mw_status mw_mie_rcs(double radius, double frequency, double theta, double phi, double *rcs, mw_error *error) {
    MW_REQUIRE(error, rcs);
    double parts[4];
    MW_TRY(mw_mie_amplitude(radius, frequency, theta, phi, parts, error));
    *rcs = 4 * MW_PI * (parts[0] * parts[0] + parts[1] * parts[1] + parts[2] * parts[2] + parts[3] * parts[3]);
    return MW_OK;
}

static void store_conjugate(double complex along_theta, double complex along_phi, double theta, double phi,
                            double vector[6]) {
    const mw_vec3 theta_axis = {cos(theta) * cos(phi), cos(theta) * sin(phi), -sin(theta)};
    const mw_vec3 phi_axis = {-sin(phi), cos(phi), 0};
    mw_store3(vector, mw_add_scaled(mw_scale(creal(along_theta), theta_axis), creal(along_phi), phi_axis));
    mw_store3(vector + 3, mw_add_scaled(mw_scale(-cimag(along_theta), theta_axis), -cimag(along_phi), phi_axis));
}

mw_status mw_mie_current(double radius, double frequency, const double point[3], double te[6], double tm[6],
                         mw_error *error) {
    MW_REQUIRE(error, point, te, tm);
    if (!isfinite(point[0] + point[1] + point[2]) || mw_length(mw_load3(point)) == 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "The point must be finite, and not the sphere's centre.");
    }
    const double theta = atan2(hypot(point[0], point[1]), point[2]), phi = atan2(point[1], point[0]);
    series sums;
    MW_TRY(sum_series(radius, frequency, cos(theta), &sums, error));
    const double scale = 1 / (MW_IMPEDANCE * sums.size);
    store_conjugate(scale * cos(phi) * sums.te_current.pi, -scale * sin(phi) * sums.te_current.tau, theta, phi, te);
    store_conjugate(-scale * cos(phi) * sums.tm_current.tau, scale * sin(phi) * sums.tm_current.pi, theta, phi, tm);
    return MW_OK;
}
