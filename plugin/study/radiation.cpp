#include "study/radiation.hpp"

#include <algorithm>
#include <cmath>

#include "study/warnings.hpp"
#include "study/wording.hpp"

namespace motwave {
namespace {

constexpr double light_speed = 299792458;
constexpr const char *phase = "computing the far field";
constexpr size_t most_curves = 1000;

/* A wavelength of one pulse width lies well inside the band, and the automatic time step resolves it finely. */
double automatic_frequency(const mw_surface *surface, const mw_settings *settings) {
    const double frequency =
        std::min(light_speed / mw_settings_number(settings, "width"), mw_surface_highest_frequency(surface));
    const double second_digit = std::pow(10, std::floor(std::log10(frequency)) - 1);
    return std::floor(frequency / second_digit) * second_digit;
}

double rcs_towards(const mw_far_field *far_field, size_t frequency, double theta, double phi) {
    double rcs = 0;
    call(mw_far_field_rcs, far_field, frequency, theta, phi, &rcs);
    return rcs;
}

std::string curve_name(double frequency, double phi) {
    auto name = start_text();
    name.precision(10);
    name << frequency / 1e6 << " MHz, phi " << phi;
    return name.str();
}

Table cut(const mw_far_field *far_field, const mw_settings *settings, const mw_progress &progress) {
    const auto frequencies = numbers_of(settings, "rcs");
    const auto thetas = numbers_of(settings, "theta");
    const auto phis = numbers_of(settings, "phi");
    const size_t curves = frequencies.size() * phis.size();
    if (curves > most_curves) {
        throw std::runtime_error("The RCS would have " + std::to_string(curves) + " curves, and a chart holds " +
                                 std::to_string(most_curves) + ". Give fewer values of --rcs or --phi.");
    }
    Table cuts = {{"theta", thetas}};
    for (size_t curve = 0; curve < curves; curve++) {
        const size_t frequency = curve / phis.size();
        const double phi = phis[curve % phis.size()];
        Column column = {curve_name(frequencies[frequency], phi), {}};
        for (const double theta : thetas) {
            report(progress, phase, curve * thetas.size() + column.values.size(), curves * thetas.size());
            column.values.push_back(rcs_towards(far_field, frequency, theta, phi));
        }
        cuts.push_back(std::move(column));
    }
    return cuts;
}

Pattern look_around(const mw_far_field *far_field, double frequency, double diameter, const mw_progress &progress) {
    // A body has about three lobes from pole to pole for each wavelength across, and each lobe needs several bands.
    const double wavelengths = diameter * frequency / light_speed;
    const auto bands = 2 * static_cast<size_t>(std::clamp(12 * wavelengths, 9.0, 45.0));
    const double spacing = 180.0 / static_cast<double>(bands);
    Pattern pattern = {frequency, bands - 1, 2 * bands, {{0, 0, 0}}};
    for (size_t ring = 1; ring < bands; ring++) {
        for (size_t place = 0; place < pattern.ring_size; place++) {
            pattern.bearings.push_back({spacing * static_cast<double>(ring), spacing * static_cast<double>(place), 0});
        }
    }
    pattern.bearings.push_back({180, 0, 0});
    size_t done = 0;
    for (Bearing &bearing : pattern.bearings) {
        report(progress, phase, done++, pattern.bearings.size());
        bearing.rcs = rcs_towards(far_field, 0, bearing.theta, bearing.phi);
    }
    return pattern;
}

} // namespace

Radiation radiate(const mw_surface *surface, const mw_solution *solution, const mw_settings *settings,
                  const mw_progress &progress) {
    const bool automatic = !mw_settings_given(settings, "rcs");
    const auto used = create<mw_settings>(mw_settings_copy, settings);
    WarningLog log;
    if (automatic) {
        call(mw_settings_set_number, used.get(), "rcs", automatic_frequency(surface, settings));
    } else {
        // Only a plan checks frequencies against the mesh and the pulse.
        create<mw_plan>(mw_plan_create, surface, settings, log.progress());
    }
    const auto far_field = create<mw_far_field>(mw_far_field_create, surface, used.get());
    for_each_step(solution, phase, progress,
                  [&](const mw_step *step) { call(mw_far_field_add, far_field.get(), step); });
    mw_far_field_check(far_field.get(), log.progress());

    Radiation radiation;
    std::vector<std::string> &doubts = automatic ? radiation.notes : radiation.warnings;
    doubts = log.warnings();
    mw_error error;
    double rcs = 0;
    if (mw_far_field_rcs(far_field.get(), 0, 0, 0, &rcs, &error) != MW_OK) {
        doubts.emplace_back(error.message); // The currents are still worth showing.
        return radiation;
    }
    radiation.cuts = cut(far_field.get(), used.get(), progress);
    radiation.pattern =
        look_around(far_field.get(), numbers_of(used.get(), "rcs").front(), mw_surface_diameter(surface), progress);
    return radiation;
}

} // namespace motwave
